package io.livegrid.catalog;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.replication.Leaf;
import io.livegrid.sql.schema.Relation;
import io.livegrid.sql.schema.SchemaReader;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Polls the system catalog, since DDL is not streamed. It also notices when the database is lost or back.
 */
final class SchemaWatcher implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(SchemaWatcher.class.getName());
    private static final Duration INTERVAL = Duration.ofMillis(500);

    /** Unasked, a huge catalog is read for no more than one part in this many of the time. */
    private static final int REST_PER_READ = 10;

    private final DatabaseUrl url;
    private final Link link;
    private final SchemaReader reader;
    private final Consumer<Map<String, Source>> onSources;
    private final Consumer<Boolean> onReach;
    private final Rounds<CompletableFuture<Void>> rounds;
    private volatile boolean reachable = true;

    private volatile boolean closed;
    private String lastSnapshot = "";
    private long lastReadNanos;
    private long restUntil = System.nanoTime();

    /** The listeners run on the watcher's thread, before any refresh completes. */
    SchemaWatcher(
            DatabaseUrl url, SchemaReader reader, Consumer<Map<String, Source>> onSources, Consumer<Boolean> onReach) {
        this.url = url;
        this.link = new Link(url);
        this.reader = reader;
        this.onSources = onSources;
        this.onReach = onReach;
        this.rounds = new Rounds<>(
                "livegrid-schema", INTERVAL, this::round, asked -> asked.completeExceptionally(Link.unavailable()));
    }

    /** Blocks for the first reading. */
    void start() throws SQLException {
        link.run(connection -> read(connection, false));
        rounds.start();
    }

    /** Completes when the listeners know of all DDL that was visible before this call. */
    CompletableFuture<Void> refresh() {
        CompletableFuture<Void> done = new CompletableFuture<>();
        rounds.submit(done);
        return done;
    }

    boolean isReachable() {
        return reachable;
    }

    @Override
    public void close() {
        closed = true;
        rounds.close();
        link.close();
    }

    private void round(List<CompletableFuture<Void>> asked) {
        try {
            boolean resting = asked.isEmpty() && reachable && System.nanoTime() - restUntil < 0;
            link.run(connection -> read(connection, resting));
            reach(true);
            asked.forEach(done -> done.complete(null));
        } catch (SQLException failure) {
            LOG.log(System.Logger.Level.DEBUG, "The system catalog could not be read", failure);
            lastSnapshot = "";
            reach(link.isConnected());
            asked.forEach(done -> done.completeExceptionally(Link.unavailable()));
        }
    }

    /** While resting, it only learns that the database is there. */
    private void read(Connection connection, boolean resting) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            // While no transaction ends, the snapshot stays the same, and so does the catalog.
            String snapshot = snapshot(statement);
            if (resting || snapshot.equals(lastSnapshot)) {
                return;
            }
            long start = System.nanoTime();
            Map<String, Source> sources;
            statement.execute("BEGIN READ ONLY, ISOLATION LEVEL REPEATABLE READ; SET LOCAL jit = off");
            try {
                sources = sources(connection);
            } finally {
                statement.execute("ROLLBACK");
            }
            // One slow reading says little about the catalog's size.
            long nanos = System.nanoTime() - start;
            restUntil = start + Math.min(nanos, lastReadNanos) * REST_PER_READ;
            lastReadNanos = nanos;
            onSources.accept(sources);
            lastSnapshot = snapshot;
        }
    }

    /** A standby's snapshot does not list the running transactions, so there the replayed log stands in for it. */
    private String snapshot(Statement statement) throws SQLException {
        try (ResultSet row = statement.executeQuery(
                "SELECT concat(pg_current_snapshot(), " + url.wal().replayed() + ")")) {
            row.next();
            return row.getString(1);
        }
    }

    private Map<String, Source> sources(Connection connection) throws SQLException {
        List<Relation> relations = reader.read(connection);
        Map<Long, List<Leaf>> leaves =
                Leaf.read(connection, relations.stream().map(Relation::oid).toList());
        Map<String, Source> sources = new LinkedHashMap<>();
        for (Relation relation : relations) {
            sources.putIfAbsent(
                    relation.table().name(), new Source(relation, leaves.getOrDefault(relation.oid(), List.of())));
        }
        return sources;
    }

    private void reach(boolean now) {
        // Closing breaks off a reading, which says nothing of the database.
        if (reachable != now && !closed) {
            reachable = now;
            onReach.accept(now);
        }
    }
}
