package io.livegrid.catalog.watch;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.database.PollThrottle;
import io.livegrid.replication.LeafTable;
import io.livegrid.sql.schema.DatabaseRoles;
import io.livegrid.sql.schema.Relation;
import io.livegrid.sql.schema.SchemaReader;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Polls the system catalog, since DDL is not streamed. It also notices when the database is lost or back.
 */
public final class SchemaWatcher implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(SchemaWatcher.class.getName());
    private static final Duration INTERVAL = Duration.ofMillis(500);

    private final DatabaseUrl url;
    private final ReconnectingConnection database;
    private final SchemaReader reader;
    private final DatabaseRoles roles;
    private final Consumer<Map<String, SourceTable>> onSources;
    private final Consumer<Boolean> onReach;
    private final BatchingWorker<CompletableFuture<Void>> batches;
    private final PollThrottle throttle = new PollThrottle();
    private volatile boolean reachable = true;

    private volatile boolean closed;
    private Map<String, SourceTable> lastSources = Map.of();
    private String lastSnapshot = "";

    /** The listeners run on the watcher's thread, before any refresh completes. */
    public SchemaWatcher(
            DatabaseUrl url,
            SchemaReader reader,
            DatabaseRoles roles,
            Consumer<Map<String, SourceTable>> onSources,
            Consumer<Boolean> onReach) {
        this.url = url;
        this.database = new ReconnectingConnection(url);
        this.reader = reader;
        this.roles = roles;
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
            boolean throttled = asked.isEmpty() && reachable && !throttle.isDue(System.nanoTime());
            database.run(connection -> read(connection, throttled));
            reach(true);
            asked.forEach(done -> done.complete(null));
        } catch (SQLException failure) {
            LOG.log(System.Logger.Level.DEBUG, "The system catalog could not be read", failure);
            lastSnapshot = "";
            reach(database.isConnected());
            asked.forEach(done -> done.completeExceptionally(ReconnectingConnection.unavailable()));
        }
    }

    /** When throttled, it only checks that the database is reachable. */
    private void read(Connection connection, boolean throttled) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            // While no transaction ends, the snapshot stays the same, and so does the catalog.
            String snapshot = snapshot(statement);
            if (throttled || snapshot.equals(lastSnapshot)) {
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
            throttle.recordRead(start, System.nanoTime());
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
        Map<Long, Relation> relations = new LinkedHashMap<>();
        reader.read(connection).forEach(relation -> relations.put(relation.oid(), relation));
        Set<Long> own = Set.copyOf(relations.keySet());
        Map<Long, Map<String, Relation>> byRole = new HashMap<>();
        roles.read(connection, reader)
                .forEach((role, granted) -> granted.forEach(relation -> {
                    relations.putIfAbsent(relation.oid(), relation);
                    byRole.computeIfAbsent(relation.oid(), first -> new HashMap<>())
                            .put(role, relation);
                }));
        Map<Long, List<LeafTable>> leaves = LeafTable.read(connection, List.copyOf(relations.keySet()));
        Map<String, SourceTable> sources = new LinkedHashMap<>();
        relations.forEach((oid, relation) -> sources.putIfAbsent(
                relation.table().name(),
                new SourceTable(
                        relation,
                        leaves.getOrDefault(oid, List.of()),
                        byRole.getOrDefault(oid, Map.of()),
                        !own.contains(oid))));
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
