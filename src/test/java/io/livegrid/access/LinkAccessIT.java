package io.livegrid.access;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Scrape;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An expression sees only what its caller could read directly. Everyone sees all of {@code tickets}. */
class LinkAccessIT {
    private static final String LINKED =
            "{computed: {who: 'title(owner)', n: 'count(replies)'}, columns: ['who', 'n']}";

    private final Api admin = Secured.admin();
    private final Api viewer = Secured.as("a", "viewer");

    @BeforeEach
    void create() {
        Secured.DATABASE.execute("""
                DROP TABLE IF EXISTS replies, tickets, owners, budgets;
                CREATE TABLE budgets (id int PRIMARY KEY, amount int);
                CREATE TABLE owners (id int PRIMARY KEY, tenant_id text, name text, email text);
                CREATE TABLE tickets (id int PRIMARY KEY, owner int REFERENCES owners, budget int REFERENCES budgets);
                CREATE TABLE replies (id int PRIMARY KEY, tenant_id text, ticket int REFERENCES tickets, author int REFERENCES owners);
                INSERT INTO budgets VALUES (1, 1000);
                INSERT INTO owners VALUES (1, 'a', 'Ann', 'ann@example.com'), (2, 'b', 'Bo', 'bo@example.com');
                INSERT INTO tickets VALUES (1, 1, 1), (2, 2, 1);
                INSERT INTO replies VALUES (1, 'a', 1, 1), (2, 'b', 1, 2), (3, 'b', 2, 2)""");
        settings("tickets", "{}");
        settings("owners", "{}");
    }

    @Test
    void linksToUnreadableTablesOrThroughHiddenColumnsDoNotExist() {
        assertThat(each(viewer.describe("tickets").get("links"), "/name"))
                .containsExactly("owner", "replies_by_ticket");
        assertThat(each(viewer.describe("owners").get("links"), "/name")).containsExactly("tickets_by_owner");
        for (String expression :
                List.of("budget.amount", "owner.nam", "owner.name", "count(replies.author.id)", "title(budgt)")) {
            JsonNode problem = Api.problem(
                    viewer.post("tickets", "/query", "{computed: {x: '" + expression + "'}}"), 400, "unknown-column");
            assertThat(problem.get("detail").asText())
                    .doesNotContain("budgets", "Did you mean \"name\"", "Did you mean \"budget\"");
        }
    }

    @Test
    void rowRulesHoldInLookUpsRollUpsAndExportsInBothEngines() {
        await().atMost(Duration.ofSeconds(30))
                .pollDelay(Duration.ZERO)
                .ignoreExceptions()
                .untilAsserted(() -> {
                    double before = Scrape.sum(admin, "livegrid_mirror_answers", "\"tickets\"");
                    assertThat(cells(viewer.query("tickets", LINKED)))
                            .isEqualTo(json("[{who: 'ann@example.com', n: '1'}, {who: null, n: '0'}]"));
                    assertThat(Scrape.sum(admin, "livegrid_mirror_answers", "\"tickets\""))
                            .isGreaterThan(before);
                });
        assertThat(cells(Secured.as("b", "finance").query("tickets", LINKED)))
                .isEqualTo(json("[{who: null, n: '1'}, {who: 'Bo', n: '1'}]"));
        assertThat(json(viewer.post("tickets", "/export?format=json", "{query: " + LINKED + "}")
                        .asString()))
                .isEqualTo(json("[{who: 'ann@example.com', n: '1'}, {who: null, n: '0'}]"));
    }

    @Test
    void settingsAndViewsThatNeedSomethingHiddenShowNothingOfIt() {
        settings("owners", "{title: 'upper(name)'}");
        settings(
                "tickets",
                "{computed: {secret: 'budget.amount', more: 'secret + 1', who: 'title(owner)'}, columnOrder: ['secret', 'who']}");
        Api.ok(
                admin.post(
                        "tickets",
                        "/views",
                        "{name: 'v', visibility: 'shared', query: {computed: {x: 'budget.amount'}, sort: [{id: 'secret'}]}, layout: {hidden: ['secret']}}"));

        String seen = viewer.get("/api/tables").asString()
                + viewer.get(Api.path("tickets") + "/views").asString()
                + viewer.query("tickets", "{}");

        assertThat(seen)
                .doesNotContain("secret", "amount", "budgets", "upper", "ANN")
                .contains("ann@example.com");
        assertThat(admin.query("tickets", "{}").at("/rows/0/data"))
                .isEqualTo(json("{id: 1, owner: 1, budget: 1, secret: 1000, more: '1001', who: 'ANN'}"));
    }

    @Test
    void aViewQuotesNoLinkedRowToThoseWhoMayNotSeeIt() {
        String view =
                "{name: 'By owner', visibility: 'shared', query: {computed: {who: 'owner.email'}, groupBy: ['who'], expanded: [['%s']]}}";
        String views = Api.path("tickets") + "/views";
        String own = Api.ok(viewer.post("tickets", "/views", view.formatted("ann@example.com")))
                .get("id")
                .asText();
        String admins = Api.ok(admin.post("tickets", "/views", view.formatted("bo@example.com")))
                .get("id")
                .asText();

        assertThat(viewer.get(views).asString())
                .contains("ann@example.com", admins)
                .doesNotContain("bo@example.com");
        assertThat(Secured.as("b", "viewer").get(views).asString())
                .contains(admins)
                .doesNotContain(own);
        assertThat(admin.get(views).asString()).contains(own, "bo@example.com");
        List.of(own, admins).forEach(id -> admin.request().delete(views + "/" + id));
    }

    @Test
    void aViewThatNamesNoLookUpOfTheSettingsReachesEveryone() {
        settings("tickets", "{computed: {who: 'owner.email'}}");
        String views = Api.path("tickets") + "/views";
        String id = Api.ok(viewer.post(
                        "tickets", "/views", "{name: 'Plain', visibility: 'shared', query: {sort: [{id: 'id'}]}}"))
                .get("id")
                .asText();
        assertThat(Secured.as("b", "viewer").get(views).asString()).contains(id);
        admin.request().delete(views + "/" + id);
    }

    @Test
    void callersWithOtherRightsOnALinkedTableShareNoWindowAndHearOfNoUnseenRow() {
        try (LiveClient first = viewer.connect();
                LiveClient second = Secured.as("b", "viewer").connect()) {
            first.subscribe("s", "tickets", LINKED);
            assertThat(cells(second.subscribe("s", "tickets", LINKED)))
                    .isEqualTo(json("[{who: null, n: '1'}, {who: 'bo@example.com', n: '1'}]"));

            Secured.DATABASE.execute("UPDATE owners SET email = 'new@example.com' WHERE id = 2");
            assertThat(second.next().at("/rows/0/data/who").asText()).isEqualTo("new@example.com");
            Secured.DATABASE.execute("INSERT INTO replies VALUES (4, 'a', 2, 1)");

            assertThat(first.next().get("rows")).as("its first frame").isEqualTo(json("[{id: '2', data: {n: '1'}}]"));
        }
    }

    @Test
    void aSharedWindowSplitsWhenSettingsAddALookUp() {
        try (LiveClient first = viewer.connect();
                LiveClient second = Secured.as("b", "viewer").connect()) {
            first.subscribe("s", "tickets", "{}");
            second.subscribe("s", "tickets", "{}");

            settings("tickets", "{computed: {who: 'owner.email'}}");

            Predicate<JsonNode> hasIt = frame -> frame.at("/rows/0/data").has("who");
            assertThat(each(first.until(hasIt).get("rows"), "/data/who")).containsExactly("ann@example.com", "null");
            assertThat(each(second.until(hasIt).get("rows"), "/data/who")).containsExactly("null", "bo@example.com");
        }
    }

    private void settings(String table, String settings) {
        Api.ok(admin.send("PUT", Api.path(table) + "/settings", settings));
    }

    private static JsonNode cells(JsonNode answer) {
        return ((ArrayNode) json("[]")).addAll(answer.get("rows").findValues("data"));
    }
}
