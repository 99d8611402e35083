package io.livegrid.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.access.Caller;
import io.livegrid.catalog.follow.LoadedMirror;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.result.Slice;
import io.livegrid.table.Version;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** No answer is older than what its caller has already seen or done. */
class ConsistencyTest extends CatalogFixture {

    @Test
    void queryShowsTheCommitBeforeIt() throws SQLException {
        database.execute(ITEMS);
        open();
        awaitMemory("items");
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            for (int i = 0; i < 200; i++) {
                statement.execute("UPDATE items SET name = " + i);
                assertThat(rows("items")).containsExactly("1|" + i, "2|" + i);
            }
        }
    }

    @Test
    void versionInTheUnflushedLogDoesNotKeepAFeedOnSql() throws SQLException {
        database.execute(ITEMS, "CREATE TABLE other (id int)", "CREATE PUBLICATION livegrid FOR TABLE items");
        DatabaseUrl url = reader("REPLICATION");
        database.execute("ALTER ROLE " + role() + " SET default_transaction_read_only = on");
        open(url, AMPLE);
        awaitMemory("items");
        Feed feed = closing(catalog.follow(Caller.ADMIN, "items", ALL, () -> {}));
        Connection open = begin("SELECT");
        // PostgreSQL flushes by itself now and then, but not three times in a row.
        eventually(() -> {
            for (int i = 0; i < 3; i++) {
                open.createStatement().execute("INSERT INTO other VALUES (1)");
                Version tail = Version.ofLsn(
                        database.column("SELECT pg_current_wal_insert_lsn()").get(0));
                assertThat(get(feed.read(tail, false)).version().reaches(tail)).isTrue();
                assertThat(feed.isBySql()).isFalse();
            }
        });
    }

    @Test
    void versionFromTheFutureIsAnsweredBySql() {
        database.execute(ITEMS);
        open();
        awaitMemory("items");
        QueryRequest.Builder request = new QueryRequest.Builder();
        request.after = new Version(Long.MAX_VALUE);
        assertThat(lines(get(catalog.query(Caller.ADMIN, "items", request.build()))))
                .containsExactly("1|one", "2|two");
        Viewer viewer = view("items", request.build());
        database.execute("DELETE FROM items WHERE id = 1");
        viewer.awaitMirrored("2|two");
    }

    @Test
    void feedSeesWholeTransactionsInOrderWhileItsTableIsReloaded() {
        long seed = Long.getLong("seed", 7);
        database.execute("CREATE TABLE accounts (id int PRIMARY KEY, balance int, moves int);"
                + " INSERT INTO accounts SELECT n, 100, 0 FROM generate_series(1, 20) n");
        open();
        AtomicBoolean writing = new AtomicBoolean(true);
        closing(() -> writing.set(false));
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> transfer(new Random(seed), writing));
        Viewer viewer = view("accounts");
        for (int round = 0; round < 4; round++) {
            eventually(() -> assertThat(viewer.isBySql()).isFalse());
            LoadedMirror loadedMirror = catalog.loadedMirror("accounts");
            database.execute(
                    round % 2 == 0
                            ? "ALTER TABLE accounts ALTER moves TYPE int USING moves + 1"
                            : "SELECT pg_terminate_backend(active_pid) FROM pg_replication_slots"
                                    + " WHERE database = current_database()");
            eventually(() ->
                    assertThat(catalog.loadedMirror("accounts")).isNotNull().isNotSameAs(loadedMirror));
        }
        writing.set(false);
        get(writer);
        viewer.awaitMirrored(database.column("SELECT concat_ws('|', id, balance, moves) FROM accounts ORDER BY id")
                .toArray(String[]::new));

        List<Slice> history = viewer.history();
        assertThat(history.stream().map(slice -> sum(slice, 1)))
                .as("seed " + seed)
                .containsOnly(2000L);
        assertThat(history.stream().map(slice -> sum(slice, 2)).toList())
                .as("seed " + seed)
                .isSorted();
    }

    private void transfer(Random random, AtomicBoolean writing) {
        String move = "UPDATE accounts SET balance = balance + %d, moves = moves + 1 WHERE id = %d;";
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            while (writing.get()) {
                int amount = random.nextInt(50);
                statement.execute("BEGIN;" + move.formatted(amount, 1 + random.nextInt(20))
                        + move.formatted(-amount, 1 + random.nextInt(20)) + "COMMIT; SELECT pg_sleep(0.001)");
            }
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static long sum(Slice slice, int column) {
        return slice.rows().stream()
                .mapToLong(row -> (Long) row.cells().get(column))
                .sum();
    }
}
