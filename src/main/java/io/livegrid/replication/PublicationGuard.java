package io.livegrid.replication;

import io.livegrid.database.PollThrottle;
import java.sql.Connection;
import java.sql.PreparedStatement;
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

    // DDL that can remove a replica identity changes one of these rows, which are far cheaper to read than the members.
    private static final String SIGNATURE = """
            SELECT concat(p.xmin::text, '/', sum(r.xmin::text::int8 + c.xmin::text::int8
                       + (SELECT coalesce(sum(x.xmin::text::int8), 0) FROM pg_index x WHERE x.indrelid = c.oid)
                       + (SELECT sum(a.xmin::text::int8) FROM pg_attribute a WHERE a.attrelid = c.oid)))
            FROM pg_publication p JOIN pg_publication_rel r ON r.prpubid = p.oid JOIN pg_class c ON c.oid = r.prrelid
            WHERE p.pubname = 'livegrid' GROUP BY p.xmin::text""";

    private final PollThrottle throttle = new PollThrottle();
    private Set<Long> stuck = Set.of();
    private String lastSignature = "";

    /** Takes out the tables that have lost their identity. To be called every moment or so, from one thread. */
    public void check(Connection connection) throws SQLException {
        long start = System.nanoTime();
        if (!throttle.isDue(start)) {
            return;
        }
        String signature = signature(connection);
        throttle.recordRead(start, System.nanoTime());
        if (stuck.isEmpty() && signature.equals(lastSignature)) {
            return;
        }
        List<LeafTable> members = members(connection);
        Set<Long> failed = new HashSet<>();
        for (LeafTable leaf : members) {
            if (!leaf.hasIdentity() && !unpublish(connection, leaf)) {
                failed.add(leaf.oid());
            }
        }
        stuck = failed;
        lastSignature = signature;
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

    private static String signature(Connection connection) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(SIGNATURE);
                ResultSet row = statement.executeQuery()) {
            return row.next() ? row.getString(1) : "";
        }
    }
}
