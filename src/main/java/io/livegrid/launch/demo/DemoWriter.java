package io.livegrid.launch.demo;

import io.livegrid.database.DatabaseUrl;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/**
 * Keeps the demo's tables changing, as another application would: a small transaction four times a second. The number
 * of rows stays the same, rows that a user added are left alone, and it skips rows that someone else has locked.
 */
public final class DemoWriter implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(DemoWriter.class);
    private static final long PAUSE_MILLIS = 250;
    private static final long RETRY_MILLIS = 2_000;
    private static final String GENERATED = "reference = " + DemoTable.REFERENCE;

    /** Two of the first rows, which are on screen when the page opens, and a few from anywhere. */
    private static final String UPDATE = """
            UPDATE public.orders SET
                quantity = 1 + floor(random() ^ 3 * 250),
                price = least(2500, greatest(5, price * (0.95 + random() / 10))),
                status = CASE WHEN random() < 0.25 THEN %s ELSE status END
            WHERE id IN (
                SELECT id FROM public.orders
                WHERE %s AND id = ANY (
                    ARRAY(SELECT id FROM (SELECT id FROM public.orders ORDER BY id LIMIT 20) AS first_rows
                        ORDER BY random() LIMIT 2)
                    || ARRAY(SELECT ceil(random() * %d)::bigint FROM generate_series(1, 8)))
                FOR UPDATE SKIP LOCKED)""".formatted(DemoTable.RANDOM_STATUS, GENERATED, DemoTable.ROWS);

    private static final String INSERT =
            DemoTable.insert("SELECT nextval(pg_get_serial_sequence('public.orders', 'id')) AS id, now() AS ordered_at")
                    + " RETURNING id";

    /** New orders push out the oldest of the last hundred, or themselves if there is no other. */
    private static final String DELETE = """
            DELETE FROM public.orders WHERE id = (
                SELECT id FROM public.orders WHERE id > %d AND %s ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED)
            """.formatted(DemoTable.ROWS - 100, GENERATED);

    private final DatabaseUrl database;
    private final CountDownLatch closed = new CountDownLatch(1);
    private boolean failing;

    public DemoWriter(DatabaseUrl database) {
        this.database = database;
    }

    public void start() {
        Thread.ofPlatform().daemon().name("livegrid-demo").start(this::writeUntilClosed);
    }

    @Override
    public void close() {
        closed.countDown();
    }

    /** One transaction. Returns false, having changed nothing, if {@code orders} is no longer the demo's. */
    static boolean step(Connection connection) throws SQLException {
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement()) {
            boolean ours = lockIfOurs(statement, DemoTable.ORDERS);
            if (ours) {
                statement.execute(UPDATE);
                OptionalLong order = insertOrder(statement);
                for (DemoParent parent : DemoParent.values()) {
                    changeParent(statement, parent, order);
                }
                if (order.isPresent()) {
                    statement.execute(DELETE);
                }
            }
            connection.commit();
            return ours;
        }
    }

    private static OptionalLong insertOrder(Statement statement) throws SQLException {
        try (ResultSet inserted = statement.executeQuery(INSERT)) {
            return inserted.next() ? OptionalLong.of(inserted.getLong(1)) : OptionalLong.empty();
        }
    }

    private static void changeParent(Statement statement, DemoParent parent, OptionalLong order) throws SQLException {
        Optional<String> found = parent.find(statement);
        if (found.isEmpty() || !lockIfOurs(statement, found.get())) {
            return;
        }
        parent.changeOne(statement, found.get());
        if (order.isPresent() && parent.isLinked(statement)) {
            parent.link(statement, found.get(), order.getAsLong());
        }
    }

    /** With the lock held, no other table can take the name between the check and the writes. */
    private static boolean lockIfOurs(Statement statement, String table) throws SQLException {
        statement.execute("LOCK TABLE " + table + " IN ROW EXCLUSIVE MODE");
        return DemoTable.isMarked(statement, table);
    }

    private void writeUntilClosed() {
        do {
            try (Connection connection = database.connect()) {
                while (!closesWithin(PAUSE_MILLIS)) {
                    if (!step(connection)) {
                        LOG.info("The demo has stopped writing: orders is no longer its table.");
                        return;
                    }
                    failing = false;
                }
            } catch (SQLException e) {
                if (!failing && closed.getCount() > 0) {
                    LOG.warnf("The demo cannot change its tables, and will keep trying: %s", e.getMessage());
                }
                failing = true;
            }
        } while (!closesWithin(RETRY_MILLIS));
    }

    private boolean closesWithin(long millis) {
        try {
            return closed.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }
}
