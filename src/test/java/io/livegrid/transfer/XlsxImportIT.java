package io.livegrid.transfer;

import static io.livegrid.transfer.Imports.content;
import static io.livegrid.transfer.Imports.create;
import static io.livegrid.transfer.Imports.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Workbooks written by hand, part by part, as the spreadsheets write them. */
class XlsxImportIT {
    private static final String RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String COVER = "<row r='1'><c r='A1' t='inlineStr'><is><t>Read me</t></is></c></row>";
    private static final String DATA = """
            <row r='1'><c r='A1' t='inlineStr'><is><t>A merged title</t></is></c><c r='B1'/></row>
            <row r='3'><c r='A3' t='s'><v>0</v></c><c r='B3' t='s'><v>1</v></c><c r='C3' t='s'><v>2</v></c>
              <c r='D3' t='s'><v>3</v></c><c r='E3' t='s'><v>4</v></c></row>
            <row r='4'><c r='A4' t='s'><v>5</v></c><c r='B4' s='1'><v>45000</v></c>
              <c r='C4'><f>1/10</f><v>0.10000000000000001</v></c><c r='D4' s='2'><v>123</v></c>
              <c r='E4' t='b'><v>1</v></c></row>
            <row r='6'><c r='A6' t='str'><f>"x"</f><v>a_x000D_b</v></c><c r='C6'><v>2</v></c></row>""";

    @Test
    void cellsGiveWhatTheSpreadsheetShows() throws IOException {
        JsonNode imported = create("", workbook("", "", COVER, DATA));
        assertThat(content(imported))
                .isEqualTo("name:text day:date sum:decimal zip:text ok:boolean"
                        + " ['東京 rich', '2023-03-15', '0.1', '00123', true] ['a\\rb', null, '2', null, null]");
        assertThat(imported.get("notes").toString()).contains("Sheet1", "row 3 is the header");
    }

    @Test
    void datesFollowTheWorkbooksEpoch() throws IOException {
        assertThat(content(create("", workbook("<workbookPr date1904='1'/>", "", DATA))))
                .contains("2027-03-16");
    }

    @Test
    void aSheetIsChosenByNameOrNumber() throws IOException {
        byte[] file = workbook("", "", COVER, DATA);
        assertThat(content(create("&sheet=sheet1", file)))
                .isEqualTo(content(create("&sheet=1", file)))
                .isEqualTo("Read me:text");
        assertThat(refusal("&sheet=Sheet9", file, 400, "invalid-request")).contains("Did you mean");
    }

    @Test
    void entitiesBombsAndDamageAreRefused() throws IOException {
        assertThat(refusal("", workbook("", "<!DOCTYPE x [<!ENTITY e 'text'>]>", DATA), 400, "invalid-file"))
                .contains("entities");
        assertThat(refusal("", workbook("", "", "<row/>".repeat(12_000_000)), 400, "limit-exceeded"))
                .contains("unpacks");
        assertThat(refusal("", workbook("", "", DATA + "<row r='9'><c"), 400, "invalid-file"))
                .contains("cannot be read");
        assertThat(refusal("", Arrays.copyOf(workbook("", "", DATA), 600), 400, "invalid-file"))
                .contains("cut off");
    }

    private static byte[] workbook(String properties, String prolog, String... sheets) throws IOException {
        Function<String, String> forSheets = template -> IntStream.rangeClosed(1, sheets.length)
                .mapToObj(template::formatted)
                .collect(joining());
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + type + "sharedStrings+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r='" + RELATION + "'>" + properties + "<sheets>"
                        + forSheets.apply("<sheet name='Sheet%1$d' sheetId='%1$d' r:id='r%1$d'/>")
                        + "</sheets></workbook>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships>"
                        + forSheets.apply("<Relationship Id='r%1$d' Type='" + RELATION
                                + "/worksheet' Target='worksheets/sheet%1$d.xml'/>")
                        + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet" + MAIN + "><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts>"
                        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>");
        parts.put(
                "xl/sharedStrings.xml",
                "<sst" + MAIN + ">"
                        + Stream.of("name", "day", "sum", "zip", "ok")
                                .map(text -> "<si><t>" + text + "</t></si>")
                                .collect(joining())
                        + "<si><r><t>東京</t></r><r><t xml:space='preserve'> rich</t></r><rPh sb='0' eb='2'><t>トウキョウ</t></rPh></si></sst>");
        for (int i = 0; i < sheets.length; i++) {
            parts.put(
                    "xl/worksheets/sheet" + (i + 1) + ".xml",
                    prolog + "<worksheet" + MAIN + "><sheetData>" + sheets[i] + "</sheetData></worksheet>");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
