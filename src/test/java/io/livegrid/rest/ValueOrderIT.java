package io.livegrid.rest;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.ids;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.InBothEngines;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Served;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types that travel as text, and sort and compare as PostgreSQL does. */
class ValueOrderIT {
    private static final Served SERVED = Served.MEMORY;

    private static List<String> filtered(String table, String test) {
        return SERVED.ids(table, "{filter: {column: 'v', " + test + "}}");
    }

    private static List<String> asPostgres(String table, String clauses) {
        return Served.database().column("SELECT id FROM " + table + " " + clauses);
    }

    /** In each list, the order of the texts is another than that of the values. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            money          | 1000; -5; 999.99; -20; 0                                      | 999.99
            interval       | 1 day; 25 hours; 24 hours; -1 mon; 2 hours; 1 year            | 1440 minutes
            inet           | 10.0.0.2; ::1; 9.0.0.0/8; 10.0.0.0/8; 10.0.0.0                | 10.0.0.0/32
            macaddr        | 0a:00:00:00:00:00; 09:00:00:00:00:00; 10:00:00:00:00:00       | 0A-00-00-00-00-00
            timetz         | 10:00+05; 06:00+00; 04:00-05                                  | 6:00Z
            int4range      | [-5,1); empty; [-20,3); (,0); [2,)                            | [-5,0]
            tstzrange      | (2026-01-04 00:00Z,); [2026-01-04 00:00Z,); empty; (,2020-01-01 00:00Z) | [2026-01-04 01:00+01,)
            nummultirange  | {[-1,2)}; {}; {[-3,2),[5,6)}; {[0.5,1)}                       | {[-1.0,2)}
            """)
    void sortsFiltersAndAggregatesGoByValue(String type, String values, String middle) {
        String table = SERVED.table(
                "v " + type,
                "SELECT i, v::%s FROM unnest(string_to_array('%s', '; ') || NULL::text) WITH ORDINALITY u(v, i)"
                        .formatted(type, values));
        assertThat(SERVED.api().describe(table).at("/columns/1/ordered").asBoolean())
                .isTrue();
        assertThat(SERVED.ids(table, "{sort: [{id: 'v', desc: true}]}"))
                .isEqualTo(asPostgres(table, "ORDER BY v DESC NULLS LAST, id"));
        List<String> paged = new ArrayList<>();
        for (String cursor = "null"; paged.isEmpty() || !cursor.equals("null"); ) {
            JsonNode page = SERVED.query(table, "{sort: [{id: 'v'}], limit: 2, cursor: " + cursor + "}");
            paged.addAll(ids(page));
            cursor = page.get("next").toString();
        }
        assertThat(paged).isEqualTo(asPostgres(table, "ORDER BY v, id"));

        Map.of("eq", "=", "ne", "IS DISTINCT FROM", "lt", "<", "gte", ">=")
                .forEach((operator, sql) -> assertThat(
                                filtered(table, "op: '%s', value: '%s'".formatted(operator, middle)))
                        .as(operator)
                        .isNotEmpty()
                        .isEqualTo(asPostgres(table, "WHERE v %s '%s' ORDER BY id".formatted(sql, middle))));

        List<String> sorted = Served.database()
                .column("SELECT concat(v) FROM " + table + " WHERE v IS NOT NULL ORDER BY v, concat(v) COLLATE \"C\"");
        JsonNode answer = SERVED.query(
                table,
                "{aggregates: {v: ['extent', 'unique']}, pageAggregates: {v: ['extent', 'unique']}, facets: ['v']}");
        assertThat(each(answer.at("/aggregates/v/unique"), "")).isEqualTo(sorted);
        assertThat(each(answer.at("/aggregates/v/extent"), ""))
                .containsExactly(sorted.get(0), sorted.get(sorted.size() - 1));
        assertThat(answer.get("pageAggregates")).isEqualTo(answer.get("aggregates"));
        assertThat(each(answer.at("/facets/v/values"), "/value")).startsWith(sorted.toArray(String[]::new));
        assertThat(each(SERVED.query(table, "{groupBy: ['v']}").get("rows"), "/group/value"))
                .startsWith(sorted.toArray(String[]::new));
        assertThat(each(
                        SERVED.query(table, "{groupBy: ['id'], sort: [{id: 'v', aggregate: 'max'}]}")
                                .get("rows"),
                        "/group/value"))
                .isEqualTo(paged);
    }

    @InBothEngines
    void textFiltersStillLookAtTheSpellingAndWhatIsNoValueEqualsNothing(Served served) {
        String table = served.table(
                "v money, ip inet", "VALUES (1, 12.5, '10.0.0.1'), (2, 1000, '10.0.0.20'), (3, 0, '192.168.0.1')");
        Map.of(
                        "filter: {column: 'v', op: 'contains', value: '1,0'}", "2",
                        "filter: {column: 'v', op: 'in', value: ['x1', '', '12.499', '$1,000.00']}", "2",
                        "filter: {column: 'v', op: 'between', value: [12.499, 12.501]}", "1",
                        "filter: {column: 'ip', op: 'ne', value: 'nowhere'}", "1 2 3",
                        "search: 'ip:10.*'", "1 2",
                        "search: 'v:12.5'", "1",
                        "search: 'v:>999'", "2",
                        "search: 'ip:10.0.0.3..100.0.0.0'", "2",
                        "sort: [{id: 'v', mode: 'binary'}]", "3 2 1")
                .forEach((query, found) -> assertThat(served.ids(table, "{" + query + "}"))
                        .as(query)
                        .containsExactly(found.split(" ")));

        assertThat(each(
                        Api.ok(served.api().post(table, "/tanstack", "{columnFilters: [{id: 'v', value: [10, 20]}]}"))
                                .get("rows"),
                        "/id"))
                .containsExactly("1");

        String wrong = "{filter: {column: 'ip', op: 'lt', value: 'nowhere'}}";
        assertThat(Api.problem(served.api().post(table, "/query", wrong), 400, "invalid-value")
                        .get("pointer")
                        .asText())
                .isEqualTo("/filter/value");
        Api.problem(served.api().post(table, "/export", "{query: " + wrong + "}"), 400, "invalid-value");
        String bulk = "{query: %s, selection: {all: true}, expectCount: 1, delete: true}";
        assertThat(Api.problem(served.api().post(table, "/bulk", bulk.formatted(wrong)), 400, "invalid-value")
                        .get("pointer")
                        .asText())
                .isEqualTo("/query/filter/value");
        Api.ok(served.api().post(table, "/bulk", bulk.formatted("{search: 'v:<5'}")));
        assertThat(served.ids(table, "{}")).containsExactly("1", "2");
    }

    @Test
    void aKeyOfSuchATypeGivesTheDefaultOrderAndALiveViewFollows() {
        String table = Served.newName();
        Served.database()
                .execute(
                        "CREATE TABLE " + table + " (ip inet PRIMARY KEY)",
                        "INSERT INTO " + table + " VALUES ('10.0.0.1'), ('9.0.0.1')");
        try (LiveClient client = SERVED.api().connect()) {
            assertThat(ids(client.subscribe("a", SERVED.awaitEngine(table), "{}")))
                    .containsExactly("9.0.0.1", "10.0.0.1");
            Served.database().execute("INSERT INTO " + table + " VALUES ('9.0.0.2')");
            assertThat(ids(client.untilView("a", view -> view.get("total").asInt() == 3)))
                    .containsExactly("9.0.0.1", "9.0.0.2", "10.0.0.1");
        }
    }
}
