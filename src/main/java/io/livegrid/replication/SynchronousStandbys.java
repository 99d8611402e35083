package io.livegrid.replication;

import io.livegrid.database.DatabaseUrl;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Pattern;

/** The setting {@code synchronous_standby_names}. It must not match our replication connection, which stores nothing. */
record SynchronousStandbys(String names) {
    static final SynchronousStandbys NONE = new SynchronousStandbys("");

    private static final Pattern NAME = Pattern.compile("\"((?:[^\"]|\"\")*)\"|([^\\s,()\"]+)");

    static SynchronousStandbys read(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT current_setting('synchronous_standby_names')")) {
            row.next();
            return new SynchronousStandbys(row.getString(1));
        }
    }

    boolean matchUs() {
        return NAME.matcher(names)
                .results()
                .map(name -> name.group(name.group(1) != null ? 1 : 2))
                .anyMatch(name -> name.equals("*") || name.equalsIgnoreCase(DatabaseUrl.APPLICATION_NAME));
    }

    /** For when they match us. */
    String note() {
        return "synchronous_standby_names is '" + names + "', so PostgreSQL would take Livegrid for a synchronous"
                + " standby, and a failover could lose commits. List the real standbys by name, as in ALTER SYSTEM SET"
                + " synchronous_standby_names = 'ANY 1 (standby1, standby2)', and run SELECT pg_reload_conf().";
    }
}
