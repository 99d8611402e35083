package io.livegrid.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServingTest {
    @ParameterizedTest
    @CsvSource({"127.0.0.1, http://127.0.0.1:80/", "::1, http://[::1]:80/", "0.0.0.0, http://localhost:80/"})
    void pageUrlCanBeOpened(String host, String url) {
        assertThat(Serving.pageUrl(host, 80)).isEqualTo(url);
    }

    @Test
    void tablesFitOneLine() {
        List<String> patterns = List.of("public.*");
        assertThat(Serving.tables(List.of(), patterns)).startsWith("none yet in public.*");
        assertThat(Serving.tables(List.of("a", "b"), patterns)).isEqualTo("a, b");
        assertThat(Serving.tables(List.of("abcdefghijklmn".split("")), patterns))
                .endsWith("k, l and 2 more");
        assertThat(Serving.line("Tables", "a\nb\u001b[2J")).isEqualTo("  Tables:   a b [2J");
    }
}
