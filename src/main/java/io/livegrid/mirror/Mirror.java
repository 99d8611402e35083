package io.livegrid.mirror;

import static java.util.Objects.requireNonNull;

import io.livegrid.query.Engine;
import io.livegrid.query.Query;
import io.livegrid.query.Slice;
import io.livegrid.table.RowChange;
import io.livegrid.table.Table;
import io.livegrid.table.Version;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table in memory, which answers queries from parts that it keeps up to date row by row.
 *
 * <p>One thread loads it and applies transactions, each whole, under the write lock. Readers build what they lack in
 * short steps and let the writer in between them, so that a cold query holds up no live view. They then read the whole
 * answer under one hold of the read lock.
 */
public final class Mirror implements Engine {
    /** Past this many changes, and this share of the rows, building the parts again is cheaper than updating them. */
    private static final int MANY_CHANGES = 5_000;

    private static final int ROWS_FOR_EACH_CHANGE = 50;

    private final Rows rows;
    private final Executor workers;
    private final PartCache parts = new PartCache();
    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock(true);
    private final AtomicReference<Version> version = new AtomicReference<>(Version.NONE);
    private boolean outOfStep;
    private int resets;

    public Mirror(Table table, Executor workers) {
        this.rows = new Rows(table);
        this.workers = workers;
    }

    public static boolean serves(Query query) {
        return query.tree() == null;
    }

    /** Adds rows in PostgreSQL's text, best some hundreds at a time. Nobody may read until {@link #finishLoading}. */
    public void load(List<@Nullable String[]> batch) {
        rows.expect(batch);
        batch.forEach(rows::insert);
    }

    public void finishLoading(Version loaded) {
        apply(false, List.of(), loaded);
    }

    /**
     * Applies one transaction. If that throws, reads fail with {@link OutOfStepException} from then on.
     *
     * @param truncated whether the table was emptied before the changes
     */
    public void apply(boolean truncated, List<RowChange> changes, Version committed) {
        List<Watch> affected = List.of();
        lock.writeLock().lock();
        boolean applied = false;
        try {
            int before = rows.count();
            change(truncated, changes);
            advance(committed);
            boolean resized = rows.count() != before;
            affected = watches.stream()
                    .filter(watch -> resized || watch.wasTouched())
                    .toList();
            applied = true;
        } finally {
            outOfStep |= !applied;
            lock.writeLock().unlock();
        }
        affected.forEach(watch -> watch.onChange.run());
    }

    /** Notes that the table did not change up to this version. */
    public void advance(Version reached) {
        version.accumulateAndGet(reached, Version::max);
    }

    public Version version() {
        return requireNonNull(version.get());
    }

    public long rowCount() {
        return rows.count();
    }

    /** About how much heap the rows and their parts take. It reads without a lock, so it may be a moment behind. */
    public long bytes() {
        return rows.bytes() + parts.all().stream().mapToLong(Part::bytes).sum();
    }

    /** Drops the parts that nobody is using. */
    public void trim() {
        parts.trim();
    }

    @Override
    public CompletableFuture<Slice> read(Query query) {
        return CompletableFuture.supplyAsync(() -> answer(query, new RecentRows(rows, query)), workers);
    }

    /** Keeps a query's parts up to date, and runs {@code onChange} after each transaction that may change its answer. */
    public Watch watch(Query query, Runnable onChange) {
        Watch watch = new Watch(query, onChange);
        watches.add(watch);
        return watch;
    }

    /** An open view. */
    public final class Watch implements AutoCloseable {
        private final Lease lease = new Lease(rows, parts);
        private final Query query;
        private final RecentRows recent;
        private final Runnable onChange;

        private Watch(Query query, Runnable onChange) {
            this.onChange = onChange;
            this.query = query;
            this.recent = new RecentRows(rows, query);
            Plan unused = new Plan(lease, query, recent);
        }

        /** As {@link Mirror#read}, but rows that have not changed since the last time are not read again. */
        public CompletableFuture<Slice> read() {
            return CompletableFuture.supplyAsync(
                    () -> {
                        synchronized (recent) {
                            return answer(query, recent);
                        }
                    },
                    workers);
        }

        private boolean wasTouched() {
            for (Part part : lease.parts()) {
                if (part instanceof Matches matches && matches.wasTouched()) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public void close() {
            if (watches.remove(this)) {
                lease.close();
            }
        }
    }

    private void change(boolean truncated, List<RowChange> changes) {
        List<Part> maintained = parts.all();
        if (truncated || changes.size() > Math.max(MANY_CHANGES, rows.count() / ROWS_FOR_EACH_CHANGE)) {
            maintained.forEach(Part::reset);
            maintained = List.of();
            resets++;
        }
        if (truncated) {
            rows.clear();
        }
        new Transaction(rows, maintained).apply(changes);
    }

    private Slice answer(Query query, RecentRows recent) {
        try (Lease lease = new Lease(rows, parts)) {
            Plan plan = new Plan(lease, query, recent);
            Plan.Needs needs = plan.needs(lease);
            Ranking later = needs.later();
            Supplier<Slice> reader = () -> plan.read(version());
            Slice slice = whenReady(
                            needs.parts(),
                            () -> plan.canDoWithoutOrder() ? Optional.of(reader.get()) : Optional.<Slice>empty())
                    .orElseGet(() -> whenReady(lease.parts(), reader));
            if (later != null && later.underWay.compareAndSet(false, true)) {
                workers.execute(() -> sortForLater(query, later));
            }
            return slice;
        }
    }

    /** People scroll, and a live view should not scan for each frame. */
    private void sortForLater(Query query, Ranking ranking) {
        try (Lease lease = new Lease(rows, parts)) {
            Ranking unused = lease.ranking(lease.matches(query.filter()), List.of(), query.sort());
            whenReady(lease.parts(), this::version);
        } catch (OutOfStepException nobodyWaits) {
            // The next reader is told.
        } finally {
            ranking.underWay.set(false);
        }
    }

    /** Builds the parts, and reads under the same hold of the lock that found them ready. */
    private <T> T whenReady(List<Part> needed, Supplier<T> reader) {
        lock.readLock().lock();
        try {
            int resetsBefore = resets;
            while (!outOfStep) {
                Part unready = needed.stream()
                        .filter(part -> !part.isReady())
                        .findFirst()
                        .orElse(null);
                if (unready == null) {
                    return reader.get();
                }
                Runnable longWork = Objects.requireNonNullElse(unready.buildSome(), () -> {});
                // A run of large transactions would undo the building for ever, so in the end the writer waits.
                if (resets - resetsBefore < 2) {
                    withoutLock(longWork);
                } else {
                    longWork.run();
                }
            }
            throw new OutOfStepException();
        } finally {
            lock.readLock().unlock();
        }
    }

    @SuppressWarnings("LockNotBeforeTry") // The caller holds the lock, and unlocks it.
    private void withoutLock(Runnable work) {
        lock.readLock().unlock();
        try {
            work.run();
        } finally {
            lock.readLock().lock();
        }
    }
}
