package io.livegrid.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The open JDBC connections of one URL. They are aborted at a failover, so that none goes on using the old server. */
final class OpenSessions {
    private static final System.Logger LOG = System.getLogger(OpenSessions.class.getName());

    private final Set<Connection> sessions = ConcurrentHashMap.newKeySet();

    /** Adds a connection, and forgets those that have been closed. */
    Connection track(Connection session) throws SQLException {
        for (Connection earlier : List.copyOf(sessions)) {
            if (earlier.isClosed()) {
                sessions.remove(earlier);
            }
        }
        sessions.add(session);
        return session;
    }

    void abortAll() {
        for (Connection session : List.copyOf(sessions)) {
            try {
                session.abort(Runnable::run);
            } catch (SQLException failure) {
                LOG.log(System.Logger.Level.WARNING, "A session with the old server could not be ended", failure);
            }
        }
    }
}
