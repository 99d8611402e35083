package io.livegrid.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.Json;
import io.livegrid.testing.LiveClient;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Windows, rooms and saved views carry nothing between callers with different rights. */
class SharingIT {
    private static final String VIEWS = "/api/tables/items/views";

    @BeforeEach
    void reset() {
        Secured.resetItems();
    }

    @Test
    void anotherTenantsChangeOrAHiddenCellsBringsNoFrame() {
        try (LiveClient a = Secured.as("a", "viewer").connect();
                LiveClient b = Secured.as("b", "finance").connect()) {
            assertThat(Json.ids(a.subscribe("s", "items", "{}"))).containsExactly("1", "2");
            assertThat(Json.ids(b.subscribe("s", "items", "{}"))).containsExactly("3");

            Secured.DATABASE.execute("UPDATE items SET price = 9", "DELETE FROM items WHERE id = 3");
            b.untilView("s", view -> view.get("total").asInt() == 0);
            // A change of the table's size alone would be held back for a second.
            assertThat(a.poll(Duration.ofMillis(1_300))).isNull();

            Secured.DATABASE.execute("UPDATE items SET tenant_id = 'b' WHERE id = 1");
            assertThat(a.next().get("unfiltered").asInt()).isEqualTo(1);
            assertThat(Json.ids(b.untilView("s", view -> view.get("total").asInt() == 1)))
                    .containsExactly("1");
        }
    }

    @Test
    void aRoomShowsEachMemberOnlyTheIdsThatItMaySee() {
        try (LiveClient admin = Secured.admin().connect();
                LiveClient b = Secured.as("b", "viewer").connect();
                LiveClient stranger = Secured.as("b", "guest").connect()) {
            admin.join("s", "items", "room", "{}");
            b.join("s", "items", "room", "{}");
            assertThat(admin.select("s", 2, "{ids: ['1', '3']}")
                            .at("/selection/count")
                            .asInt())
                    .isEqualTo(2);
            assertThat(b.untilView("s", view -> view.at("/selection/count").asInt() == 1)
                            .at("/selection/state"))
                    .isEqualTo(Json.json("{ids: ['3']}"));

            stranger.send(
                    "{type: 'subscribe', id: 's', table: 'items', room: 'fresh', query: {selection: {all: true}}}");
            assertThat(stranger.next().get("code").asText()).isEqualTo("not-found");
            assertThat(admin.join("t", "items", "fresh", "{}")
                            .at("/selection/count")
                            .asInt())
                    .isZero();
        }
    }

    @Test
    void aSharedViewStaysWithinItsTenantAndLosesHiddenColumns() {
        Api author = Secured.as("a", "finance");
        Api colleague = Secured.as("a", "viewer");
        Api outsider = Secured.as("b", "finance");
        String id = Api.ok(author.send("POST", VIEWS, """
                {name: 'Dear', visibility: 'shared',
                 query: {search: 'price:>70', sort: [{id: 'price'}, {id: 'name'}], aggregates: {price: ['sum']}},
                 layout: {order: ['price', 'name'], widths: {price: 80, name: 90}, pins: [{id: 'price', side: 'left'}]}}""")).get("id").asText();
        String view = VIEWS + "/" + id;

        JsonNode opened = Api.ok(colleague.get(view));
        assertThat(opened.toString()).doesNotContain("price");
        assertThat(opened.get("query")).isEqualTo(Json.json("{sort: [{id: 'name'}]}"));
        assertThat(opened.get("layout")).isEqualTo(Json.json("{order: ['name'], widths: {name: 90}, pins: []}"));
        assertThat(colleague.get(VIEWS).asString()).contains(id).doesNotContain("price");
        Api.problem(colleague.send("PATCH", view, "{name: 'Mine'}"), 403, "forbidden");
        Api.problem(
                colleague.send("POST", VIEWS, "{name: 'Guess', query: {columns: ['price']}}"), 400, "unknown-column");

        assertThat(outsider.get(VIEWS).asString()).doesNotContain(id);
        for (String method : List.of("GET", "PATCH", "DELETE")) {
            Api.problem(outsider.send(method, view, "{}"), 404, "not-found");
        }

        Api.ok(author.send("PATCH", view, "{visibility: 'private'}"));
        Api.problem(colleague.get(view), 404, "not-found");
        assertThat(author.send("DELETE", view, "{}").statusCode()).isEqualTo(204);
    }

    @Test
    void anAdminsViewReachesAllTenantsWithoutTheRowsThatItNames() {
        String id = Api.ok(
                        Secured.admin()
                                .send(
                                        "POST",
                                        VIEWS,
                                        "{name: 'All', builtIn: true, query: {limit: 5, pinned: ['1'], selection: {ids: ['1']}}}"))
                .get("id")
                .asText();
        assertThat(Api.ok(Secured.as("b", "viewer").get(VIEWS + "/" + id)).get("query"))
                .isEqualTo(Json.json("{limit: 5}"));
    }
}
