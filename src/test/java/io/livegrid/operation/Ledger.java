package io.livegrid.operation;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Json;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A table that is written in pairs of rows whose amounts cancel out, so any sum but zero shows half a transaction. Its
 * writers remember what the server acknowledged.
 */
final class Ledger implements AutoCloseable {
    static final String QUERY =
            "{sort: [{id: 'id', desc: true}], aggregates: {amount: ['sum'], size: ['sum']}, limit: 40}";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final int PAUSE_MILLIS = 40;
    private static final int ROWS_AT_FIRST = 2_000;

    /** Answers other than success, and requests that got none. */
    final Queue<String> failures = new ConcurrentLinkedQueue<>();

    final AtomicInteger requests = new AtomicInteger();
    private volatile TestDatabase database;
    private final Map<Integer, Integer> acknowledgedSizes = new ConcurrentHashMap<>();
    private final AtomicInteger nextId = new AtomicInteger(ROWS_AT_FIRST);
    private final ScheduledExecutorService writers = Executors.newScheduledThreadPool(4);
    private final AtomicInteger writing = new AtomicInteger();
    private volatile boolean paused;

    Ledger(TestDatabase database) {
        this.database = database;
        database.execute(
                // Before PostgreSQL 18, a generated column would keep the table out of memory.
                """
                CREATE TABLE ledger (id int PRIMARY KEY, amount int, size int);
                CREATE FUNCTION measure() RETURNS trigger LANGUAGE plpgsql
                    AS 'BEGIN NEW.size = abs(NEW.amount); RETURN NEW; END';
                CREATE TRIGGER measure BEFORE INSERT OR UPDATE ON ledger FOR EACH ROW EXECUTE FUNCTION measure()""",
                "INSERT INTO ledger SELECT n, 1 - n % 2 * 2 FROM generate_series(0, " + (ROWS_AT_FIRST - 1) + ") n");
    }

    /** Starts a writer for each server, and one that goes to the database itself. */
    void start(List<URI> servers, long seed) {
        servers.forEach(server -> repeat(() -> writeThrough(server)));
        Random random = new Random(seed);
        repeat(() -> writeDirectly(2 * random.nextInt(ROWS_AT_FIRST / 2)));
    }

    void moveTo(TestDatabase promoted) {
        database = promoted;
    }

    void pause(boolean now) {
        paused = now;
    }

    boolean isAtRest() {
        return paused && writing.get() == 0;
    }

    int acknowledged() {
        return acknowledgedSizes.values().stream().mapToInt(Integer::intValue).sum();
    }

    void assertNothingIsLost() {
        Map<Integer, Integer> promised = Map.copyOf(acknowledgedSizes);
        Map<Integer, Integer> stored = new HashMap<>();
        database.column("SELECT id || ' ' || size FROM ledger")
                .forEach(row -> stored.put(Integer.valueOf(row.split(" ")[0]), Integer.valueOf(row.split(" ")[1])));
        promised.forEach((id, size) ->
                assertThat(stored.getOrDefault(id, 0)).as("row %d", id).isGreaterThanOrEqualTo(size));
    }

    /** In the form of {@link #summary}. */
    String truth() {
        return database.column("""
                SELECT count(*) || ' ' || sum(size) || ' ' || (SELECT string_agg(id || '=' || amount, ' ' ORDER BY id DESC)
                                                               FROM (SELECT * FROM ledger ORDER BY id DESC LIMIT 40) newest)
                FROM ledger""").get(0);
    }

    /** What an answer to {@link #QUERY} says, which must be whole transactions. */
    static String summary(JsonNode view) {
        assertThat(view.at("/aggregates/amount/sum").asText())
                .as(view::toString)
                .isEqualTo("0");
        assertThat(view.get("rows")
                        .valueStream()
                        .mapToInt(row -> row.at("/data/amount").asInt())
                        .sum())
                .as(view::toString)
                .isZero();
        return view.get("total") + " " + view.at("/aggregates/size/sum").asText() + " "
                + view.get("rows")
                        .valueStream()
                        .map(row -> row.get("id").asText() + "=" + row.at("/data/amount"))
                        .collect(joining(" "));
    }

    @Override
    public void close() {
        writers.shutdownNow();
    }

    private void repeat(Runnable write) {
        writers.scheduleWithFixedDelay(
                () -> {
                    writing.incrementAndGet();
                    try {
                        if (!paused) {
                            write.run();
                        }
                    } finally {
                        writing.decrementAndGet();
                    }
                },
                0,
                PAUSE_MILLIS,
                TimeUnit.MILLISECONDS);
    }

    /** Each pair is inserted with size 1 and then raised to 2, so a write of unknown fate can only add to it. */
    private void writeThrough(URI server) {
        int id = nextId.getAndAdd(2);
        if (send(server, "POST", "/rows", "[{id: %d, amount: 1}, {id: %d, amount: -1}]".formatted(id, id + 1))) {
            acknowledgedSizes.put(id, 1);
            if (send(
                    server,
                    "PATCH",
                    "/rows",
                    "[{id: %d, set: {amount: 2}}, {id: %d, set: {amount: -2}}]".formatted(id, id + 1))) {
                acknowledgedSizes.put(id, 2);
                send(server, "POST", "/query", QUERY);
            }
        }
    }

    private void writeDirectly(int id) {
        try {
            database.execute(
                    "BEGIN",
                    "UPDATE ledger SET amount = amount + 1 WHERE id = " + id,
                    "UPDATE ledger SET amount = amount - 1 WHERE id = " + (id + 1),
                    "COMMIT");
        } catch (IllegalStateException databaseIsDown) {
            failures.add("0 " + databaseIsDown.getMessage());
        }
    }

    private boolean send(URI server, String method, String route, String body) {
        requests.incrementAndGet();
        HttpRequest request = HttpRequest.newBuilder(server.resolve("/api/tables/ledger" + route))
                .timeout(Duration.ofMinutes(1))
                .method(
                        method,
                        HttpRequest.BodyPublishers.ofString(Json.json(body).toString()))
                .build();
        try {
            HttpResponse<String> answer = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
            if (answer.statusCode() >= 300) {
                failures.add(answer.statusCode() + " " + answer.body());
            }
            return answer.statusCode() < 300;
        } catch (IOException | InterruptedException unanswered) {
            failures.add("0 " + unanswered);
            return false;
        }
    }
}
