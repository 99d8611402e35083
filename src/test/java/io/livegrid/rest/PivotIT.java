package io.livegrid.rest;

import static io.livegrid.testing.Json.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.InBothEngines;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Served;
import io.livegrid.testing.Shop;
import io.restassured.response.Response;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PivotIT {
    private static final String BY_MONTH = """
            computed: {month: "date_trunc('month', day)", items: 'sum($lines.quantity)'},
            groupBy: ['month'], pivot: ['via'], aggregates: {items: ['sum']}""";

    private static Shop shop;

    @BeforeAll
    static void create() {
        shop = Shop.create();
    }

    @InBothEngines
    void cellsAndTotalsLineUpWithTheColumns(Served served) {
        JsonNode answer = served.ownAnswer(shop.orders(), shop.named("{" + BY_MONTH + "}"));
        assertThat(answer.get("pivot")).isEqualTo(json("""
                {columns: [['air'], ['sea'], [null]], more: false,
                 totals: [{count: 2, aggregates: {items: {sum: '3'}}}, {count: 2, aggregates: {items: {sum: '11'}}},
                          {count: 1, aggregates: {items: {sum: null}}}]}"""));
        assertThat(answer.at("/rows/0/cells"))
                .isEqualTo(
                        json(
                                "[{count: 1, aggregates: {items: {sum: '3'}}}, {count: 1, aggregates: {items: {sum: '10'}}}, null]"));
        assertThat(answer.at("/rows/0/aggregates/items/sum").asText()).isEqualTo("13");
    }

    @InBothEngines
    void aSortItemOrdersTheColumnsWithoutAnyGroups(Served served) {
        JsonNode answer = served.ownAnswer(
                shop.orders(), "{pivot: ['via', 'seller'], sort: [{id: 'via', desc: true, nulls: 'first'}]}");
        assertThat(answer.at("/pivot/columns"))
                .isEqualTo(json("[[null, 1], ['sea', 2], ['sea', 3], ['air', 1], ['air', 3]]"));
        assertThat(answer.get("rows")).hasSize(5);
    }

    @InBothEngines
    void pastFiveHundredColumnsTheLinesStillCoverAllRows(Served served) {
        String table = served.table("even boolean", "SELECT n, n % 2 = 0 FROM generate_series(1, 600) n");
        JsonNode answer = served.ownAnswer(table, "{groupBy: ['even'], pivot: ['id']}");
        assertThat(answer.at("/pivot/more").asBoolean()).isTrue();
        assertThat(answer.at("/pivot/columns")).hasSize(500).last().isEqualTo(json("[500]"));
        assertThat(answer.at("/rows/1/cells").findValues("count")).hasSize(250);
        assertThat(answer.at("/rows/1/group/count").asInt()).isEqualTo(300);
        Api.problem(served.api().post(table, "/export", "{query: {pivot: ['id']}}"), 400, "limit-exceeded");
    }

    @Test
    void anExportIsTheCrossTable() {
        assertThat(export("csv", BY_MONTH + ", sort: [{id: 'month', desc: true}]"))
                .isEqualTo("\ufeffmonth,air,sea,(empty),Total\r\n2026-02-01,,1,,1\r\n2026-01-01,3,10,,13\r\n,,,,\r\n");
        assertThat(json(export("json", "pivot: ['via']")))
                .isEqualTo(json("[{air: 2, sea: 2, '(empty)': 1, Total: 5}]"));
        assertThat(json(export(
                                "json",
                                "groupBy: ['seller'], pivot: ['via'], aggregates: {day: ['min', 'count']}, search: 'sea'"))
                        .get(0))
                .isEqualTo(json("""
                        {seller: 2, 'sea: min of day': '2026-01-20', 'sea: count of day': 1,
                         'Total: min of day': '2026-01-20', 'Total: count of day': 1}"""));
        assertThat(export("xlsx", BY_MONTH)).startsWith("PK");
    }

    @InBothEngines
    void aLivePivotFollowsALinkedTable(Served served) {
        Shop own = Shop.create();
        String query = own.named("{" + BY_MONTH + "}");
        served.ownAnswer(own.orders(), query);
        try (LiveClient client = served.api().connect()) {
            client.subscribe("s", own.orders(), query);

            own.execute("UPDATE $lines SET quantity = 12 WHERE order_id = 2");

            JsonNode update = client.until(frame -> frame.has("pivot"));
            assertThat(update.at("/pivot/totals/1/aggregates/items/sum").asText())
                    .isEqualTo("13");
            assertThat(update.get("rows")).hasSize(1);
            assertThat(update.at("/rows/0/cells/1/aggregates/items/sum").asText())
                    .isEqualTo("12");
        }
    }

    @Test
    void aPivotNamesOneToThreeColumnsOnceEach() {
        Api api = Served.SQL.api();
        Api.problem(
                api.post(shop.orders(), "/query", "{pivot: ['id', 'via', 'day', 'seller']}"), 400, "limit-exceeded");
        Api.problem(api.post(shop.orders(), "/query", "{pivot: ['via', 'via']}"), 400, "invalid-request");
        Api.problem(api.post(shop.orders(), "/query", "{pivot: ['vai']}"), 400, "unknown-column");
    }

    private static String export(String format, String query) {
        Response response = Served.SQL
                .api()
                .post(shop.orders(), "/export?format=" + format, shop.named("{query: {" + query + "}}"));
        assertThat(response.statusCode()).as(response::asString).isEqualTo(200);
        return new String(response.asByteArray(), UTF_8);
    }
}
