package io.livegrid.catalog.follow;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.mirror.part.CommitApplier;
import io.livegrid.query.expression.Dependencies;
import io.livegrid.replication.ReplicationException;
import io.livegrid.replication.TableCommit;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Version;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The copies of other tables in one mirror. A query that needs a column which no copy has starts a new one, with the
 * columns of the earlier ones too. Those stay for as long as they are used. SQL answers until a copy is linked.
 */
public final class LinkedCopies {
    private static final System.Logger LOG = System.getLogger(LinkedCopies.class.getName());

    /** A query waits so long for the copy of a table with at most so many rows. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private static final long FEW_ROWS = 100_000;

    /** How long an unused copy stays. It goes sooner if a newer one replaces it, or memory is short. */
    private static final Duration FORGOTTEN = Duration.ofMinutes(10);

    private static final Duration RECENT = Duration.ofSeconds(10);
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
    private static final int MOST_DOUBLINGS = 9;

    private static final class Entry {
        final LinkedCopy copy;
        final CompletableFuture<Boolean> awaited;
        Instant lastUse;

        Entry(LinkedCopy copy, boolean small, Instant now) {
            this.copy = copy;
            this.awaited =
                    copy.linked.copy().completeOnTimeout(false, small ? PATIENCE.toMillis() : 0, TimeUnit.MILLISECONDS);
            this.lastUse = now;
        }
    }

    /** @param retryAt null once that has passed */
    private record Failures(int count, @Nullable Instant retryAt) {}

    private final LinkedCopy.Context context;
    private final FallbackNotes notes;
    private final LongAdder faults;
    private final Runnable onEngineChange;

    /** Oldest first. It is changed under this object's lock. */
    private final List<Entry> entries = new CopyOnWriteArrayList<>();

    @GuardedBy("this")
    private final Map<String, Failures> failures = new HashMap<>();

    @GuardedBy("this")
    private boolean closed;

    /** @param onEngineChange runs when views that SQL answers should try the mirror again */
    LinkedCopies(LinkedCopy.Context context, LongAdder faults, Runnable onEngineChange) {
        this.context = context;
        this.notes = new FallbackNotes(this::now);
        this.faults = faults;
        this.onEngineChange = onEngineChange;
    }

    public FallbackNotes notes() {
        return notes;
    }

    /** Gives whether the mirror has these columns of a table, and starts to load them if it has not. */
    public synchronized CompletableFuture<Boolean> require(LinkTarget target, Dependencies.Use use) {
        String name = target.name();
        List<Entry> ofTable = entries.stream()
                .filter(entry -> entry.copy.target.name().equals(name))
                .toList();
        Set<Column> columns = new HashSet<>(use.columns());
        Entry fitting = null;
        for (Entry entry : ofTable) {
            if (!entry.copy.isCurrent()) {
                remove(entry.copy);
                continue;
            }
            columns.addAll(entry.copy.rows.rows.table.columns());
            if (entry.copy.rows.holds(use.table(), use.columns()) && (fitting == null || entry.copy.isLinked())) {
                fitting = entry;
            }
        }
        fitting = fitting != null ? fitting : start(target, columns);
        if (fitting == null) {
            return CompletableFuture.completedFuture(false);
        }
        fitting.lastUse = now();
        return fitting.copy.linked.isDone() ? fitting.copy.linked : fitting.awaited;
    }

    /** For the maintainer: the commits of the linked copies up to a version. One that has fallen out of step is closed. */
    Map<LinkedCopy, TableCommit> take(Version version) {
        return take(LinkedCopy::isLinked, version);
    }

    /** The same for the copies that are loaded, and can now be brought to the mirror's version. */
    Map<LinkedCopy, TableCommit> takeBacklogs(Version version) {
        return take(copy -> copy.canJoin(version), version);
    }

    /** For the maintainer, between commits. */
    void link(LinkedCopy copy, TableCommit backlog) {
        if (!copy.linked.isDone()) {
            new CommitApplier(List.of()).apply(List.of(copy.changes(backlog)));
        }
        synchronized (this) {
            if (entries.stream().noneMatch(entry -> entry.copy.equals(copy))) {
                return;
            }
            context.owner().mirror().link(copy.rows);
            failures.remove(copy.target.name());
            notes.clear(copy.target.name());
            copy.linked.complete(true);
        }
        onEngineChange.run();
    }

    /** Closes the copies whose tables have been altered. */
    synchronized void closeOutdated() {
        entries.stream()
                .map(entry -> entry.copy)
                .filter(copy -> !copy.isCurrent())
                .forEach(this::remove);
    }

    void tick() {
        boolean retry = false;
        synchronized (this) {
            closeOutdated();
            closeUnused(FORGOTTEN);
            for (Map.Entry<String, Failures> table : failures.entrySet()) {
                Instant retryAt = table.getValue().retryAt;
                if (retryAt != null && now().isAfter(retryAt)) {
                    table.setValue(new Failures(table.getValue().count, null));
                    retry = true;
                }
            }
        }
        if (retry) {
            onEngineChange.run();
        }
    }

    synchronized void trim() {
        closeUnused(RECENT);
    }

    synchronized void close() {
        closed = true;
        entries.forEach(entry -> remove(entry.copy));
    }

    @GuardedBy("this")
    private @Nullable Entry start(LinkTarget target, Set<Column> columns) {
        SourceTable source = target.source();
        Failures earlier = failures.getOrDefault(target.name(), new Failures(0, null));
        if (closed || source == null || !source.table().columns().containsAll(columns) || earlier.retryAt != null) {
            return null;
        }
        Table table = source.table();
        Table copied = table.with(table.columns().stream()
                .filter(column -> columns.contains(column) || table.key().contains(column))
                .toList());
        Optional<String> obstacle = source.whyPolled().or(() -> source.whyNotMirrored(copied));
        notes.add(target.name(), obstacle.orElse("That table is being loaded into memory."));
        if (obstacle.isPresent()) {
            return null;
        }
        Entry entry = new Entry(
                new LinkedCopy(context, target, source, copied),
                source.relation().estimatedRows() <= FEW_ROWS,
                now());
        entries.add(entry);
        Thread.ofPlatform()
                .daemon()
                .name("livegrid-link-" + target.name())
                .start(() -> load(entry.copy, earlier.count));
        return entry;
    }

    private void load(LinkedCopy copy, int attempt) {
        try {
            copy.load(attempt);
            if (!copy.linked.isDone() || copy.isLinked()) {
                return;
            }
        } catch (InterruptedException altered) {
            fail(copy, "That table changed while it was being loaded, so it is loaded again.");
        } catch (ReplicationException refusal) {
            fail(copy, refusal.note());
        } catch (NoRoomException full) {
            fail(copy, full.note());
        } catch (OutOfMemoryError full) {
            fail(copy, NoRoomException.inHeap().note());
        } catch (SQLException failure) {
            fail(copy, "That table could not be loaded, and Livegrid is trying again: " + failure.getMessage());
        } catch (RuntimeException failure) {
            if (!copy.linked.isDone() && copy.isCurrent()) {
                faults.increment();
                // The exception's message may quote a cell.
                LOG.log(
                        System.Logger.Level.WARNING,
                        "The linked table {0} could not be loaded ({1}).",
                        copy.target.name(),
                        failure.getClass().getSimpleName());
            }
            fail(copy, "A row did not fit that table as it was described, so it is loaded again.");
        }
        // It may have been closed before it attached its listeners.
        copy.close();
    }

    private Map<LinkedCopy, TableCommit> take(Predicate<LinkedCopy> wanted, Version version) {
        Map<LinkedCopy, TableCommit> commits = new HashMap<>();
        for (Entry entry : entries) {
            try {
                if (wanted.test(entry.copy)) {
                    commits.put(entry.copy, entry.copy.take(version));
                }
            } catch (ReplicationException broken) {
                fail(entry.copy, broken.note());
            }
        }
        return commits;
    }

    /** The pause before the next try doubles with each failure in a row. */
    private synchronized void fail(LinkedCopy copy, String note) {
        String name = copy.target.name();
        if (remove(copy)) {
            int count = failures.getOrDefault(name, new Failures(0, null)).count;
            failures.put(
                    name,
                    new Failures(
                            count + 1, now().plus(FIRST_PAUSE.multipliedBy(1L << Math.min(count, MOST_DOUBLINGS)))));
            notes.add(name, note);
        }
    }

    @GuardedBy("this")
    private void closeUnused(Duration patience) {
        Instant now = now();
        Set<String> newer = new HashSet<>();
        for (int i = entries.size() - 1; i >= 0; i--) {
            Entry entry = entries.get(i);
            if (entry.copy.isLinked()) {
                entry.lastUse = context.owner().mirror().uses(entry.copy.rows) ? now : entry.lastUse;
                boolean replaced = !newer.add(entry.copy.target.name());
                if (entry.lastUse.plus(replaced ? RECENT : patience).isBefore(now)) {
                    remove(entry.copy);
                }
            }
        }
    }

    private synchronized boolean remove(LinkedCopy copy) {
        // Closed first: the maintainer takes no lock, and must keep up the rows for as long as queries can read them.
        copy.close();
        return entries.removeIf(entry -> entry.copy.equals(copy));
    }

    private Instant now() {
        return context.owner().usage().now();
    }
}
