package io.livegrid.catalog;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.mirror.MirrorThreads;
import io.livegrid.replication.Slot;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes followers, which share a connection for publishing, the memory budget, and a limit on loads at once. */
final class Followers {
    /** Each takes a replication slot. */
    private static final int LOADS_AT_ONCE = 2;

    private final Semaphore loads = new Semaphore(LOADS_AT_ONCE, true);
    private final LongAdder mirrorFailures = new LongAdder();
    private final DatabaseUrl url;
    private final SchemaWatcher watcher;
    private final Link publisher;
    private final MemoryBudget budget;
    private final MirrorThreads threads;

    Followers(DatabaseUrl url, SchemaWatcher watcher, Link publisher, MemoryBudget budget, MirrorThreads threads) {
        this.url = url;
        this.watcher = watcher;
        this.publisher = publisher;
        this.budget = budget;
        this.threads = threads;
    }

    /** How many mirrors were lost to a fault, and not to DDL, the budget or an outage. */
    long mirrorFailures() {
        return mirrorFailures.sum();
    }

    /**
     * @param current gives the table as it was last read
     * @param onEngineChange runs when open views must read again
     */
    Follower create(
            Source source,
            Supplier<@Nullable Source> current,
            Slot slot,
            CommitGate gate,
            Usage usage,
            Runnable onEngineChange) {
        DdlCheck ddl = new DdlCheck(source, current, watcher);
        TableStateMachine state = new TableStateMachine(onEngineChange);
        SnapshotLoad load = new SnapshotLoad(url, loads, budget);
        Mirroring mirroring =
                new Mirroring(source, slot, state, ddl, gate, usage, load, budget, threads, mirrorFailures);
        return new Follower(source, slot, state, ddl, gate, usage, mirroring, publisher, threads.workers());
    }
}
