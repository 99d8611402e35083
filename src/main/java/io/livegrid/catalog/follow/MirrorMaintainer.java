package io.livegrid.catalog.follow;

import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.mirror.Mirror;
import io.livegrid.mirror.MirrorThreads;
import io.livegrid.mirror.part.CommitApplier;
import io.livegrid.replication.ChangeBuffer;
import io.livegrid.replication.PgOutputReader;
import io.livegrid.replication.ReplicationException;
import io.livegrid.replication.TableCommit;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.TextRows;
import io.livegrid.table.Version;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/**
 * Keeps a streamed table in memory: loads a mirror, applies each commit to it, and begins again when it is lost. It runs
 * on its follower's thread.
 */
final class MirrorMaintainer {
    private static final System.Logger LOG = System.getLogger(MirrorMaintainer.class.getName());
    private static final long ROOM_PAUSE_MILLIS = 100;

    /** A larger table takes too long to load for a description of it to wait. */
    private static final long SETTLING_ROWS = 400_000;

    /** How long a table that did not fit waits for room before it tries anyway, in case it has shrunk. */
    private static final Duration REMEASURE = Duration.ofMinutes(10);

    /** A mirror that lasted this long was not part of a run of failures. */
    private static final Duration HEALTHY = Duration.ofSeconds(30);

    /**
     * Why a mirror was lost, or never came about.
     *
     * @param neededBytes how much room to wait for, or 0
     * @param remember whether to keep the note while the table is out of use, which spares a load that would fail again
     */
    private record Loss(String note, long neededBytes, boolean remember) {
        Loss(String note) {
            this(note, 0, false);
        }

        Loss(NoRoomException full, boolean remember) {
            this(full.note(), full.neededBytes(), remember);
        }
    }

    private record Filling(LoadedMirror loadedMirror, MemoryBudget budget) implements SnapshotLoad.Target {
        @Override
        public void begin() {
            budget.add(loadedMirror);
            loadedMirror.usage().countLoad();
        }

        @Override
        public void load(TextRows batch) {
            loadedMirror.mirror().load(batch);
        }

        @Override
        public long bytes() {
            return loadedMirror.bytes();
        }

        @Override
        public void requireRoom(long expectedBytes) throws NoRoomException {
            budget.requireRoom(loadedMirror, expectedBytes);
        }
    }

    private final SourceTable source;
    private final PgOutputReader reader;
    private final TableStateMachine state;
    private final DdlCheck ddl;
    private final CommitGate gate;
    private final TableUsage usage;
    private final SnapshotLoad load;
    private final MemoryBudget budget;
    private final MirrorThreads threads;
    private final LongAdder failures;
    private final Backoff backoff = new Backoff();

    MirrorMaintainer(
            SourceTable source,
            PgOutputReader reader,
            TableStateMachine state,
            DdlCheck ddl,
            CommitGate gate,
            TableUsage usage,
            SnapshotLoad load,
            MemoryBudget budget,
            MirrorThreads threads,
            LongAdder failures) {
        this.source = source;
        this.reader = reader;
        this.state = state;
        this.ddl = ddl;
        this.gate = gate;
        this.usage = usage;
        this.load = load;
        this.budget = budget;
        this.threads = threads;
        this.failures = failures;
    }

    /** Why no table is mirrored. */
    Optional<String> whyOff() {
        return budget.whyOff();
    }

    /** Returns when the table is out of memory and out of use. */
    void run() throws InterruptedException {
        String note = "The table is being loaded into memory.";
        while (true) {
            state.moveTo(new TableState.Loading(note));
            if (source.relation().estimatedRows() > SETTLING_ROWS) {
                state.settle();
            }
            Loss loss = attempt();
            note = loss.note;
            state.settleIn(new TableState.Streamed(note));
            if (!usage.isActive() && !loss.remember) {
                return;
            }
            backoff.pause(load.copyTime());
            awaitRoom(loss.neededBytes);
        }
    }

    /** Ends a copy that is under way, from another thread. */
    void abort() {
        load.abort();
    }

    private Loss attempt() throws InterruptedException {
        String name = source.table().name();
        try {
            return mirror(ddl.confirm());
        } catch (ReplicationException refusal) {
            return new Loss(refusal.note());
        } catch (NoRoomException full) {
            return new Loss(full, true);
        } catch (SQLException failure) {
            requireUnaltered();
            LOG.log(System.Logger.Level.WARNING, "{0} could not be loaded: {1}", name, failure.getMessage());
            return new Loss("The table could not be loaded, and Livegrid is trying again: " + failure.getMessage());
        } catch (InvalidValueException | IllegalStateException misfit) {
            requireUnaltered();
            failures.increment();
            // The exception's message may quote a cell.
            LOG.log(
                    System.Logger.Level.WARNING,
                    "The mirror of {0} fell out of step ({1} in {2}), and is loaded again.",
                    name,
                    misfit.getClass().getSimpleName(),
                    Arrays.stream(misfit.getStackTrace()).limit(3).toList());
            return new Loss("A row did not fit the table as it was described, so the table is loaded again.");
        } catch (RuntimeException failure) {
            // The driver reports an interrupt in this way.
            SnapshotLoad.requireRunning();
            failures.increment();
            LOG.log(System.Logger.Level.ERROR, "The mirror of " + name + " failed unexpectedly", failure);
            return new Loss(
                    "The mirror failed unexpectedly, so the table is loaded again. The server's log has the cause.");
        } catch (OutOfMemoryError full) {
            return outOfHeap();
        }
    }

    private Loss mirror(SourceTable now)
            throws SQLException, ReplicationException, NoRoomException, InterruptedException {
        ChangeBuffer buffer = new ChangeBuffer(now.table(), now.leaves(), budget.bufferBytes());
        LoadedMirror loadedMirror = new LoadedMirror(
                now.table(),
                new Mirror(now.table(), threads, budget.sortMemory()),
                buffer,
                usage,
                owner -> new LinkedCopies(
                        new LinkedCopy.Context(owner, reader, gate, ddl, load, budget, threads.workers()),
                        failures,
                        state::announce));
        try {
            Version loaded = load.run(
                    now.table(),
                    now.relation().estimatedRows(),
                    new Filling(loadedMirror, budget),
                    reader,
                    buffer,
                    backoff.failures());
            // TRUNCATE and rewrites show a snapshot from before them an empty table.
            if (!ddl.confirm().hasFilesOf(now)) {
                throw new ReplicationException(
                        "The table was rewritten while it was being loaded, so it is loaded again.");
            }
            loadedMirror.finishLoading(loaded);
            budget.requireRoom(loadedMirror, loadedMirror.bytes());
            state.settleIn(new TableState.InMemory(loadedMirror));
            String note = applyCommits(loadedMirror, buffer, loaded);
            if (loadedMirror.ranOutOfHeap()) {
                return outOfHeap();
            }
            long evicted = loadedMirror.bytesWhenEvicted();
            return evicted > 0 ? new Loss(budget.noRoomFor(evicted), false) : new Loss(note);
        } finally {
            reader.detach(buffer);
            budget.remove(loadedMirror);
            loadedMirror.close();
        }
    }

    /** Takes each commit from the buffer to the mirror. Returns why it could not go on. */
    private String applyCommits(LoadedMirror loadedMirror, ChangeBuffer buffer, Version loaded)
            throws InterruptedException {
        long start = System.nanoTime();
        try {
            while (true) {
                TableCommit transaction = buffer.take();
                SnapshotLoad.requireRunning();
                LinkedCopies links = loadedMirror.links();
                if (!loaded.reaches(transaction.version())) {
                    apply(loadedMirror, buffer.withBacklog(transaction));
                }
                Map<LinkedCopy, TableCommit> backlogs = links.takeBacklogs(loadedMirror.version());
                checkForDdl(backlogs.values(), links);
                backlogs.forEach(links::link);
            }
        } catch (ReplicationException refusal) {
            return refusal.note();
        } catch (ExecutionException impossible) {
            throw new IllegalStateException(impossible);
        } finally {
            if (System.nanoTime() - start > HEALTHY.toNanos()) {
                backoff.reset();
            }
        }
    }

    private void apply(LoadedMirror loadedMirror, TableCommit batch)
            throws InterruptedException, ExecutionException, ReplicationException {
        Map<LinkedCopy, TableCommit> linked = loadedMirror.links().take(batch.version());
        checkForDdl(Stream.concat(Stream.of(batch), linked.values().stream()).toList(), loadedMirror.links());
        if (reader.commitsAwaitStandbys()) {
            // PostgreSQL shows a commit only once a standby has it, and a failover could still lose it.
            gate.whenVisible(batch.version()).get();
        }
        List<CommitApplier.Changes> changes = new ArrayList<>();
        linked.forEach((copy, commit) -> {
            if (!commit.isEmpty() && !copy.rows.isDropped()) {
                changes.add(copy.changes(commit));
            }
        });
        loadedMirror.apply(batch, changes);
    }

    /** Applying a commit to rows that DDL has changed unseen would show a state that never was. */
    private void checkForDdl(Collection<TableCommit> commits, LinkedCopies links)
            throws InterruptedException, ExecutionException, ReplicationException {
        Optional<TableCommit> doubtful =
                commits.stream().filter(TableCommit::mayFollowDdl).findFirst();
        if (doubtful.isPresent()) {
            gate.whenVisible(doubtful.get().version()).get();
            ddl.confirm();
            links.closeOutdated();
        }
    }

    private Loss outOfHeap() {
        failures.increment();
        LOG.log(
                System.Logger.Level.WARNING,
                "The heap ran out, so SQL serves {0}. Raise -Xmx.",
                source.table().name());
        return new Loss(NoRoomException.inHeap(), true);
    }

    /** Throws if DDL explains a failure, since another follower then takes over as planned. */
    private void requireUnaltered() throws InterruptedException {
        try {
            ddl.confirm();
        } catch (ReplicationException unknown) {
            SnapshotLoad.requireRunning();
        }
    }

    private void awaitRoom(long bytes) throws InterruptedException {
        Instant remeasure = usage.now().plus(REMEASURE);
        while (bytes > 0
                && !(usage.isActive() && (budget.couldFit(bytes) || usage.now().isAfter(remeasure)))) {
            Thread.sleep(ROOM_PAUSE_MILLIS);
        }
    }
}
