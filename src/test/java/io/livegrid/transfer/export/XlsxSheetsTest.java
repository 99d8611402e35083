package io.livegrid.transfer.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.table.Column;
import io.livegrid.table.Storage;
import io.livegrid.table.Type;
import io.livegrid.transfer.ImportParameters;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.Scratch;
import io.livegrid.transfer.read.FormatDetector;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XlsxSheetsTest {
    @Test
    void rowsPastASheetsEndGoOnFurtherSheetsAndAreReadBack(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("large.xlsx");
        int rows = XlsxExport.SHEET_ROWS + 1;
        try (OutputStream out = Files.newOutputStream(file)) {
            Column column =
                    new Column("n", 0, Type.INTEGER, true, true, List.of(), new Storage("int4", false, 0, 0, false));
            XlsxExport export = new XlsxExport("a/b", List.of(column), out);
            for (int n = 1; n <= rows; n++) {
                export.add(new String[] {Integer.toString(n)});
            }
            export.finish();
        }
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
            assertThat(workbook.getSheets().map(Sheet::getName)).containsExactly("a_b", "a_b (part 2)");
            assertThat(workbook.getSheet(1).orElseThrow().read().stream().map(row -> row.getCellText(0)))
                    .containsExactly("n", "1048576", "1048577");
        }
        AtomicInteger read = new AtomicInteger();
        try (Scratch scratch = new Scratch()) {
            FormatDetector.open(file, ImportParameters.read(Map.of("table", "t")), 1L << 40, scratch, new Notes())
                    .read(row -> read.compareAndSet(Integer.parseInt(row.get(0).text()) - 1, read.get() + 1));
        }
        assertThat(read).hasValue(rows);
    }
}
