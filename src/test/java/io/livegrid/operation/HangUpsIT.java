package io.livegrid.operation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.livegrid.oracle.Seeds;
import io.livegrid.testing.Api;
import io.livegrid.testing.Issuer;
import io.livegrid.testing.Scrape;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whenever a client leaves, everything that was held for it is given back. */
class HangUpsIT {
    private static final Issuer ISSUER = new Issuer();
    private static final String TOKEN = ISSUER.token("root", "roles: ['admin']");

    private static HttpServer provider;
    private static TestDatabase database;
    private static ServerProcess server;
    private static Api admin;
    private static Quitters quitters;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        // Its keys are never fresh and slow to come, so clients often leave while their token is being checked.
        provider = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        provider.createContext("/", exchange -> {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(120));
            exchange.getResponseHeaders().add("Cache-Control", "max-age=0");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(ISSUER.jwks().getBytes(UTF_8));
            exchange.close();
        });
        provider.start();
        database = TestCluster.shared().createDatabase();
        database.execute(
                "CREATE TABLE items AS SELECT n AS id, md5(n::text) AS name FROM generate_series(1, 20000) n",
                "ALTER TABLE items ADD PRIMARY KEY (id)",
                "CREATE VIEW large AS SELECT repeat('x', 10000) AS text FROM generate_series(1, 5000)");
        String flags =
                "--writable --ping-time 1s --limits.caller-share 100 --auth.jwks-url http://127.0.0.1:%d/ --database %s"
                        .formatted(provider.getAddress().getPort(), database.url());
        server = ServerProcess.start(folder, flags.split(" "));
        admin = new Api(server.uri("/")).as(TOKEN);
        quitters = new Quitters(server.uri("/"), "items", () -> TOKEN);
    }

    @AfterAll
    static void stop() {
        server.close();
        database.close();
        provider.stop(0);
    }

    @Test
    void clientsThatLeaveAtRandomPointsLeaveNothingBehind() {
        quitters.run(Seeds.size("hangups", 250), Seeds.seed("HangUpsIT"));

        assertAtRest();
        assertThat(Scrape.sum(admin, "livegrid_request_seconds_count")).isGreaterThan(20);
        assertThat(admin.query("items", "{limit: 1}").get("total").asInt()).isEqualTo(20_000);
    }

    @Test
    void anExportThatIsNotReadIsBrokenOffWhileItsClientStaysConnected() throws IOException {
        try (Socket socket = new Socket()) {
            socket.setReceiveBufferSize(4 << 10);
            socket.connect(new InetSocketAddress("127.0.0.1", server.uri("/").getPort()));
            socket.getOutputStream()
                    .write(quitters.request("GET", "/api/tables/large/export", "", "")
                            .getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 200");

            assertAtRest();
        }
    }

    private static void assertAtRest() {
        String busy = "SELECT query FROM pg_stat_activity WHERE datname = current_database() AND state <> 'idle'"
                + " AND backend_type = 'client backend' AND pid <> pg_backend_pid()";
        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
            assertThat(admin.get("/q/metrics").asString().lines())
                    .filteredOn(line -> line.startsWith("livegrid_quota_used"))
                    .isNotEmpty()
                    .allMatch(line -> line.endsWith(" 0.0"));
            assertThat(database.column(busy)).isEmpty();
        });
        // Vert.x itself trips over an upgrade whose connection has just been reset.
        assertThat(server.output().lines())
                .filteredOn(line -> !line.contains(
                        "Uncaught exception received by Vert.x: java.lang.IllegalStateException: Result is"))
                .noneMatch(line -> line.contains("ERROR") || line.contains("WARN"));
    }
}
