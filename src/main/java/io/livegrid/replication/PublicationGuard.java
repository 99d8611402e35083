package io.livegrid.replication;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Takes tables out of the publication. PostgreSQL refuses UPDATE and DELETE on a published table that has no replica
 * identity, so one that loses it must leave at once, and none may stay when no server is watching.
 */
public final class PublicationGuard {
    private static final System.Logger LOG = System.getLogger(PublicationGuard.class.getName());

    /** A huge publication is read for no more than one part in this many of the time. */
    private static final int REST_PER_READ = 10;

    private Set<Long> stuck = Set.of();
    private String lastSnapshot = "";
    private long lastReadNanos;
    private long restUntil = System.nanoTime();

    /** Takes out the tables that have lost their identity. To be called every moment or so, from one thread. */
    public void check(Connection connection) throws SQLException {
        long start = System.nanoTime();
        String snapshot = snapshot(connection);
        if (start - restUntil < 0 || (stuck.isEmpty() && snapshot.equals(lastSnapshot))) {
            return;
        }
        List<LeafTable> members = members(connection);
        long nanos = System.nanoTime() - start;
        restUntil = start + Math.min(nanos, lastReadNanos) * REST_PER_READ;
        lastReadNanos = nanos;
        Set<Long> failed = new HashSet<>();
        for (LeafTable leaf : members) {
            if (!leaf.hasIdentity() && !unpublish(connection, leaf)) {
                failed.add(leaf.oid());
            }
        }
        stuck = failed;
        lastSnapshot = snapshot;
    }

    /** For the last server to stop. It leaves the tables that it could not add again. */
    public static void empty(Connection connection) throws SQLException {
        for (LeafTable leaf : Publication.isOwned(connection) ? members(connection) : List.<LeafTable>of()) {
            try {
                if (leaf.owned()) {
                    Publication.remove(connection, leaf);
                }
            } catch (SQLException failure) {
                LOG.log(System.Logger.Level.WARNING, "{0} stays published: {1}", leaf.name(), failure.getMessage());
            }
        }
    }

    private boolean unpublish(Connection connection, LeafTable leaf) throws SQLException {
        String obstacle = "the role does not own the publication";
        // Checked first, since each refusal would add an error to the database's log.
        if (Publication.isOwned(connection)) {
            try {
                Publication.remove(connection, leaf);
                LOG.log(System.Logger.Level.INFO, "{0} lost its replica identity, and was unpublished.", leaf.name());
                return true;
            } catch (SQLException failure) {
                obstacle = String.valueOf(failure.getMessage());
            }
        }
        if (!stuck.contains(leaf.oid())) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "UPDATE and DELETE fail on {0}, which is published and has no replica identity. It could not be"
                            + " unpublished ({1}). Run {2}.",
                    leaf.name(),
                    obstacle,
                    Publication.removal(leaf));
        }
        return false;
    }

    private static List<LeafTable> members(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("BEGIN READ ONLY; SET LOCAL jit = off");
            try {
                return Publication.members(connection);
            } finally {
                statement.execute("ROLLBACK");
            }
        }
    }

    /** It stays the same while no transaction ends, and so does the system catalog. */
    private static String snapshot(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT pg_current_snapshot()::text")) {
            row.next();
            return row.getString(1);
        }
    }
}
