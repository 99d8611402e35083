package io.livegrid.rest;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.ids;
import static io.livegrid.testing.Json.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A database with settings of its own, and a JVM whose time zone PostgreSQL does not know. */
class DatabaseSettingsIT {
    private static final String SETTINGS = "concat_ws(' | ', timestamptz '2026-01-04 20:00Z'::timestamp,"
            + " '01/02/2026'::text::date, interval '1 day 2 hours', 'a'::bytea, current_setting('standard_conforming_strings'))";
    private static final String AS_THE_APPLICATION = "2026-01-05 05:00:00 | 2026-02-01 | 1 2:00:00 | a | off";

    private static final String COLUMNS =
            "at timestamptz, span tstzrange, ats timestamptz[], visit visit, took interval, bytes bytea";
    private static final String VALUES = "'2026-01-04 20:00Z', '[2026-01-04 20:00Z,)', '{2026-01-04 20:00Z}',"
            + " '(2026-01-04 20:00Z,1 day,a)', '-1 day +2 hours', 'a'";
    private static final JsonNode SPELLED = json("""
            {at: '2026-01-04T20:00:00Z', span: '["2026-01-04 20:00:00+00",)', ats: '{"2026-01-04 20:00:00+00"}',
             visit: '("2026-01-04 20:00:00+00","1 day","\\\\\\\\x61")', took: '-1 days +02:00:00', bytes: '\\\\x61'}""");

    private static TestDatabase database;
    private static ServerProcess server;
    private static Api api;

    @BeforeAll
    static void start(@TempDir Path folder) {
        database = TestCluster.shared().createDatabase();
        database.execute(
                "CREATE TYPE visit AS (at timestamptz, took interval, bytes bytea)",
                "CREATE ROLE settings_owner LOGIN SUPERUSER",
                "ALTER ROLE settings_owner SET IntervalStyle = 'sql_standard'");
        Stream.of(
                        "TimeZone = 'Asia/Tokyo'",
                        "DateStyle = 'German'",
                        "bytea_output = 'escape'",
                        "extra_float_digits = -3",
                        "standard_conforming_strings = off")
                .forEach(setting -> database.execute("ALTER DATABASE " + database.name() + " SET " + setting));
        server = ServerProcess.launch(
                        folder,
                        Map.of("JDK_JAVA_OPTIONS", "-Duser.timezone=CTT"),
                        "--database",
                        database.urlFor("settings_owner").toString(),
                        "--writable",
                        "--tables",
                        "t_*")
                .awaitReady();
        api = new Api(server.uri("/"));
    }

    @AfterAll
    static void stop() {
        server.close();
        database.close();
    }

    private static JsonNode exported(String table, String columns) {
        return Api.ok(api.get(Api.path(table) + "/export?format=json&columns=" + columns));
    }

    @Test
    void defaultsTriggersAndViewsSeeTheSettingsOfTheDatabaseAndRole() {
        database.execute(
                "CREATE TABLE t_seen (id int PRIMARY KEY, n int, span tstzrange, made text DEFAULT " + SETTINGS
                        + ", edited text)",
                "CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.edited = " + SETTINGS
                        + "; RETURN NEW; END $$",
                "CREATE TRIGGER note BEFORE UPDATE ON t_seen FOR EACH ROW EXECUTE FUNCTION note()");
        Api.ok(api.post("t_seen", "/rows", "{id: 1, span: '[2026-01-04,)'}"));
        Api.ok(api.upload("t_seen", "&mode=append", "id,n\n2,0".getBytes(UTF_8)));
        Api.ok(api.upload("t_seen", "&mode=append", "id,span\n3,\"[2026-01-04,)\"".getBytes(UTF_8)));
        Api.ok(api.send("PATCH", Api.path("t_seen") + "/rows/1", "{set: {span: '[2026-01-05,)'}}"));
        Api.ok(api.upload("t_seen", "&mode=upsert", "id,n\n2,1".getBytes(UTF_8)));
        Api.ok(api.post("t_seen", "/bulk", "{selection: {ids: ['3']}, expectCount: 1, set: {n: 1}}"));
        assertThat(database.column("SELECT unnest(ARRAY[made, edited]) FROM t_seen"))
                .hasSize(6)
                .containsOnly(AS_THE_APPLICATION);

        // The range comes first, so the text shows that spelling it leaves the settings as they were.
        database.execute("CREATE VIEW t_view AS SELECT tstzrange((date '2026-01-04' + id)::timestamptz, NULL) AS day, "
                + SETTINGS + " || left('', id) AS seen, 0.1::float8 + 0.2 AS sum FROM t_seen WHERE id = 1");
        JsonNode row = json("{day: '[\"2026-01-04 15:00:00+00\",)', seen: '%s', sum: 0.30000000000000004}"
                .formatted(AS_THE_APPLICATION));
        assertThat(api.query("t_view", "{}").at("/rows/0/data")).isEqualTo(row);
        assertThat(exported("t_view", "day,seen,sum").get(0)).isEqualTo(row);
    }

    @Test
    void valuesAreSpelledTheSameByBothEnginesAndInExports() {
        database.execute(
                "CREATE TABLE t_spelled (id int PRIMARY KEY, " + COLUMNS + ")",
                "INSERT INTO t_spelled VALUES (1, " + VALUES + ")",
                "CREATE VIEW t_by_sql AS TABLE t_spelled");
        await().until(() -> api.describe("t_spelled").get("engine").asText().equals("memory"));
        for (String table : List.of("t_spelled", "t_by_sql")) {
            JsonNode answer = api.query(table, """
                    {columns: ['at', 'span', 'ats', 'visit', 'took', 'bytes'], facets: ['ats'], search: 'ats:*20:00:00+00*',
                     filter: {column: 'visit', op: 'eq', value: %s}}""".formatted(SPELLED.get("visit")));
            assertThat(answer.at("/rows/0/data")).as(table).isEqualTo(SPELLED);
            assertThat(answer.at("/facets/ats/values/0/value")).isEqualTo(SPELLED.get("ats"));
            JsonNode groups =
                    api.query(table, "{groupBy: ['span', 'at'], expanded: true, aggregates: {took: ['max']}}");
            assertThat(groups.at("/rows/0/group/value")).isEqualTo(SPELLED.get("span"));
            assertThat(groups.at("/rows/2/data/id").asInt()).isEqualTo(1);
            assertThat(groups.at("/aggregates/took/max")).isEqualTo(SPELLED.get("took"));
            assertThat(exported(table, "at,span,ats,visit,took,bytes").get(0)).isEqualTo(SPELLED);
        }
    }

    @Test
    void idsAndExpectedValuesKeepTheirSpellingAndATimeWithoutAnOffsetIsInUtc() {
        database.execute("CREATE TABLE t_keyed (" + COLUMNS + ", n int, PRIMARY KEY (span))");
        JsonNode written = Api.ok(api.post("t_keyed", "/rows", """
                {at: '2026-01-04T20:00', span: '[2026-01-04 20:00,)', ats: '{2026-01-04 20:00}',
                 visit: '(2026-01-04 20:00,1 day,a)', took: '-1 days +02:00:00', bytes: 'a'}"""));
        assertThat(ids(written)).containsExactly(SPELLED.get("span").asText());
        String row = Api.path("t_keyed") + "/rows/" + Api.encode(ids(written).get(0));
        Api.ok(api.send("PATCH", row, "{set: {n: 1}, expect: " + SPELLED + "}"));
        assertThat(ids(api.query("t_keyed", "{filter: {column: 'span', op: 'eq', value: '[2026-01-04 20:00,)'}}")))
                .hasSize(1);
        Api.ok(api.request().delete(row));

        database.execute("CREATE TABLE t_moments (id int PRIMARY KEY, at timestamptz)");
        Api.ok(api.upload(
                "t_moments",
                "&mode=append",
                "id,at\n1,2026-01-04 20:00\n2,2026-01-04\n3,0044-03-15 BC".getBytes(UTF_8)));
        assertThat(each(exported("t_moments", "at"), "/at"))
                .containsExactly("2026-01-04T20:00:00Z", "2026-01-04T00:00:00Z", "0044-03-15 00:00:00+00 BC");
        Api.ok(api.upload("t_keyed", "&mode=append", "span,n\n\"[2026-01-04 20:00,)\",1".getBytes(UTF_8)));
        assertThat(exported("t_keyed", "span").at("/0/span")).isEqualTo(SPELLED.get("span"));
    }

    @Test
    void anIntervalIsReadAsInThePostgresStyle() {
        database.execute(
                "CREATE TABLE t_waits (id int PRIMARY KEY, wait interval, term interval year, terms interval year[])");
        Api.ok(api.post("t_waits", "/rows", "{id: 1, wait: '-1 2:00:00', term: '3', terms: '{3}'}"));
        Api.ok(api.upload("t_waits", "&mode=append", "id,wait,term,terms\n2,-1 2:00:00,3,{3}".getBytes(UTF_8)));
        assertThat(database.column("SELECT concat_ws(' | ', wait, term, terms) FROM t_waits"))
                .hasSize(2)
                .containsOnly("-1 days +02:00:00 | 3 years | {\"3 years\"}");
        assertThat(ids(api.query("t_waits", "{filter: {column: 'wait', op: 'eq', value: '-1 2:00:00'}}")))
                .hasSize(2);
    }

    @Test
    void savedViewsWorkUnderThemToo() {
        database.execute(
                "CREATE TABLE t_fees (id int PRIMARY KEY, fee money)", "INSERT INTO t_fees VALUES (1, 5), (2, 1000)");
        Api.ok(api.post(
                "t_fees", "/views", "{name: 'Large', query: {filter: {column: 'fee', op: 'contains', value: '1,0'}}}"));
        JsonNode saved = Api.ok(api.get(Api.path("t_fees") + "/views")).at("/views/0");
        assertThat(ids(api.query("t_fees", saved.get("query").toString()))).containsExactly("2");
    }

    /** This server exposes only some tables, which the shared ones do not. */
    @Test
    void aPartitionNamesItsParent() {
        database.execute(
                "CREATE TABLE t_whole (id int PRIMARY KEY) PARTITION BY RANGE (id)",
                "CREATE TABLE t_half PARTITION OF t_whole FOR VALUES FROM (0) TO (10) PARTITION BY RANGE (id)",
                "CREATE TABLE quarter PARTITION OF t_half FOR VALUES FROM (0) TO (5)");
        assertThat(api.describe("t_half").get("partitionOf").asText()).isEqualTo("t_whole");
        assertThat(api.describe("t_whole").has("partitionOf")).isFalse();
        assertThat(Api.problem(api.post("quarter", "/query", "{}"), 404, "not-found")
                        .get("detail")
                        .asText())
                .startsWith("\"quarter\" is a partition of \"t_half\"");
    }
}
