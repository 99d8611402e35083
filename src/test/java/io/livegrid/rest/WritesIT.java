package io.livegrid.rest;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.ids;
import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.oracle.Seeds;
import io.livegrid.testing.Api;
import io.livegrid.testing.InBothEngines;
import io.livegrid.testing.Served;
import io.livegrid.testing.ServerProcess;
import io.restassured.response.Response;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritesIT {
    private final Api api = Served.MEMORY.api();

    private Response send(String method, String table, String route, String body) {
        return api.send(method, Api.path(table) + route, body);
    }

    private static List<String> stored(String table, String expression) {
        return Served.database().column("SELECT " + expression + " FROM " + table + " ORDER BY id");
    }

    @Test
    void defaultsIdentityAndGeneratedColumnsBehaveAsInSql() {
        String table = Served.newName();
        Served.database()
                .execute(
                        "CREATE TABLE " + table
                                + " (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, n int DEFAULT 7, twice int GENERATED ALWAYS AS (n * 2) STORED)");
        Response created = send("POST", table, "/rows", "[{}, {n: 1}, {n: null}]");
        assertThat(created.statusCode()).isEqualTo(201);
        assertThat(each(Api.ok(created).get("rows"), "/data/twice")).containsExactly("14", "2", "null");
        assertThat(Api.ok(send("POST", table, "/rows", "{}")).get("rows"))
                .isEqualTo(json("[{id: '4', data: {id: 4, n: 7, twice: 14}}]"));
        assertThat(Api.ok(send("POST", table, "/rows", "[]")).get("rows")).isEmpty();
        assertThat(Api.problem(send("PATCH", table, "/rows/1", "{set: {twice: 1}}"), 403, "read-only")
                        .get("pointer")
                        .asText())
                .isEqualTo("/set/twice");
        Api.problem(send("POST", table, "/rows", "{id: 9}"), 403, "read-only");
    }

    @Test
    void valuesAndOddIdsComeBackExactly() {
        String table = Served.newName();
        Served.database()
                .execute("CREATE TABLE " + table
                        + " (id text PRIMARY KEY, b bigint, n numeric, r real, t timestamptz, l text[], j jsonb)");
        String id = "a/b c;d?é'%+\\";
        ObjectNode data = ((ObjectNode)
                        json(
                                "{b: '-9223372036854775808', n: '1.10', r: 0.1, t: '2026-01-04T09:27:06.060315Z', l: ['x,\"y', null], j: '[1]'}"))
                .put("id", id);
        Api.ok(send("POST", table, "/rows", data.toString()));
        String route = "/rows/" + Api.encode(id);
        assertThat(Api.ok(api.get(Api.path(table) + route)).get("data")).isEqualTo(data);
        assertThat(Api.ok(send("PATCH", table, route, "{set: {b: 9007199254740993}, expect: " + data + "}"))
                        .at("/rows/0/data/b")
                        .asText())
                .isEqualTo("9007199254740993");
        assertThat(Api.ok(api.request().delete(Api.path(table) + route))
                        .get("count")
                        .asInt())
                .isEqualTo(1);
        Api.problem(api.get(Api.path(table) + route), 404, "not-found");
        Api.problem(api.request().delete(Api.path(table) + route), 404, "not-found");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            integer        | 2.0                     | 2.5
            smallint       | -32768                  | 32768
            numeric(4, 2)  | '1.500'                 | '1.005'
            numeric(4, 2)  | 99.99                   | 100
            numeric(4, 2)[] | '{1.5}'                | '{1.555}'
            varchar(3)     | 'é€😀'                  | 'abc '
            varchar(3)[]   | ['abc']                 | ['abcd']
            char(2)        | 'a'                     | 'abc'
            real           | 16777216                | 16777217
            real           | 'NaN'                   | 1e39
            float8         | 0.30000000000000004     | 9007199254740993
            float8         | 5e-324                  | 1e-400
            timestamptz(0) | '2026-01-04'            | '2026-01-04T09:27:06.5Z'
            time(3)        | '09:27:06.123'          | '09:27:06.1234'
            date           | '2026-01-04'            | '2026-01-04T09:00:00Z'
            uuid           | 'A0000000-0000-0000-0000-000000000001' | 'x'
            text           | '1'                     | 1
            """)
    void aValueThatWouldBeRoundedOrCutIsRefused(String type, String fitting, String misfit) {
        String table = Served.newName();
        Served.database()
                .execute(
                        "CREATE DOMAIN d" + table + " AS " + type,
                        "CREATE TABLE " + table + " (id int PRIMARY KEY, v " + type + ", w d" + table + ")");
        for (String column : List.of("v", "w")) {
            JsonNode problem = Api.problem(
                    send(
                            "POST",
                            table,
                            "/rows",
                            "[{id: 1, %1$s: %2$s}, {id: 2, %1$s: %3$s}]".formatted(column, fitting, misfit)),
                    400,
                    "invalid-value");
            assertThat(problem.get("pointer").asText()).isEqualTo("/1/" + column);
        }
        assertThat(stored(table, "id")).isEmpty();
        Api.ok(send("POST", table, "/rows", "{id: 1, v: %1$s, w: %1$s}".formatted(fitting)));
    }

    @Test
    void aJsonColumnTakesAnyJsonAndAStringIsItsText() {
        String table = Served.MEMORY.table("j json, b jsonb, t text", "");
        Api.ok(
                send(
                        "POST",
                        table,
                        "/rows",
                        "[{id: 1, j: {a: [1.10, {b: null}]}, b: [{}]}, {id: 2, j: 12345678901234567890.0, b: false}, {id: 3, j: '[1]', b: null}]"));
        assertThat(stored(table, "concat(j, ' ', b)"))
                .containsExactly("{\"a\":[1.10,{\"b\":null}]} [{}]", "12345678901234567890.0 false", "[1] ");
        Api.ok(send("PATCH", table, "/rows/1", "{set: {b: {y: 1, x: 2}}, expect: {j: {a: [1.1, {b: null}]}}}"));
        Api.ok(send("PATCH", table, "/rows/1", "{set: {b: 1}, expect: {b: {y: 1, x: 2}}}"));
        for (String id : List.of("1", "3")) {
            assertThat(Api.problem(
                                    send("PATCH", table, "/rows/" + id, "{set: {b: 3}, expect: {b: 2}}"),
                                    409,
                                    "conflict")
                            .get("pointer")
                            .asText())
                    .isEqualTo("/expect/b");
        }
        Api.problem(send("PATCH", table, "/rows/1", "{set: {t: {}}}"), 400, "invalid-value");
    }

    @Test
    void rowsWhoseIdsNoPathCanHoldAreNamedByAParameter() {
        String table = Served.newName();
        Served.database()
                .execute(
                        "CREATE TABLE " + table + " (id text PRIMARY KEY, n int)",
                        "INSERT INTO " + table + " VALUES ('', 1), ('.', 2), ('..', 3), ('a', 4)");
        Api.ok(send("PUT", table, "/settings", "{orderColumn: 'n'}"));
        assertThat(Api.ok(api.get(Api.path(table) + "/rows/%2E")).get("id").asText())
                .isEqualTo(".");
        assertThat(ids(Api.ok(send("PATCH", table, "/rows/%2e%2E", "{set: {n: 0}}"))))
                .containsExactly("..");
        Api.problem(api.request().delete(Api.path(table) + "/row"), 400, "invalid-request");
        for (String id : List.of("", ".", "..")) {
            assertThat(ids(Api.ok(send("PATCH", table, "/row?id=" + id, "{set: {n: 0}}"))))
                    .containsExactly(id);
            Api.ok(send("POST", table, "/row/move?id=" + id, "{after: 'a'}"));
            assertThat(Api.ok(api.get(Api.path(table) + "/row?id=" + id))
                            .at("/data/n")
                            .asInt())
                    .isEqualTo(5);
            Api.ok(api.request().delete(Api.path(table) + "/row?id=" + id));
        }
        assertThat(stored(table, "id")).containsExactly("a");
    }

    @Test
    void aBrokenConstraintIsNamedAndChangesNothing() {
        String table = Served.MEMORY.table(
                "v int NOT NULL CONSTRAINT positive CHECK (v > 0), j jsonb", "VALUES (1, 1), (2, 2)");
        Served.database()
                .execute(
                        "ALTER TABLE %s ADD CONSTRAINT later FOREIGN KEY (v) REFERENCES %<s DEFERRABLE INITIALLY DEFERRED"
                                .formatted(table));
        Map.of("v: 0", "positive", "v: null", "v", "id: 1", table + "_pkey", "v: 9", "later")
                .forEach((set, name) -> {
                    JsonNode problem = Api.problem(
                            send("PATCH", table, "/rows", "[{id: '1', set: {v: 2}}, {id: '2', set: {" + set + "}}]"),
                            409,
                            "constraint");
                    assertThat(problem.get("constraint").asText()).isEqualTo(name);
                    assertThat(problem.get("detail").asText()).contains(name);
                });
        Api.problem(
                send("PATCH", table, "/rows", "[{id: '1', set: {v: 2}}, {id: '3', set: {v: 2}}]"), 404, "not-found");
        Api.problem(send("PATCH", table, "/rows/1", "{set: {j: '{'}}"), 400, "invalid-value");
        assertThat(stored(table, "v")).containsExactly("1", "2");
    }

    @Test
    void ofTwentyClientsThatExpectTheSameValueOneWins() {
        String table = Served.MEMORY.table("v int", "VALUES (1, 0)");
        ExecutorService clients = Executors.newFixedThreadPool(20);
        List<Response> answers = IntStream.rangeClosed(1, 20)
                .mapToObj(v -> CompletableFuture.supplyAsync(
                        () -> Served.values()[v % 2]
                                .api()
                                .send("PATCH", Api.path(table) + "/rows/1", "{set: {v: " + v + "}, expect: {v: 0}}"),
                        clients))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
        clients.shutdown();
        String winner = stored(table, "v").get(0);
        assertThat(answers.stream().filter(answer -> answer.statusCode() != 200))
                .hasSize(19)
                .allSatisfy(answer -> assertThat(Api.problem(answer, 409, "conflict")
                                .at("/current/data/v")
                                .asText())
                        .isEqualTo(winner));
    }

    @Test
    void aWriteIsReadBackAtOnceHereAndWithAfterOnAnotherServer() {
        String table = Served.MEMORY.table("v int", "VALUES (1, 0)");
        for (int v = 1; v <= 30; v++) {
            Served writer = Served.values()[v % 2];
            JsonNode version = Api.ok(writer.api().send("PATCH", Api.path(table) + "/rows/1", "{set: {v: " + v + "}}"))
                    .get("version");
            assertThat(Served.MEMORY
                            .query(table, writer == Served.MEMORY ? "{}" : "{after: " + version + "}")
                            .at("/rows/0/data/v")
                            .asInt())
                    .isEqualTo(v);
        }
    }

    @InBothEngines
    void selectAllUntickOneAndDeleteRemovesWhatTheCountSaid(Served served) {
        String table = served.table("v int", "SELECT i, i % 4 FROM generate_series(1, 1000) i");
        String selection = "selection: {all: true, except: ['4']}";
        assertThat(served.query(table, "{search: 'v:0', " + selection + "}")
                        .at("/selection/count")
                        .asInt())
                .isEqualTo(249);
        String bulk = "{query: {search: 'v:0'}, " + selection + ", delete: true%s}";
        Api.problem(served.api().post(table, "/bulk", bulk.formatted("")), 400, "invalid-request");
        assertThat(Api.problem(served.api().post(table, "/bulk", bulk.formatted(", expectCount: 250")), 409, "conflict")
                        .get("count")
                        .asInt())
                .isEqualTo(249);
        assertThat(Api.ok(served.api().post(table, "/bulk", bulk.formatted(", expectCount: 249")))
                        .get("count")
                        .asInt())
                .isEqualTo(249);
        assertThat(served.ids(table, "{search: 'v:0'}")).containsExactly("4");
        assertThat(stored(table, "id")).hasSize(751);
    }

    @Test
    void aBulkChangeIsUndoneIfAnotherWriterTakesARowAwayMeanwhile() throws SQLException {
        String table = Served.MEMORY.table("v int, mark int", "SELECT i, 0, 0 FROM generate_series(1, 10) i");
        try (Connection other = Served.database().connect();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute("UPDATE " + table + " SET v = 1 WHERE id = 10");
            CompletableFuture<Response> bulk = CompletableFuture.supplyAsync(() -> send(
                    "POST",
                    table,
                    "/bulk",
                    "{query: {search: 'v:0'}, selection: {all: true}, expectCount: 10, set: {mark: 1}}"));
            await().until(() -> !Served.database()
                    .column(
                            "SELECT pid FROM pg_stat_activity WHERE wait_event = 'transactionid' AND query LIKE 'WITH changed%'")
                    .isEmpty());
            other.commit();
            assertThat(Api.problem(bulk.join(), 409, "conflict").get("count").asInt())
                    .isEqualTo(9);
        }
        assertThat(stored(table, "mark")).containsOnly("0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int UNIQUE CHECK (position > 0) | i
            int                             | i * 100 - 100
            int                             | CASE WHEN i > 5 THEN NULL ELSE i / 3 END
            numeric(6, 1) UNIQUE            | i - 3
            real                            | i
            """)
    void movesPutRowsWhereTheyWereDropped(String type, String positions) {
        String table =
                Served.MEMORY.table("position " + type, "SELECT i, " + positions + " FROM generate_series(1, 8) i");
        Api.problem(send("POST", table, "/rows/1/move", "{after: '2'}"), 400, "invalid-request");
        Api.ok(send("PUT", table, "/settings", "{orderColumn: 'position'}"));
        List<String> expected = new ArrayList<>(Served.MEMORY.ids(table, "{}"));
        Random random = new Random(Seeds.seed("WritesIT"));
        for (int i = 0; i < 25; i++) {
            String moved = expected.remove(random.nextInt(8));
            int place = random.nextInt(i % 2 == 0 ? 2 : 7);
            boolean after = random.nextBoolean();
            String body = "{%s: '%s'}".formatted(after ? "after" : "before", expected.get(place));
            expected.add(place + (after ? 1 : 0), moved);
            assertThat(ids(Api.ok(send("POST", table, "/rows/" + moved + "/move", body))))
                    .containsExactly(moved);
            assertThat(Served.MEMORY.ids(table, "{sort: [{id: 'position'}]}")).isEqualTo(expected);
        }
    }

    @Test
    void aDatabaseStaysReadOnlyWithoutTheFlag(@TempDir Path folder) {
        String table = Served.MEMORY.table("v int", "VALUES (1, 1)");
        try (ServerProcess server = ServerProcess.start(
                folder, "--database", Served.database().url().toString())) {
            Api guarded = new Api(server.uri("/"));
            Api.problem(guarded.post(table, "/rows", "{id: 2}"), 403, "read-only");
            Api.problem(guarded.request().delete(Api.path(table) + "/rows/1"), 403, "read-only");
            Api.problem(
                    guarded.post(table, "/bulk", "{selection: {all: true}, expectCount: 1, delete: true}"),
                    403,
                    "read-only");
            assertThat(Api.ok(guarded.get(Api.path(table) + "/rows/1"))
                            .at("/data/v")
                            .asInt())
                    .isEqualTo(1);
        }
    }
}
