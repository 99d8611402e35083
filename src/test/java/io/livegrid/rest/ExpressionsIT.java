package io.livegrid.rest;

import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.InBothEngines;
import io.livegrid.testing.Served;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What expressions mean, worked out by hand or by PostgreSQL itself. */
class ExpressionsIT {
    private static final String COLUMNS =
            "n int, big bigint, price numeric(8, 2), r real, word text, \"Ship Date\" date, at timestamptz, doc jsonb, raw json, tags text[], nothing int";

    private static final String ROW = """
            VALUES (1, 7, 9223372036854775807, 2.50, 0.1, ' Straße ', '2026-03-31', '2026-03-28 23:30:00.5Z',
                    '{"a": {"b": [1, "x"]}}', '{"a":  1.0, "z": "\\u0000"}', '{a,"b c"}', NULL)""";

    /** Livegrid's text of each must be the one that PostgreSQL gives. */
    private static final String AS_IN_POSTGRESQL = """
            1 + n * 2 - -n % 4
            price * n + 0.001
            round(price * 1.005, 2) || '/' || round(-price) || '/' || floor(price) || '/' || ceil(price)
            round(n * 100 + 50, -2)
            greatest(n, nothing, 3) + least(n, 9) + abs(-n)
            n > 5 AND nothing > 5
            n > 5 OR nothing > 5 AND false
            NOT n = 7 IS NULL
            n NOT IN (1, nothing)
            n BETWEEN 1 AND 7 AND n != 8
            CASE n WHEN 1 THEN 'one' WHEN 7 THEN 'it''s seven' END
            CASE WHEN nothing > 1 THEN 1 ELSE coalesce(nothing, nullif(n, 7), 3) END
            'a' || n || nothing
            concat_ws('-', trim(word), nothing, n)
            length(word) || left(word, -3) || right(word, 2)
            replace(word, 'a', 'aa') || split_part('a,b,c', ',', n - 5)
            "Ship Date" + n - date '2026-01-01'
            extract(week FROM "Ship Date") * 100 + extract(isodow FROM "Ship Date") * 10 + extract(quarter FROM "Ship Date")
            doc -> 'a' -> 'b' ->> 1
            doc -> 'a' ->> 'b'
            ' 1e3 '::numeric + trim(n::text)::numeric
            ('y' || left(word, 0))::boolean
            N + Price""";

    private static final String WHERE_IT_DEPARTS = """
            n / 2                                    => '3.5'
            1 / (n - 4)                              => '0.333333333333333'
            n / (n - 7)                              => null
            n % (n - 7)                              => null
            big + 1                                  => null
            big - 1                                  => '9223372036854775806'
            big * 1.0 + 1                            => '9223372036854775808.0'
            r * 1                                    => 0.1
            r::numeric                               => '0.1'
            r * 1e308::float8 * 1000                 => null
            word::numeric                            => null
            ('2026-02-' || n * 4 + 2)::date          => null
            date_trunc('month', "Ship Date")         => '2026-03-01'
            date_trunc('week', "Ship Date")          => '2026-03-30'
            date_trunc('day', at)                    => '2026-03-28T23:00:00Z'
            at::date                                 => '2026-03-29'
            extract(hour FROM at)                    => '0'
            at::text                                 => '2026-03-28T23:30:00.500000Z'
            tags || ''                               => '["a","b c"]'
            upper(word)                              => ' STRASSE '
            trim(word) < 'a'                         => true
            raw ->> 'a'                              => null
            current_date - "Ship Date" > 0           => true""";

    private static String table;

    @BeforeAll
    static void create() {
        table = Served.MEMORY.table(COLUMNS, ROW);
    }

    @InBothEngines
    void expressionsGiveWhatPostgresqlGives(Served served) {
        List<String> expressions = AS_IN_POSTGRESQL.lines().toList();
        JsonNode data = compute(
                served, expressions.stream().map(each -> "(" + each + ")::text").toList());
        for (int i = 0; i < expressions.size(); i++) {
            assertThat(data.get("c" + i).textValue())
                    .as(expressions.get(i))
                    .isEqualTo(Served.database()
                            .column("SELECT (" + expressions.get(i) + ")::text FROM " + table)
                            .get(0));
        }
    }

    @InBothEngines
    void noRowFailsAndTimesAreInTheQuerysZone(Served served) {
        List<String[]> cases =
                WHERE_IT_DEPARTS.lines().map(line -> line.split(" +=> ")).toList();
        JsonNode data = compute(served, cases.stream().map(each -> each[0]).toList());
        for (int i = 0; i < cases.size(); i++) {
            assertThat(data.get("c" + i)).as(cases.get(i)[0]).isEqualTo(json(cases.get(i)[1]));
        }
    }

    @InBothEngines
    void theAnswerHasTheTypesOfItsComputedColumnsInAnyOrderOfUse(Served served) {
        JsonNode answer = served.ownAnswer(
                table,
                "{computed: {half: 'twice / 4', twice: 'n * 2', f: 'r + 1', j: \"doc -> 'a'\", same: 'n'}, columns: ['half']}");
        assertThat(answer.get("types"))
                .isEqualTo(json("{half: 'decimal', twice: 'bigint', f: 'float', j: 'other', same: 'integer'}"));
        assertThat(answer.at("/rows/0/data")).isEqualTo(json("{half: '3.5'}"));
    }

    @InBothEngines
    void textInAnExpressionStaysText(Served served) {
        String hostile = "'); DROP TABLE x; -- \\ $1 %s \" ";
        JsonNode data = compute(served, List.of("replace(word, word, '" + hostile.replace("'", "''") + "') || n"));
        assertThat(data.get("c0").asText()).isEqualTo(hostile + 7);
    }

    @InBothEngines
    void aTextPastTheLimitIsNull(Served served) {
        String grown = "replace(replace(replace(n::text, '7', '%1$s'), '7', '%1$s'), '7', '%2$s')";
        JsonNode data = compute(
                served,
                List.of(
                        "length(" + grown.formatted("7".repeat(32), "7".repeat(31)) + ")",
                        grown.formatted("7".repeat(32), "7".repeat(32))));
        assertThat(data).isEqualTo(json("{c0: '31744', c1: null}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            n +                | invalid-expression | 3 | Expected
            prise * 2          | unknown-column     | 0 | Did you mean "price"?
            1 + lenght(word)   | invalid-expression | 4 | Did you mean "length"?
            n + word           | invalid-expression | 2 | Expected a number
            'open              | invalid-expression | 0 | quote
            n.name             | unknown-column     | 0 | has no link "n"
            x + 1              | invalid-expression | 0 | cycle
            n; DROP TABLE t    | invalid-expression | 1 | has no meaning here
            date_trunc('x', at)| invalid-expression | 11| year, quarter
            """)
    void aBadExpressionIsRefusedWithItsPosition(String expression, String code, int position, String detail) {
        ObjectNode query = (ObjectNode) json("{}");
        query.putObject("computed").put("x", expression);
        JsonNode problem = Api.problem(Served.SQL.api().post(table, "/query", query.toString()), 400, code);
        assertThat(problem.get("pointer").asText()).isEqualTo("/computed/x");
        assertThat(problem.get("position").asInt()).isEqualTo(position);
        assertThat(problem.get("detail").asText()).contains(detail);
    }

    @Test
    void aComputedColumnMayNotHideAStoredOne() {
        JsonNode problem =
                Api.problem(Served.SQL.api().post(table, "/query", "{computed: {n: '1'}}"), 400, "invalid-expression");
        assertThat(problem.get("pointer").asText()).isEqualTo("/computed/n");
    }

    private static JsonNode compute(Served served, List<String> expressions) {
        ObjectNode query = (ObjectNode) json("{timeZone: 'Europe/Berlin', computed: {}, columns: []}");
        for (int i = 0; i < expressions.size(); i++) {
            query.withObject("computed").put("c" + i, expressions.get(i));
            query.withArray("columns").add("c" + i);
        }
        return served.ownAnswer(table, query.toString()).at("/rows/0/data");
    }
}
