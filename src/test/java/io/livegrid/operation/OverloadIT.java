package io.livegrid.operation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.Issuer;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Scrape;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A server with a 256 MB heap and the default limits on requests, but room for only a few callers at a time. */
class OverloadIT {
    private static final Issuer ISSUER = new Issuer();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final int MEGABYTE = 1 << 20;
    private static final int BIG_ROWS = 600_000;

    /** Refusals are timed only on request, since a busy machine would fail them. */
    private static final boolean TIMED = Boolean.getBoolean("overload.timed");

    private static TestDatabase database;
    private static ServerProcess server;
    private static Api ann;
    private static Api bob;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        database = TestCluster.shared().createDatabase();
        database.execute(
                // SQL makes a group of each row of big, which on disk can take a slow machine half a minute.
                "ALTER DATABASE " + database.name() + " SET work_mem = '256MB'",
                "CREATE TABLE items AS SELECT n AS id, 'item ' || n AS name, "
                        + repeat(9, i -> "n % " + (i + 2) + " AS c" + i) + " FROM generate_series(1, 12000) n",
                "CREATE TABLE big AS SELECT n AS id, n * 7 AS amount FROM generate_series(1, " + BIG_ROWS + ") n",
                "ALTER TABLE items ADD PRIMARY KEY (id)",
                "ALTER TABLE big ADD PRIMARY KEY (id)",
                "CREATE VIEW gate AS SELECT pg_advisory_xact_lock_shared(1)::text AS passed",
                "CREATE VIEW open AS SELECT 1 AS one");
        Files.writeString(folder.resolve("key.pem"), ISSUER.pem());
        String flags =
                "--writable --auth.public-key-file key.pem --limits.sockets 8 --limits.views 260 --limits.sql-queries 24 --ping-time 2s"
                        + " --limits.sql-time 2m --limits.upload-size 4m --database ";
        server = ServerProcess.launch(
                        folder,
                        Map.of("JDK_JAVA_OPTIONS", "-Xmx256m -XX:+ExitOnOutOfMemoryError"),
                        (flags + database.url()).split(" "))
                .awaitReady();
        ann = as("ann");
        bob = as("bob");
        for (String table : List.of("items", "big")) {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> ann.describe(table).get("engine").asText().equals("memory"));
        }
    }

    @AfterEach
    void othersGoOnAndEverythingIsGivenBack() {
        assertThat(bob.query("items", "{limit: 1}").get("rows")).hasSize(1);
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(
                        () -> assertThat(Scrape.sum(bob, "livegrid_quota_used")).isZero());
        assertThat(server.output()).doesNotContain("java.lang.OutOfMemory", "ERROR");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            narrow | 2800000 | n % 100                     | heap has no room
            fat    | 1500    | repeat(md5(n::text), 4000)  | no room
            fatter | 400     | repeat(md5(n::text), 16500) | no room
            """)
    void aTableThatIsTooLargeForTheHeapGoesToSqlWithANote(String table, int rows, String value, String note) {
        database.execute(
                "CREATE TABLE %s AS SELECT n AS id, %s AS v FROM generate_series(1, %d) n"
                        .formatted(table, value, rows),
                "ALTER TABLE " + table + " ADD PRIMARY KEY (id)");
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() ->
                        assertThat(ann.describe(table).get("note").asText()).contains(note));

        JsonNode answer = ann.query(table, "{sort: [{id: 'id', desc: true}], offset: 300, limit: 1}");
        assertThat(answer.at("/rows/0/id").asInt()).isEqualTo(rows - 300);
        database.execute("DROP TABLE " + table);
    }

    @AfterAll
    static void stop() {
        server.close();
        database.close();
    }

    static Stream<Arguments> limits() {
        String test = "{\"column\":\"id\",\"op\":\"gt\",\"value\":%d}";
        return Stream.of(
                limit("rows", 10_000, n -> "{\"limit\":" + n + "}"),
                limit("filter nodes", 1_000, n -> "{\"filter\":{\"or\":[" + repeat(n - 1, test::formatted) + "]}}"),
                limit(
                        "filter depth",
                        32,
                        n -> "{\"filter\":" + "{\"not\":".repeat(n - 1) + test.formatted(1) + "}".repeat(n)),
                limit(
                        "list values",
                        10_000,
                        n -> "{\"filter\":{\"column\":\"id\",\"op\":\"in\",\"value\":[" + repeat(n, i -> "" + i)
                                + "]}}"),
                limit("search", 2_000, n -> "{\"search\":\"" + "x".repeat(n) + "\"}"),
                limit("sort columns", 8, n -> "{\"sort\":[" + repeat(n, i -> "{\"id\":\"c" + i % 9 + "\"}") + "]}"),
                limit("group columns", 8, n -> "{\"groupBy\":[" + repeat(n, i -> "\"c" + i % 9 + "\"") + "]}"),
                limit("selected ids", 100_000, n -> "{\"selection\":{\"ids\":[" + repeat(n, i -> "" + i) + "]}}"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("limits")
    void aQueryAtItsLimitIsAnsweredAndOneOverIsRefused(String what, int limit, IntFunction<String> query) {
        assertThat(post(ann, "items/query", query.apply(limit)).join().statusCode())
                .isEqualTo(200);
        for (int size : List.of(limit + 1, limit * 12)) {
            String body = query.apply(size);
            assertRefused(what, () -> post(ann, "items/query", body), 400, "limit-exceeded");
        }
    }

    @Test
    void bodiesUrlsAndUploadsAreBoundedBySize() {
        assertThat(post(ann, "items/query", "{}" + " ".repeat(10 * MEGABYTE - 2))
                        .join()
                        .statusCode())
                .isEqualTo(200);
        String huge = " ".repeat(100 * MEGABYTE);
        assertRefused("body", () -> post(ann, "items/query", huge), 413, "too-large");
        String tiny = "[" + "{},".repeat(3 * MEGABYTE) + "{}]";
        assertRefused("values", () -> post(ann, "items/rows", tiny), 400, "limit-exceeded");

        String rows = "/api/tables/items/rows?filter=" + Api.encode("{\"and\":[]}");
        Api.ok(ann.get(rows + "+".repeat(64 * 1024 - rows.length())));
        Api.problem(ann.get(rows + "+".repeat(100 * 1024)), 413, "too-large");
        assertRefused("URL", () -> send(ann, "/api/tables/items/rows?q=" + "x".repeat(MEGABYTE / 4), ""), 414, "");

        String line = "x".repeat(1_023) + "\n";
        Api.ok(ann.upload("file", "&header=1", line.repeat(4_096).getBytes(UTF_8)));
        assertRefused("upload", () -> send(ann, "/api/imports?table=other", huge), 413, "too-large");
    }

    @Test
    void aSocketsWindowsMessagesAndSubscriptionsAreBounded() {
        try (LiveClient socket = ann.connect()) {
            assertThat(socket.subscribe("wide", "items", "{limit: 1000}").get("rows"))
                    .hasSize(1_000);
            socket.send("{type: 'range', id: 'wide', limit: 1000000}");
            assertThat(socket.next().get("code").asText()).isEqualTo("limit-exceeded");
            IntStream.range(1, 64).forEach(i -> socket.subscribe("s" + i, "items", "{limit: 1}"));
            socket.send("{type: 'subscribe', id: 'more', table: 'items'}");
            assertThat(socket.next().get("code").asText()).isEqualTo("limit-exceeded");

            socket.sendRaw("{\"type\":\"range\",\"id\":\"s1\",\"seq\":2}" + " ".repeat(10 * MEGABYTE - 40));
            assertThat(socket.next().get("seq").asInt()).isEqualTo(2);
            socket.sendRaw(" ".repeat(19 * MEGABYTE));
            assertThat(socket.next().get("code").asText()).isEqualTo("too-large");

            try (LiveClient second = ann.connect();
                    LiveClient other = bob.connect()) {
                second.subscribe("last", "items", "{}");
                second.send("{type: 'subscribe', id: 'more', table: 'items'}");
                assertThat(second.next().get("code").asText()).isEqualTo("busy");
                assertThatThrownBy(ann::connect).hasStackTraceContaining("503");
                other.subscribe("s", "items", "{}");
            }
        }
    }

    @Test
    void manyLargeRequestsAtOnceAreAnsweredOrBusy() {
        String ids = "{\"selection\":{\"ids\":[" + repeat(100_000, i -> "" + i) + "]}}";
        List<String> bodies = List.of("{}" + " ".repeat(9 * MEGABYTE), ids, "{\"limit\":10000}");
        var answers = IntStream.range(0, 45)
                .mapToObj(i -> post(as("caller" + i), "items/query", bodies.get(i % 3)))
                .toList();
        assertThat(answers.stream().map(answer -> answer.join().statusCode()))
                .contains(200)
                .isSubsetOf(200, 503);
    }

    @Test
    void whileLargeBodiesHoldTheMemoryAnotherIsBusyAndSmallOnesPass() throws IOException {
        List<Socket> uploads = new ArrayList<>();
        try {
            for (int i = 0; i < 20; i++) {
                uploads.add(new Socket(ann.base().getHost(), ann.base().getPort()));
                String head =
                        "POST /api/tables/items/query HTTP/1.1\r\nHost: %s\r\nAuthorization: %s\r\nContent-Length: %d\r\n\r\n{"
                                .formatted(
                                        ann.base().getAuthority(),
                                        as("caller" + i).headers().get("Authorization"),
                                        9 * MEGABYTE);
                uploads.get(i).getOutputStream().write(head.getBytes(UTF_8));
            }
            await().until(() -> post(ann, "items/query", "{}" + " ".repeat(9 * MEGABYTE))
                            .join()
                            .statusCode()
                    == 503);
            assertThat(ann.query("items", "{limit: 1}").get("rows")).hasSize(1);
        } finally {
            for (Socket upload : uploads) {
                upload.close();
            }
        }
    }

    @Test
    void groupingByAUniqueColumnFitsTheHeap() {
        JsonNode answer =
                ann.query("big", "{groupBy: ['amount'], aggregates: {id: ['sum'], amount: ['mean']}, limit: 2}");
        assertThat(answer.get("size").asInt()).isEqualTo(BIG_ROWS);
        assertThat(ann.describe("big").get("engine").asText()).isEqualTo("memory");
    }

    @Test
    void oneCallersSlowQueriesAndExportsLeaveRoomForOthers() throws SQLException {
        List<CompletableFuture<HttpResponse<String>>> waiting = new ArrayList<>();
        try (Connection lock = database.connect();
                Statement statement = lock.createStatement()) {
            statement.execute("SELECT pg_advisory_lock(1)");
            IntStream.range(0, 6).forEach(i -> waiting.add(post(ann, "gate/query", "{}")));
            waiting.add(post(ann, "gate/export", "{}"));
            await().until(() -> Scrape.sum(bob, "livegrid_quota_used", "sql_queries") == 6
                    && Scrape.sum(bob, "livegrid_quota_used", "exports") == 1);

            assertRefused("SQL", () -> post(ann, "open/query", "{}"), 503, "busy");
            assertRefused("export", () -> post(ann, "open/export", "{}"), 503, "busy");
            Api.ok(bob.post("open", "/query", "{}"));
            assertThat(post(bob, "open/export", "{}").join().statusCode()).isEqualTo(200);
            assertThat(database.column("SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND NOT granted"))
                    .as("four queries and the export")
                    .containsExactly("5");
        }
        assertThat(waiting).allMatch(answer -> answer.join().statusCode() == 200);
        assertThat(Scrape.sum(bob, "livegrid_refusals_total", "busy")).isGreaterThanOrEqualTo(2);
    }

    @Test
    void pingsFindADeadSocketAndKeepAnIdleOne() {
        try (LiveClient idle = bob.connect();
                LiveClient dead = ann.connect()) {
            idle.subscribe("s", "items", "{limit: 1}");
            dead.subscribe("s", "items", "{limit: 1}");
            dead.pause();
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> Scrape.sum(bob, "livegrid_quota_used", "subscriptions") == 1);
            idle.subscribe("t", "items", "{limit: 1}");
        }
    }

    @Test
    void metricsDescribeTablesRequestsFramesAndTheStream() {
        try (LiveClient socket = ann.connect()) {
            socket.subscribe("s", "items", "{limit: 1}");
        }
        Api.problem(ann.get("/api/tables/items/rows/private-id"), 404, "not-found");
        assertThat(Scrape.sum(ann, "livegrid_table_in_memory", "\"items\"")).isEqualTo(1);
        assertThat(Scrape.sum(ann, "livegrid_table_in_memory", "\"open\"")).isZero();
        assertThat(Scrape.sum(ann, "livegrid_mirror_bytes", "\"big\"")).isGreaterThan(BIG_ROWS);
        assertThat(Scrape.sum(ann, "livegrid_request_seconds_count", "\"rows\"", "4xx"))
                .isPositive();
        assertThat(Scrape.sum(ann, "livegrid_frame_seconds_count")).isPositive();
        assertThat(Scrape.sum(ann, "livegrid_replication_streaming")).isEqualTo(1);
        await().until(() -> Scrape.sum(ann, "livegrid_replication_lag_seconds") == 0);
        assertThat(ann.get("/q/metrics").asString()).doesNotContain("private-id");
    }

    private static void assertRefused(
            String what, Supplier<CompletableFuture<HttpResponse<String>>> request, int status, String code) {
        long start = System.nanoTime();
        HttpResponse<String> answer = request.get().join();
        Duration took = Duration.ofNanos(System.nanoTime() - start);
        assertThat(answer.statusCode()).as(answer::body).isEqualTo(status);
        assertThat(answer.body()).contains(code);
        assertThat(answer.headers().firstValue("Retry-After").isPresent()).isEqualTo(status == 503);
        if (TIMED) {
            System.out.printf("refused %s in %d ms%n", what, took.toMillis());
            assertThat(took).as(what).isLessThan(Duration.ofSeconds(1));
        }
    }

    private static CompletableFuture<HttpResponse<String>> post(Api api, String route, String body) {
        return send(api, "/api/tables/" + route, body);
    }

    private static CompletableFuture<HttpResponse<String>> send(Api api, String path, String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(api.base().resolve(path))
                .timeout(Duration.ofMinutes(1))
                .POST(HttpRequest.BodyPublishers.ofString(body));
        api.headers().forEach(request::header);
        return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private static Api as(String subject) {
        return new Api(server.uri("/")).as(ISSUER.token(subject, "roles: ['admin']"));
    }

    private static Arguments limit(String what, int limit, IntFunction<String> query) {
        return Arguments.of(what, limit, query);
    }

    private static String repeat(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(joining(","));
    }
}
