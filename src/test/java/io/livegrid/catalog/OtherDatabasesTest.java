package io.livegrid.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.livegrid.access.Caller;
import io.livegrid.database.ApplicationSettings;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.limits.Limits;
import io.livegrid.query.Query;
import io.livegrid.sql.RowStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Settings, publications and limits that other people's databases have. */
class OtherDatabasesTest extends CatalogFixture {
    @Test
    void aPublishedSchemaPutsItsTablesAndTheirPartitionsOnTheFastPath() {
        assumeTrue(database.version() >= 15);
        database.execute(
                ITEMS,
                "CREATE SCHEMA elsewhere",
                "CREATE TABLE parts (id int PRIMARY KEY) PARTITION BY LIST (id)",
                "CREATE TABLE elsewhere.part PARTITION OF parts DEFAULT",
                "CREATE PUBLICATION livegrid FOR TABLES IN SCHEMA public");
        open(reader("REPLICATION"), AMPLE);
        awaitMemory("items");
        awaitMemory("parts");
        Viewer items = view("items");
        Viewer parts = view("parts");

        database.execute("DELETE FROM items WHERE id = 1", "INSERT INTO parts VALUES (5)");
        items.awaitMirrored("2|two");
        parts.awaitMirrored("5");

        database.execute("BEGIN; ALTER TABLE items SET SCHEMA elsewhere; UPDATE elsewhere.items SET name = 'unseen';"
                + " ALTER TABLE elsewhere.items SET SCHEMA public; COMMIT");
        items.awaitMirrored("2|unseen");
    }

    /** Amazon Aurora refuses such calls. Here they are revoked. */
    @ParameterizedTest
    @CsvSource({
        "pg_last_wal_replay_lsn, true",
        "pg_current_wal_flush_lsn pg_current_wal_insert_lsn, true",
        "pg_last_wal_replay_lsn pg_current_wal_flush_lsn pg_current_wal_insert_lsn pg_current_wal_lsn, false"
    })
    void aDatabaseThatLacksLogFunctionsIsServed(String functions, boolean inMemory) {
        database.execute(ITEMS, "CREATE PUBLICATION livegrid FOR TABLE items");
        for (String function : functions.split(" ")) {
            database.execute("REVOKE EXECUTE ON FUNCTION " + function + " FROM PUBLIC");
        }
        open(reader("REPLICATION"), AMPLE);
        if (inMemory) {
            awaitMemory("items");
        } else {
            awaitNote("items", "does not tell how far its log is");
        }
        Viewer viewer = view("items");

        database.execute("DELETE FROM items WHERE id = 1");

        assertThat(rows("items")).containsExactly("2|two");
        viewer.awaitRows("2|two");
    }

    @Test
    void anExportOutlastsTheTransactionTimeout() {
        assumeTrue(database.version() >= 17);
        database.execute("CREATE VIEW slow AS SELECT 1 AS one FROM pg_sleep(1.5)");
        open();
        Query query = get(catalog.rows().bind(Caller.ADMIN, "slow", ALL));
        DatabaseUrl hurried = DatabaseUrl.parse(database.url() + "?options=-c%20transaction_timeout%3D1s");

        try (RowStream rows = new RowStream(hurried, query, Limits.DEFAULTS)) {
            rows.start(ApplicationSettings.NEUTRAL);
            assertThat(rows.next()).containsExactly("1");
        }
    }

    @Test
    void aMirrorThatFallsOutOfStepIsReportedAndLoadedAgain() {
        database.execute(ITEMS);
        List<String> warnings = warningsOf("io.livegrid.catalog.follow");
        open();
        awaitMemory("items");
        Viewer viewer = view("items");
        expectedFailures = 1;

        // The stream never has this row.
        database.execute("BEGIN; ALTER PUBLICATION livegrid SET (publish = 'update');"
                + " INSERT INTO items VALUES (3, 'secret');"
                + " ALTER PUBLICATION livegrid SET (publish = 'insert, update, delete, truncate'); COMMIT");
        database.execute("UPDATE items SET name = 'three' WHERE id = 3");

        viewer.awaitMirrored("1|one", "2|two", "3|three");
        assertThat(catalog.metrics().mirrorLoads("items")).isEqualTo(2);
        assertThat(warnings).singleElement().asString().contains("items fell out of step");
    }
}
