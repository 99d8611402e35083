package io.livegrid.oracle;

import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.json.Input;
import io.livegrid.json.QueryJson;
import io.livegrid.limits.Limits;
import io.livegrid.mirror.Mirror;
import io.livegrid.problem.Pointer;
import io.livegrid.query.Days;
import io.livegrid.query.Scope;
import io.livegrid.query.bind.QueryBinder;
import io.livegrid.query.compute.Namespace;
import io.livegrid.query.compute.Schema;
import io.livegrid.table.Link;
import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Scrape;
import io.livegrid.testing.Served;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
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

    /** @param story the tables' definitions, for the message of a failure */
    private record Traffic(
            String story, Supplier<String> writes, RandomQueries queries, Supplier<ObjectNode> subscriptions) {}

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
                RandomQueries queries = new RandomQueries(table, random, true);
                Supplier<String> writes = () -> random.nextInt(500) == 0 ? "TRUNCATE " + table.name : table.write();
                follow(
                        table,
                        new Traffic(table.create(), writes, queries, queries::query),
                        List.of(memory, sql),
                        writer);
            }
            requireOneLoad(table);
            Served.database().execute("DROP TABLE " + table.name);
        }
    }

    @Test
    void framesOfComputedColumnsFollowWritesToEveryLinkedTable() throws SQLException {
        Kind.createTypes(Served.database());
        for (int done = 0; done < WRITES; done += ROUNDS_FOR_A_TABLE * WRITES_IN_A_ROUND) {
            RandomSchema made = new RandomSchema(Served.newName(), random);
            Served.database().execute(made.create());
            made.tables.forEach(table -> declareLinks(table.name, made.linksInSettings(table)));
            RandomTable table = made.pick(made.tables);
            Served.MEMORY.awaitEngine(table.name);
            try (LiveClient memory = Served.MEMORY.api().connect();
                    LiveClient sql = Served.SQL.api().connect();
                    Connection writer = Served.database().connect()) {
                Schema schema = made.read(writer);
                Namespace names = new Namespace(
                        Scope.whole(schema.entries().get(table.name).table()),
                        schema,
                        other -> Optional.of(Scope.whole(other)));
                RandomExpressions expressions = new RandomExpressions(schema, random);
                RandomQueries queries = new RandomQueries(table, random, true);
                List<ObjectNode> planned = Stream.generate(() -> expressions.query(names, queries))
                        .limit(3L * SUBSCRIPTIONS)
                        .toList();
                // Once the mirror has answered each, it has all the columns that they read, and must load no more.
                planned.stream()
                        .filter(query -> Mirror.serves(new QueryBinder(names, new Days(ZoneOffset.UTC, LocalDate.EPOCH))
                                .bind(QueryJson.forRest(Limits.DEFAULTS)
                                        .read(Input.parse(query.toString(), Pointer.ROOT)))))
                        .forEach(query -> Served.MEMORY.ownAnswer(table.name, query.toString()));
                double loads = linkLoads(table);

                follow(
                        table,
                        new Traffic(
                                made.story(),
                                () -> random.nextInt(200) == 0 ? made.truncate() : made.write(),
                                queries,
                                () -> made.pick(planned).deepCopy()),
                        List.of(memory, sql),
                        writer);

                assertThat(linkLoads(table)).as("copies of linked tables").isEqualTo(loads);
            }
            requireOneLoad(table);
            Served.database().execute(made.drop());
        }
    }

    private static void declareLinks(String table, List<Link> links) {
        ObjectNode settings = (ObjectNode) json("{links: {}}");
        for (Link link : links) {
            ObjectNode declared =
                    settings.withObject("links").putObject(link.name()).put("table", link.table());
            link.columns().forEach(declared.putArray("columns")::add);
            link.references().forEach(declared.putArray("references")::add);
        }
        Api.ok(Served.MEMORY.api().send("PUT", Api.path(table) + "/settings", settings.toString()));
        // That makes the other server read the settings now.
        Served.SQL.api().describe(table);
    }

    private static double linkLoads(RandomTable table) {
        String label = "table=\"" + table.name + "\"";
        return await().pollDelay(Duration.ZERO)
                .ignoreExceptions()
                .until(() -> Scrape.sum(Served.MEMORY.api(), "livegrid_mirror_link_loads", label), loads -> true);
    }

    /** A mirror that was loaded again would hide the fault that made it so. */
    private static void requireOneLoad(RandomTable table) {
        Api api = Served.MEMORY.api();
        String label = "table=\"" + table.name + "\"";
        await().untilAsserted(() ->
                assertThat(Scrape.sum(api, "livegrid_mirror_loads", label)).isOne());
        assertThat(Scrape.sum(api, "livegrid_mirror_failures_total")).isZero();
    }

    private void follow(RandomTable table, Traffic traffic, List<LiveClient> clients, Connection writer)
            throws SQLException {
        open.clear();
        writer.setAutoCommit(false);
        for (int round = 0; round < ROUNDS_FOR_A_TABLE; round++) {
            for (int i = 0; i < WRITES_IN_A_ROUND; i++) {
                write(writer, traffic.writes.get(), i == WRITES_IN_A_ROUND - 1);
                if (i % (WRITES_IN_A_ROUND / 5) == 0) {
                    String message = message(table, traffic).toString();
                    clients.forEach(client -> client.sendRaw(message));
                }
            }
            open.forEach((id, query) -> {
                JsonNode expected = ((ObjectNode) Served.SQL.query(table.name, query.toString())).without(NOT_COMPARED);
                clients.forEach(client -> awaitEqual(client, id, expected, traffic.story + "\n" + table.name + query));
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

    private ObjectNode message(RandomTable table, Traffic traffic) {
        String id = "s" + random.nextInt(SUBSCRIPTIONS);
        ObjectNode message = ((ObjectNode) json("{}")).put("id", id).put("seq", ++seq);
        int choice = open.containsKey(id) ? random.nextInt(4) : 0;
        if (choice == 0) {
            open.put(id, traffic.subscriptions.get());
            return message.put("type", "subscribe").put("table", table.name).set("query", open.get(id));
        }
        ObjectNode change = (ObjectNode) json("{}");
        if (choice == 1) {
            change.set("selection", traffic.queries.selection());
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
