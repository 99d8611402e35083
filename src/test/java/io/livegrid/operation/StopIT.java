package io.livegrid.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Scrape;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StopIT {
    @Test
    void aStopWaitsForAWriteUnderWayAndNotForSockets(@TempDir Path folder) throws SQLException {
        try (TestDatabase database = TestCluster.shared().createDatabase()) {
            database.execute("CREATE TABLE slow (id int PRIMARY KEY, n int)", "INSERT INTO slow VALUES (1, 0)");
            try (ServerProcess server = ServerProcess.start(
                            folder, "--writable", "--database", database.url().toString());
                    LiveClient socket = new Api(server.uri("/")).connect();
                    Connection lock = database.connect();
                    Statement statement = lock.createStatement()) {
                Api api = new Api(server.uri("/"));
                socket.subscribe("a", "slow", "{}");
                statement.execute("BEGIN; SELECT FROM slow FOR UPDATE");
                var write = CompletableFuture.supplyAsync(
                        () -> api.send("PATCH", "/api/tables/slow/rows/1", "{set: {n: 1}}"));
                await().until(() -> !database.column(
                                "SELECT pid FROM pg_locks WHERE NOT granted AND locktype = 'transactionid' AND pid IN (SELECT pid FROM pg_stat_activity WHERE datname = current_database())")
                        .isEmpty());

                server.signal();
                assertThat(socket.until(frame -> frame.has("status"))
                                .get("status")
                                .asInt())
                        .isEqualTo(1012);
                await().untilAsserted(() -> Api.problem(api.get("/api/tables"), 503, "busy"));
                assertThat(api.get("/q/health/ready").statusCode()).isEqualTo(503);
                statement.execute("COMMIT");
                assertThat(Api.ok(write.join()).at("/rows/0/data/n").asInt()).isEqualTo(1);
                server.awaitExit();
                assertThat(server.output()).doesNotContain("WARN", "ERROR");
            }
        }
    }

    @Test
    void aClientThatVanishesIsNoErrorOfTheServer(@TempDir Path folder) throws IOException {
        try (TestDatabase database = TestCluster.shared().createDatabase();
                ServerProcess server =
                        ServerProcess.start(folder, "--database", database.url().toString())) {
            URI base = server.uri("/");
            Api api = new Api(base);
            try (Socket socket = new Socket(base.getHost(), base.getPort())) {
                String upgrade = "GET /api/live HTTP/1.1\r\nHost: " + base.getAuthority()
                        + "\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n"
                        + "Sec-WebSocket-Extensions: permessage-deflate; client_max_window_bits\r\n"
                        + "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n";
                socket.getOutputStream().write(upgrade.getBytes(StandardCharsets.US_ASCII));
                await().until(() -> Scrape.sum(api, "livegrid_quota_used", "sockets") == 1);
                // Closing now resets the connection, as when a browser is killed.
                socket.setSoLinger(true, 0);
            }
            await().until(() -> Scrape.sum(api, "livegrid_quota_used", "sockets") == 0);
            server.signal();
            server.awaitExit();
            assertThat(server.output()).doesNotContain("WARN", "ERROR");
        }
    }
}
