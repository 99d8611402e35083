package io.livegrid.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CopyTextTest {
    @Test
    void everyCellComesBackAsItWentOut() {
        String[] cells = {null, "", "\\N", "a\\N", "N", "tab\there", "\nline\r", "é\\", null};
        StringBuilder line = new StringBuilder();
        CopyText.append(cells, line);
        assertThat(CopyText.cells(line.toString().getBytes(UTF_8), cells.length))
                .containsExactly(cells);
    }
}
