package io.livegrid.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.catalog.follow.LoadedMirror;
import io.livegrid.query.request.QueryRequest;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Mirrors stay within the budget, and tables move between engines under open feeds. */
class BudgetTest extends CatalogFixture {
    /** Room for two of the tables below, which take about 2.3 MB each. */
    private static final long BUDGET = 6 << 20;

    private static final Duration IDLE = Duration.ofMinutes(1);
    private static final QueryRequest FIRST = ALL.withWindow(0, 1);

    private void create(String... tables) {
        for (String table : tables) {
            database.execute("CREATE TABLE " + table + " (id int PRIMARY KEY, body text)", fill(table, 1, 10_000));
        }
    }

    private static String fill(String table, int first, int last) {
        return "INSERT INTO %s SELECT n, repeat(md5(n::text), 6) FROM generate_series(%d, %d) n"
                .formatted(table, first, last);
    }

    @Test
    void longestIdleTableMakesRoomAndReturnsWhenUsed() {
        create("a", "b", "c");
        open(BUDGET);
        awaitMemory("b");
        awaitMemory("a");
        clock.advance(IDLE);
        describe("b");
        clock.advance(IDLE);
        awaitMemory("c");
        eventually(() -> assertThat(listed("a").inMemory()).isFalse());
        assertThat(listed("b").inMemory()).isTrue();

        awaitMemory("a");
        eventually(() -> assertThat(listed("b").inMemory()).isFalse());
        assertThat(listed("c").inMemory()).isTrue();
    }

    @Test
    void activeTablesAreNotEvictedForANewcomer() {
        create("a", "b", "c");
        open(BUDGET);
        awaitMemory("a");
        awaitMemory("b");
        LoadedMirror watched = catalog.loadedMirror("a");
        view("a", FIRST);
        Viewer viewer = view("c", FIRST);
        assertThat(awaitNote("c", "Raise --memory").streamed()).isTrue();
        database.execute("UPDATE c SET body = 'x' WHERE id = 1");
        viewer.awaitRows("1|x");
        assertThat(listed("b").inMemory()).isTrue();

        clock.advance(IDLE);
        viewer.awaitMirrored("1|x");
        assertThat(catalog.loadedMirror("a")).isSameAs(watched);
    }

    @Test
    void tableThatCanNeverFitEvictsNothing() {
        create("small", "large");
        database.execute(fill("large", 10_001, 60_000), "ANALYZE large");
        open(BUDGET);
        awaitMemory("small");
        clock.advance(IDLE);
        view("large", FIRST);
        awaitNote("large", "Raise --memory");
        steadily(() -> assertThat(listed("small").inMemory()).isTrue());
    }

    @Test
    void tableThatOutgrowsTheBudgetMovesToSqlAndBackUnderAFeed() {
        create("a");
        open(BUDGET);
        awaitMemory("a");
        Viewer viewer = view("a", FIRST);
        for (int batch = 2; batch < 8; batch++) {
            database.execute(fill("a", batch * 5000 + 1, batch * 5000 + 5000));
        }
        awaitNote("a", "Raise --memory");
        database.execute("UPDATE a SET body = 'x' WHERE id = 1");
        viewer.awaitRows("1|x");
        assertThat(viewer.isBySql()).isTrue();
        assertThat(viewer.slice().total().rows()).isEqualTo(40_000);

        database.execute("DELETE FROM a WHERE id > 1");
        eventually(() -> {
            clock.advance(Duration.ofHours(1));
            assertThat(viewer.isBySql()).isFalse();
        });
        viewer.awaitMirrored("1|x");
    }
}
