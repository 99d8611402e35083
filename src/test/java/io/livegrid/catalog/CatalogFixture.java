package io.livegrid.catalog;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.access.Caller;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.limits.Limits;
import io.livegrid.problem.Problem;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.result.Slice;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import io.vertx.core.Vertx;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A fresh database for each test, and the means to compare what a catalog serves with what it holds. */
abstract class CatalogFixture {
    static final long AMPLE = 256 << 20;
    static final QueryRequest ALL = new QueryRequest.Builder().build();
    static final String ITEMS =
            "CREATE TABLE items (id int PRIMARY KEY, name text);" + " INSERT INTO items VALUES (1, 'one'), (2, 'two')";

    private static final Vertx VERTX = Vertx.vertx();

    final MovableClock clock = new MovableClock();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    TestDatabase database;
    Catalog catalog;
    int expectedFailures;

    @BeforeEach
    void createDatabase() {
        database = closing(cluster().createDatabase());
    }

    @AfterEach
    void closeAll() throws Exception {
        long failures = 0;
        while (!opened.isEmpty()) {
            failures += opened.peek() instanceof Catalog used ? used.metrics().mirrorFailures() : 0;
            opened.pop().close();
        }
        assertThat(failures).as("mirrors that were lost to a fault").isEqualTo(expectedFailures);
    }

    TestCluster cluster() {
        return TestCluster.shared();
    }

    <T extends AutoCloseable> T closing(T resource) {
        opened.push(resource);
        return resource;
    }

    Catalog open() {
        return open(AMPLE);
    }

    Catalog open(long memoryBytes) {
        return open(database.url(), memoryBytes);
    }

    Catalog open(DatabaseUrl url, long memoryBytes) {
        catalog =
                closing(new Catalog(VERTX, url, List.of("*.*"), List.of(), true, memoryBytes, Limits.DEFAULTS, clock));
        return catalog;
    }

    /** Makes a role that may read everything in public, and signs in as it. */
    DatabaseUrl reader(String attributes) {
        database.execute(
                "CREATE ROLE " + role() + " LOGIN " + attributes,
                "GRANT SELECT ON ALL TABLES IN SCHEMA public TO " + role());
        return database.urlFor(role());
    }

    String role() {
        return "reader_" + database.name();
    }

    /** A session with a transaction that is left open after these statements. */
    Connection begin(String sql) throws SQLException {
        Connection connection = closing(database.connect());
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
        return connection;
    }

    static String pid(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT pg_backend_pid()")) {
            row.next();
            return row.getString(1);
        }
    }

    /** Fills with what a package logs as a warning during the test. */
    List<String> warningsOf(String packageName) {
        List<String> warnings = new CopyOnWriteArrayList<>();
        Logger logger = Logger.getLogger(packageName);
        Handler handler = new StreamHandler() {
            @Override
            public void publish(LogRecord entry) {
                if (entry.getLevel().intValue() == Level.WARNING.intValue()) {
                    warnings.add(getFormatter().formatMessage(entry));
                }
            }
        };
        logger.addHandler(handler);
        closing(() -> logger.removeHandler(handler));
        return warnings;
    }

    List<String> published() {
        return database.column("SELECT tablename FROM pg_publication_tables WHERE pubname = 'livegrid' ORDER BY 1");
    }

    TableInfo describe(String table) {
        return get(catalog.describe(Caller.ADMIN, table));
    }

    /** How a table is served, without using it. */
    TableInfo listed(String table) {
        return get(catalog.list(Caller.ADMIN)).stream()
                .filter(info -> info.table().name().equals(table))
                .findFirst()
                .orElseThrow();
    }

    TableInfo awaitInfo(String table, Predicate<TableInfo> wanted) {
        eventually(() -> assertThat(describe(table)).matches(wanted));
        return describe(table);
    }

    void awaitMemory(String table) {
        awaitInfo(table, TableInfo::inMemory);
    }

    TableInfo awaitNote(String table, String part) {
        return awaitInfo(table, info -> info.note() != null && info.note().contains(part));
    }

    List<String> rows(String table) {
        return lines(get(catalog.query(Caller.ADMIN, table, ALL)));
    }

    Viewer view(String table) {
        return view(table, ALL);
    }

    Viewer view(String table, QueryRequest request) {
        Viewer viewer = closing(new Viewer(catalog, table, request));
        eventually(() -> assertThat(viewer.reads()).isPositive());
        return viewer;
    }

    /** Each row's cells, joined by bars. */
    static List<String> lines(Slice slice) {
        return slice.rows().stream()
                .map(row -> row.cells().stream().map(String::valueOf).collect(joining("|")))
                .toList();
    }

    static <T> T get(CompletableFuture<T> future) {
        return future.orTimeout(30, TimeUnit.SECONDS).join();
    }

    static Problem problem(CompletableFuture<?> future) {
        Throwable failure = get(future.handle((value, thrown) -> thrown));
        assertThat(failure).isNotNull();
        assertThat(Problem.unwrap(failure)).isInstanceOf(Problem.class);
        return (Problem) Problem.unwrap(failure);
    }

    static void eventually(ThrowingRunnable assertion) {
        Awaitility.await()
                .atMost(Duration.ofSeconds(30))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .dontCatchUncaughtExceptions()
                .untilAsserted(assertion);
    }

    /** Holds for longer than two polls. */
    static void steadily(ThrowingRunnable assertion) {
        Awaitility.await()
                .during(Duration.ofMillis(1200))
                .atMost(Duration.ofSeconds(30))
                .failFast(assertion)
                .dontCatchUncaughtExceptions()
                .until(() -> true);
    }
}
