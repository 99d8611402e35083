package io.livegrid.store;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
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

/** What is stored, across starts and stops of servers and of their database. */
class StoreIT {
    private static final String VIEWS = "/api/tables/items/views";
    private static final String SETTINGS = "/api/tables/items/settings";
    private static final String[] ITEMS = {
        "CREATE TABLE items (id integer PRIMARY KEY, name text)", "INSERT INTO items VALUES (1, 'one'), (2, 'two')"
    };

    @TempDir
    Path folder;

    @Test
    void twoServersStartTogetherAndWhatTheyStoreOutlivesThemAndTheDatabase() {
        try (TestCluster cluster = TestCluster.start(Map.of())) {
            TestDatabase database = cluster.createDatabase();
            database.execute(ITEMS);
            String[] arguments = {"--database", database.url().toString()};
            try (ServerProcess first = ServerProcess.launch(folder, Map.of(), arguments);
                    ServerProcess second = ServerProcess.launch(folder, Map.of(), arguments)) {
                Api one = new Api(first.awaitReady().uri("/"));
                Api other = new Api(second.awaitReady().uri("/"));
                Api.ok(one.send("POST", VIEWS, "{name: 'kept'}"));
                Api.ok(other.send("PUT", SETTINGS, "{columns: {name: {searchable: false}}}"));
                roomOutlivesRestart(one, other, cluster);
                assertThat(first.output() + second.output()).doesNotContain("are off", "ERROR", "\tat ");
            }
            try (ServerProcess again = ServerProcess.start(folder, arguments)) {
                Api api = new Api(again.uri("/"));
                assertThat(api.query("items", "{search: 'one'}").get("rows")).isEmpty();
                assertThat(each(Api.ok(api.get(VIEWS)).get("views"), "/name")).containsExactly("kept");

                database.execute(SchemaTest.NEWER_MIGRATION);
                assertThat(Api.problem(api.send("PUT", SETTINGS, "{}"), 403, "read-only")
                                .get("detail")
                                .asText())
                        .contains("Upgrade this server");
                assertThat(database.column("SELECT content FROM livegrid.table_settings"))
                        .containsExactly("{\"columns\":{\"name\":{\"searchable\":false}}}");
            }
        }
    }

    @Test
    void aRoleWithoutASchemaServesTablesAndStoresOnceItHasTheGrant() {
        try (TestDatabase database = TestCluster.shared().createDatabase()) {
            database.execute(ITEMS);
            database.execute("CREATE ROLE onlooker LOGIN", "GRANT SELECT ON items TO onlooker");
            String grant = "GRANT CREATE ON DATABASE " + database.name() + " TO onlooker";
            try (ServerProcess server = ServerProcess.start(
                            folder, "--database", database.urlFor("onlooker").toString());
                    LiveClient client = new Api(server.uri("/")).connect()) {
                Api api = new Api(server.uri("/"));
                assertThat(server.output()).containsPattern("Note: +Saved views.* are off.*" + grant);
                assertThat(api.describe("items").get("settings")).isEqualTo(json("{}"));
                assertThat(api.query("items", "{}").get("rows")).hasSize(2);
                assertThat(Api.problem(api.get(VIEWS), 403, "read-only").toString())
                        .contains(grant);
                Api.problem(api.send("PUT", SETTINGS, "{}"), 403, "read-only");
                client.send("{type: 'subscribe', id: 'a', table: 'items', room: 'r'}");
                assertThat(client.next().toString()).contains("read-only", grant);

                database.execute(grant);
                await().atMost(Duration.ofSeconds(60))
                        .pollInterval(Duration.ofMillis(500))
                        .until(() -> api.get(VIEWS).statusCode() == 200);
            }
        }
    }

    private static void roomOutlivesRestart(Api one, Api other, TestCluster cluster) {
        try (LiveClient member = one.connect();
                LiveClient joiner = other.connect()) {
            member.join("a", "items", "r", "{selection: {ids: ['1']}}");
            cluster.stop();
            JsonNode refusal = member.select("a", 2, "{ids: ['lost']}");
            assertThat(refusal.path("code").asText()).as(refusal::toString).isEqualTo("database-unavailable");
            joiner.send("{type: 'subscribe', id: 'a', seq: 1, table: 'items', room: 'r'}");
            assertThat(joiner.next().get("code").asText()).isEqualTo("database-unavailable");

            cluster.start();
            assertThat(joiner.untilView("a", view -> true).at("/selection/state"))
                    .isEqualTo(json("{ids: ['1']}"));
            assertThat(member.untilView("a", view -> view.get("seq").asInt() == 2)
                            .at("/selection/state"))
                    .isEqualTo(json("{ids: ['1']}"));
            joiner.select("a", 2, "{ids: ['2']}");
            member.untilView("a", view -> view.at("/selection/state").equals(json("{ids: ['2']}")));
            assertThat(Api.ok(one.get(VIEWS)).get("views")).hasSize(1);
        }
    }
}
