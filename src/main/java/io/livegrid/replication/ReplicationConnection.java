package io.livegrid.replication;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.database.SqlState;
import io.livegrid.database.Timeouts;
import io.livegrid.table.Version;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.UUID;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyDual;
import org.postgresql.copy.CopyManager;

/** A replication connection with one temporary slot. PostgreSQL drops the slot when the connection ends. */
final class ReplicationConnection implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(ReplicationConnection.class.getName());
    private static final Duration SHORTEST_WAIT = Duration.ofSeconds(1);
    private static final int MOST_DOUBLINGS = 6;

    /** How long the database may say nothing before the connection counts as dead. */
    static final Duration SILENCE = Duration.ofSeconds(30);

    private final Connection connection;
    private final String slot;
    private volatile boolean creating;

    private ReplicationConnection(Connection connection, String slot) {
        this.connection = connection;
        this.slot = slot;
    }

    static ReplicationConnection open(DatabaseUrl url, String slotPrefix) throws SQLException, ReplicationException {
        ReplicationConnection replication;
        try {
            replication = new ReplicationConnection(
                    url.connectForReplication(),
                    slotPrefix + UUID.randomUUID().toString().replace("-", ""));
        } catch (SQLException failure) {
            // Older versions refuse a role without REPLICATION with the first, and pg_hba.conf with the second.
            if (SqlState.is(failure, SqlState.INSUFFICIENT_PRIVILEGE)
                    || SqlState.is(failure, SqlState.INVALID_AUTHORIZATION)) {
                throw new ReplicationException(
                        "The role may not open a replication connection. Give it the right with ALTER ROLE"
                                + " ... REPLICATION, or on Amazon RDS with GRANT rds_replication.");
            }
            if (SqlState.is(failure, SqlState.PROTOCOL_VIOLATION)) {
                throw new ReplicationException("A pooler refused the replication connection (" + failure.getMessage()
                        + "). Connect to the database directly.");
            }
            if (SqlState.is(failure, SqlState.SYNTAX_ERROR)) {
                throw new ReplicationException("A pooler gave an ordinary session in place of a replication connection."
                        + " Connect to the database directly.");
            }
            if (SqlState.is(failure, SqlState.TOO_MANY_CONNECTIONS)) {
                throw new ReplicationException("No replication connection is free. Raise max_wal_senders.");
            }
            throw failure;
        }
        try {
            replication.allowSilence(SILENCE);
            replication.execute(Timeouts.off(false));
            return replication;
        } catch (SQLException failure) {
            replication.close();
            throw failure;
        }
    }

    /**
     * Creates the slot, which waits for every open transaction that has written.
     *
     * @param attempt counts from 0; each waits longer, so that a run of long transactions is outlasted
     * @param snapshot whether to leave a transaction open that sees exactly the commits up to the returned version
     */
    Version createSlot(int attempt, boolean snapshot) throws SQLException, ReplicationException {
        Duration patience = SHORTEST_WAIT.multipliedBy(1L << Math.min(attempt, MOST_DOUBLINGS));
        execute("SET lock_timeout = " + patience.toMillis());
        if (snapshot) {
            execute("BEGIN READ ONLY, ISOLATION LEVEL REPEATABLE READ");
        }
        allowSilence(SILENCE.plus(patience.multipliedBy(2)));
        creating = true;
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("CREATE_REPLICATION_SLOT " + slot
                        + " TEMPORARY LOGICAL pgoutput " + (snapshot ? "USE_SNAPSHOT" : "NOEXPORT_SNAPSHOT"))) {
            row.next();
            allowSilence(SILENCE);
            return Version.ofLsn(row.getString("consistent_point"));
        } catch (SQLException failure) {
            if (SqlState.is(failure, SqlState.CONFIGURATION_LIMIT_EXCEEDED)) {
                throw new ReplicationException(
                        "No replication slot is free. Raise max_replication_slots: a server holds one, and"
                                + " up to two more while it loads tables.");
            }
            if (!SqlState.is(failure, SqlState.LOCK_NOT_AVAILABLE)) {
                throw failure;
            }
            if (snapshot) {
                execute("ROLLBACK");
            }
            throw new ReplicationException(OpenTransactions.oldest(connection));
        } finally {
            creating = false;
        }
    }

    /** Starts the stream, whose reads fail when the database says nothing for this long. */
    CopyDual startStream(Duration silence) throws SQLException {
        // PostgreSQL asks a silent reader for a sign of life after half of this, so a healthy stream is never silent.
        execute("SET wal_sender_timeout = " + silence.toMillis());
        allowSilence(silence);
        return copying()
                .copyDual("START_REPLICATION SLOT " + slot
                        + " LOGICAL 0/0 (proto_version '1', publication_names 'livegrid', messages 'true')");
    }

    String slot() {
        return slot;
    }

    Connection connection() {
        return connection;
    }

    CopyManager copying() throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }

    void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Ends the connection from any thread, and with it whatever is blocked on it. */
    void abort() {
        try {
            if (creating) {
                // A backend that waits for a lock does not notice that its client has gone.
                connection.unwrap(PGConnection.class).cancelQuery();
            }
            connection.abort(Runnable::run);
        } catch (SQLException closed) {
            LOG.log(System.Logger.Level.DEBUG, "The replication connection was closed already", closed);
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private void allowSilence(Duration time) throws SQLException {
        connection.setNetworkTimeout(Runnable::run, (int) time.toMillis());
    }
}
