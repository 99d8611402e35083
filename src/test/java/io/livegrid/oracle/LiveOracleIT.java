package io.livegrid.oracle;

import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Scrape;
import io.livegrid.testing.Served;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/**
 * The frames of random subscriptions, applied during random writes, end in what SQL answers afresh. Both engines are
 * subscribed to, through real replication and real sockets.
 *
 * <p>{@code -Doracle.writes=100000} makes a long run.
 */
class LiveOracleIT {
    private static final int ROUNDS_FOR_A_TABLE = 8;
    private static final int WRITES = Seeds.size("writes", 1_200);
    private static final int WRITES_IN_A_ROUND = Math.max(50, WRITES / 200);
    private static final int SUBSCRIPTIONS = 6;
    private static final List<String> NOT_COMPARED = List.of("type", "id", "seq", "version", "next", "previous");

    private final Random random = new Random(Seeds.seed("LiveOracleIT"));
    private final Map<String, ObjectNode> open = new LinkedHashMap<>();
    private int seq;

    @Test
    void framesEndInTheAnswerOfAFreshQuery() throws SQLException {
        Kind.createTypes(Served.database());
        for (int done = 0; done < WRITES; done += ROUNDS_FOR_A_TABLE * WRITES_IN_A_ROUND) {
            int rows = List.of(20, 100, 300, 2_000).get(random.nextInt(4));
            RandomTable table = new RandomTable(Served.newName(), random, rows);
            Served.database().execute(table.create(), table.insert(rows));
            Served.MEMORY.awaitEngine(table.name);
            try (LiveClient memory = Served.MEMORY.api().connect();
                    LiveClient sql = Served.SQL.api().connect();
                    Connection writer = Served.database().connect()) {
                follow(table, List.of(memory, sql), writer);
            }
            // A mirror that was loaded again would hide the fault that made it so.
            Api api = Served.MEMORY.api();
            String label = "table=\"" + table.name + "\"";
            await().untilAsserted(() ->
                    assertThat(Scrape.sum(api, "livegrid_mirror_loads", label)).isOne());
            assertThat(Scrape.sum(api, "livegrid_mirror_failures_total")).isZero();
            Served.database().execute("DROP TABLE " + table.name);
        }
    }

    private void follow(RandomTable table, List<LiveClient> clients, Connection writer) throws SQLException {
        RandomQueries queries = new RandomQueries(table, random, true);
        open.clear();
        writer.setAutoCommit(false);
        for (int round = 0; round < ROUNDS_FOR_A_TABLE; round++) {
            for (int i = 0; i < WRITES_IN_A_ROUND; i++) {
                write(
                        writer,
                        random.nextInt(500) == 0 ? "TRUNCATE " + table.name : table.write(),
                        i == WRITES_IN_A_ROUND - 1);
                if (i % (WRITES_IN_A_ROUND / 5) == 0) {
                    String message = message(table, queries).toString();
                    clients.forEach(client -> client.sendRaw(message));
                }
            }
            open.forEach((id, query) -> {
                JsonNode expected = ((ObjectNode) Served.SQL.query(table.name, query.toString())).without(NOT_COMPARED);
                clients.forEach(client -> awaitEqual(client, id, expected, table.create() + "\n" + query));
            });
        }
    }

    private void write(Connection writer, String sql, boolean last) throws SQLException {
        try (Statement statement = writer.createStatement()) {
            statement.execute(sql);
        }
        int fate = random.nextInt(20);
        if (fate == 0) {
            writer.rollback();
        } else if (fate < 12 || last) {
            writer.commit();
        }
    }

    private ObjectNode message(RandomTable table, RandomQueries queries) {
        String id = "s" + random.nextInt(SUBSCRIPTIONS);
        ObjectNode message = ((ObjectNode) json("{}")).put("id", id).put("seq", ++seq);
        int choice = open.containsKey(id) ? random.nextInt(4) : 0;
        if (choice == 0) {
            open.put(id, queries.query());
            return message.put("type", "subscribe").put("table", table.name).set("query", open.get(id));
        }
        ObjectNode change = (ObjectNode) json("{}");
        if (choice == 1) {
            change.set("selection", queries.selection());
        } else {
            change.put("offset", random.nextInt(30)).put("limit", random.nextInt(40));
        }
        open.get(id).setAll(change);
        return message.put("type", choice == 1 ? "select" : "range").setAll(change);
    }

    private static void awaitEqual(LiveClient client, String id, JsonNode expected, String story) {
        Supplier<JsonNode> held = () ->
                client.view(id) == null ? null : client.view(id).deepCopy().without(NOT_COMPARED);
        while (!expected.equals(held.get())) {
            JsonNode frame = client.poll(Duration.ofSeconds(30));
            if (frame == null) {
                assertThat(held.get()).as(story).isEqualTo(expected);
            }
            assertThat(frame.get("type").asText())
                    .as(() -> story + "\n" + frame)
                    .isIn("snapshot", "update");
        }
    }
}
