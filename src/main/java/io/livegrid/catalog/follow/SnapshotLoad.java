package io.livegrid.catalog.follow;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.replication.ChangeBuffer;
import io.livegrid.replication.PgOutputReader;
import io.livegrid.replication.ReplicationException;
import io.livegrid.replication.TableCopy;
import io.livegrid.table.Table;
import io.livegrid.table.TextRows;
import io.livegrid.table.Version;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Fills a mirror from a snapshot that lines up exactly with the stream.
 *
 * <p>This is the usual start of change data capture. The table's changes are buffered from before the snapshot is
 * taken. The snapshot comes with a temporary slot, and so with a log position: it holds every commit up to that
 * position and none after it. Of the buffered commits, the caller then drops those up to the position and applies the
 * rest, so each commit reaches the mirror exactly once. That needs three things:
 *
 * <ul>
 *   <li>The table was published before any transaction began whose commit the snapshot lacks. {@link Follower} waits
 *       for that.
 *   <li>The buffer is attached first. It may then hold only the end of its first transaction, which the snapshot has
 *       whole, since creating a slot waits for the transactions that are open.
 *   <li>No DDL or TRUNCATE came between the snapshot and the copy, which the caller checks afterwards.
 * </ul>
 */
final class SnapshotLoad {
    private static final int ROWS_PER_BATCH = 256;
    private static final int BYTES_PER_BATCH = 1 << 20;
    private static final int ROWS_PER_CHECK = 16 * ROWS_PER_BATCH;

    /** So many rows tell the size of the rest well enough to give up early. */
    private static final int FAIR_SAMPLE = 100_000;

    /** Where the rows go: a mirror, or a linked table's copy in one. */
    interface Target {
        /** Called once the snapshot is taken. */
        void begin();

        void load(TextRows batch);

        long bytes();

        void requireRoom(long expectedBytes) throws NoRoomException;
    }

    private final DatabaseUrl url;
    private final Semaphore turns;
    private final MemoryBudget budget;
    private volatile @Nullable TableCopy copying;
    private Duration copyTime = Duration.ZERO;

    SnapshotLoad(DatabaseUrl url, Semaphore turns, MemoryBudget budget) {
        this.url = url;
        this.turns = turns;
        this.budget = budget;
    }

    /**
     * Returns the snapshot's position. The caller detaches the buffer, and takes the mirror out of the budget.
     *
     * @param table with the columns to copy
     * @param attempt counts from 0; a later one waits longer for open transactions
     */
    Version run(Table table, long estimatedRows, Target target, PgOutputReader reader, ChangeBuffer buffer, int attempt)
            throws SQLException, ReplicationException, NoRoomException, InterruptedException {
        copyTime = Duration.ZERO;
        turns.acquire();
        try (TableCopy copy = new TableCopy(url, table)) {
            copying = copy;
            requireRunning();
            reader.attach(buffer);
            Version version = copy.start(attempt);
            target.begin();
            long start = System.nanoTime();
            try {
                copyRows(copy, new TextRows(table.columns().size(), ROWS_PER_BATCH), target, buffer, estimatedRows);
            } finally {
                copyTime = Duration.ofNanos(System.nanoTime() - start);
            }
            return version;
        } finally {
            copying = null;
            turns.release();
        }
    }

    /** For a load beside this one, which waits for the same turns. */
    SnapshotLoad another() {
        return new SnapshotLoad(url, turns, budget);
    }

    /** How long the last run kept the database busy. */
    Duration copyTime() {
        return copyTime;
    }

    /** Ends a copy that is under way, from another thread. */
    void abort() {
        TableCopy copy = copying;
        if (copy != null) {
            copy.abort();
        }
    }

    static void requireRunning() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    private void copyRows(TableCopy copy, TextRows batch, Target target, ChangeBuffer buffer, long estimatedRows)
            throws SQLException, ReplicationException, NoRoomException, InterruptedException {
        long rows = 0;
        long rowsChecked = 0;
        long bytesUnchecked = 0;
        while (fill(batch, copy)) {
            target.load(batch);
            rows += batch.count();
            bytesUnchecked += batch.bytes();
            if (rows - rowsChecked >= ROWS_PER_CHECK || bytesUnchecked >= BYTES_PER_BATCH) {
                rowsChecked = rows;
                bytesUnchecked = 0;
                requireRunning();
                buffer.requireWhole();
                long expected = (long) (target.bytes() * Math.max(1, (double) estimatedRows / rows));
                if (rows >= FAIR_SAMPLE && budget.isHopeless(expected)) {
                    throw budget.noRoomFor(expected);
                }
                target.requireRoom(expected);
            }
        }
        target.load(batch);
    }

    /** False if the copy has ended, with the last rows in the batch. */
    private static boolean fill(TextRows batch, TableCopy copy) throws SQLException {
        batch.clear();
        while (!batch.isFull() && batch.bytes() < BYTES_PER_BATCH) {
            if (!copy.readInto(batch)) {
                return false;
            }
        }
        return true;
    }
}
