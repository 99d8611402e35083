package io.livegrid.rest;

import static io.livegrid.testing.Json.ids;
import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.InBothEngines;
import io.livegrid.testing.Served;
import io.restassured.response.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

class SortAndPagingIT {
    @InBothEngines
    void textSortsAsPeopleReadIt(Served served) {
        String table = served.table(
                "v text",
                "VALUES (1, 'Zebra'), (2, 'apple'), (3, 'Ähre'), (4, 'item10'), (5, 'item2'), (6, NULL), (7, 'item02')");
        assertThat(served.ids(table, "{sort: [{id: 'v'}]}")).containsExactly("3", "2", "7", "5", "4", "1", "6");
        assertThat(served.ids(table, "{sort: [{id: 'v', desc: true}]}"))
                .containsExactly("1", "4", "5", "7", "2", "3", "6");
        assertThat(served.ids(table, "{sort: [{id: 'v', mode: 'binary', nulls: 'first'}]}"))
                .containsExactly("6", "1", "2", "7", "4", "5", "3");
        assertThat(served.ids(table, "{sort: [{id: 'v', order: ['item10', 'Zebra']}], limit: 4}"))
                .containsExactly("4", "1", "3", "2");
    }

    @InBothEngines
    void pagesOfEqualValuesHoldEveryRowOnce(Served served) {
        String table = served.table("at timestamptz", "SELECT 1001 - i, '2026-01-04Z' FROM generate_series(1, 1000) i");
        List<String> seen = new ArrayList<>();
        for (int offset = 0; offset < 1000; offset += 25) {
            seen.addAll(served.ids(table, "{sort: [{id: 'at', desc: true}], limit: 25, offset: " + offset + "}"));
        }
        assertThat(seen)
                .isEqualTo(IntStream.rangeClosed(1, 1000)
                        .mapToObj(Integer::toString)
                        .toList());
    }

    @InBothEngines
    void cursorsWalkThroughNullsInBothDirections(Served served) {
        String table = served.table(
                "v text", "VALUES (1, NULL), (2, 'None'), (3, NULL), (4, 'null'), (5, NULL), (6, 'a'), (7, NULL)");
        List<List<String>> pages = new ArrayList<>();
        JsonNode page = null;
        for (String cursor = "null";
                page == null || !cursor.equals("null");
                cursor = page.get("next").toString()) {
            page = served.query(table, "{sort: [{id: 'v'}], limit: 2, cursor: " + cursor + "}");
            pages.add(ids(page));
        }
        assertThat(pages).hasToString("[[6, 2], [4, 1], [3, 5], [7]]");
        JsonNode back = served.query(table, "{sort: [{id: 'v'}], limit: 2, cursor: " + page.get("previous") + "}");
        assertThat(ids(back)).containsExactly("3", "5");
        assertThat(back.get("offset").asInt()).isEqualTo(4);
    }

    @InBothEngines
    void aCursorStaysPutWhileRowsComeAndGo(Served served) {
        String table = served.table("v integer", "SELECT i * 10, i FROM generate_series(1, 6) i");
        JsonNode first = served.query(table, "{limit: 3}");
        Served.database()
                .execute("DELETE FROM " + table + " WHERE id <= 30", "INSERT INTO " + table + " VALUES (5, 0)");
        assertThat(served.ids(table, "{limit: 3, cursor: " + first.get("next") + "}"))
                .containsExactly("40", "50", "60");
        Api.problem(
                served.api().post(table, "/query", "{sort: [{id: 'v'}], cursor: " + first.get("next") + "}"),
                400,
                "invalid-request");
    }

    @InBothEngines
    void columnsPickTheCells(Served served) {
        String table = served.table("a text, b text", "VALUES (1, 'x', 'y')");
        assertThat(served.query(table, "{columns: ['b']}").get("rows")).isEqualTo(json("[{id: '1', data: {b: 'y'}}]"));
        assertThat(served.query(table, "{columns: []}").get("rows")).isEqualTo(json("[{id: '1', data: {}}]"));
        JsonNode beyond = served.query(table, "{offset: 5000000000}");
        assertThat(beyond.get("rows")).isEmpty();
        assertThat(beyond.get("total").asInt()).isEqualTo(1);
    }

    @InBothEngines
    void theShortFormGivesFlatPagesWithLinks(Served served) {
        String table = served.table("v text", "SELECT i, 'é ' || i % 2 FROM generate_series(1, 12) i");
        String filter = Api.encode("{\"column\":\"id\",\"op\":\"gt\",\"value\":1}");
        Response response = served.api()
                .get(Api.path(table) + "/rows?q=%22e+1%22&sort=-id&page=2&per_page=2&columns=id&filter=" + filter);
        ObjectNode page = (ObjectNode) Api.ok(response);
        assertThat(page.deepCopy().<JsonNode>without(List.of("next_cursor", "prev_cursor")))
                .isEqualTo(json("{data: [{id: 7}, {id: 5}], total: 5, page: 2, per_page: 2, total_pages: 3}"));
        Matcher next = Pattern.compile("<([^>]+)>; rel=\"next\"").matcher(response.header("Link"));
        assertThat(next.find()).isTrue();
        assertThat(Api.ok(served.api().get(next.group(1))).get("data")).isEqualTo(json("[{id: 3}]"));
        assertThat(Api.ok(served.api()
                                .get(Api.path(table) + "/rows?sort=-id&per_page=1&cursor="
                                        + page.get("next_cursor").asText()))
                        .get("data"))
                .isEqualTo(json("[{id: 4, v: 'é 0'}]"));
    }
}
