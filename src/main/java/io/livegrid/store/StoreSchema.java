package io.livegrid.store;

import io.livegrid.database.DatabaseUrl;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.flywaydb.core.api.FlywayException;

/** Brings the store's tables up to date where the role may, and otherwise says what is missing. */
final class StoreSchema {
    static final String VERSION =
            "SELECT coalesce(max(CAST(version AS integer)), 0) FROM livegrid.flyway_schema_history WHERE success";

    private static final String FACTS = """
            SELECT quote_ident(current_user) AS role, quote_ident(current_database()) AS database,
                   pg_is_in_recovery() AS standby,
                   current_setting('transaction_read_only') = 'on' AS read_only,
                   n.oid IS NOT NULL AS has_schema,
                   coalesce(has_schema_privilege(n.oid, 'USAGE') AND has_schema_privilege(n.oid, 'CREATE'),
                            has_database_privilege(current_database(), 'CREATE')) AS may_create,
                   EXISTS (SELECT FROM pg_class
                           WHERE relnamespace = n.oid AND relname = 'flyway_schema_history') AS has_history,
                   has_schema_privilege(n.oid, 'USAGE') AND NOT EXISTS (
                       SELECT FROM pg_class c, unnest('{SELECT,INSERT,UPDATE,DELETE}'::text[]) AS needed
                       WHERE c.relnamespace = n.oid
                         AND c.relname IN ('flyway_schema_history', 'saved_view', 'table_settings', 'room')
                         AND NOT has_table_privilege(c.oid, needed)) AS may_use
            FROM (SELECT) AS one LEFT JOIN pg_namespace n ON n.nspname = 'livegrid'""";

    // Installation takes the same lock when it creates the schema for its collation.
    private static final String CREATE = """
            DO $$ BEGIN
                SET LOCAL lock_timeout = '5s';
                PERFORM pg_advisory_xact_lock(hashtext('livegrid'), hashtext('schema'));
                IF NOT EXISTS (SELECT FROM pg_namespace WHERE nspname = 'livegrid') THEN
                    CREATE SCHEMA livegrid;
                    GRANT USAGE ON SCHEMA livegrid TO PUBLIC;
                END IF;
            END $$""";

    // Flyway's own lock does not cover its check of whether the schema is empty.
    private static final String MIGRATION_LOCK =
            "SET LOCAL lock_timeout = '60s'; SELECT pg_advisory_xact_lock(hashtext('livegrid'), hashtext('store'))";

    private StoreSchema() {}

    /** Blocks. Returns why the store cannot be used, with the fix, or nothing if it can. */
    static Optional<String> prepare(DatabaseUrl url) {
        try (Connection connection = url.connect();
                Statement statement = connection.createStatement()) {
            Facts facts = Facts.read(statement);
            Optional<String> obstacle = facts.obstacle();
            if (obstacle.isPresent()) {
                return obstacle;
            }
            int version = facts.hasHistory ? version(statement) : 0;
            if (version >= Migrations.VERSION) {
                return tooNew(version);
            }
            if (!facts.mayCreate) {
                return Optional.of(facts.grantToCreate());
            }
            statement.execute(CREATE);
            connection.setAutoCommit(false);
            statement.execute(MIGRATION_LOCK);
            Migrations.run(connection);
            connection.commit();
            return Optional.empty();
        } catch (SQLException | FlywayException failure) {
            return Optional.of("The schema livegrid could not be prepared: "
                    + String.valueOf(failure.getMessage()).replaceAll("\\s+", " "));
        }
    }

    static Optional<String> tooNew(int version) {
        return version <= Migrations.VERSION
                ? Optional.empty()
                : Optional.of("The schema livegrid is at version " + version + ", and this server knows only "
                        + Migrations.VERSION + ". Upgrade this server.");
    }

    private static int version(Statement statement) throws SQLException {
        try (ResultSet row = statement.executeQuery(VERSION)) {
            row.next();
            return row.getInt(1);
        }
    }

    private record Facts(
            String role,
            String database,
            boolean standby,
            boolean readOnly,
            boolean hasSchema,
            boolean mayCreate,
            boolean hasHistory,
            boolean mayUse) {

        static Facts read(Statement statement) throws SQLException {
            try (ResultSet row = statement.executeQuery(FACTS)) {
                row.next();
                return new Facts(
                        row.getString("role"),
                        row.getString("database"),
                        row.getBoolean("standby"),
                        row.getBoolean("read_only"),
                        row.getBoolean("has_schema"),
                        row.getBoolean("may_create"),
                        row.getBoolean("has_history"),
                        row.getBoolean("may_use"));
            }
        }

        Optional<String> obstacle() {
            if (standby) {
                return Optional.of("The database is a standby. Connect to the primary.");
            }
            if (readOnly) {
                return Optional.of("The role's transactions are read-only. Run ALTER ROLE " + role
                        + " SET default_transaction_read_only = off.");
            }
            if (hasHistory && !mayUse) {
                return Optional.of("The role may not use Livegrid's own tables. Run GRANT USAGE ON SCHEMA livegrid TO "
                        + role + "; GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA livegrid TO " + role
                        + ".");
            }
            return Optional.empty();
        }

        String grantToCreate() {
            return "The role may not create Livegrid's own tables. Run GRANT "
                    + (hasSchema ? "USAGE, CREATE ON SCHEMA livegrid" : "CREATE ON DATABASE " + database) + " TO "
                    + role + ".";
        }
    }
}
