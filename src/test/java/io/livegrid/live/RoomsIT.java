package io.livegrid.live;

import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Served;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The two clients are on different servers. */
class RoomsIT {
    private final String table = Served.MEMORY.table("price integer", "VALUES (1, 10), (2, 20), (3, 30)");
    private final LiveClient here = Served.MEMORY.api().connect();
    private final LiveClient there = Served.SQL.api().connect();

    @AfterEach
    void disconnect() {
        here.close();
        there.close();
    }

    @Test
    void membersShareASelectionAndCountItUnderTheirOwnQueries() {
        assertThat(here.join("a", table, "r", "{}").get("selection"))
                .isEqualTo(json("{count: 0, aggregates: {}, state: {ids: []}}"));
        there.join("a", table, "r", "{search: 'price:>10', aggregates: {price: ['sum']}}");

        assertThat(here.select("a", 2, "{ids: ['1', '2']}").get("selection"))
                .isEqualTo(json("{count: 2, aggregates: {}, state: {ids: ['1', '2']}}"));
        assertThat(there.next().get("selection"))
                .isEqualTo(json("{count: 1, aggregates: {price: {sum: '20'}}, state: {ids: ['1', '2']}}"));

        there.select("a", 2, "{all: true, except: ['2']}");
        assertThat(here.next().at("/selection/state")).isEqualTo(json("{all: true, except: ['2']}"));
        Served.database().execute("DELETE FROM " + table + " WHERE id = 1");
        assertThat(here.next().get("selection"))
                .isEqualTo(json("{count: 1, aggregates: {}, state: {all: true, except: ['2']}}"));

        there.select("a", 3, "null");
        assertThat(here.next().at("/selection/state")).isEqualTo(json("{ids: []}"));
    }

    @Test
    void theFirstMemberBringsASelectionAndAJoinerGetsIt() {
        String room = "'; -- \\u0000 😀".replace("'", "\\'");
        assertThat(state(here.join("a", table, room, "{selection: {ids: ['3']}}")))
                .isEqualTo(json("{ids: ['3']}"));
        assertThat(state(there.join("a", table, room, "{selection: {ids: ['1']}}")))
                .isEqualTo(json("{ids: ['3']}"));

        assertThat(state(here.join("b", table, "another", "{}"))).isEqualTo(json("{ids: []}"));
        assertThat(state(here.join("c", Served.MEMORY.table("a text", ""), room, "{}")))
                .isEqualTo(json("{ids: []}"));
        assertThat(here.subscribe("d", table, "{selection: {ids: ['3']}}").get("selection"))
                .isEqualTo(json("{count: 1, aggregates: {}}"));
    }

    @Test
    void aFrameAcknowledgesASelectOnlyOnceItShowsIt() {
        here.send("{type: 'subscribe', id: 'a', seq: 1, table: '" + table + "', room: 'r'}");
        here.send("{type: 'select', id: 'a', seq: 2, selection: {ids: ['2']}}");
        here.send("{type: 'range', id: 'a', seq: 3, limit: 1}");
        assertThat(state(here.untilView("a", view -> view.get("seq").asInt() >= 2)))
                .isEqualTo(json("{ids: ['2']}"));
        assertThat(here.untilView("a", view -> view.get("seq").asInt() == 3).get("rows"))
                .hasSize(1);
    }

    @Test
    void allEndAtOneOfTheLastSelectionsAfterSelectingAtOnce() {
        here.join("a", table, "r", "{}");
        there.join("a", table, "r", "{}");
        for (int seq = 2; seq <= 40; seq++) {
            here.send("{type: 'select', id: 'a', seq: %d, selection: {ids: ['here%1$d']}}".formatted(seq));
            there.send("{type: 'select', id: 'a', seq: %d, selection: {ids: ['there%1$d']}}".formatted(seq));
        }
        List.of(here, there)
                .forEach(client -> client.untilView("a", view -> view.get("seq").asInt() == 40));
        JsonNode last = state(here.join("late", table, "r", "{}"));
        assertThat(last).isIn(json("{ids: ['here40']}"), json("{ids: ['there40']}"));
        List.of(here, there)
                .forEach(client -> client.untilView("a", view -> state(view).equals(last)));
    }

    @Test
    void aHundredThousandIdsAreShared() {
        here.join("a", table, "r", "{}");
        there.join("a", table, "r", "{}");
        String selection = IntStream.rangeClosed(2, 100_001)
                .mapToObj(id -> "'" + id + "'")
                .collect(Collectors.joining(",", "{ids: [", "]}"));
        assertThat(here.select("a", 2, selection).at("/selection/count").asInt())
                .isEqualTo(2);
        JsonNode shared = there.next().get("selection");
        assertThat(shared.get("count").asInt()).isEqualTo(2);
        assertThat(shared.get("state").equals(json(selection))).isTrue();
    }

    @Test
    void aRoomThatNobodyUsedForAWeekExpires() {
        for (String room : List.of("unused", "recent", "used")) {
            here.join(room, table, room, "{selection: {ids: ['" + room + "']}}");
            here.send("{type: 'unsubscribe', id: '" + room + "'}");
        }
        String age = "UPDATE livegrid.room SET used_at = now() - interval '%d days' WHERE content LIKE '%%%s%%'";
        Served.database().execute(age.formatted(8, "used"), age.formatted(6, "recent"));

        assertThat(state(there.join("a", table, "used", "{}"))).isEqualTo(json("{ids: ['used']}"));
        assertThat(Served.database().column("SELECT content FROM livegrid.room WHERE content ~ 'used|recent'"))
                .containsExactlyInAnyOrder("{\"ids\":[\"used\"]}", "{\"ids\":[\"recent\"]}");
    }

    @Test
    void aRoomNeedsANameAndATableWithAKey() {
        here.send("{type: 'subscribe', id: 'a', table: '" + table + "', room: ''}");
        assertThat(here.next().get("pointer").asText()).isEqualTo("/room");
        String keyless = Served.newName();
        Served.database().execute("CREATE TABLE " + keyless + " (a text)");
        here.send("{type: 'subscribe', id: 'a', table: '" + keyless + "', room: 'r'}");
        assertThat(here.next().get("detail").asText()).contains("has no key");
    }

    private static JsonNode state(JsonNode view) {
        return view.at("/selection/state");
    }
}
