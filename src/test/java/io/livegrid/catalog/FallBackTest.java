package io.livegrid.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.livegrid.access.Caller;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.query.Operator;
import io.livegrid.query.request.Condition;
import io.livegrid.query.request.QueryRequest;
import java.time.Duration;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;

/** What cannot take the fast path is still served, still live, and says why. */
class FallBackTest extends CatalogFixture {

    @Test
    void readOnlyRoleIsPolledAndAddsNothing() {
        database.execute(ITEMS);
        DatabaseUrl url = reader("");
        database.execute("ALTER ROLE " + role() + " SET default_transaction_read_only = on");
        open(url, AMPLE);
        assertThat(catalog.warnings()).hasSize(2).anyMatch(warning -> warning.contains("livegrid.und_natural"));
        assertThat(describe("items").note()).contains("REPLICATION");
        assertThat(describe("items").writable()).isFalse();
        Viewer viewer = view("items");
        database.execute("DELETE FROM items WHERE id = 1");
        viewer.awaitRows("2|two");
        assertThat(database.column("SELECT pubname FROM pg_publication")).isEmpty();
    }

    @Test
    void roleThatOwnsNothingStreamsWhatAnAdministratorPublishes() {
        database.execute("CREATE TABLE items (id int PRIMARY KEY, secret text, name text)");
        DatabaseUrl url = reader("REPLICATION");
        database.execute(
                "ALTER ROLE " + role() + " SET default_transaction_read_only = on",
                "REVOKE SELECT ON items FROM " + role(),
                "GRANT SELECT (id, name) ON items TO " + role());
        open(url, AMPLE);
        assertThat(describe("items").note()).contains("CREATE PUBLICATION livegrid");
        database.execute("CREATE PUBLICATION livegrid");
        awaitNote("items", "Have its owner run ALTER PUBLICATION livegrid ADD TABLE ONLY public.items.");
        database.execute("ALTER PUBLICATION livegrid ADD TABLE ONLY public.items");
        awaitMemory("items");
        Viewer viewer = view("items");
        database.execute("INSERT INTO items VALUES (1, 'hidden', 'one')");
        viewer.awaitMirrored("1|one");
        catalog.close();
        assertThat(published()).containsExactly("items");
    }

    @Test
    void publicationThatLeavesOutChangesIsNotTrusted() {
        assumeTrue(database.version() >= 15, "Row filters came with PostgreSQL 15");
        database.execute(ITEMS, "CREATE PUBLICATION livegrid FOR TABLE items WHERE (id > 1)");
        open();
        assertThat(describe("items").note()).contains("row filter");
        database.execute("ALTER PUBLICATION livegrid SET TABLE items");
        awaitMemory("items");
        Viewer viewer = view("items");
        database.execute("ALTER PUBLICATION livegrid SET (publish = 'insert')", "DELETE FROM items WHERE id = 1");
        viewer.awaitRows("2|two");
        awaitNote("items", "leaves out some changes");
    }

    @Test
    void rowSecurityHoldsAsSoonAsItIsEnabled() {
        database.execute(ITEMS, "CREATE PUBLICATION livegrid FOR TABLE items");
        open(reader("REPLICATION"), AMPLE);
        awaitMemory("items");
        Viewer viewer = view("items");
        database.execute(
                "CREATE POLICY even ON items USING (id % 2 = 0); ALTER TABLE items ENABLE ROW LEVEL SECURITY",
                "INSERT INTO items VALUES (3, 'three'), (4, 'four')");
        assertThat(rows("items")).containsExactly("2|two", "4|four");
        viewer.awaitRows("2|two", "4|four");
        assertThat(viewer.history().stream().flatMap(slice -> lines(slice).stream()))
                .doesNotContain("3|three");
        assertThat(describe("items").note()).contains("Row-level security");
    }

    @Test
    void viewsAndInheritanceParentsArePolled() {
        database.execute(
                ITEMS,
                "CREATE TABLE child () INHERITS (items)",
                "CREATE VIEW names AS SELECT name FROM items",
                "CREATE MATERIALIZED VIEW counted AS SELECT count(*) FROM items");
        open();
        Viewer items = view("items");
        Viewer names = view("names");
        Viewer counted = view("counted");
        database.execute("INSERT INTO child VALUES (1, 'again')", "REFRESH MATERIALIZED VIEW counted");
        items.awaitRows("1|again", "1|one", "2|two");
        names.awaitRows("again", "one", "two");
        counted.awaitRows("3");
        assertThat(get(catalog.list(Caller.ADMIN))).allMatch(info -> !info.streamed() && info.note() != null);
    }

    @Test
    void withoutMemorySqlRunsOnCommitsAndNotOnATimer() {
        database.execute(ITEMS);
        open(0);
        assertThat(awaitNote("items", "--memory is 0").streamed()).isTrue();
        Viewer viewer = view("items");
        database.execute("DELETE FROM items WHERE id = 1");
        viewer.awaitRows("2|two");
        int reads = viewer.reads();
        steadily(() -> assertThat(viewer.reads()).isLessThanOrEqualTo(reads + 1));
    }

    @Test
    void feedMovesOnAtMidnightInItsZone() {
        database.execute(
                "CREATE TABLE days (day date PRIMARY KEY); INSERT INTO days VALUES ('2025-03-01'), ('2025-03-02')");
        open();
        awaitMemory("days");
        QueryRequest.Builder request = new QueryRequest.Builder();
        request.filter = new Condition.Test("day", Operator.EQ, "today", false);
        request.timeZone = ZoneId.of("Asia/Tokyo");
        Viewer viewer = view("days", request.build());
        viewer.awaitMirrored("2025-03-01");
        clock.advance(Duration.ofHours(3));
        viewer.awaitMirrored("2025-03-02");
    }

    @Test
    void otherEncodingIsReportedAndServed() {
        database = closing(cluster().createDatabase("ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0"));
        database.execute(ITEMS);
        open();
        assertThat(catalog.warnings()).anyMatch(warning -> warning.contains("LATIN1"));
        awaitMemory("items");
        Viewer viewer = view("items");
        database.execute("UPDATE items SET name = 'é'");
        viewer.awaitMirrored("1|é", "2|é");
    }

    @Test
    void missingIcuIsReportedAndServed() {
        database.execute(ITEMS, "DELETE FROM pg_collation WHERE collprovider = 'i'");
        open(0);
        assertThat(catalog.warnings()).singleElement().asString().contains("no ICU");
        assertThat(rows("items")).containsExactly("1|one", "2|two");
    }
}
