package io.livegrid.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** Joining the stream loses no write and makes none fail. */
class PublishingTest extends CatalogFixture {

    @Test
    void tablesWithoutAUsableIdentityAreNeverPublished() {
        database.execute(
                "CREATE TABLE keyless (id int)",
                "CREATE TABLE deferred (id int PRIMARY KEY DEFERRABLE)",
                "CREATE TABLE uniq (id int NOT NULL UNIQUE)",
                "CREATE TABLE nothing (id int PRIMARY KEY); ALTER TABLE nothing REPLICA IDENTITY NOTHING",
                "CREATE UNLOGGED TABLE unlogged (id int PRIMARY KEY)",
                "CREATE TABLE parts (id int PRIMARY KEY) PARTITION BY LIST (id)",
                "CREATE TABLE good PARTITION OF parts FOR VALUES IN (1)",
                "CREATE TABLE bad PARTITION OF parts DEFAULT; ALTER TABLE bad REPLICA IDENTITY NOTHING");
        open();
        assertThat(describe("keyless").note()).contains("Add a primary key");
        assertThat(describe("deferred").note()).contains("not deferrable");
        assertThat(describe("nothing").note()).contains("ALTER TABLE public.nothing REPLICA IDENTITY DEFAULT");
        assertThat(describe("unlogged").note()).contains("SET LOGGED");
        assertThat(describe("parts").note()).contains("public.bad has no usable replica identity");
        for (String table : new String[] {"keyless", "deferred", "uniq", "nothing", "unlogged", "parts"}) {
            Viewer viewer = view(table);
            database.execute("INSERT INTO " + table + " VALUES (1)", "UPDATE " + table + " SET id = 2");
            viewer.awaitRows("2");
            assertThat(describe(table).streamed()).isFalse();
        }
        assertThat(published()).isEmpty();
    }

    @Test
    void tableThatLosesItsKeyIsUnpublishedAndReturnsWithOne() {
        database.execute(ITEMS);
        open();
        awaitMemory("items");
        Viewer viewer = view("items");
        database.execute("ALTER TABLE items DROP CONSTRAINT items_pkey");
        eventually(() -> assertThat(published()).isEmpty());
        database.execute("DELETE FROM items WHERE id = 1");
        viewer.awaitRows("2|two");

        database.execute("ALTER TABLE items ADD PRIMARY KEY (id)");
        viewer.awaitMirrored("2|two");
    }

    @Test
    void identityThatCannotDriveAMirrorStillDrivesSql() {
        database.execute(
                "CREATE TABLE coded (id int PRIMARY KEY, code int NOT NULL UNIQUE); INSERT INTO coded VALUES (1, 1)",
                "ALTER TABLE coded REPLICA IDENTITY USING INDEX coded_code_key",
                "CREATE TABLE deferred (id int PRIMARY KEY DEFERRABLE); INSERT INTO deferred VALUES (1), (2)",
                "ALTER TABLE deferred REPLICA IDENTITY FULL");
        open();
        assertThat(awaitNote("coded", "does not hold the key").streamed()).isTrue();
        assertThat(awaitNote("deferred", "deferrable").streamed()).isTrue();
        Viewer coded = view("coded");
        Viewer deferred = view("deferred");
        database.execute("UPDATE coded SET id = 7", "UPDATE deferred SET id = id + 1");
        coded.awaitRows("7|1");
        deferred.awaitRows("2", "3");
    }

    @Test
    void fullIdentityWithAGeneratedColumnLeavesUpdatesWorking() {
        String kind = database.version() >= 18 ? "VIRTUAL" : "STORED";
        database.execute(
                "CREATE TABLE twice (id int PRIMARY KEY, m int GENERATED ALWAYS AS (id * 2) " + kind + ")",
                "ALTER TABLE twice REPLICA IDENTITY FULL; INSERT INTO twice VALUES (1)");
        open();
        describe("twice");
        Viewer viewer = view("twice");
        database.execute("UPDATE twice SET id = 2");
        viewer.awaitRows("2|4");
    }

    @Test
    void transactionThatIsOpenWhileItsTableJoinsIsNotLost() throws SQLException {
        database.execute(ITEMS);
        open();
        Connection writer = begin("INSERT INTO items VALUES (3, 'early')");
        Viewer viewer = view("items");
        assertThat(awaitNote("items", "pid " + pid(writer)).streamed()).isFalse();
        assertThat(published()).containsExactly("items");
        database.execute("INSERT INTO items VALUES (4, 'beside')");
        viewer.awaitRows("1|one", "2|two", "4|beside");

        writer.createStatement().execute("INSERT INTO items VALUES (5, 'late')");
        writer.commit();
        awaitMemory("items");
        database.execute("DELETE FROM items WHERE id < 3");
        viewer.awaitMirrored("3|early", "4|beside", "5|late");
    }

    @Test
    void loadThatWaitsForAnUnrelatedTransactionNamesItAndServesBySql() throws SQLException {
        database.execute(ITEMS, "CREATE TABLE other (id int)");
        open();
        Connection blocker = begin("INSERT INTO other VALUES (1)");
        Viewer viewer = view("items");
        assertThat(awaitNote("items", "pid " + pid(blocker)).streamed()).isTrue();
        database.execute("DELETE FROM items WHERE id = 1");
        viewer.awaitRows("2|two");
        blocker.rollback();
        viewer.awaitMirrored("2|two");
    }

    @Test
    void startThatWaitsForATransactionNamesItAndServesBySql() throws SQLException {
        database.execute(ITEMS);
        Connection blocker = begin("DELETE FROM items WHERE id = 1");
        String pid = pid(blocker);
        open();
        eventually(
                () -> assertThat(catalog.warnings()).singleElement().asString().contains("pid " + pid));
        Viewer viewer = view("items");
        viewer.awaitRows("1|one", "2|two");
        blocker.commit();
        viewer.awaitMirrored("2|two");
    }

    @Test
    void lockedTableDelaysNeitherTheCatalogNorOtherTables() throws SQLException {
        database.execute(ITEMS, "CREATE TABLE other (id int PRIMARY KEY)");
        open();
        awaitMemory("other");
        Connection migration = begin("LOCK items");
        awaitNote("items", "has locked public.items");
        database.execute("CREATE TABLE fresh (id int)", "INSERT INTO other VALUES (1)");
        assertThat(rows("fresh")).isEmpty();
        assertThat(rows("other")).containsExactly("1");
        migration.rollback();
        awaitMemory("items");
    }

    @Test
    void tableThatSomeoneUnpublishesJoinsAgain() {
        database.execute(ITEMS);
        open();
        awaitMemory("items");
        Viewer viewer = view("items");
        database.execute("BEGIN; ALTER PUBLICATION livegrid DROP TABLE items; DELETE FROM items WHERE id = 1;"
                + " ALTER PUBLICATION livegrid ADD TABLE items; COMMIT");
        viewer.awaitMirrored("2|two");
        database.execute("DROP PUBLICATION livegrid", "INSERT INTO items VALUES (3, 'three')");
        viewer.awaitMirrored("2|two", "3|three");
    }

    @Test
    void lastServerToStopEmptiesThePublicationAndLeavesNoSlot() {
        database.execute(ITEMS);
        Catalog first = open();
        awaitMemory("items");
        Catalog second = open();
        awaitMemory("items");
        first.close();
        eventually(() -> assertThat(slots()).isEqualTo("1"));
        assertThat(published()).containsExactly("items");
        second.close();
        assertThat(published()).isEmpty();
        eventually(() -> assertThat(slots()).isEqualTo("0"));
    }

    private String slots() {
        return database.column("SELECT count(*) FROM pg_replication_slots WHERE database = current_database()")
                .get(0);
    }
}
