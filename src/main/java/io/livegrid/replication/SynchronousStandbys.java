package io.livegrid.replication;

import io.livegrid.database.DatabaseUrl;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.regex.Pattern;

/** Whether {@code synchronous_standby_names} would match our replication connection, which stores nothing. */
final class SynchronousStandbys {
    private static final Pattern NAME = Pattern.compile("\"((?:[^\"]|\"\")*)\"|([^\\s,()\"]+)");

    private SynchronousStandbys() {}

    static Optional<String> whyNotToStream(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT current_setting('synchronous_standby_names')")) {
            row.next();
            String setting = row.getString(1);
            return matchesUs(setting)
                    ? Optional.of("synchronous_standby_names is '" + setting + "', so PostgreSQL would take Livegrid"
                            + " for a synchronous standby, and a failover could lose commits. List the real standbys"
                            + " by name, as in ALTER SYSTEM SET synchronous_standby_names = 'ANY 1 (standby1,"
                            + " standby2)', and run SELECT pg_reload_conf().")
                    : Optional.empty();
        }
    }

    static boolean matchesUs(String setting) {
        return NAME.matcher(setting)
                .results()
                .map(name -> name.group(name.group(1) != null ? 1 : 2))
                .anyMatch(name -> name.equals("*") || name.equalsIgnoreCase(DatabaseUrl.APPLICATION_NAME));
    }
}
