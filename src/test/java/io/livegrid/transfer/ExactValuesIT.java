package io.livegrid.transfer;

import static io.livegrid.transfer.Imports.api;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.sql.text.Sql;
import io.livegrid.testing.Api;
import io.livegrid.testing.Served;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No value changes on its way through a file or a write, unless somebody meant it to. */
class ExactValuesIT {
    /** A type, and values of it that something might trim, flatten, round or take for null. */
    private static final String AWKWARD = """
            text[]       | {{a,b},{c,NULL}} | [0:1]={a,b} | [-1:-1][2:3]={{"{",""}} | {} | {"{{"}
            varchar(3)[] | {{"a ",b}} | {" "}
            bpchar       | a  | b
            bpchar[]     | {"a "}
            int[]        | {{1,2},{3,4}} | [5:5]={1}
            text         |  | 1,5 | 2,25
            text         | 13/01/2026 |   a  | =1 | '=1 | _x0041_ | \\N | null | [1:1]={a}
            numeric      | 1.234 | 2.500
            numeric      | 1.10 | 0.00 | 1e-1100 | NaN | 1e40
            float8       | -0 | 2e23 | 5e-324 | Infinity
            real         | -0 | 0.1 | 3.4e38
            real[]       | {0.1,-0,1e-45,NaN}
            json         | null |  {"a": 1,  "a": 2}  | "" | 1.0
            jsonb        | null | "null" | ["a"] | true | 1.10
            xml          |  |  <a/>  | <b/>
            name         |  |  a
            "char"       |  |   | a
            varbit       |  | 0010
            tsvector     |  | a:1
            bytea        |  | \\x00ff
            money        | -1234.5 | 0
            interval     | -1 day +00:00:00.000001 | 178000000 years
            timetz       | 24:00:00-15:59 | 10:00:00.000001+05:30
            timestamptz  | 0044-03-15 12:00:00.5+00 BC | infinity | 1899-12-31 00:00Z | 294276-12-31 23:59:59.999999Z
            tstzrange    | empty | (,) | [2026-01-04 10:00:00.123456Z,infinity]
            datemultirange | {} | {[2026-01-04,2026-01-05),[2027-01-01,)}
            box[]        | {(0.1,0.2),(0,0);(1e-7,1),(0,0)}
            pair         | (,) | ("",1.5) | ("a,""b",)
            blank        |  |   | a
            """;

    @BeforeAll
    static void createTypes() {
        Served.database()
                .execute(
                        "CREATE TYPE pair AS (word varchar(4), amount numeric(3, 1))",
                        "CREATE TYPE blank AS ENUM ('', ' ', 'a')",
                        "CREATE DOMAIN tenths AS numeric(3, 1)",
                        "CREATE TYPE realrange AS RANGE (subtype = real)");
    }

    private static List<String> stored(String table, String expression) {
        return Served.database().column("SELECT " + expression + " FROM " + table + " t ORDER BY id");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "xlsx", "json"})
    void anExportGoesBackInWithoutAChange(String format) {
        List<String[]> kinds =
                AWKWARD.lines().map(line -> line.split(" \\|(?: |$)", -1)).toList();
        String table = Served.MEMORY.table(
                IntStream.range(0, kinds.size())
                        .mapToObj(i -> "c" + i + " " + kinds.get(i)[0])
                        .collect(joining(", ")),
                IntStream.rangeClosed(1, 9)
                        .mapToObj(id -> kinds.stream()
                                .map(kind -> id < kind.length ? Sql.literal(kind[id]) : "NULL")
                                .collect(joining(", ", "(" + id + ", ", ")")))
                        .collect(joining(", ", "VALUES ", "")));
        List<String> values = stored(table, "t::text");
        List<String> versions = stored(table, "xmin");
        byte[] file = api().post(table, "/export?format=" + format, "{}").asByteArray();

        Api.ok(api().upload(table, "&mode=upsert", file));
        assertThat(stored(table, "t::text")).isEqualTo(values);
        assertThat(stored(table, "xmin"))
                .as("no row is written, so no trigger runs")
                .isEqualTo(versions);
        Api.ok(api().upload(table, "&mode=replace", file));
        assertThat(stored(table, "t::text")).isEqualTo(values);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "xlsx", "json"})
    void anExportOfNoRowsGoesBackInToo(String format) {
        String table = Served.MEMORY.table("n int", "");
        byte[] file = api().post(table, "/export?format=" + format, "{}").asByteArray();
        assertThat(Api.ok(api().upload(table, "&mode=upsert", file))
                        .get("rowCount")
                        .asInt())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "xlsx", "json"})
    void aRowOfBlankTextIsNoEmptyRow(String format) {
        String table = Served.newName();
        Served.database()
                .execute(
                        "CREATE TABLE " + table + " (id text PRIMARY KEY, n int)",
                        "INSERT INTO " + table + " VALUES (''), (' '), ('a')");
        byte[] file = api().post(table, "/export?format=" + format, "{}").asByteArray();
        Api.ok(api().upload(table, "&mode=replace", file));
        assertThat(stored(table, "id")).containsExactly("", " ", "a");
    }

    @Test
    void aListThatIsWrittenBackAsItWasReadKeepsItsShape() {
        String table =
                Served.MEMORY.table("l varchar(2)[]", "VALUES (1, '{{a},{b}}'), (2, '[0:1]={a,b}'), (3, '{{a},{c}}')");
        Api.ok(api().post(table, "/bulk", "{selection: {all: true}, expectCount: 3, set: {l: ['a', 'b']}}"));
        assertThat(stored(table, "l")).containsExactly("{{a},{b}}", "[0:1]={a,b}", "{a,b}");
    }

    @Test
    void anUpsertWritesAChangeThatEqualityWouldMiss() {
        String table = Served.MEMORY.table(
                "n numeric, i interval, j json", "VALUES (1, 1.0, '1 day', '{}'), (2, 1, '1 day', '{}')");
        Api.ok(api().upload(table, "&mode=upsert", "id,n,i,j\n1,1.00,1 day,{}\n2,1,24:00:00,{}".getBytes(UTF_8)));
        assertThat(stored(table, "t::text")).containsExactly("(1,1.00,\"1 day\",{})", "(2,1,24:00:00,{})");
    }

    /** The last column is what PostgreSQL itself makes of the misfit, without a word. */
    @Test
    void whatPostgresWouldRoundOrCutIsRefused() {
        List<String[]> cases = """
                money              | $1,234.50             | 1.005                 | $1.01
                money              | (1.500)               | 1,5                   | $15.00
                money[]            | {1.5}                 | {1.555}               | {$1.56}
                real[]             | {0.1,NULL,NaN}        | {{1},{16777217}}      | {{1},{1.6777216e+07}}
                float8[]           | {1e300}               | {9007199254740993}    | {9.007199254740992e+15}
                point              | (0.1,2)               | (9007199254740993,0)  | (9.007199254740992e+15,0)
                realrange          | [0.1,2)               | [0,16777217)          | [0,1.6777216e+07)
                "char"             | a                     | ab                    | a
                "char"[]           | { a , "b"}            | {ab}                  | {a}
                name               | %1$s                  | %1$sb                 | %1$s
                tenths[]           | {1.50}                | {1.55}                | {1.6}
                pair               | ("a""b",1.5)          | (a,1.55)              | (a,1.6)
                pair[]             | {"(abcd,1)"}          | {"(abcd ,1)"}         | {"(abcd,1.0)"}
                varchar(1)[][]     | {{a}}                 | {{"a "}}              | {{a}}
                timetz(0)          | 10:00:00.0+02         | 10:00:00.6+02         | 10:00:01+02
                time[]             | {10:00:00.123456}     | {10:00:00.1234567}    | {10:00:00.123457}
                time[]             | {10:00 PM}            | {2026-01-04 10:00}    | {10:00:00}
                timestamp(0)[]     | {2026-01-04 10:00 BC} | {2026-01-04 10:00:00.1} | {"2026-01-04 10:00:00"}
                tsrange            | [2026-01-04 10:00,)   | [2026-01-04 10:00+02,) | ["2026-01-04 10:00:00",)
                datemultirange     | {[2026-01-04 00:00,)} | {[2026-01-04 10:00,)} | {[2026-01-04,)}
                interval           | 1.5 years 0.1 days    | 1.01 years            | 1 year
                interval           | P1Y2M3DT4H5M0.000001S | 1.4 microseconds      | 00:00:00.000001
                interval(0)        | 1 day 0.5 min         | 1 day 00:00:01.6      | 1 day 00:00:02
                interval(2)[]      | {10 ms}               | {1 ms}                | {00:00:00}
                interval year      | 24 months             | 1-1                   | 1 year
                interval month     | 3                     | 1 mon 1 day           | 1 mon
                interval day       | 2 weeks               | 24 hours              | 00:00:00
                interval hour      | 1 2:00                | PT90M                 | 01:00:00
                interval minute    | 1:30                  | 1:30:10               | 01:30:00
                """.formatted("a".repeat(63))
                .lines()
                .map(line -> line.split(" +\\| ", -1))
                .toList();
        String table = Served.MEMORY.table(
                IntStream.range(0, cases.size())
                        .mapToObj(i -> "c" + i + " " + cases.get(i)[0])
                        .collect(joining(", ")),
                "");
        ObjectNode fitting = JsonNodeFactory.instance.objectNode();
        for (int i = 0; i < cases.size(); i++) {
            String[] parts = cases.get(i);
            String column = "c" + i;
            fitting.put(column, parts[1]);
            String misfit = JsonNodeFactory.instance
                    .objectNode()
                    .put("id", 1)
                    .put(column, parts[2])
                    .toString();
            assertThat(Api.problem(api().post(table, "/rows", misfit), 400, "invalid-value")
                            .get("pointer")
                            .asText())
                    .isEqualTo("/" + column);
            assertThat(Api.problem(api().upload(table, "&mode=append", misfit.getBytes(UTF_8)), 400, "invalid-file")
                            .get("detail")
                            .asText())
                    .startsWith("Line 1, column \"" + column + "\"");
            assertThat(Served.database()
                            .column("INSERT INTO %s (id, %s) VALUES (%d, %s) RETURNING concat(%2$s)"
                                    .formatted(table, column, 10 + i, Sql.literal(parts[2]))))
                    .containsExactly(parts[3]);
        }
        Api.ok(api().post(table, "/rows", fitting.put("id", 1).toString()));
        Api.ok(api().upload(
                        table, "&mode=append", fitting.put("id", 2).toString().getBytes(UTF_8)));
    }
}
