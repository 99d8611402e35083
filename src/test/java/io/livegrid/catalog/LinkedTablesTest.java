package io.livegrid.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.access.Caller;
import io.livegrid.catalog.follow.LoadedMirror;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.problem.ErrorCode;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.result.Slice;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** The copies of linked tables in a mirror, through commits, DDL and a lack of memory. */
class LinkedTablesTest extends CatalogFixture {
    private static final String TABLES = """
            CREATE TABLE parents (id int PRIMARY KEY, name text, balance int DEFAULT 0);
            CREATE TABLE children (id int PRIMARY KEY, parent int REFERENCES parents, amount int DEFAULT 0);
            INSERT INTO parents VALUES (1, 'one'), (2, 'two');
            INSERT INTO children VALUES (1, 1), (2, 1), (3, 2)""";

    private static final QueryRequest NAMES = computing("parent.name");

    private static QueryRequest computing(String expression) {
        QueryRequest.Builder request = new QueryRequest.Builder();
        request.computed = Map.of("x", expression);
        request.columns = List.of("x");
        request.limit = 3;
        return request.build();
    }

    private Viewer names() {
        Viewer viewer = view("children", NAMES);
        viewer.awaitMirrored("one", "one", "two");
        return viewer;
    }

    @Test
    void everyAnswerIsOfOneCommittedStateWhileCopiesLoadUnderWrites() throws Exception {
        database.execute(TABLES);
        open();
        awaitMemory("parents");
        AtomicBoolean writing = new AtomicBoolean(true);
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            while (writing.get()) {
                database.execute(
                        "UPDATE children SET amount = amount + 1 WHERE id = 1; UPDATE parents SET balance = balance + 1 WHERE id = 1");
            }
        });
        Viewer viewer = view("parents", computing("balance - sum(children.amount)"));
        viewer.awaitMirrored("0", "0");
        int reads = viewer.reads();
        eventually(() -> assertThat(viewer.reads()).isGreaterThan(reads + 50));
        writing.set(false);
        get(writer);

        assertThat(viewer.history())
                .allSatisfy(slice -> assertThat(lines(slice)).containsExactly("0", "0"));
        assertThat(catalog.metrics().linkLoads("parents")).isOne();
    }

    @Test
    void aLinkedTableIsStreamedWithoutAMirrorOfItsOwnUntilItIsUsed() {
        database.execute(TABLES);
        open();
        names();
        assertThat(listed("parents")).matches(info -> info.streamed() && !info.inMemory());
        assertThat(describe("parents").inMemory()).isTrue();
    }

    @Test
    void aChangeThatTheAnswerDoesNotReadWakesNoView() {
        database.execute(TABLES, "INSERT INTO parents VALUES (3, 'childless')");
        open();
        Viewer viewer = names();
        steadily(() -> assertThat(viewer.isBySql()).isFalse());
        int reads = viewer.reads();

        database.execute(
                "UPDATE parents SET balance = 5",
                "UPDATE parents SET name = 'x' WHERE id = 3",
                "UPDATE parents SET name = 'zwei' WHERE id = 2");

        viewer.awaitMirrored("one", "one", "zwei");
        eventually(() -> assertThat(viewer.reads()).isEqualTo(reads + 1));
    }

    @Test
    void aParentWithVeryManyChildrenIsFollowedToo() {
        database.execute(TABLES, "INSERT INTO children SELECT n, 1 FROM generate_series(4, 8000) n");
        open();
        Viewer viewer = names();
        database.execute("UPDATE parents SET name = 'eins' WHERE id = 1");
        viewer.awaitMirrored("eins", "eins", "two");
        assertThat(catalog.metrics().linkLoads("children")).isOne();
    }

    @Test
    void ddlOnEitherSideIsFollowedAndTheLinkedSideReloadsOnlyItsCopy() {
        database.execute(TABLES);
        open();
        Viewer viewer = names();
        LoadedMirror mirror = catalog.loadedMirror("children");

        database.execute("ALTER TABLE parents ALTER name TYPE text USING upper(name)");
        assertThat(lines(get(catalog.query(Caller.ADMIN, "children", NAMES)))).containsExactly("ONE", "ONE", "TWO");
        viewer.awaitMirrored("ONE", "ONE", "TWO");

        database.execute("ALTER TABLE parents RENAME name TO label");
        viewer.awaitError(ErrorCode.UNKNOWN_COLUMN);
        database.execute("ALTER TABLE parents RENAME label TO name");
        viewer.awaitMirrored("ONE", "ONE", "TWO");

        database.execute("ALTER TABLE children DROP CONSTRAINT children_parent_fkey");
        viewer.awaitError(ErrorCode.UNKNOWN_COLUMN);
        database.execute(
                "ALTER TABLE children ADD FOREIGN KEY (parent) REFERENCES parents",
                "UPDATE parents SET name = 'x' WHERE id = 1");
        viewer.awaitMirrored("x", "x", "TWO");
        assertThat(catalog.loadedMirror("children")).isSameAs(mirror);

        database.execute("ALTER TABLE children ALTER parent TYPE bigint USING 2");
        viewer.awaitMirrored("TWO", "TWO", "TWO");
    }

    @Test
    void aTableThatCannotBeMirroredIsReadBySqlWithANoteAndItsPoliciesHold() {
        database.execute(TABLES);
        DatabaseUrl url = reader("REPLICATION");
        database.execute("CREATE PUBLICATION livegrid FOR TABLE parents, children");
        open(url, AMPLE);
        Viewer viewer = names();

        database.execute(
                "ALTER TABLE parents ENABLE ROW LEVEL SECURITY; CREATE POLICY first_only ON parents USING (id = 1)");

        viewer.awaitRows("one", "one", "null");
        assertThat(awaitNote("children", "read \"parents\". Row-level security").inMemory())
                .isTrue();
        database.execute("UPDATE parents SET name = 'polled'");
        viewer.awaitRows("polled", "polled", "null");
    }

    @Test
    void aColumnThatIsNotStreamedKeepsOnlyTheQueriesThatReadItFromTheMirror() {
        database.execute(TABLES, "ALTER TABLE parents ADD loud text GENERATED ALWAYS AS (upper(name)) STORED");
        database.execute("CREATE PUBLICATION livegrid FOR TABLE parents, children");
        open(reader("REPLICATION"), AMPLE);
        names();
        Viewer viewer = view("children", computing("parent.loud"));
        database.execute("UPDATE parents SET name = 'zwei' WHERE id = 2");
        viewer.awaitRows("ONE", "ONE", "ZWEI");
        awaitNote("children", "generated column loud");
    }

    @Test
    void aCopyThatDoesNotFitTheBudgetIsLeftToSqlAndTheMirrorStays() {
        database.execute(
                TABLES, "INSERT INTO parents SELECT n, repeat(md5(n::text), 6) FROM generate_series(3, 20000) n");
        open(2 << 20);
        awaitMemory("children");
        Viewer viewer = view("children", NAMES);

        assertThat(awaitNote("children", "Raise --memory").inMemory()).isTrue();
        database.execute("UPDATE parents SET name = 'by SQL' WHERE id = 2");
        viewer.awaitRows("one", "one", "by SQL");
        assertThat(viewer.isBySql()).isTrue();
    }

    @Test
    void anUnusedCopyIsDroppedAndComesBackWhenItIsNeeded() throws InterruptedException {
        database.execute(TABLES);
        open();
        view("children");
        awaitMemory("children");
        long alone = catalog.metrics().mirrorBytes("children");
        names().close();
        long linked = catalog.metrics().mirrorBytes("children");
        assertThat(linked).isGreaterThan(alone);

        eventually(() -> {
            clock.advance(Duration.ofMinutes(1));
            assertThat(catalog.metrics().mirrorBytes("children")).isLessThan(linked);
        });

        names();
        assertThat(catalog.metrics().linkLoads("children")).isEqualTo(2);
    }

    @Test
    void aQueryThatWaitsForOneTableHoldsNoOtherThatAMigrationWantsNext() throws SQLException {
        database.execute(TABLES);
        open(0);
        // A first use publishes the table, which locks it for a moment from another connection.
        awaitInfo("children", TableInfo::streamed);
        Connection migration = begin("LOCK TABLE parents");
        CompletableFuture<Slice> answer = catalog.query(Caller.ADMIN, "children", NAMES);
        eventually(() -> assertThat(
                        database.column(
                                "SELECT 1 FROM pg_locks WHERE relation = 'parents'::regclass AND mode = 'AccessShareLock' AND NOT granted"))
                .isNotEmpty());

        try (Statement statement = migration.createStatement()) {
            statement.execute("LOCK TABLE children NOWAIT; UPDATE parents SET name = 'new'");
        }
        migration.commit();

        assertThat(lines(get(answer))).containsExactly("new", "new", "new");
    }

    @Test
    void currentDateMovesOnAtMidnight() {
        database.execute(TABLES);
        open();
        Viewer viewer = view("children", computing("current_date + id"));
        LocalDate first = LocalDate.parse(viewer.rows().get(0));
        clock.advance(Duration.ofDays(1));
        eventually(() ->
                assertThat(viewer.rows().get(0)).isEqualTo(first.plusDays(1).toString()));
    }
}
