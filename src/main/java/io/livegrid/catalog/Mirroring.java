package io.livegrid.catalog;

import io.livegrid.mirror.Mirror;
import io.livegrid.replication.Refusal;
import io.livegrid.replication.RowTap;
import io.livegrid.replication.Slot;
import io.livegrid.replication.TableCopy;
import io.livegrid.replication.Transaction;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.Version;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a streamed table in memory: buffers its changes, copies it, applies the changes that the copy lacks, and begins
 * again when the mirror is lost. It runs on its follower's thread.
 */
final class Mirroring {
    private static final System.Logger LOG = System.getLogger(Mirroring.class.getName());
    private static final int ROWS_PER_BATCH = 256;
    private static final int ROWS_PER_CHECK = 16 * ROWS_PER_BATCH;
    private static final int CHARACTERS_PER_CHECK = 1 << 20;
    private static final int FAIR_SAMPLE = 100_000;
    private static final long ROOM_PAUSE_MILLIS = 100;

    /** How long a table that did not fit waits for room before it tries anyway, in case it has shrunk. */
    private static final Duration REMEASURE = Duration.ofMinutes(10);

    /** A mirror that lasted this long was not part of a run of failures. */
    private static final Duration HEALTHY = Duration.ofSeconds(30);

    private static final String HEAP_FULL =
            "Java's heap has no room to hold and sort the table. Give it more with -Xmx in JDK_JAVA_OPTIONS.";

    private final Follower follower;
    private final ServedTable table;
    private final Slot slot;
    private final Services services;
    private final MemoryBudget budget;
    private final Backoff backoff = new Backoff();

    private volatile @Nullable TableCopy copying;
    private Duration copyTime = Duration.ZERO;
    /** The bytes that the table turned out to need, after it did not fit. */
    private long needed;

    private boolean evicted;
    private boolean heapFull;

    Mirroring(Follower follower, ServedTable table, Slot slot, Services services) {
        this.follower = follower;
        this.table = table;
        this.slot = slot;
        this.services = services;
        this.budget = services.budget();
    }

    /** Returns when the table is out of memory and out of use. */
    void run() throws InterruptedException {
        follower.startLoading(Placement.streamed("The table is being loaded into memory."));
        while (true) {
            copyTime = Duration.ZERO;
            needed = 0;
            evicted = false;
            heapFull = false;
            String note = attempt();
            follower.settle(Placement.streamed(heapFull ? HEAP_FULL : needed > 0 ? budget.tooSmallFor(needed) : note));
            if (!table.usage().isActive() && !heapFull && (evicted || needed == 0)) {
                return;
            }
            backoff.pause(copyTime);
            awaitRoom();
        }
    }

    /** Ends a copy that is under way, from another thread. */
    void abort() {
        TableCopy copy = copying;
        if (copy != null) {
            copy.abort();
        }
    }

    /** Returns why the mirror was lost, or never came about. */
    private String attempt() throws InterruptedException {
        try {
            return mirror(follower.confirm());
        } catch (Refusal refusal) {
            return refusal.note();
        } catch (SQLException failure) {
            requireUnaltered();
            LOG.log(System.Logger.Level.WARNING, "{0} could not be loaded: {1}", table.name(), failure.getMessage());
            return "The table could not be loaded, and Livegrid is trying again: " + failure.getMessage();
        } catch (InvalidValueException | IllegalStateException misfit) {
            requireUnaltered();
            services.mirrorFailures().increment();
            // The exception's message may quote a cell.
            LOG.log(
                    System.Logger.Level.WARNING,
                    "The mirror of {0} fell out of step ({1} in {2}), and is loaded again.",
                    table.name(),
                    misfit.getClass().getSimpleName(),
                    Arrays.stream(misfit.getStackTrace()).limit(3).toList());
            return "A row did not fit the table as it was described, so the table is loaded again.";
        } catch (RuntimeException failure) {
            // The driver reports an interrupt in this way.
            requireRunning();
            services.mirrorFailures().increment();
            LOG.log(System.Logger.Level.ERROR, "The mirror of " + table.name() + " failed unexpectedly", failure);
            return "The mirror failed unexpectedly, so the table is loaded again. The server's log has the cause.";
        } catch (OutOfMemoryError full) {
            ranOutOfHeap();
            return HEAP_FULL;
        }
    }

    private void ranOutOfHeap() {
        heapFull = true;
        services.mirrorFailures().increment();
        LOG.log(System.Logger.Level.WARNING, "The heap ran out, so SQL serves {0}. Raise -Xmx.", table.name());
    }

    /** Throws if DDL explains a failure, since another follower then takes over as planned. */
    private void requireUnaltered() throws InterruptedException {
        try {
            follower.confirm();
        } catch (Refusal unknown) {
            requireRunning();
        }
    }

    private String mirror(Source source) throws SQLException, Refusal, InterruptedException {
        RowTap tap = new RowTap(source.table(), source.leaves(), budget.bufferBytes());
        Replica replica = new Replica(
                source.table(),
                new Mirror(source.table(), services.mirrorThreads(), budget.sortMemory()),
                tap,
                table.usage());
        try {
            Version loaded = loadInTurn(source, replica, tap);
            // TRUNCATE and rewrites show a snapshot from before them an empty table.
            if (!follower.confirm().hasFilesOf(source)) {
                throw new Refusal("The table was rewritten while it was being loaded, so it is loaded again.");
            }
            replica.finishLoading(loaded);
            requireRoom(replica, replica.bytes());
            follower.settle(Placement.inMemory(replica));
            return follow(replica, tap, loaded);
        } finally {
            slot.detach(tap);
            budget.remove(replica);
            evicted = replica.bytesWhenEvicted() > 0;
            needed = Math.max(needed, replica.bytesWhenEvicted());
            replica.close();
            if (replica.ranOutOfHeap()) {
                ranOutOfHeap();
            }
        }
    }

    private Version loadInTurn(Source source, Replica replica, RowTap tap)
            throws SQLException, Refusal, InterruptedException {
        services.loads().acquire();
        try (TableCopy copy = new TableCopy(services.url(), source.table())) {
            copying = copy;
            requireRunning();
            slot.attach(tap);
            Version version = copy.start(backoff.failures());
            budget.add(replica);
            table.loads().increment();
            load(copy, replica, tap, source.relation().estimatedRows());
            return version;
        } finally {
            copying = null;
            services.loads().release();
        }
    }

    private void load(TableCopy copy, Replica replica, RowTap tap, long estimatedRows)
            throws SQLException, Refusal, InterruptedException {
        long start = System.nanoTime();
        long rows = 0;
        long characters = 0;
        List<@Nullable String[]> batch = new ArrayList<>();
        try {
            for (@Nullable String[] cells = copy.next(); cells != null; cells = copy.next()) {
                batch.add(cells);
                for (String cell : cells) {
                    characters += cell == null ? 0 : cell.length();
                }
                boolean check = ++rows % ROWS_PER_CHECK == 0 || characters > CHARACTERS_PER_CHECK;
                if (check || batch.size() == ROWS_PER_BATCH) {
                    replica.mirror().load(batch);
                    batch.clear();
                }
                if (check) {
                    characters = 0;
                    requireRunning();
                    tap.requireWhole();
                    long expected = (long) (replica.bytes() * Math.max(1, (double) estimatedRows / rows));
                    if (rows >= FAIR_SAMPLE && budget.isHopeless(expected)) {
                        throw tooLarge(expected);
                    }
                    requireRoom(replica, expected);
                }
            }
            replica.mirror().load(batch);
        } finally {
            copyTime = Duration.ofNanos(System.nanoTime() - start);
        }
    }

    /** Returns why it could not go on. */
    private String follow(Replica replica, RowTap tap, Version loaded) throws InterruptedException {
        long start = System.nanoTime();
        try {
            while (true) {
                Transaction transaction = tap.take();
                requireRunning();
                if (loaded.reaches(transaction.version())) {
                    continue;
                }
                if (transaction.suspect()) {
                    // Applying it to rows that DDL has changed unseen would show a state that never was.
                    table.gate().whenVisible(transaction.version()).get();
                    follower.confirm();
                }
                Transaction batch = tap.withBacklog(transaction);
                if (services.stream().commitsAwaitStandbys()) {
                    // PostgreSQL shows a commit only once a standby has it, and a failover could still lose it.
                    table.gate().whenVisible(batch.version()).get();
                }
                replica.apply(batch);
            }
        } catch (Refusal refusal) {
            return refusal.note();
        } catch (ExecutionException impossible) {
            throw new IllegalStateException(impossible);
        } finally {
            if (System.nanoTime() - start > HEALTHY.toNanos()) {
                backoff.reset();
            }
        }
    }

    private void requireRoom(Replica replica, long expectedBytes) throws Refusal {
        if (!budget.makeRoom(replica, expectedBytes)) {
            throw tooLarge(expectedBytes);
        }
        if (!budget.heapHolds(replica.mirror())) {
            heapFull = true;
            throw new Refusal(HEAP_FULL);
        }
    }

    private Refusal tooLarge(long expectedBytes) {
        needed = expectedBytes;
        return new Refusal(budget.tooSmallFor(needed));
    }

    private void awaitRoom() throws InterruptedException {
        Instant remeasure = services.clock().instant().plus(REMEASURE);
        while ((needed > 0 || heapFull)
                && !(table.usage().isActive()
                        && ((!heapFull && budget.couldFit(needed))
                                || services.clock().instant().isAfter(remeasure)))) {
            Thread.sleep(ROOM_PAUSE_MILLIS);
        }
    }

    private static void requireRunning() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }
}
