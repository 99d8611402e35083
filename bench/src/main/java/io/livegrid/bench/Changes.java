package io.livegrid.bench;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;

/** Numbered transactions at a steady rate, each changing the prices of random rows. */
final class Changes {
    /** A copy of the orders, so that those stay as they were made. */
    static final String TABLE = "changing";

    private static final int PER_SECOND = 50;

    private final Connection connection;
    private final int rowsEach;
    private final AtomicLongArray commits;

    Changes(Connection connection, int rowsPerSecond, int seconds) throws SQLException {
        this.connection = connection;
        this.rowsEach = rowsPerSecond / PER_SECOND;
        this.commits = new AtomicLongArray(seconds * PER_SECOND + 1);
        try (Statement statement = connection.createStatement()) {
            statement.execute("UPDATE " + TABLE + " SET quantity = 0 WHERE id = 1");
        }
    }

    int count() {
        return commits.length() - 1;
    }

    /** When the commit of a transaction, from 1, was sent. */
    long committedAt(int number) {
        return commits.get(number);
    }

    void write() throws SQLException {
        SplittableRandom random = new SplittableRandom(System.nanoTime());
        try (connection;
                PreparedStatement update = connection.prepareStatement(
                        "UPDATE " + TABLE
                                + " SET price = (random() * 9999)::numeric(12, 2), quantity = CASE id WHEN 1 THEN ? ELSE quantity END WHERE id = ANY (?)")) {
            connection.setAutoCommit(false);
            long start = System.nanoTime();
            for (int number = 1; number <= count(); number++) {
                LockSupport.parkNanos(start + number * 1_000_000_000L / PER_SECOND - System.nanoTime());
                update.setInt(1, number);
                update.setObject(
                        2,
                        LongStream.concat(LongStream.of(1), random.longs(rowsEach - 1, 2, Orders.ROWS))
                                .toArray());
                update.execute();
                commits.set(number, System.nanoTime());
                connection.commit();
            }
        }
    }
}
