package io.livegrid.transfer.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livegrid.transfer.file.Scratch;
import io.livegrid.transfer.file.StringFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Archives, and workbooks as other programs than Excel write them. */
class PackedFilesTest {
    private static final String CSV = "a,b\n1,x\n";
    private static final String STRICT = " xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'";
    private static final String RELATIONS = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final String HEADER = "<row><c t='s'><v>0</v></c><c t='inlineStr'><is><t>b</t></is></c></row>";

    @Test
    void gzipAndAZipOfOneFileAreUnpacked() throws IOException {
        for (byte[] packed : new byte[][] {gzip(CSV), zip(Map.of("x/a.csv", CSV, "__MACOSX/x/._a.csv", "?"))}) {
            assertThat(Previews.of("", packed).table()).isEqualTo("a:integer b:text [1, x]");
            assertThat(Previews.of("", packed).notes()).startsWith("Unpacked");
        }
    }

    @Test
    void anArchiveThatIsTooLargeDamagedOrOfSeveralFilesIsRefused() throws IOException {
        String large = "a\n" + "1\n".repeat(Previews.MOST_BYTES / 2);
        Map.of(
                        gzip(large), "upload-size",
                        zip(Map.of("a.csv", large)), "upload-size",
                        Arrays.copyOf(gzip(CSV), 20), "cut off",
                        zip(Map.of("a.csv", CSV, "b.csv", CSV)), "holds 2 files",
                        zip(Map.of("content.xml", "", "mimetype", "")), "OpenDocument")
                .forEach((file, cause) ->
                        assertThatThrownBy(() -> Previews.of("", file)).hasMessageContaining(cause));
    }

    @Test
    void aStrictWorkbookWithoutStylesHasDatesAndErrors() throws IOException {
        byte[] file = workbook(
                "",
                "<row><c t='d'><v>2026-01-04T00:00:00Z</v></c><c><v>1.5</v></c></row>"
                        + "<row><c t='d'><v>2026-01-05</v></c><c t='e'><f>1/0</f><v>#DIV/0!</v></c></row>");
        assertThat(Previews.of("", file).table()).isEqualTo("a:date b:decimal [2026-01-04, 1.5] [2026-01-05, null]");
    }

    @Test
    void aFormulaWithoutAResultIsNamed() throws IOException {
        for (String result : new String[] {"", "<v/>"}) {
            byte[] file = workbook("", "<row><c r='B2'><f>1+1</f>" + result + "</c></row>");
            assertThatThrownBy(() -> Previews.of("", file)).hasMessageContaining("Cell B2: its formula has no saved");
        }
        String zero = "<row><c t='str'><f>x</f><v></v></c><c><f>1+1</f><v>0</v></c></row>";
        assertThat(Previews.of("", workbook("<calcPr fullCalcOnLoad='1'/>", zero))
                        .notes())
                .contains("never have been computed");
        assertThat(Previews.of("", workbook("", zero)))
                .isEqualTo(new Previews.Preview("a:text b:integer [null, 0]", ""));
    }

    @Test
    void stringsOnDiskAreReadBackInAnyOrderBeyondTheCache() throws IOException {
        int count = 20_000;
        try (Scratch scratch = new Scratch()) {
            StringFile strings = new StringFile(scratch);
            for (int i = 0; i < count; i++) {
                strings.add(("é" + i).repeat(i % 200));
            }
            for (int i : new Random(19).ints(count, 0, count).toArray()) {
                assertThat(strings.get(i)).isEqualTo(("é" + i).repeat(i % 200));
            }
        }
    }

    private static byte[] workbook(String calculation, String rows) throws IOException {
        return zip(Map.of(
                "xl/workbook.xml",
                "<workbook" + STRICT + " xmlns:r='" + RELATIONS + "'><sheets><sheet name='One' r:id='a'/></sheets>"
                        + calculation + "</workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Type='" + RELATIONS
                        + "/worksheet' Target='/xl/worksheets/one.xml'/></Relationships>",
                "xl/sharedStrings.xml",
                "<sst" + STRICT + "><si><t>a</t></si></sst>",
                "xl/worksheets/one.xml",
                "<worksheet" + STRICT + "><sheetData>" + HEADER + rows + "</sheetData></worksheet>"));
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    private static byte[] zip(Map<String, String> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
