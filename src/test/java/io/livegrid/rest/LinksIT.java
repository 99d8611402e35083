package io.livegrid.rest;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.ids;
import static io.livegrid.testing.Json.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.InBothEngines;
import io.livegrid.testing.Served;
import io.livegrid.testing.Shop;
import io.restassured.response.Response;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.postgresql.PGConnection;

/** Links, and the computed columns that follow them, on every route. */
class LinksIT {
    private static Shop shop;

    @BeforeAll
    static void create() {
        shop = Shop.create();
    }

    @Test
    void aTableIsDescribedWithItsLinksAndTitle() {
        JsonNode orders = Served.SQL.api().describe(shop.orders());
        assertThat(orders.get("links")).isEqualTo(json(shop.named("""
                [{name: 'customer', kind: 'one', table: '$customers', columns: ['customer'], references: ['id'], onDelete: 'setNull'},
                 {name: 'seller', kind: 'one', table: '$staff', columns: ['seller'], references: ['id'], onDelete: 'noAction'},
                 {name: '$lines_by_order_id', kind: 'many', table: '$lines', columns: ['id'], references: ['order_id'], onDelete: 'cascade'}]""")));
        assertThat(orders.get("title").asText()).isEqualTo("id::text");
        assertThat(each(orders.get("columns"), "/required")).containsExactly("true", "", "true", "", "");
        assertThat(Served.SQL.api().describe(shop.staff()).get("title").asText())
                .isEqualTo("concat_ws(' ', first_name, last_name)");
    }

    @InBothEngines
    void lookUpsAreNullWithoutARowAndATitleFallsBackToTheKey(Served served) {
        assertThat(values(served, shop.orders(), "title(customer)"))
                .isEqualTo(json("['Alfred', 'Bon app', 'Alfred', '3', null]"));
        assertThat(values(served, shop.orders(), "customer.country.name"))
                .isEqualTo(json("['Germany', 'France', 'Germany', 'Germany', null]"));
        assertThat(values(served, shop.orders(), "title(seller.boss.boss)"))
                .isEqualTo(json("['Ann Lee', null, 'Ann Lee', null, null]"));
        assertThat(values(served, shop.staff(), "boss.last_name")).isEqualTo(json("[null, 'Lee', 'Ek']"));
    }

    @InBothEngines
    void rollUpsMeanWhatAggregatesMean(Served served) {
        assertThat(values(served, shop.orders(), "count($lines)")).isEqualTo(json("['2', '1', '1', '0', '0']"));
        assertThat(values(served, shop.orders(), "sum($lines.quantity * $lines.price)"))
                .isEqualTo(json("['7.00', '12.50', '20.00', null, null]"));
        assertThat(values(served, shop.orders(), "avg($lines.quantity) FILTER (WHERE $lines.price < 10)"))
                .isEqualTo(json("['1.500000000000000', '10.000000000000000', null, null, null]"));
        assertThat(values(served, shop.customers(), "unique(title($orders.seller))"))
                .isEqualTo(json("[['Cy'], ['Bo Ek'], ['Ann Lee']]"));
        assertThat(values(served, shop.customers(), "max($orders.day) - min($orders.day)"))
                .isEqualTo(json("['27', '0', '0']"));
    }

    @Test
    void aColumnOfARollUpWithoutItsLinkIsRefusedWithWhatToWrite() {
        String query = shop.named("{computed: {x: 'sum($lines.quantity * price)'}}");
        JsonNode problem = Api.problem(Served.SQL.api().post(shop.orders(), "/query", query), 400, "unknown-column");
        assertThat(problem.get("detail").asText()).endsWith(shop.named("Write $lines.price."));
    }

    @InBothEngines
    void aComputedColumnWorksWhereverAColumnDoes(Served served) {
        String computed = "computed: {who: 'title(customer)', n: 'count($lines)'}";
        Function<String, JsonNode> ask =
                rest -> served.ownAnswer(shop.orders(), shop.named("{" + computed + ", " + rest + "}"));
        assertThat(ids(ask.apply("search: 'alfred'"))).containsExactly("1", "3");
        assertThat(ids(ask.apply("search: 'n:>1'"))).containsExactly("1");
        assertThat(ask.apply("facets: ['who']").at("/facets/who/values/0"))
                .isEqualTo(json("{value: 'Alfred', count: 2}"));
        assertThat(ask.apply("selection: {ids: ['1', '2']}, aggregates: {n: ['sum']}")
                        .at("/selection/aggregates/n/sum")
                        .asText())
                .isEqualTo("3");

        String sort = "sort: [{id: 'who', desc: true}], limit: 2";
        JsonNode first = ask.apply(sort);
        assertThat(ids(first)).containsExactly("2", "1");
        assertThat(ids(ask.apply(sort + ", cursor: " + first.get("next")))).containsExactly("3", "4");

        JsonNode values = Api.ok(served.api()
                .post(
                        shop.orders(),
                        "/values",
                        shop.named("{column: 'who', contains: 'bon', query: {" + computed + "}}")));
        assertThat(each(values.get("values"), "/value")).containsExactly("Bon app");
    }

    @Test
    void theShortFormAdaptersAndExportsTakeComputedColumns() {
        Api api = Served.MEMORY.api();
        String computed = "computed=" + Api.encode("{\"who\": \"title(customer)\"}");
        assertThat(Api.ok(api.get(Api.path(shop.orders()) + "/rows?sort=-who&columns=who&" + computed))
                        .at("/data/0/who")
                        .asText())
                .isEqualTo("Bon app");
        assertThat(api.post(shop.orders(), "/tanstack?" + computed, "{columnFilters: [{id: 'who', value: 'bon'}]}")
                        .asString())
                .contains("Bon app")
                .doesNotContain("Alfred");
        assertThat(new String(
                        api.get(Api.path(shop.orders()) + "/export?columns=id,who&q=bon&" + computed)
                                .asByteArray(),
                        UTF_8))
                .isEqualTo("\ufeffid,who\r\n2,Bon app\r\n");
    }

    @Test
    void aBulkDeleteTakesAllThatItCountedThoughAParentChangesMeanwhile() throws SQLException {
        Shop own = Shop.create();
        own.execute("CREATE FUNCTION $keep() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN OLD; END';"
                + " CREATE TRIGGER keep BEFORE DELETE ON $orders FOR EACH ROW EXECUTE FUNCTION $keep()");
        String query = "{computed: {land: 'customer.country'}, filter: {column: 'land', op: 'eq', value: 'de'}}";
        Api.ok(whileLocked(
                own,
                "SELECT FROM $orders WHERE id = 1 FOR UPDATE",
                () -> Served.SQL
                        .api()
                        .post(
                                own.orders(),
                                "/bulk",
                                "{query: " + query + ", selection: {all: true}, expectCount: 3, delete: true}"),
                "UPDATE $customers SET country = 'fr' WHERE id = 3"));
        assertThat(Served.database().column(own.named("SELECT id FROM $orders ORDER BY id")))
                .containsExactly("2", "5");
    }

    @Test
    void anEditThatWaitsForALinkedTableHoldsNothingThatAMigrationWantsNext() throws SQLException {
        Shop own = Shop.create();
        Api api = Served.SQL.api();
        Api.ok(api.send("PUT", Api.path(own.orders()) + "/settings", "{computed: {land: 'customer.country'}}"));
        JsonNode written = Api.ok(whileLocked(
                own,
                "LOCK TABLE $customers",
                () -> api.send("PATCH", Api.path(own.orders()) + "/rows", "[{id: '1', set: {via: 'rail'}}]"),
                "LOCK TABLE $orders"));
        assertThat(written.at("/rows/0/data/land").asText()).isEqualTo("de");
        Api.ok(whileLocked(
                own,
                "CREATE INDEX ON $orders (via)",
                () -> api.post(own.orders(), "/rows", "{id: 9, seller: 1}"),
                "ALTER TABLE $customers ADD note text"));
    }

    /** Another transaction runs one statement before the request, and one once the request waits for it. */
    private static Response whileLocked(Shop own, String first, Supplier<Response> request, String then)
            throws SQLException {
        try (Connection other = Served.database().connect();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute(own.named(first));
            CompletableFuture<Response> answer = CompletableFuture.supplyAsync(request);
            String blocked = "SELECT pid FROM pg_stat_activity WHERE %d = ANY (pg_blocking_pids(pid)) AND query ~ '%s'"
                    .formatted(other.unwrap(PGConnection.class).getBackendPID(), own.named("$"));
            await().until(() -> !Served.database().column(blocked).isEmpty());
            statement.execute(own.named(then));
            other.commit();
            return answer.join();
        }
    }

    @Test
    void aBulkChangeSelectsByAComputedColumnWhichCannotBeWritten() {
        Shop own = Shop.create();
        Api api = Served.MEMORY.api();
        String query = "{computed: {land: 'customer.country'}, filter: {column: 'land', op: 'eq', value: 'de'}}";
        String bulk = "{query: " + query + ", selection: {all: true}, expectCount: %d, set: {via: 'rail'}}";
        Api.problem(api.post(own.orders(), "/bulk", bulk.formatted(2)), 409, "conflict");
        Api.ok(api.post(own.orders(), "/bulk", bulk.formatted(3)));
        assertThat(Served.database().column(own.named("SELECT id FROM $orders WHERE via = 'rail' ORDER BY 1")))
                .containsExactly("1", "3", "4");
    }

    @InBothEngines
    void settingsGiveComputedColumnsAndATitleToEveryRoute(Served served) {
        Shop own = Shop.create();
        Api api = served.api();
        put(
                api,
                own.orders(),
                own.named(
                        "{computed: {total: 'sum($lines.quantity * $lines.price)', who: 'title(customer)'}, columns: {total: {footer: 'sum'}}}"));
        put(api, own.customers(), "{title: 'upper(company_name)', computed: {land: 'country.name'}}");

        assertThat(api.describe(own.orders()).at("/columns/6"))
                .isEqualTo(json(
                        "{name: 'who', type: 'text', nullable: true, writable: false, expression: 'title(customer)'}"));
        JsonNode answer =
                served.ownAnswer(own.orders(), "{computed: {x: 'customer.land'}, search: 'ALFRED', limit: 1}");
        assertThat(answer.at("/rows/0/data").toString())
                .endsWith("\"total\":\"7.00\",\"who\":\"ALFRED\",\"x\":\"Germany\"}");
        assertThat(Api.ok(api.get(Api.path(own.orders()) + "/rows/2"))
                        .at("/data/total")
                        .asText())
                .isEqualTo("12.50");

        String row = Api.path(own.orders()) + "/rows/1";
        assertThat(Api.ok(api.send("PATCH", row, "{set: {customer: 2}}"))
                        .at("/rows/0/data/who")
                        .asText())
                .isEqualTo("BON APP");
        Api.problem(api.send("PATCH", row, "{set: {who: 'x'}}"), 403, "read-only");

        byte[] exported = api.get(Api.path(own.orders()) + "/export").asByteArray();
        assertThat(Api.ok(api.upload(own.orders(), "&mode=upsert", exported))
                        .get("notes")
                        .toString())
                .contains("which the table's settings compute");
    }

    @Test
    void aSettingOrViewWhoseExpressionNoLongerFitsLosesThatPart() {
        Shop own = Shop.create();
        Api api = Served.SQL.api();
        put(
                api,
                own.orders(),
                "{label: 'Orders', computed: {land: 'customer.country', twice: 'id * 2'}, columnOrder: ['land', 'id']}");
        String view = Api.ok(
                        api.post(
                                own.orders(),
                                "/views",
                                "{name: 'v', query: {computed: {c: 'customer.country', d: 'id + 1'}, search: 'c:de', sort: [{id: 'c'}, {id: 'd'}], pivot: ['c']}}"))
                .get("id")
                .asText();

        own.execute("ALTER TABLE $customers DROP country");

        JsonNode table = api.describe(own.orders());
        assertThat(table.get("settings"))
                .isEqualTo(json("{label: 'Orders', computed: {twice: 'id * 2'}, columnOrder: ['id']}"));
        assertThat(table.at("/settingsNotes/0").asText()).contains("/computed/land", "no column \"country\"");
        JsonNode opened = Api.ok(api.get(Api.path(own.orders()) + "/views/" + view));
        assertThat(opened.get("query")).isEqualTo(json("{computed: {d: 'id + 1'}, sort: [{id: 'd'}]}"));
        assertThat(opened.at("/notes/0").asText()).contains("no column \"country\"");
    }

    @InBothEngines
    void settingsDeclareALinkThatTheDatabaseLacks(Served served) {
        String airports =
                served.table("iata varchar(3) UNIQUE, name text", "VALUES (1, 'OSL', 'Oslo'), (2, 'FRA', 'Frankfurt')");
        String flights = served.table("origin text", "VALUES (1, 'OSL'), (2, 'XXX'), (3, 'OSL')");
        String link = "{links: {origin: {table: '" + airports + "', columns: ['origin'], references: ['%s']}}}";
        for (String misfit : List.of("name", "id")) {
            JsonNode problem = Api.problem(
                    served.api().send("PUT", Api.path(flights) + "/settings", link.formatted(misfit)),
                    400,
                    "invalid-request");
            assertThat(problem.get("pointer").asText()).isEqualTo("/links/origin/references");
        }

        put(served.api(), flights, link.formatted("iata"));

        assertThat(values(served, flights, "title(origin)")).isEqualTo(json("['Oslo', null, 'Oslo']"));
        assertThat(values(served, airports, "count(" + flights + ")")).isEqualTo(json("['2', '0']"));
    }

    @InBothEngines
    void aKeyThatOnlyPartitionsHoldCountsOnceAsTheirParents(Served served) {
        Shop own = Shop.create();
        own.execute("""
                CREATE TABLE $payments (id int PRIMARY KEY, payer int, amount int) PARTITION BY RANGE (id);
                CREATE TABLE $early PARTITION OF $payments (FOREIGN KEY (payer) REFERENCES $customers) FOR VALUES FROM (0) TO (10);
                CREATE TABLE $late PARTITION OF $payments (FOREIGN KEY (payer) REFERENCES $customers) FOR VALUES FROM (10) TO (20);
                INSERT INTO $payments VALUES (1, 1, 5), (11, 1, 7)""");
        assertThat(each(served.api().describe(own.customers()).get("links"), "/name"))
                .containsExactly("country", own.named("$orders_by_customer"), own.named("$payments_by_payer"));
        assertThat(values(served, own.customers(), own.named("sum($payments.amount)")))
                .isEqualTo(json("['12', null, null]"));
    }

    @InBothEngines
    void keysMayDifferInTypeAndCollation(Served served) {
        String parents = served.table(
                "a text COLLATE \"C\" UNIQUE, b char(4) UNIQUE, c bigint UNIQUE, name text",
                "VALUES (1, 'x', 'y', 7, 'found')");
        String children = served.table(
                "a varchar COLLATE \"und-x-icu\" REFERENCES %1$s (a), b text REFERENCES %1$s (b), c smallint REFERENCES %1$s (c)"
                        .formatted(parents),
                "VALUES (1, 'x', 'y', 7)");
        assertThat(values(served, children, "a.name || b.name || c.name")).isEqualTo(json("['foundfoundfound']"));
    }

    @Test
    void keysThatAreEqualInAnyCaseAreMatchedBySqlWhichTheNoteSays() {
        Served.database()
                .execute(
                        "CREATE COLLATION any_case (provider = icu, locale = 'und-u-ks-level2', deterministic = false)");
        String parents = Served.MEMORY.table("email text COLLATE any_case UNIQUE", "VALUES (1, 'Ann@example.com')");
        String children = Served.MEMORY.table(
                "email text COLLATE any_case REFERENCES " + parents + " (email)", "VALUES (1, 'ANN@example.com')");
        assertThat(Served.MEMORY
                        .query(children, "{computed: {x: 'email.id'}}")
                        .at("/rows/0/data/x")
                        .asInt())
                .isOne();
        assertThat(Served.MEMORY.api().describe(children).get("note").asText()).contains("Only PostgreSQL can match");
    }

    private static void put(Api api, String table, String settings) {
        Api.ok(api.send("PUT", Api.path(table) + "/settings", settings));
    }

    private static JsonNode values(Served served, String table, String expression) {
        JsonNode rows = served.ownAnswer(table, "{computed: {x: '" + shop.named(expression) + "'}}")
                .get("rows");
        return ((ArrayNode) json("[]")).addAll(rows.findValues("x"));
    }
}
