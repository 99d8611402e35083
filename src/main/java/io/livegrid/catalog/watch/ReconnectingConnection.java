package io.livegrid.catalog.watch;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * One blocking connection for short statements, which is opened when needed and again when it has broken. Settings must
 * be local to a transaction, since a pooler may hand the session on to another client.
 */
public final class ReconnectingConnection implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(ReconnectingConnection.class.getName());
    private static final int SILENCE_MILLIS = 15_000;

    /** May run twice. */
    public interface Work<T, E extends Exception> {
        T on(Connection connection) throws SQLException, E;
    }

    public interface Action<E extends Exception> {
        void on(Connection connection) throws SQLException, E;
    }

    private final DatabaseUrl url;
    private volatile @Nullable Connection connection;
    private volatile boolean closed;

    public ReconnectingConnection(DatabaseUrl url) {
        this.url = url;
    }

    public static Problem unavailable() {
        return new Problem(
                ErrorCode.DATABASE_UNAVAILABLE,
                "The database is out of reach. Livegrid keeps trying to connect, so ask again shortly.");
    }

    public synchronized <T, E extends Exception> T call(Work<T, E> work) throws SQLException, E {
        Connection open = connection;
        if (open != null) {
            try {
                return work.on(open);
            } catch (SQLException failure) {
                if (open.isValid(1)) {
                    throw failure;
                }
                // One ended session does not mean that the database is lost.
                drop();
            }
        }
        return work.on(connect());
    }

    public <E extends Exception> void run(Action<E> action) throws SQLException, E {
        this.<Boolean, E>call(open -> {
            action.on(open);
            return true;
        });
    }

    /** Whether the last call got as far as a session. */
    boolean isConnected() {
        return connection != null;
    }

    @Override
    public void close() {
        closed = true;
        drop();
    }

    private Connection connect() throws SQLException {
        Connection opened = url.connect();
        connection = opened;
        try {
            if (closed) {
                throw new SQLException("The server is stopping.");
            }
            opened.setNetworkTimeout(Runnable::run, SILENCE_MILLIS);
            return opened;
        } catch (SQLException failure) {
            drop();
            throw failure;
        }
    }

    private void drop() {
        Connection open = connection;
        connection = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (SQLException failure) {
            LOG.log(System.Logger.Level.DEBUG, "A connection did not close cleanly", failure);
        }
    }
}
