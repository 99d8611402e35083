package io.livegrid.operation;

import static io.livegrid.testing.Json.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livegrid.testing.Api;
import io.livegrid.testing.JarOnly;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Ports;
import io.livegrid.testing.Proxy;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The old primary stays up and ends no session, so only a new session can show that it has been replaced. */
class FailoverIT {
    private interface Step {
        void run() throws IOException;
    }

    @TempDir
    Path folder;

    private TestCluster first;
    private TestCluster second;
    private TestDatabase old;
    private TestDatabase promoted;

    @BeforeEach
    void startPrimaryAndStandby() {
        first = TestCluster.start(Map.of());
        old = first.createDatabase();
        old.execute("CREATE TABLE items (id int PRIMARY KEY)", "INSERT INTO items VALUES (1)");
        second = first.addStandby();
        promoted = old.on(second);
    }

    @AfterEach
    void stop() {
        first.close();
        second.close();
    }

    @Test
    void severalHostsLeadToTheOneThatTakesWrites() throws IOException {
        // Nothing listens at the first, and the second is the standby.
        String url = "postgres://postgres@127.0.0.1:%d,127.0.0.1:%d,127.0.0.1:%d/%s?target_session_attrs=read-write"
                .formatted(Ports.free(), second.port(), first.port(), old.name());
        assertFollows(
                url,
                Map.of(),
                () -> old.execute("ALTER SYSTEM SET default_transaction_read_only = on", "SELECT pg_reload_conf()"));
    }

    @Test
    void aProxyThatNowLeadsElsewhereIsFollowedThoughTheOldConnectionsHang() throws IOException {
        try (Proxy toOld = new Proxy(first.port());
                Proxy front = new Proxy(toOld.port())) {
            assertFollows(old.urlThrough(front), Map.of(), () -> {
                front.leadTo(second.port());
                toOld.stall();
            });
        }
    }

    @Test
    @JarOnly
    void aNameThatNowPointsElsewhereIsFollowed() throws IOException {
        Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.2 db.test\n127.0.0.1 localhost\n");
        try (Proxy toOld = new Proxy(new InetSocketAddress("127.0.0.2", 0), first.port());
                Proxy toNew = new Proxy(new InetSocketAddress("127.0.0.3", toOld.port()), second.port())) {
            assertFollows(
                    "postgres://postgres@db.test:" + toNew.port() + "/" + old.name(),
                    Map.of("JDK_JAVA_OPTIONS", "-Djdk.net.hosts.file=" + hosts),
                    () -> Files.writeString(hosts, "127.0.0.3 db.test\n127.0.0.1 localhost\n"));
        }
    }

    private void assertFollows(String url, Map<String, String> variables, Step redirect) throws IOException {
        try (ServerProcess server = ServerProcess.launch(folder, variables, "--writable", "--database", url)
                .awaitReady()) {
            Api api = new Api(server.uri("/"));
            // Each pool now holds a connection to the old primary.
            Api.ok(api.post("items", "/rows", "{id: 2}"));
            Api.ok(api.get("/api/tables/items/rows/2"));
            Api.ok(api.post("items", "/views", "{name: 'Before', query: {}}"));
            awaitMemory(api);
            await().ignoreExceptions()
                    .until(() -> promoted.column("SELECT content::json ->> 'name' FROM livegrid.saved_view")
                                    .size()
                            == 1);
            try (LiveClient client = api.connect()) {
                client.allowRewind(true);
                client.subscribe("a", "items", "{}");
                promoted.execute("SELECT pg_promote()", "INSERT INTO items VALUES (3)");
                redirect.run();

                client.untilView("a", view -> ids(view).equals(List.of("1", "2", "3")));
                Api.ok(api.get("/api/tables/items/rows/3"));
                Api.ok(api.post("items", "/rows", "{id: 4}"));
                Api.ok(api.post("items", "/views", "{name: 'After', query: {}}"));
                awaitMemory(api);
                promoted.execute("DELETE FROM items WHERE id = 1");
                client.untilView("a", view -> ids(view).equals(List.of("2", "3", "4")));
            }
            assertThat(old.column("SELECT id FROM items ORDER BY id")).containsExactly("1", "2");
            assertThat(promoted.column("SELECT content::json ->> 'name' FROM livegrid.saved_view"))
                    .containsOnly("Before", "After");
            assertThat(promoted.column("SELECT slot_name FROM pg_replication_slots"))
                    .anyMatch(slot -> slot.startsWith("livegrid_stream_"));
        }
    }

    private static void awaitMemory(Api api) {
        await().atMost(Duration.ofSeconds(30))
                .until(() -> api.describe("items").get("engine").asText().equals("memory"));
    }
}
