package io.livegrid.catalog.watch;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.sql.schema.Relation;
import io.livegrid.sql.schema.Signatures;
import io.livegrid.table.Version;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Asks the database where it stands, once for all who want to know at the same time. */
public final class WalProbe implements AutoCloseable {
    // A commit makes PostgreSQL flush its log and wake the stream, which only reads what is flushed.
    private static final String FLUSH = """
            SELECT set_config('synchronous_commit', 'local', true), pg_logical_emit_message(true, 'livegrid', '')
            WHERE %s - '0/0' >= ?""";

    private static final long FLUSH_NANOS = Duration.ofMillis(50).toNanos();

    /** The database at one moment. {@code flushed} covers every commit that a client had been told is durable. */
    public record State(XidSnapshot snapshot, Version flushed, Map<Long, String> signatures) {
        public boolean confirms(Relation relation) {
            return signatures.entrySet().containsAll(relation.signatures().entrySet());
        }
    }

    private record Request(List<Long> relations, Version toFlush, CompletableFuture<State> answer) {
        void refuse() {
            answer.completeExceptionally(ReconnectingConnection.unavailable());
        }
    }

    private final DatabaseUrl url;
    private final ReconnectingConnection database;
    private final BatchingWorker<Request> batches;
    private long lastFlush = System.nanoTime() - FLUSH_NANOS;

    public WalProbe(DatabaseUrl url) {
        this.url = url;
        database = new ReconnectingConnection(url);
        batches = new BatchingWorker<>("livegrid-probe", Duration.ofDays(1), this::round, Request::refuse);
    }

    public void start() {
        batches.start();
    }

    /** The state after this call, with the signatures of these relations and types. */
    public CompletableFuture<State> state(List<Long> relations) {
        Request request = new Request(relations, Version.NONE, new CompletableFuture<>());
        batches.submit(request);
        return request.answer;
    }

    /**
     * Helps the stream to a version that it would not reach for seconds: in a tail of the log that an open transaction
     * leaves unflushed, or one that it has slept through. It does nothing if it comes too soon after the last push.
     */
    public void push(Version version) {
        batches.submit(new Request(List.of(), version, new CompletableFuture<>()));
    }

    @Override
    public void close() {
        batches.close();
        database.close();
    }

    private void round(List<Request> requests) {
        List<Long> relations = requests.stream()
                .flatMap(request -> request.relations.stream())
                .distinct()
                .toList();
        try {
            State state = database.call(connection -> read(connection, relations));
            requests.forEach(request -> request.answer.complete(state));
            long toFlush = requests.stream()
                    .mapToLong(request -> request.toFlush.position())
                    .filter(position -> position > 0)
                    .min()
                    .orElse(0);
            if (toFlush > 0 && System.nanoTime() - lastFlush >= FLUSH_NANOS) {
                database.run(connection -> flush(connection, toFlush));
            }
        } catch (SQLException failure) {
            requests.forEach(Request::refuse);
        }
    }

    private State read(Connection connection, List<Long> relations) throws SQLException {
        // One statement, since every query to a mirror waits for this round trip.
        String sql = "SELECT pg_current_snapshot()::text, " + url.wal().flushed() + "::text, " + Signatures.SQL;
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            Signatures.bind(statement, 1, relations);
            try (ResultSet row = statement.executeQuery()) {
                row.next();
                return new State(
                        XidSnapshot.parse(row.getString(1)),
                        Version.ofLsn(row.getString(2)),
                        Signatures.byOid(relations, row.getArray(3)));
            }
        }
    }

    private void flush(Connection connection, long position) throws SQLException {
        try (PreparedStatement statement =
                connection.prepareStatement(FLUSH.formatted(url.wal().inserted()))) {
            statement.setLong(1, position);
            try (ResultSet emitted = statement.executeQuery()) {
                if (emitted.next()) {
                    lastFlush = System.nanoTime();
                }
            }
        }
    }
}
