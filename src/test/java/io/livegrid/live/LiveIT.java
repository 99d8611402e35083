package io.livegrid.live;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.ids;
import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.testing.InBothEngines;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Served;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LiveIT {
    private static void write(String table, String... statements) {
        Served.database()
                .execute(Arrays.stream(statements)
                        .map(statement -> statement.replace("$T", table))
                        .toArray(String[]::new));
    }

    private static JsonNode content(JsonNode frame) {
        return ((ObjectNode) frame.deepCopy()).without(List.of("id", "version"));
    }

    @InBothEngines
    void anEmptyTableGivesASnapshotAtOnceAndThenTheFirstInsert(Served served) {
        String table = served.table("v text", "");
        try (LiveClient client = served.api().connect()) {
            assertThat(client.subscribe("a", table, "{}").get("rows")).isEmpty();
            write(table, "INSERT INTO $T VALUES (1, 'x')");
            assertThat(content(client.next()))
                    .isEqualTo(
                            json(
                                    "{type: 'update', seq: 1, rows: [{id: '1', data: {id: 1, v: 'x'}}], order: ['1'], total: 1, size: 1, unfiltered: 1}"));
        }
    }

    @InBothEngines
    void rowsEnterFromFarAwayAndTheWindowRefillsWhenTheyLeave(Served served) {
        String table = served.table("v integer", "SELECT i, i FROM generate_series(1, 5000) i");
        try (LiveClient client = served.api().connect()) {
            client.subscribe("a", table, "{search: 'v:<100', sort: [{id: 'v'}], limit: 2, columns: ['v']}");
            write(table, "UPDATE $T SET v = 0 WHERE id = 4000");
            assertThat(content(client.next()))
                    .isEqualTo(
                            json(
                                    "{type: 'update', seq: 1, rows: [{id: '4000', data: {v: 0}}], order: ['4000', '1'], total: 100, size: 100}"));
            write(table, "UPDATE $T SET v = 100 WHERE id = 1");
            assertThat(client.next().get("order")).isEqualTo(json("['4000', '2']"));
            write(table, "DELETE FROM $T WHERE id = 4000");
            assertThat(client.next().get("order")).isEqualTo(json("['2', '3']"));
        }
    }

    @InBothEngines
    void anUpdateHoldsOnlyTheChangedCellAndLongTextStays(Served served) {
        String table = served.table(
                "v integer, long text", "SELECT 1, 1, string_agg(md5(i::text), '') FROM generate_series(1, 3200) i");
        try (LiveClient client = served.api().connect()) {
            JsonNode text = client.subscribe("a", table, "{}").at("/rows/0/data/long");
            write(table, "UPDATE $T SET v = 2");
            assertThat(content(client.next()))
                    .isEqualTo(json("{type: 'update', seq: 1, rows: [{id: '1', data: {v: 2}}]}"));
            assertThat(served.query(table, "{}").at("/rows/0/data/long")).isEqualTo(text);
            assertThat(text.asText()).hasSize(102_400);
        }
    }

    @InBothEngines
    void aFloatSumRecoversFromAHugeOrOddValue(Served served) {
        String table = served.table("v float8", "VALUES (1, 0.1), (2, 0.2)");
        try (LiveClient client = served.api().connect()) {
            JsonNode before =
                    client.subscribe("a", table, "{aggregates: {v: ['sum']}}").get("aggregates");
            for (String odd : List.of("1e20", "NaN", "Infinity")) {
                write(table, "INSERT INTO $T VALUES (3, '" + odd + "')");
                assertThat(client.next().at("/aggregates/v/sum").asDouble()).isEqualByComparingTo(Double.valueOf(odd));
                write(table, "DELETE FROM $T WHERE id = 3");
                assertThat(client.next().get("aggregates")).isEqualTo(before);
            }
        }
    }

    @InBothEngines
    void aViewThatAChangeDoesNotAffectGetsNoFrame(Served served) {
        String table = served.table("v text, w text", "VALUES (1, 'a', ''), (2, 'b', '')");
        try (LiveClient client = served.api().connect()) {
            client.subscribe("quiet", table, "{search: 'v:a', columns: ['v']}");
            client.subscribe("all", table, "{}");
            write(table, "UPDATE $T SET w = 'x'");
            assertThat(client.next().get("id").asText()).isEqualTo("all");
            client.send("{type: 'unsubscribe', id: 'all'}");
            client.send("{type: 'range', id: 'quiet', seq: 2, offset: 0, limit: 100}");
            assertThat(content(client.next())).isEqualTo(json("{type: 'update', seq: 2}"));
            write(table, "INSERT INTO $T VALUES (3, 'c', '')");
            assertThat(content(client.next())).isEqualTo(json("{type: 'update', seq: 2, unfiltered: 3}"));
        }
    }

    @InBothEngines
    void scrollingSendsOnlyNewRowsAndEndsAtTheLastRange(Served served) {
        String table = served.table("v integer", "SELECT i, i FROM generate_series(0, 999) i");
        try (LiveClient client = served.api().connect()) {
            client.subscribe("a", table, "{limit: 3, columns: []}");
            client.send("{type: 'range', id: 'a', seq: 2, offset: 1, limit: 3}");
            assertThat(content(client.next()))
                    .isEqualTo(
                            json(
                                    "{type: 'update', seq: 2, offset: 1, rows: [{id: '3', data: {}}], order: ['1', '2', '3']}"));
            IntStream.rangeClosed(3, 200)
                    .forEach(seq ->
                            client.send("{type: 'range', id: 'a', seq: %d, offset: %<d, limit: 2}".formatted(seq)));
            assertThat(ids(client.untilView("a", view -> view.get("seq").asInt() == 200)))
                    .containsExactly("200", "201");
        }
    }

    @InBothEngines
    void aSelectedRowThatIsDeletedElsewhereLowersTheCount(Served served) {
        String table = served.table("v integer", "VALUES (1, 1), (2, 2), (3, 3)");
        try (LiveClient client = served.api().connect()) {
            client.subscribe("a", table, "{limit: 1}");
            client.send("{type: 'select', id: 'a', seq: 2, selection: {ids: ['2', '3']}}");
            assertThat(client.next().at("/selection/count").asInt()).isEqualTo(2);
            write(table, "DELETE FROM $T WHERE id = 3");
            assertThat(client.next().at("/selection/count").asInt()).isEqualTo(1);
            client.send("{type: 'select', id: 'a', seq: 3, selection: null}");
            assertThat(content(client.next())).isEqualTo(json("{type: 'update', seq: 3, selection: null}"));
        }
    }

    @InBothEngines
    void groupsAppearMoveAndVanish(Served served) {
        String table = served.table("g text, v integer", "VALUES (1, 'a', 1), (2, 'b', 2)");
        try (LiveClient client = served.api().connect()) {
            client.subscribe("a", table, "{groupBy: ['g'], sort: [{id: 'v', aggregate: 'sum'}]}");
            BiConsumer<String, String> leadsTo = (statement, groups) -> {
                write(table, statement);
                client.next();
                assertThat(each(client.view("a").get("rows"), "/group/value")).containsExactly(groups.split(" "));
            };
            leadsTo.accept("INSERT INTO $T VALUES (3, 'c', 0)", "c a b");
            leadsTo.accept("UPDATE $T SET v = 9 WHERE id = 1", "c b a");
            leadsTo.accept("DELETE FROM $T WHERE id = 2", "c a");
        }
    }

    @InBothEngines
    void aChangeOfShapeBringsASnapshotAndADroppedTableAnErrorUntilItIsBack(Served served) {
        String table = served.table("v text", "VALUES (1, 'a')");
        try (LiveClient client = served.api().connect()) {
            client.subscribe("a", table, "{}");
            write(table, "ALTER TABLE $T ADD w integer DEFAULT 7");
            JsonNode frame = client.next();
            assertThat(frame.get("type").asText()).isEqualTo("snapshot");
            assertThat(frame.at("/rows/0/data/w").asInt()).isEqualTo(7);
            write(table, "DROP TABLE $T");
            assertThat(client.next().get("code").asText()).isEqualTo("not-found");
            write(table, "CREATE TABLE $T AS SELECT 5 AS x");
            assertThat(client.next().at("/rows/0/data/x").asInt()).isEqualTo(5);
        }
    }

    @InBothEngines
    void aClientThatStopsReadingSkipsStatesAndHoldsUpNobody(Served served) {
        String table = served.table("n integer, v text", "VALUES (1, 0, '')");
        int writes = 40;
        try (LiveClient slow = served.api().connect();
                LiveClient fast = served.api().connect()) {
            slow.subscribe("a", table, "{}");
            fast.subscribe("a", table, "{columns: ['n']}");
            slow.pause();
            for (int n = 1; n <= writes; n++) {
                write(table, "UPDATE $T SET n = %d, v = repeat(chr(65 + %<d), 3000000)".formatted(n));
                assertThat(fast.next().at("/rows/0/data/n").asInt()).isEqualTo(n);
            }
            slow.resume();
            List<Integer> seen = new ArrayList<>();
            slow.until(frame -> seen.add(frame.at("/rows/0/data/n").asInt()) && seen.contains(writes));
            // Beside the newest state, only what the sockets' buffers held arrives.
            assertThat(seen).hasSizeLessThan(writes / 2);
        }
    }

    @InBothEngines
    void subscriptionIdsBelongToTheirSocket(Served served) {
        String table = served.table("v text", "VALUES (1, 'a')");
        try (LiveClient owner = served.api().connect();
                LiveClient other = served.api().connect()) {
            owner.subscribe("a", table, "{}");
            other.send("{type: 'unsubscribe', id: 'a'}");
            other.send("{type: 'range', id: 'a', seq: 9, offset: 5, limit: 1}");
            assertThat(other.next().get("code").asText()).isEqualTo("not-found");
            write(table, "UPDATE $T SET v = 'b'");
            assertThat(content(owner.next()))
                    .isEqualTo(json("{type: 'update', seq: 1, rows: [{id: '1', data: {v: 'b'}}]}"));
        }
    }

    @Test
    void compressionIsDeclined() {
        try (LiveClient client = Served.MEMORY.api().connect()) {
            assertThat(client.extensions()).isNull();
        }
    }

    @Test
    void aPingIsAnswered() {
        try (LiveClient client = Served.MEMORY.api().connect()) {
            client.send("{type: 'ping'}");
            assertThat(client.next()).isEqualTo(json("{type: 'pong'}"));
        }
    }

    @Test
    void badMessagesGetErrorsAndTheSocketGoesOn() {
        String table = Served.MEMORY.table("v text", "VALUES (1, 'a')");
        String subscribe = "{\"type\": \"subscribe\", \"id\": \"b\", \"seq\": 4, \"table\": \"%s\", \"query\": %s}";
        try (LiveClient client = Served.MEMORY.api().connect()) {
            client.subscribe("a", table, "{}");
            Map.of(
                            "{",
                            "invalid-request",
                            "[]",
                            "invalid-request",
                            "{\"type\": \"dance\"}",
                            "invalid-request",
                            " ".repeat((10 << 20) + 1),
                            "too-large",
                            subscribe.formatted("none", "{}"),
                            "not-found",
                            subscribe.formatted(table, "{\"columns\": [\"x\"]}"),
                            "unknown-column",
                            subscribe.formatted(table, "{\"cursor\": \"x\"}"),
                            "invalid-request",
                            subscribe.formatted(table, "{\"limit\": 1001}"),
                            "limit-exceeded")
                    .forEach((message, code) -> {
                        client.sendRaw(message);
                        JsonNode error = client.next();
                        assertThat(error.path("code").asText())
                                .as(error::toString)
                                .isEqualTo(code);
                        assertThat(error.get("id").asText() + error.get("seq"))
                                .isEqualTo(message.contains("seq") ? "b4" : "nullnull");
                    });
            IntStream.range(1, 64).forEach(i -> client.subscribe("s" + i, table, "{columns: []}"));
            client.sendRaw(subscribe.formatted(table, "{}"));
            assertThat(client.next().get("code").asText()).isEqualTo("limit-exceeded");
            write(table, "UPDATE $T SET v = 'b'");
            assertThat(client.next().at("/rows/0/data/v").asText()).isEqualTo("b");
        }
    }
}
