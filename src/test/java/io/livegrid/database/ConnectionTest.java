package io.livegrid.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConnectionTest {
    private static final String VALUES = """
            SELECT concat_ws(' | ', timestamptz '2026-01-04 09:27:06Z', interval '1 day 2 hours',
                0.1::float8 + 0.2, 'a'::bytea, 'a\\b', current_setting('application_name'))""";
    private static final String PINNED =
            "2026-01-04 09:27:06+00 | 1 day 02:00:00 | 0.30000000000000004 | \\x61 | a\\b | livegrid";

    @Test
    void sessionsSpellValuesOneWayWhateverTheDatabaseHasSet() throws SQLException {
        try (TestDatabase database = TestCluster.shared().createDatabase()) {
            Map.of(
                            "DateStyle", "German",
                            "TimeZone", "Asia/Tokyo",
                            "IntervalStyle", "iso_8601",
                            "extra_float_digits", "-3",
                            "bytea_output", "escape",
                            "standard_conforming_strings", "off")
                    .forEach((name, value) -> database.execute(
                            "ALTER DATABASE " + database.name() + " SET " + name + " = '" + value + "'"));
            try (Connection plain = database.url().connect();
                    Statement statement = plain.createStatement();
                    Connection replication = database.url().connectForReplication()) {
                statement.execute("BEGIN; " + SessionSettings.sql(true));
                assertThat(first(plain, VALUES)).isEqualTo(PINNED);
                assertThat(first(replication, VALUES)).isEqualTo(PINNED);
                assertThat(first(replication, "IDENTIFY_SYSTEM")).matches("\\d+");
            }
        }
    }

    @Test
    void localSettingsEndWithTheTransaction() throws SQLException {
        try (TestDatabase database = TestCluster.shared().createDatabase();
                Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            statement.execute("SET TimeZone = 'Asia/Tokyo'");
            statement.execute("BEGIN; " + SessionSettings.sql(true));
            assertThat(first(connection, "SHOW TimeZone")).isEqualTo("UTC");
            statement.execute("COMMIT");
            assertThat(first(connection, "SHOW TimeZone")).isEqualTo("Asia/Tokyo");
        }
    }

    @Test
    void urlStillWorksAfterARestart() {
        try (TestCluster cluster = TestCluster.start(Map.of("wal_level", "replica"));
                TestDatabase database = cluster.createDatabase()) {
            assertThat(database.column("SHOW wal_level")).containsExactly("replica");
            cluster.restart(Map.of("wal_level", "logical"));
            assertThat(database.column("SHOW wal_level")).containsExactly("logical");
        }
    }

    private static String first(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            rows.next();
            return rows.getString(1);
        }
    }
}
