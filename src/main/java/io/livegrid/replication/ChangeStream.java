package io.livegrid.replication;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.table.Version;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.postgresql.copy.CopyDual;

/** Keeps this server's replication slot open and read, on a thread of its own, and opens a new one whenever it is lost. */
public final class ChangeStream implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(ChangeStream.class.getName());
    private static final String SLOT_PREFIX = "livegrid_stream_";
    private static final long SHORTEST_PAUSE_MILLIS = 100;
    private static final int MOST_DOUBLINGS = 7;

    private static final String OTHER_SLOTS = """
            SELECT FROM pg_replication_slots
            WHERE database = current_database() AND starts_with(slot_name, ?) AND slot_name <> ?""";

    /** Either the slot, or why there is none. */
    public record State(
            @Nullable PgOutputReader reader, @Nullable String note) {}

    private final DatabaseUrl url;
    private final Duration silence;
    private final Runnable onChange;
    private final Thread thread =
            Thread.ofPlatform().daemon().name("livegrid-stream").unstarted(this::run);
    private final Confirmations confirmations = new Confirmations();
    private final Semaphore hurry = new Semaphore(0);
    private final CountDownLatch tried = new CountDownLatch(1);
    private volatile State state = new State(null, "Replication is starting.");
    private volatile @Nullable ReplicationConnection replication;
    private volatile SynchronousStandbys standbys = SynchronousStandbys.NONE;
    private volatile boolean hasRun;
    private volatile boolean closed;
    private int failures;

    /** {@code onChange} runs after the state has changed. */
    public ChangeStream(DatabaseUrl url, Runnable onChange) {
        this(url, ReplicationConnection.SILENCE, onChange);
    }

    ChangeStream(DatabaseUrl url, Duration silence, Runnable onChange) {
        this.url = url;
        this.silence = silence;
        this.onChange = onChange;
        url.onMove(this::retryNow);
    }

    /** Starts the thread, and waits up to {@code patience} for the outcome of its first attempt. */
    public void start(Duration patience) throws InterruptedException {
        thread.start();
        if (!tried.await(patience.toMillis(), TimeUnit.MILLISECONDS)) {
            LOG.log(System.Logger.Level.DEBUG, "Replication is slow to start");
        }
    }

    public State state() {
        return state;
    }

    /** How far the log has been read, or {@link Version#NONE} while there is no slot. */
    public Version position() {
        PgOutputReader reader = state.reader;
        return reader == null ? Version.NONE : reader.position();
    }

    /** Whether it has ever had a slot. */
    public boolean hasRun() {
        return hasRun;
    }

    /** Cuts short the pause before the next attempt. */
    public void retryNow() {
        hurry.release();
    }

    /**
     * To be called every moment or so, from one thread. It ends the stream while PostgreSQL would take it for a
     * synchronous standby, and lets the slot move on.
     */
    public void review(Connection connection) throws SQLException {
        boolean matchedBefore = standbys.matchUs();
        standbys = SynchronousStandbys.read(connection);
        boolean matches = standbys.matchUs();
        PgOutputReader reader = state.reader;
        if (!matches && reader != null) {
            confirmations.advance(connection, reader);
        } else if (reader != null || (matchedBefore && !matches)) {
            abort();
            retryNow();
        }
    }

    /** Whether another server streams from this database. */
    public boolean hasPeers(Connection connection) throws SQLException {
        ReplicationConnection own = replication;
        try (PreparedStatement statement = connection.prepareStatement(OTHER_SLOTS)) {
            statement.setString(1, SLOT_PREFIX);
            statement.setString(2, own == null ? "" : own.slot());
            try (ResultSet row = statement.executeQuery()) {
                return row.next();
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        abort();
    }

    private void abort() {
        ReplicationConnection open = replication;
        if (open != null) {
            open.abort();
        }
    }

    private void run() {
        while (!closed) {
            try {
                stream();
                change(new State(null, "The database ended replication. Livegrid is starting it again."));
            } catch (ReplicationException refusal) {
                change(new State(null, refusal.note()));
            } catch (SQLException failure) {
                String note = "Replication failed, and Livegrid is trying again: " + failure.getMessage();
                change(new State(null, standbys.matchUs() ? standbys.note() : note));
            } catch (RuntimeException | OutOfMemoryError failure) {
                if (!closed) {
                    LOG.log(System.Logger.Level.ERROR, "Replication failed unexpectedly", failure);
                }
                change(new State(null, "Replication failed unexpectedly, and Livegrid is trying again."));
            }
            try {
                long pause = SHORTEST_PAUSE_MILLIS << Math.min(failures++, MOST_DOUBLINGS);
                if (hurry.tryAcquire(pause, TimeUnit.MILLISECONDS)) {
                    failures = 0;
                }
            } catch (InterruptedException stopped) {
                return;
            }
        }
    }

    private void stream() throws SQLException, ReplicationException {
        requireLogicalPrimary();
        try (ReplicationConnection opened = ReplicationConnection.open(url, SLOT_PREFIX)) {
            replication = opened;
            if (closed) {
                return;
            }
            // A slot fails on a change from before its publication existed.
            Publication.ensure(opened.connection());
            Version start = opened.createSlot(failures, false);
            CopyDual stream = opened.startStream(silence);
            PgOutputReader reader = new PgOutputReader(start, () -> !standbys.equals(SynchronousStandbys.NONE));
            failures = 0;
            hasRun = true;
            change(new State(reader, null));
            reader.read(stream);
        }
    }

    private void requireLogicalPrimary() throws SQLException, ReplicationException {
        try (Connection connection = url.connect();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT pg_is_in_recovery(), current_setting('wal_level')")) {
            row.next();
            if (row.getBoolean(1)) {
                throw new ReplicationException(
                        "The database is a standby, where no table can be published. Connect to the primary.");
            }
            if (!row.getString(2).equals("logical")) {
                throw new ReplicationException("The database's wal_level is " + row.getString(2)
                        + ". Run ALTER SYSTEM SET wal_level = logical, and restart PostgreSQL.");
            }
            if (!url.wal().tellPosition()) {
                throw new ReplicationException("The database does not tell how far its log is. Let the role call"
                        + " pg_current_wal_flush_lsn and pg_current_wal_insert_lsn, and restart Livegrid.");
            }
            standbys = SynchronousStandbys.read(connection);
            if (standbys.matchUs()) {
                throw new ReplicationException(standbys.note());
            }
        }
    }

    private void change(State next) {
        State previous = state;
        state = next;
        if (!closed && !next.equals(previous)) {
            if (tried.getCount() == 0 && (previous.reader == null) != (next.reader == null)) {
                LOG.log(System.Logger.Level.INFO, next.note == null ? "Replication is running." : next.note);
            }
            onChange.run();
        }
        tried.countDown();
    }
}
