package io.livegrid.sql.schema;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Creates Livegrid's schema and collation where the role may, and says what the database lacks. */
public final class Installation {
    private static final String FACTS = """
            SELECT current_setting('server_encoding') AS encoding,
                   EXISTS (SELECT FROM pg_collation WHERE collname = 'und-x-icu') AS icu,
                   EXISTS (SELECT FROM pg_collation c JOIN pg_namespace n ON n.oid = c.collnamespace
                           WHERE n.nspname = 'livegrid' AND c.collname = 'und_natural'
                             AND has_schema_privilege(n.oid, 'USAGE')) AS installed""";

    // The advisory lock serialises servers that start at the same time.
    private static final String INSTALL = """
            DO $$ BEGIN
                SET LOCAL lock_timeout = '5s';
                SET LOCAL synchronous_commit = local;
                PERFORM pg_advisory_xact_lock(hashtext('livegrid'), hashtext('schema'));
                IF NOT EXISTS (SELECT FROM pg_namespace WHERE nspname = 'livegrid') THEN
                    CREATE SCHEMA livegrid;
                    GRANT USAGE ON SCHEMA livegrid TO PUBLIC;
                END IF;
                CREATE COLLATION IF NOT EXISTS livegrid.und_natural (provider = icu, locale = 'und-u-kn-true');
            END $$""";

    private record Facts(String encoding, boolean icu, boolean installed) {}

    private Installation() {}

    /** Returns the warnings for whoever starts the server. */
    public static List<String> install(Connection connection) throws SQLException {
        List<String> warnings = new ArrayList<>();
        try (Statement statement = connection.createStatement()) {
            Facts facts = facts(statement);
            if (!facts.encoding.equals("UTF8")) {
                warnings.add("The database's encoding is " + facts.encoding + ", not UTF8. Queries that SQL answers"
                        + " may match and sort text outside ASCII differently. Use a UTF8 database.");
            }
            if (!facts.icu) {
                warnings.add("The database has no ICU collations. Queries that SQL answers sort text without ICU's"
                        + " order, and may miss matches outside ASCII. Use a PostgreSQL that is built with ICU.");
            } else if (!facts.installed && !tryInstall(statement)) {
                warnings.add("The role may not create the collation livegrid.und_natural, so queries that SQL"
                        + " answers may sort text differently. Run GRANT CREATE ON DATABASE for it, or create the"
                        + " collation as docs/guides/database.md shows.");
            }
        }
        return warnings;
    }

    private static boolean tryInstall(Statement statement) throws SQLException {
        try {
            statement.execute(INSTALL);
            return true;
        } catch (SQLException refused) {
            return facts(statement).installed;
        }
    }

    private static Facts facts(Statement statement) throws SQLException {
        try (ResultSet row = statement.executeQuery(FACTS)) {
            row.next();
            return new Facts(row.getString("encoding"), row.getBoolean("icu"), row.getBoolean("installed"));
        }
    }
}
