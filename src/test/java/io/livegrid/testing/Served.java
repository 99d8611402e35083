package io.livegrid.testing;

import static io.livegrid.testing.TestCluster.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Two packaged servers on one writable database, one for each engine, shared by all integration tests. Each test makes
 * tables of its own.
 */
public enum Served {
    MEMORY("--allow-origin", "https://app.example.com"),
    SQL("--memory", "0");

    private static final AtomicInteger TABLES = new AtomicInteger();
    private static TestDatabase database;

    private final List<String> arguments;
    private Api api;

    Served(String... arguments) {
        this.arguments = List.of(arguments);
    }

    public static synchronized TestDatabase database() {
        if (database == null) {
            database = shared().createDatabase();
        }
        return database;
    }

    public static String newName() {
        return "table" + TABLES.incrementAndGet();
    }

    public synchronized Api api() {
        if (api == null) {
            List<String> all = new ArrayList<>(
                    List.of("--database", database().url().toString(), "--writable", "--tables", "public.*,sales.*"));
            all.addAll(arguments);
            try {
                Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "served");
                api = new Api(
                        ServerProcess.start(folder, all.toArray(String[]::new)).uri("/"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return api;
    }

    /** Makes a table with an integer key {@code id} and these columns, fills it with VALUES or a SELECT, and names it. */
    public String table(String columns, String rows) {
        String name = newName();
        database().execute("CREATE TABLE " + name + " (id integer PRIMARY KEY, " + columns + ")");
        if (!rows.isEmpty()) {
            database().execute("INSERT INTO " + name + " " + rows);
        }
        return awaitEngine(name);
    }

    public String awaitEngine(String table) {
        // The first call starts the server, which has a patience of its own.
        Api started = api();
        await().atMost(Duration.ofSeconds(30))
                .pollDelay(Duration.ZERO)
                .untilAsserted(
                        () -> assertThat(started.describe(table).get("engine").asText())
                                .isEqualTo(name().toLowerCase(Locale.ROOT)));
        return table;
    }

    public JsonNode query(String table, String query) {
        return api().query(table, query);
    }

    /** As {@link #query}, but asked until this server's own engine answers. SQL does while linked tables load. */
    public JsonNode ownAnswer(String table, String query) {
        String metric = this == MEMORY ? "livegrid_mirror_answers" : "livegrid_sql_answers";
        String label = "table=\"" + table + "\"";
        AtomicReference<JsonNode> answer = new AtomicReference<>();
        await().atMost(Duration.ofSeconds(30)).pollDelay(Duration.ZERO).untilAsserted(() -> {
            double before = Scrape.sum(api(), metric, label);
            answer.set(query(table, query));
            assertThat(Scrape.sum(api(), metric, label)).as(metric).isGreaterThan(before);
        });
        return answer.get();
    }

    public List<String> ids(String table, String query) {
        return Json.ids(query(table, query));
    }
}
