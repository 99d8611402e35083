package io.livegrid.rest;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.ids;
import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.sql.text.Sql;
import io.livegrid.testing.Api;
import io.livegrid.testing.InBothEngines;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Served;
import io.livegrid.testing.ServerProcess;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TablesAndValuesIT {
    @InBothEngines
    void everyTypeHasItsJsonForm(Served served) {
        String table = served.table(
                "c char(4), u uuid, b bigint, n numeric(5, 2), r real, f float8, yes boolean, d date, t time, tz timestamptz, ts timestamp, l text[], j jsonb, y bytea",
                "VALUES (1, 'ab', 'A0000000-0000-0000-0000-000000000001', 9007199254740993, 1.1, 0.1, 1e-7, true, '2026-01-04', '09:27:06',"
                        + " '2026-01-04 10:27:06.0603+01', '2026-01-04 09:27:06', '{a,NULL}', '{\"a\":1}', 'hi'),"
                        + " (2, NULL, NULL, -9223372036854775808, 'NaN', '-Infinity', 'NaN', NULL, '0044-03-15 BC', '24:00', 'infinity', '-infinity', '{}', 'null', NULL)");
        assertThat(each(served.api().describe(table).get("columns"), "/type"))
                .containsExactly(
                        "integer",
                        "text",
                        "text",
                        "bigint",
                        "decimal",
                        "float",
                        "float",
                        "boolean",
                        "date",
                        "time",
                        "timestamp",
                        "localTimestamp",
                        "list",
                        "other",
                        "other");
        assertThat(served.query(table, "{}").get("rows")).isEqualTo(json("""
                [{id: '1', data: {id: 1, c: 'ab', u: 'a0000000-0000-0000-0000-000000000001', b: '9007199254740993',
                  n: '1.10', r: 0.1, f: 1.0E-7, yes: true, d: '2026-01-04', t: '09:27:06',
                  tz: '2026-01-04T09:27:06.060300Z', ts: '2026-01-04T09:27:06', l: ['a', null], j: '{"a": 1}',
                  y: '\\\\x6869'}},
                 {id: '2', data: {id: 2, c: null, u: null, b: '-9223372036854775808', n: 'NaN', r: '-Infinity',
                  f: 'NaN', yes: null, d: '0044-03-15 BC', t: '24:00:00', tz: 'infinity', ts: '-infinity', l: [],
                  j: 'null', y: null}}]"""));
    }

    @InBothEngines
    void oddNamesAndCompositeKeysWork(Served served) {
        String relation = "Select / \"" + served + "\" é;%";
        Served.database()
                .execute(
                        "CREATE SCHEMA IF NOT EXISTS sales",
                        "CREATE TABLE sales." + Sql.name(relation)
                                + " (\"from\" text, \"Ship Date\" date, PRIMARY KEY (\"Ship Date\", \"from\"))",
                        "INSERT INTO sales." + Sql.name(relation) + " VALUES ('a\"b', '2026-01-04')");
        String table = served.awaitEngine("sales." + relation);
        assertThat(served.api().describe(table).get("key")).isEqualTo(json("['Ship Date', 'from']"));
        assertThat(served.ids(table, "{sort: [{id: 'from'}]}")).containsExactly("[\"2026-01-04\",\"a\\\"b\"]");
        assertThat(each(Api.ok(served.api().get("/api/tables")).get("tables"), "/name"))
                .contains(table);
    }

    @Test
    void jsonColumnsAreMarked() {
        String table = Served.MEMORY.table("j jsonb, i interval", "VALUES (1, '{}'::jsonb, interval '1 day')");
        assertThat(Served.MEMORY.api().describe(table).get("columns"))
                .extracting(column -> column.has("json"))
                .containsExactly(false, true, false);
    }

    @InBothEngines
    void aCountWithNullsOrdersGroupsByTheirRows(Served served) {
        String table = served.table("v text", "VALUES (1, 'a'), (2, 'b'), (3, 'b'), (4, NULL), (5, NULL), (6, NULL)");
        String query = "{groupBy: ['v'], sort: [{id: 'v', aggregate: 'count', desc: true, withNulls: %s}]}";
        assertThat(each(served.query(table, query.formatted(true)).get("rows"), "/group/count"))
                .containsExactly("3", "2", "1");
        assertThat(each(served.query(table, query.formatted(false)).get("rows"), "/group/count"))
                .containsExactly("2", "1", "3");
    }

    @Test
    void relationsWithoutAKeyAreReadOnlyAndTheirIdsArePositions() {
        Served served = Served.MEMORY;
        String table = served.table("v text", "VALUES (1, 'b'), (2, 'a'), (3, 'b')");
        for (String kind : List.of("VIEW", "MATERIALIZED VIEW", "TABLE")) {
            String name = Served.newName();
            Served.database().execute("CREATE " + kind + " " + name + " AS SELECT v FROM " + table);
            JsonNode described = served.api().describe(name);
            assertThat(described.get("writable").asBoolean()).isFalse();
            assertThat(described.get("note").asText()).isNotIn("", "null");
            JsonNode page = served.query(name, "{offset: 1, limit: 1}");
            assertThat(page.get("rows")).isEqualTo(json("[{id: '1', data: {v: 'b'}}]"));
            assertThat(served.ids(name, "{cursor: " + page.get("next") + "}")).containsExactly("2");
            Api.problem(served.api().post(name, "/query", "{selection: {all: true}}"), 400, "invalid-request");
        }
    }

    @InBothEngines
    void aggregatesAreExact(Served served) {
        String table = served.table(
                "n numeric, i integer, f float8, t text",
                "VALUES (1, 1.10, 1, 0.1, 'b'), (2, 1.10, 2, 0.2, 'Ä'), (3, 1.10, 2, NULL, 'b'), (4, NULL, 2147483647, NULL, NULL)");
        String wanted =
                "{n: ['sum', 'count', 'min'], i: ['sum', 'mean', 'median', 'extent', 'uniqueCount'], f: ['sum', 'mean'], t: ['unique', 'max']}";
        JsonNode answer = served.query(
                table, "{limit: 2, aggregates: " + wanted + ", pageAggregates: {i: ['sum', 'median', 'mean']}}");
        assertThat(answer.get("aggregates")).isEqualTo(json("""
                {n: {sum: '3.30', count: 3, min: '1.10'},
                 i: {sum: '2147483652', mean: '536870913.000000000000000', median: '2', extent: [1, 2147483647],
                     uniqueCount: 3},
                 f: {sum: 0.3, mean: 0.15}, t: {unique: ['Ä', 'b'], max: 'b'}}"""));
        assertThat(answer.get("pageAggregates"))
                .isEqualTo(json("{i: {sum: '3', median: '1.5', mean: '1.500000000000000'}}"));
        assertThat(served.query(
                                table,
                                "{filter: {or: []}, aggregates: {i: ['count', 'uniqueCount', 'sum', 'extent', 'unique']}}")
                        .get("aggregates"))
                .isEqualTo(json("{i: {count: 0, uniqueCount: 0, sum: null, extent: null, unique: null}}"));
    }

    @Test
    void aSlowCountIsEstimatedAndALiveViewFollowsUpWithTheExactOne() {
        String view = Served.newName();
        String table = Served.SQL.table("v integer", "SELECT i, i FROM generate_series(1, 300) i");
        // A page reads a few rows through the index, and a count sleeps for all of them.
        Served.database()
                .execute(
                        "CREATE FUNCTION slow(integer) RETURNS boolean LANGUAGE plpgsql STABLE COST 100000 AS 'BEGIN PERFORM pg_sleep(0.008); RETURN true; END'",
                        "CREATE VIEW " + view + " AS SELECT id FROM " + table + " WHERE slow(v)");
        try (LiveClient client = Served.SQL.api().connect()) {
            JsonNode snapshot = client.subscribe("a", view, "{limit: 2}");
            assertThat(ids(snapshot)).containsExactly("0", "1");
            assertThat(snapshot.path("totalEstimated").asBoolean()).isTrue();
            assertThat(client.untilView("a", held -> !held.has("totalEstimated"))
                            .get("total")
                            .asInt())
                    .isEqualTo(300);
        }
    }

    @Test
    void aCursorsOffsetIsExactWhenTheTotalIs(@TempDir Path folder) {
        String table = Served.SQL.table("v integer", "SELECT i, i FROM generate_series(1, 300) i");
        Served.database()
                .execute(
                        "CREATE FUNCTION dawdle() RETURNS boolean LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(0.008); RETURN true; END'",
                        "CREATE ROLE dawdler LOGIN",
                        "GRANT SELECT ON " + table + " TO dawdler",
                        "ALTER TABLE " + table + " ENABLE ROW LEVEL SECURITY",
                        "CREATE POLICY slowly ON " + table + " USING (dawdle())");
        String next = Served.SQL.query(table, "{limit: 2}").get("next").asText();
        try (ServerProcess server = ServerProcess.start(
                folder, "--database", Served.database().urlFor("dawdler").toString(), "--limits.count-time", "100ms")) {
            JsonNode page = new Api(server.uri("/"))
                    .query(table, "{limit: 2, aggregates: {v: ['sum']}, cursor: '" + next + "'}");
            assertThat(page.get("offset").asInt()).isEqualTo(2);
        }
    }
}
