package io.livegrid.catalog.watch;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.replication.LeafTable;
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
public final class SchemaWatcher implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(SchemaWatcher.class.getName());
    private static final Duration INTERVAL = Duration.ofMillis(500);

    /** Unasked, a huge catalog is read for no more than one part in this many of the time. */
    private static final int REST_PER_READ = 10;

    private final DatabaseUrl url;
    private final ReconnectingConnection database;
    private final SchemaReader reader;
    private final Consumer<Map<String, SourceTable>> onSources;
    private final Consumer<Boolean> onReach;
    private final BatchingWorker<CompletableFuture<Void>> batches;
    private volatile boolean reachable = true;

    private volatile boolean closed;
    private Map<String, SourceTable> lastSources = Map.of();
    private String lastSnapshot = "";
    private long lastReadNanos;
    private long restUntil = System.nanoTime();

    /** The listeners run on the watcher's thread, before any refresh completes. */
    public SchemaWatcher(
            DatabaseUrl url,
            SchemaReader reader,
            Consumer<Map<String, SourceTable>> onSources,
            Consumer<Boolean> onReach) {
        this.url = url;
        this.database = new ReconnectingConnection(url);
        this.reader = reader;
        this.onSources = onSources;
        this.onReach = onReach;
        this.batches = new BatchingWorker<>(
                "livegrid-schema",
                INTERVAL,
                this::round,
                asked -> asked.completeExceptionally(ReconnectingConnection.unavailable()));
    }

    /** Blocks for the first reading. */
    public void start() throws SQLException {
        database.run(connection -> read(connection, false));
        batches.start();
    }

    /** Completes when the listeners know of all DDL that was visible before this call. */
    public CompletableFuture<Void> refresh() {
        CompletableFuture<Void> done = new CompletableFuture<>();
        batches.submit(done);
        return done;
    }

    public boolean isReachable() {
        return reachable;
    }

    @Override
    public void close() {
        closed = true;
        batches.close();
        database.close();
    }

    private void round(List<CompletableFuture<Void>> asked) {
        try {
            boolean resting = asked.isEmpty() && reachable && System.nanoTime() - restUntil < 0;
            database.run(connection -> read(connection, resting));
            reach(true);
            asked.forEach(done -> done.complete(null));
        } catch (SQLException failure) {
            LOG.log(System.Logger.Level.DEBUG, "The system catalog could not be read", failure);
            lastSnapshot = "";
            reach(database.isConnected());
            asked.forEach(done -> done.completeExceptionally(ReconnectingConnection.unavailable()));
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
            Map<String, SourceTable> sources;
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
            sources.replaceAll((name, source) -> source.sharingTableWith(lastSources.get(name)));
            lastSources = sources;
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

    private Map<String, SourceTable> sources(Connection connection) throws SQLException {
        List<Relation> relations = reader.read(connection);
        Map<Long, List<LeafTable>> leaves =
                LeafTable.read(connection, relations.stream().map(Relation::oid).toList());
        Map<String, SourceTable> sources = new LinkedHashMap<>();
        for (Relation relation : relations) {
            sources.putIfAbsent(
                    relation.table().name(), new SourceTable(relation, leaves.getOrDefault(relation.oid(), List.of())));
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
