package io.livegrid.replication;

import io.livegrid.database.SqlState;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The publication {@code livegrid}, which all servers of a database share.
 *
 * <p>Changing it takes a lock on the table that conflicts with DDL and vacuum, but with no reader or writer. The wait
 * for that lock is shorter than the default {@code deadlock_timeout}, after which PostgreSQL would cancel autovacuum.
 */
public final class Publication {
    private static final String BEGIN = """
            BEGIN READ WRITE, ISOLATION LEVEL READ COMMITTED;
            SET LOCAL lock_timeout = '400ms'; SET LOCAL synchronous_commit = local;
            SELECT pg_advisory_xact_lock(hashtext('livegrid'), hashtext('publication'))""";

    private static final String SETTINGS = """
            SELECT pubinsert AND pubupdate AND pubdelete AND pubtruncate AND NOT pubviaroot AS complete,
                   pg_has_role(pubowner, 'USAGE') AS owned
            FROM pg_publication WHERE pubname = 'livegrid'""";

    private static final String RIGHTS = """
            SELECT has_database_privilege(current_database(), 'CREATE')
                       AND NOT current_setting('default_transaction_read_only')::boolean,
                   format('GRANT CREATE ON DATABASE %I TO %I', current_database(), current_user)""";

    private static final String MEMBERS = """
            SELECT r.prrelid FROM pg_publication_rel r JOIN pg_publication p ON p.oid = r.prpubid
            WHERE p.pubname = 'livegrid'""";
    private static final String ALL_ACTIONS = "publish = 'insert, update, delete, truncate'";
    private static final int FIRST_WITH_GENERATED_COLUMNS = 18;

    private record Settings(boolean complete, boolean owned) {}

    private interface Change {
        /** Returns whether to keep what was done. */
        boolean make(Statement statement) throws SQLException;
    }

    private Publication() {}

    /** Creates the publication if it is missing. Returns whether the role may change it. */
    static boolean ensure(Connection connection) throws SQLException, ReplicationException {
        if (settings(connection).isEmpty()) {
            create(connection);
        }
        Settings settings =
                settings(connection).orElseThrow(() -> new ReplicationException("The publication was just dropped."));
        if (!settings.complete) {
            throw new ReplicationException(
                    "The publication livegrid leaves out some changes. Run ALTER PUBLICATION livegrid SET ("
                            + ALL_ACTIONS + ", publish_via_partition_root = false).");
        }
        return settings.owned;
    }

    /** Publishes a leaf, unless it has lost its identity since it was read. */
    public static void add(Connection connection, LeafTable leaf) throws SQLException, ReplicationException {
        String add = "ALTER PUBLICATION livegrid ADD TABLE ONLY " + leaf.name();
        if (!ensure(connection) || !leaf.owned()) {
            throw new ReplicationException(
                    "The role may not publish " + leaf.name() + ". Have its owner run " + add + ".");
        }
        try {
            change(connection, statement -> {
                if (isNow(connection, leaf, LeafTable::isPublished)) {
                    return false;
                }
                statement.execute(add);
                // Only now is the table locked against DDL.
                return isNow(connection, leaf, now -> now.isPublished() && now.hasIdentity());
            });
        } catch (SQLException failure) {
            if (!SqlState.is(failure, SqlState.LOCK_NOT_AVAILABLE)) {
                throw failure;
            }
            throw new ReplicationException(
                    "DDL or vacuum has locked " + leaf.name() + ". It is published when that ends.");
        }
    }

    /**
     * Makes every stream look up anew which tables are published. PostgreSQL before May 2025 can go on believing that
     * a table is not, after decoding a transaction that was open while the table was added.
     */
    public static void touch(Connection connection) throws SQLException, ReplicationException {
        if (ensure(connection)) {
            change(connection, statement -> {
                statement.execute("ALTER PUBLICATION livegrid SET (" + ALL_ACTIONS + ")");
                return true;
            });
        }
    }

    /** Whether the role may take tables out. */
    static boolean isOwned(Connection connection) throws SQLException {
        return settings(connection).map(Settings::owned).orElse(false);
    }

    /** The leaves that are published one by one. */
    static List<LeafTable> members(Connection connection) throws SQLException {
        List<Long> oids = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(MEMBERS)) {
            while (row.next()) {
                oids.add(row.getLong(1));
            }
        }
        Map<Long, List<LeafTable>> leaves = oids.isEmpty() ? Map.of() : LeafTable.read(connection, oids);
        return oids.stream()
                .flatMap(oid -> leaves.getOrDefault(oid, List.of()).stream().filter(leaf -> leaf.oid() == oid))
                .toList();
    }

    static String removal(LeafTable leaf) {
        return "ALTER PUBLICATION livegrid DROP TABLE ONLY " + leaf.name();
    }

    static void remove(Connection connection, LeafTable leaf) throws SQLException {
        change(connection, statement -> {
            if (isNow(connection, leaf, now -> now.isPublished() && now.name().equals(leaf.name()))) {
                statement.execute(removal(leaf));
            }
            return true;
        });
    }

    private static void create(Connection connection) throws SQLException, ReplicationException {
        boolean generated = connection.getMetaData().getDatabaseMajorVersion() >= FIRST_WITH_GENERATED_COLUMNS;
        String create = "CREATE PUBLICATION livegrid" + (generated ? " WITH (publish_generated_columns = stored)" : "");
        try (Statement statement = connection.createStatement();
                ResultSet rights = statement.executeQuery(RIGHTS)) {
            rights.next();
            if (!rights.getBoolean(1)) {
                throw new ReplicationException("The role may not create the publication. Run " + rights.getString(2)
                        + ", or have an administrator run " + create + " and add the tables to it.");
            }
        }
        change(connection, statement -> {
            if (settings(connection).isEmpty()) {
                statement.execute(create);
            }
            return true;
        });
    }

    private static Optional<Settings> settings(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(SETTINGS)) {
            return row.next()
                    ? Optional.of(new Settings(row.getBoolean("complete"), row.getBoolean("owned")))
                    : Optional.empty();
        }
    }

    private static boolean isNow(Connection connection, LeafTable leaf, Predicate<LeafTable> test) throws SQLException {
        return LeafTable.read(connection, List.of(leaf.oid())).getOrDefault(leaf.oid(), List.of()).stream()
                .anyMatch(test);
    }

    private static void change(Connection connection, Change change) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            boolean keep = false;
            try {
                statement.execute(BEGIN);
                keep = change.make(statement);
            } finally {
                statement.execute(keep ? "COMMIT" : "ROLLBACK");
            }
        }
    }
}
