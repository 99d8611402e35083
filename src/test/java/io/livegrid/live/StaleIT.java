package io.livegrid.live;

import static io.livegrid.testing.Json.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Proxy;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A view that falls behind says so and why, and says when it has caught up. */
class StaleIT {
    private static TestDatabase database;
    private static Proxy proxy;
    private static ServerProcess server;
    private static Api api;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        database = TestCluster.shared().createDatabase();
        proxy = new Proxy(TestCluster.shared().port());
        server = ServerProcess.start(folder, "--database", database.urlThrough(proxy));
        api = new Api(server.uri("/"));
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
        proxy.close();
        database.close();
    }

    @AfterEach
    void heal() {
        proxy.heal();
    }

    @Test
    void whenTheDatabaseStopsAnswering() {
        try (LiveClient client = subscribedTo(mirrored("silent"))) {
            proxy.stall();
            database.execute("INSERT INTO silent VALUES (2)");
            assertStale(client.next(), "database");
            proxy.heal();
            assertCatchesUp(client);
        }
    }

    @Test
    void whenOnlyTheStreamStalls() {
        try (LiveClient client = subscribedTo(mirrored("streamed"))) {
            proxy.stallReplication();
            database.execute("INSERT INTO streamed VALUES (2)");
            assertStale(client.next(), "replication");
            proxy.heal();
            assertCatchesUp(client);
        }
    }

    @Test
    void whenItsQueryIsSlowAndOthersStayLive() throws SQLException {
        database.execute(
                "CREATE VIEW gated AS SELECT id FROM " + mirrored("beneath") + ", pg_advisory_xact_lock_shared(7)");
        try (LiveClient client = subscribedTo("gated");
                LiveClient other = subscribedTo("beneath")) {
            try (Connection gate = database.connect()) {
                gate.createStatement().execute("SELECT pg_advisory_lock(7)");
                database.execute("INSERT INTO beneath VALUES (2)");
                assertStale(client.next(), "query");
                assertThat(other.next().get("type").asText()).isEqualTo("update");
                assertThat(other.poll(Duration.ofMillis(300))).isNull();
            }
            assertCatchesUp(client);
        }
    }

    @Test
    void whenItsLinkIsSlowWhichThenCarriesOnlyAFewStates() throws IOException, InterruptedException {
        int states = 30;
        mirrored("wide");
        try (Proxy link = new Proxy(api.base().getPort());
                LiveClient slow = new Api(URI.create("http://127.0.0.1:" + link.port()))
                        .connect()
                        .withStatus();
                LiveClient fast = api.connect()) {
            fast.subscribe("a", "wide", "{}");
            slow.subscribe("a", "wide", "{}");
            link.stall();
            // All of these would fit into the kernel's buffers.
            for (int n = 1; n <= states; n++) {
                database.execute("UPDATE wide SET text = rpad('" + n + "', 10000)");
                assertThat(fast.next().get("type").asText()).isEqualTo("update");
            }
            Thread.sleep(3_000);
            database.execute("INSERT INTO wide VALUES (2)");
            link.heal();

            List<JsonNode> frames = new ArrayList<>();
            slow.until(frame -> frames.add(frame) && frame.has("state"));
            assertThat(frames).hasSizeLessThan(7);
            assertStale(frames.get(frames.size() - 1), "network");
            assertCatchesUp(slow);
            assertThat(slow.view("a").at("/rows/0/data/text").asText()).startsWith(states + " ");
        }
    }

    private static String mirrored(String table) {
        database.execute(
                "CREATE TABLE " + table + " (id int PRIMARY KEY, text text); INSERT INTO " + table + " VALUES (1)");
        await().atMost(Duration.ofSeconds(30))
                .until(() -> api.describe(table).get("engine").asText().equals("memory"));
        return table;
    }

    private static LiveClient subscribedTo(String table) {
        LiveClient client = api.connect().withStatus();
        client.subscribe("a", table, "{}");
        return client;
    }

    private static void assertStale(JsonNode frame, String reason) {
        assertThat(frame.path("state").asText()).as(frame::toString).isEqualTo("stale");
        assertThat(frame.get("reason").asText()).isEqualTo(reason);
        assertThat(frame.get("detail").asText()).isNotBlank();
    }

    private static void assertCatchesUp(LiveClient client) {
        client.until(frame -> frame.path("state").asText().equals("live"));
        assertThat(ids(client.untilView("a", view -> view.get("total").asInt() == 2)))
                .hasSize(2);
    }
}
