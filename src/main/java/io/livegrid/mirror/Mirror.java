package io.livegrid.mirror;

import static java.util.Objects.requireNonNull;

import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.part.CannotAnswerException;
import io.livegrid.mirror.part.CommitApplier;
import io.livegrid.mirror.part.ComputedVector;
import io.livegrid.mirror.part.FilteredOrder;
import io.livegrid.mirror.part.LinkedRows;
import io.livegrid.mirror.part.Matches;
import io.livegrid.mirror.part.Part;
import io.livegrid.mirror.part.PartCache;
import io.livegrid.mirror.part.SortOrder;
import io.livegrid.mirror.part.SortedPart;
import io.livegrid.mirror.plan.PartLease;
import io.livegrid.mirror.plan.QueryPlan;
import io.livegrid.mirror.plan.RecentRows;
import io.livegrid.query.Query;
import io.livegrid.query.expression.Dependencies;
import io.livegrid.query.result.Slice;
import io.livegrid.table.RowChange;
import io.livegrid.table.Table;
import io.livegrid.table.TextRows;
import io.livegrid.table.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table in memory, which answers queries from parts that it keeps up to date row by row.
 *
 * <p>One thread loads it and applies transactions, each whole, under the write lock. Readers build what they lack in
 * short steps and let the writer in between them, so that a cold query holds up no live view. They then read the whole
 * answer under one hold of the read lock.
 */
public final class Mirror {

    /** Up to this many rows, a sort is hardly longer than a step. */
    private static final int SMALL_SORT = 20_000;

    private final ColumnStore rows;
    private final MirrorThreads threads;
    private final SortMemory sortMemory;
    private final PartCache parts = new PartCache();
    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    private final MirrorLock lock = new MirrorLock();
    private final AtomicReference<Version> version = new AtomicReference<>(Version.NONE);
    private boolean outOfStep;
    private final AtomicInteger resets = new AtomicInteger();

    public Mirror(Table table, Executor workers) {
        this(table, MirrorThreads.allOn(workers), new SortMemory(() -> Long.MAX_VALUE));
    }

    public Mirror(Table table, MirrorThreads threads, SortMemory sortMemory) {
        this.sortMemory = sortMemory;
        this.rows = new ColumnStore(table);
        this.threads = threads;
    }

    public static boolean serves(Query query) {
        return query.tree() == null
                && !query.needsOwnOrder()
                && Dependencies.whyOnlySql(query.scope()).isEmpty();
    }

    /** Adds rows, best some hundreds at a time. Nobody may read until {@link #finishLoading}. */
    public void load(TextRows batch) {
        rows.load(batch);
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
        apply(truncated, changes, List.of(), committed);
    }

    /** The same, with what the transaction did to linked tables. */
    public void apply(
            boolean truncated, List<RowChange> changes, List<CommitApplier.Changes> linked, Version committed) {
        List<CommitApplier.Changes> all = new ArrayList<>(linked);
        all.add(new CommitApplier.Changes(rows, truncated, changes));
        List<Watch> affected = List.of();
        lock.beginWrite();
        boolean applied = false;
        try {
            int before = rows.count();
            if (new CommitApplier(parts.all()).apply(all)) {
                resets.incrementAndGet();
            }
            advance(committed);
            boolean resized = rows.count() != before;
            affected = watches.stream()
                    .filter(watch -> resized || watch.wasTouched())
                    .toList();
            applied = true;
        } finally {
            outOfStep |= !applied;
            lock.endWrite(watches.size());
        }
        affected.forEach(watch -> watch.onChange.run());
    }

    /** Lets queries read another table's rows, which are at the mirror's version. Only the writer may call it. */
    public void link(LinkedRows linked) {
        parts.link(linked);
    }

    /** Any thread may call it. Reads that need these rows fail with {@link CannotAnswerException} from now on. */
    public void unlink(LinkedRows linked) {
        parts.unlink(linked);
        watches.stream().filter(Watch::isBroken).forEach(watch -> watch.onChange.run());
    }

    /** Whether a query holds these rows, or has since this was last asked. */
    public boolean uses(LinkedRows linked) {
        return parts.isInUse(linked);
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

    /** About how much more heap it takes at times, to sort by a column and the key. */
    public long peakBytes() {
        return SortOrder.bytesToSort(rows.count(), 2);
    }

    /** Drops the parts that nobody is using. */
    public void trim() {
        parts.trim();
    }

    public CompletableFuture<Slice> read(Query query) {
        return on(threads.workers(), () -> answer(query, new RecentRows(rows, query)));
    }

    /**
     * Keeps a query's parts up to date, and runs {@code onChange} after each transaction that may change its answer. It
     * throws {@link CannotAnswerException} if the query reads a table that is not linked.
     */
    public Watch watch(Query query, Runnable onChange) {
        Watch watch = new Watch(query, onChange);
        watches.add(watch);
        return watch;
    }

    /** An open view. */
    public final class Watch implements AutoCloseable {
        private final PartLease lease = new PartLease(rows, parts);
        private final Query query;
        private final RecentRows recent;
        private final QueryPlan plan;
        private final Runnable onChange;

        private Watch(Query query, Runnable onChange) {
            this.onChange = onChange;
            this.query = query;
            this.recent = new RecentRows(rows, query);
            try {
                // Planning leases the query's parts, which keeps them updated.
                this.plan = lease.plan(query, recent);
            } catch (RuntimeException failure) {
                lease.close();
                throw failure;
            }
        }

        /** Whether it has lost a part with a linked table, and must be replaced. */
        public boolean isBroken() {
            return lease.parts().stream().anyMatch(Part::isDropped);
        }

        /**
         * As {@link Mirror#read}, but rows that have not changed since the last time are not read again. It runs on the
         * caller's thread if there is nothing to build, and no long commit to wait for.
         */
        public CompletableFuture<Slice> read() {
            return using(
                    lease,
                    () -> readAsPlanned()
                            .map(CompletableFuture::completedFuture)
                            .orElseGet(() -> on(threads.workers(), () -> answer(query, recent))));
        }

        /** Nearly every read of an open view finds all its parts ready, and needs no new plan. */
        private Optional<Slice> readAsPlanned() {
            if (!lock.tryRead()) {
                return Optional.empty();
            }
            try {
                for (Part part : lease.parts()) {
                    if (outOfStep || !part.isReady() || part.isDropped()) {
                        return Optional.empty();
                    }
                }
                synchronized (recent) {
                    return Optional.of(plan.read(version()));
                }
            } finally {
                lock.readLock().unlock();
            }
        }

        private boolean wasTouched() {
            for (Part part : lease.parts()) {
                if (part instanceof Matches matches
                        ? part.isOn(rows) && matches.wasTouched()
                        : part instanceof ComputedVector && !part.isReady()) {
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

    private CompletableFuture<Slice> answer(Query query, RecentRows recent) {
        PartLease lease = new PartLease(rows, parts);
        return using(lease, () -> answer(query, recent, lease)).whenComplete((slice, failure) -> lease.close());
    }

    /** {@link #unlink} takes no lock, so a read may lose its parts halfway and fail in any way. SQL answers it then. */
    private static CompletableFuture<Slice> using(PartLease lease, Supplier<CompletableFuture<Slice>> read) {
        return on(Runnable::run, read)
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(
                        lease.parts().stream().anyMatch(Part::isDropped)
                                ? CannotAnswerException.lacksLinkedRows()
                                : failure));
    }

    private CompletableFuture<Slice> answer(Query query, RecentRows recent, PartLease lease) {
        QueryPlan plan = lease.plan(query, recent);
        QueryPlan.Needs needs = plan.needs(lease);
        FilteredOrder later = needs.later();
        Supplier<Slice> reader = () -> {
            synchronized (recent) {
                return plan.read(version());
            }
        };
        Supplier<Optional<Slice>> early = () -> plan.canDoWithoutOrder() ? Optional.of(reader.get()) : Optional.empty();
        return new Build<>(needs.parts(), early)
                .proceed(false)
                .thenCompose(slice -> slice.map(CompletableFuture::completedFuture)
                        .orElseGet(() -> new Build<>(lease.parts(), reader).proceed(false)))
                .thenApply(slice -> {
                    if (later != null && later.underWay.compareAndSet(false, true)) {
                        presort(query, later);
                    }
                    return slice;
                });
    }

    /** Sorts in the background, since people scroll, and a live view should not scan for each frame. */
    private void presort(Query query, FilteredOrder filteredOrder) {
        Executor thread = rows.count() > SMALL_SORT ? threads.presorts() : threads.workers();
        thread.execute(() -> {
            // An order that has left the cache while it waited is not wanted any more.
            if (!parts.all().contains(filteredOrder)) {
                return;
            }
            PartLease lease = new PartLease(rows, parts);
            // A failure is left for the next reader to find.
            var _ = on(Runnable::run, () -> {
                        lease.planOrder(query);
                        return new Build<>(lease.parts(), this::version).proceed(true);
                    })
                    .whenComplete((done, failure) -> {
                        lease.close();
                        filteredOrder.underWay.set(false);
                    });
        });
    }

    private static <T> CompletableFuture<T> on(Executor executor, Supplier<CompletableFuture<T>> work) {
        return CompletableFuture.completedFuture(work).thenComposeAsync(Supplier::get, executor);
    }

    /** Builds parts step by step, and reads under the same hold of the lock that found them ready. */
    private final class Build<T> {
        private final List<Part> needed;
        private final Supplier<T> reader;
        private final int resetsBefore = resets.get();
        private int turns;

        Build(List<Part> needed, Supplier<T> reader) {
            this.needed = needed;
            this.reader = reader;
        }

        /** @param onSortThread whether long work may run here, and so stay on this thread to the end */
        CompletableFuture<T> proceed(boolean onSortThread) {
            Part unready;
            lock.readLock().lock();
            try {
                long deadline = System.nanoTime() + Part.STEP_NANOS;
                for (unready = firstUnready(); unready != null; unready = firstUnready()) {
                    // Large commits reset the parts, and could starve a reader. After two, the reader keeps the lock.
                    boolean insists = wasUndoneTwice();
                    if (!onSortThread && (insists || isLongSort(unready) || System.nanoTime() - deadline > 0)) {
                        break;
                    }
                    step(unready, insists);
                }
                if (unready == null) {
                    return CompletableFuture.completedFuture(reader.get());
                }
            } finally {
                lock.readLock().unlock();
            }
            boolean sorts = isLongSort(unready) || wasUndoneTwice();
            return on(sorts ? threads.sorts() : threads.scans().apply(++turns), () -> proceed(sorts));
        }

        private void step(Part part, boolean keepLock) {
            sortMemory.run(part instanceof SortedPart sorted ? sorted.bytesToStart() : 0, () -> {
                Runnable longWork = Objects.requireNonNullElse(part.buildSome(), () -> {});
                if (keepLock) {
                    longWork.run();
                } else {
                    withoutLock(longWork);
                }
            });
        }

        private @Nullable Part firstUnready() {
            if (outOfStep) {
                throw new OutOfStepException();
            }
            if (needed.stream().anyMatch(Part::isDropped)) {
                throw CannotAnswerException.lacksLinkedRows();
            }
            return needed.stream().filter(part -> !part.isReady()).findFirst().orElse(null);
        }

        private boolean wasUndoneTwice() {
            return resets.get() - resetsBefore >= 2;
        }

        private boolean isLongSort(Part part) {
            return part instanceof SortedPart sorted && sorted.itemCount() > SMALL_SORT;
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
