package io.livegrid.live;

import static io.livegrid.testing.Json.ids;
import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestartIT {
    @Test
    void aSubscriptionGoesStaleWithTheDatabaseAndCatchesUpWhenItIsBack(@TempDir Path folder) {
        try (TestCluster cluster = TestCluster.start(Map.of())) {
            TestDatabase database = cluster.createDatabase();
            database.execute("CREATE TABLE items (id integer PRIMARY KEY)", "INSERT INTO items VALUES (1)");
            try (ServerProcess server =
                    ServerProcess.start(folder, "--database", database.url().toString())) {
                outliveRestart(new Api(server.uri("/")), cluster, database);
            }
        }
    }

    private static void outliveRestart(Api api, TestCluster cluster, TestDatabase database) {
        try (LiveClient client = api.connect().withStatus()) {
            client.subscribe("a", "items", "{}");
            cluster.stop();
            assertThat(client.next())
                    .isEqualTo(json("{type: 'status', id: 'a', state: 'stale', reason: 'database',"
                            + " detail: 'The database does not answer.'}"));
            Api.problem(api.post("items", "/query", "{}"), 503, "database-unavailable");
            assertThat(Api.ok(api.get("/q/health/live")).get("status").asText()).isEqualTo("UP");

            cluster.start();
            database.execute("INSERT INTO items VALUES (2)");
            assertThat(client.next()).isEqualTo(json("{type: 'status', id: 'a', state: 'live'}"));
            assertThat(ids(client.untilView("a", view -> view.get("total").asInt() == 2)))
                    .containsExactly("1", "2");
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> api.describe("items").get("engine").asText().equals("memory"));
            database.execute("DELETE FROM items WHERE id = 1");
            assertThat(client.next().get("order")).isEqualTo(json("['2']"));
        }
    }
}
