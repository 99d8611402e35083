package io.livegrid.transfer;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.json;
import static io.livegrid.transfer.Imports.content;
import static io.livegrid.transfer.Imports.create;
import static io.livegrid.transfer.Imports.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** CSV and JSON as people save them. */
class TextImportIT {
    private static final String CLEAN =
            "id,name,price,day,paid\n1,Ann,1234.50,2026-01-14,true\n2,\"b\nc\",-35.01,2026-02-03,\n";
    private static final String TABLE = "id:integer name:text price:decimal day:date paid:boolean"
            + " [1, 'Ann', '1234.50', '2026-01-14', true] [2, 'b\\nc', '-35.01', '2026-02-03', null]";

    static Stream<String> sameTable() {
        String semicolons = CLEAN.replace(',', ';');
        return Stream.of(
                CLEAN,
                "\ufeff" + CLEAN,
                CLEAN.strip(),
                semicolons,
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                "sep=;\n" + semicolons,
                CLEAN.replaceAll("(?<!b)\n", "\r\n"),
                CLEAN.replaceAll("(?<!b)\n", "\r"),
                "Sales report\n\n" + CLEAN,
                "\n\nSales;;;;\nPrinted;today\n" + semicolons,
                CLEAN.replace("\n2", "\n\n,,,,\n2") + "\n \n",
                CLEAN.replaceAll("(?<!b)\n", ",,\n"),
                CLEAN.replace("03,\n", "03\n"),
                CLEAN.replace("id,name", " id , name\u00a0"),
                semicolons.replace("1234.50", "1.234,50").replace("-35.01", "-35,01"),
                CLEAN.replace("1234.50", "\"1,234.50\""),
                semicolons.replace("1234.50", "1\u202f234,50").replace("-35.01", " \u221235,01 "),
                CLEAN.replace("true", "TRUE"),
                CLEAN.replace("2026-01-14", "14.01.2026").replace("2026-02-03", "3.2.2026"),
                CLEAN.replace("2026-01-14", "1/14/2026").replace("2026-02-03", "02/03/2026"),
                CLEAN.replace("2026-01-14", "\"Jan 14, 2026\"").replace("2026-02-03", "03-Feb-2026"),
                "\"id\",\"name\",\"price\",\"day\",\"paid\"\n\"1\",\"Ann\",\"1234.50\",\"2026-01-14\",\"true\"\n\"2\",\"b\nc\",\"-35.01\",\"2026-02-03\",\"\"",
                CLEAN.replace(",\"b", ", \"b"),
                CLEAN.replace(",", ", "),
                "// saved\n" + jsonRows("[", ",", ",]"),
                jsonRows("[", ",", "]"),
                jsonRows("", "\n", "\n"),
                jsonRows("{\"meta\": {\"tags\": [1]}, \"result\": {\"rows\": [", ",", "], \"n\": 2}}"));
    }

    private static String jsonRows(String before, String between, String after) {
        return before + "{\"id\": 1, \"name\": \"Ann\", \"price\": 1234.50, \"day\": \"2026-01-14\", \"paid\": true}"
                + between + "{\"name\": \"b\\nc\", \"id\": 2, \"price\": -35.01, \"day\": \"2026-02-03\"}" + after;
    }

    @ParameterizedTest
    @MethodSource("sameTable")
    void eachWayOfSavingGivesTheSameTable(String file) {
        assertThat(content(create(file))).isEqualTo(TABLE);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            UTF-16,       García 東京
            UTF-16LE,     García 東京
            UTF-16BE,     García 東京
            windows-1252, García Müller – 5 €
            windows-1252, don’t
            windows-1252, Conceição
            Shift_JIS,    東京都のお客様
            Shift_JIS,    山田
            GB18030,      北京市朝阳区
            GB18030,      张三
            GB18030,      García Straße
            """)
    void theEncodingIsFound(String encoding, String text) {
        assertThat(content(create("", ("id,name\n1," + text + "\n").getBytes(Charset.forName(encoding)))))
                .isEqualTo("id:integer name:text [1, '" + text + "']");
    }

    @Test
    void anEncodingThatCannotBeToldIsAskedFor() {
        byte[] korean = "id,name\n1,서울특별시 강남구에서 오신 손님이 있습니다\n".getBytes(Charset.forName("EUC-KR"));
        assertThat(refusal("", korean, 400, "invalid-file")).contains("Line 2", "encoding");
        assertThat(content(create("&encoding=EUC-KR", korean))).contains("서울특별시 강남구");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            12|0123                         ~ text ['12'] ['0123']
            1|12345678901234567890          ~ text ['1'] ['12345678901234567890']
            1|Nine                          ~ text ['1'] ['Nine']
            1|+49301234                     ~ text ['1'] ['+49301234']
            12e3|4e5                        ~ text ['12e3'] ['4e5']
            192.168.100.200                 ~ text ['192.168.100.200']
            1.2.10|2.1.11                   ~ text ['1.2.10'] ['2.1.11']
            2026-02-30                      ~ text ['2026-02-30']
            NaN                             ~ text ['NaN']
            1|9007199254740993              ~ bigint ['1'] ['9007199254740993']
            1.10|2|NaN                      ~ decimal ['1.10'] ['2'] [null]
            1.234|5.678                     ~ decimal ['1.234'] ['5.678']
            1,5|-35,01                      ~ decimal ['1.5'] ['-35.01']
            "1,234"|"1,234,567"             ~ integer [1234] [1234567]
            1.5E-3|2                        ~ decimal ['0.0015'] ['2']
            1.5E-70|2                       ~ float [1.5E-70] [2.0]
            (35.01)|1.5-|１２．５           ~ decimal ['-35.01'] ['-1.5'] ['12.5']
            (1)|(2)                         ~ text ['(1)'] ['(2)']
            9:05 PM|09:27:06.5              ~ time ['21:05:00'] ['09:27:06.500000']
            2026-01-04|2026/1/5 9:00        ~ localTimestamp ['2026-01-04T00:00:00'] ['2026-01-05T09:00:00']
            2026-01-04T10:00:00+01:00       ~ timestamp ['2026-01-04T09:00:00Z']
            2026-01-04T10:00Z|2026-01-04    ~ text ['2026-01-04T10:00Z'] ['2026-01-04']
            '=1+1|'tis|''-a                 ~ text ['=1+1'] [''tis'] [''-a']
            """)
    void aTypeNeverLosesAnything(String values, String expected) {
        assertThat(content(create("v\n" + values.replace('|', '\n')))).isEqualTo("v:" + expected);
    }

    @Test
    void theLastRowCountsForTheType() {
        JsonNode imported = create("v\n" + "1\n".repeat(200_000) + "x\n");
        assertThat(imported.get("rowCount").asInt()).isEqualTo(200_001);
        assertThat(each(imported.get("columns"), "/type")).containsExactly("bigint", "text");
    }

    @Test
    void anAmbiguousValueStaysTextAndTheNoteNamesTheOption() {
        byte[] file = "n,d\n\"1,234\",01/02/2024\n".getBytes(UTF_8);
        JsonNode imported = create("", file);
        assertThat(content(imported)).isEqualTo("n:text d:text ['1,234', '01/02/2024']");
        assertThat(imported.get("notes").toString()).contains("decimal=comma", "dateOrder=dmy");
        assertThat(content(create("&decimal=,&dateOrder=mdy", file)))
                .isEqualTo("n:decimal d:date ['1.234', '2024-01-02']");
        assertThat(content(create("&decimal=point&dateOrder=dmy&types=n:bigint", file)))
                .isEqualTo("n:bigint d:date ['1234', '2024-02-01']");
        assertThat(refusal("&types=d:date", file, 400, "invalid-file")).contains("dateOrder");
    }

    @Test
    void headersAreKeptAsTypedWherePostgresAllows() {
        JsonNode imported =
                create("Cost $,,a,a,a_2,xmin," + "é".repeat(40) + "," + "é".repeat(41) + "\n1,2,3,4,5,6,7,8\n");
        assertThat(each(imported.get("columns"), "/name"))
                .containsExactly(
                        "_row",
                        "Cost $",
                        "column_2",
                        "a",
                        "a_3",
                        "a_2",
                        "xmin_2",
                        "é".repeat(31),
                        "é".repeat(30) + "_2");
        assertThat(imported.get("notes")).hasSize(5);
        assertThat(content(create("&header=false", "x;-35,01".getBytes(UTF_8))))
                .isEqualTo("column_1:text column_2:decimal ['x', '-35.01']");
    }

    @Test
    void aColumnThatOneValueKeepsFromItsTypeGetsANote() {
        assertThat(create("v\n1\nmany\n3\n").get("notes").get(0).asText()).contains("kept as text", "\"many\"");
    }

    @Test
    void aStrayByteInUtf8IsNotTakenForAnotherEncoding() {
        byte[] file = "a\n?\nGarcía Müller Söhne\n".getBytes(UTF_8);
        file[2] = (byte) 0xe9;
        assertThat(refusal("", file, 400, "invalid-file")).startsWith("Line 2");
    }

    @Test
    void nullAndEmptyTextStayApart() {
        assertThat(content(create("a,b\n1,\"\"\n2,3\n"))).isEqualTo("a:integer b:text [1, ''] [2, '3']");
        assertThat(content(create("a,b\n1,\"\"\n2,\n3,\"say \"\"hi\"\"\"\n")))
                .isEqualTo("a:integer b:text [1, ''] [2, null] [3, 'say \\'hi\\'']");
    }

    @Test
    void nestedAndMixedJsonValuesAreKept() {
        assertThat(content(create(json("[{t: ['a'], o: {k: 1.10}, m: 1, s: '5'}, {t: [], o: [1], m: {x: true}}]")
                        .toString())))
                .isEqualTo(
                        "t:list o:other m:text s:text [['a'], '{\\'k\\': 1.10}', '1', '5'] [[], '[1]', '{\\'x\\':true}', null]");
    }

    static Stream<Arguments> brokenFiles() {
        return Stream.of(
                Arguments.of("", "empty"),
                Arguments.of("a,b\n1,2\n3,\"x\n4,5\n", "Line 3, column 2: a quote is never closed"),
                Arguments.of("a,b\n1,\"x\ny\"\n3,\"a\"b\n", "Line 4"),
                Arguments.of("a,b\n1,2\n3,4\n5,6,7\n", "Line 4, column 3"),
                Arguments.of("name,other\nsome text,more text\nand more,x\u0000y\n", "Line 3, column \"other\""),
                Arguments.of("[{\"a\": 1},\n{\"a\": ", "Line 2, column"),
                Arguments.of("[{\"a\": 1}, 2]", "must be an object"),
                Arguments.of("{\"a\": 1, \"a\": 2}", "twice"),
                Arguments.of("<html><table>", "HTML"),
                Arguments.of("PK\u0003\u0004 cut", "damaged"));
    }

    @ParameterizedTest
    @MethodSource("brokenFiles")
    void aBrokenFileIsToldWhereAndLeavesNoTable(String file, String hint) {
        assertThat(refusal("", file.getBytes(UTF_8), 400, "invalid-file")).contains(hint);
    }

    @Test
    void aCsvCellMayBeExactlyAsLongAsTheLimit() {
        String longest = "x".repeat(8_388_608);
        String table = create("a\n" + longest + "\n").get("table").asText();
        assertThat(Imports.rows(table).get(0).get("a").asText().length()).isEqualTo(longest.length());
        assertThat(refusal("", ("a\n" + longest + "x\n").getBytes(UTF_8), 400, "limit-exceeded"))
                .contains("Line 2");
    }

    @Test
    void limitsAreRefused() {
        for (String file : List.of(
                "a\n\"" + "x".repeat(9 << 20) + "\"\n",
                IntStream.range(0, 1600).mapToObj(i -> "c" + i).collect(joining(",")),
                "a,".repeat(20_000),
                "[{\"a\": " + "[".repeat(200) + "]".repeat(200) + "}]")) {
            assertThat(refusal("", file.getBytes(UTF_8), 400, "limit-exceeded")).contains("at most");
        }
    }
}
