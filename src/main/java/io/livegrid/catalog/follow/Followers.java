package io.livegrid.catalog.follow;

import io.livegrid.catalog.watch.ReconnectingConnection;
import io.livegrid.catalog.watch.SchemaWatcher;
import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.mirror.MirrorThreads;
import io.livegrid.replication.PgOutputReader;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes followers, which share a connection for publishing, the memory budget, and a limit on loads at once. */
public final class Followers {
    /** Each takes a replication slot. */
    private static final int LOADS_AT_ONCE = 2;

    private final Semaphore loads = new Semaphore(LOADS_AT_ONCE, true);
    private final LongAdder mirrorFailures = new LongAdder();
    private final DatabaseUrl url;
    private final SchemaWatcher watcher;
    private final ReconnectingConnection publisher;
    private final MemoryBudget budget;
    private final MirrorThreads threads;

    public Followers(
            DatabaseUrl url,
            SchemaWatcher watcher,
            ReconnectingConnection publisher,
            MemoryBudget budget,
            MirrorThreads threads) {
        this.url = url;
        this.watcher = watcher;
        this.publisher = publisher;
        this.budget = budget;
        this.threads = threads;
    }

    /** How many mirrors were lost to a fault, and not to DDL, the budget or an outage. */
    public long mirrorFailures() {
        return mirrorFailures.sum();
    }

    /**
     * A follower that has not been started.
     *
     * @param current gives the table as it was last read
     * @param onEngineChange runs when open views must read again
     */
    public Follower create(
            SourceTable source,
            Supplier<@Nullable SourceTable> current,
            PgOutputReader reader,
            CommitGate gate,
            TableUsage usage,
            Runnable onEngineChange) {
        DdlCheck ddl = new DdlCheck(source, current, watcher);
        TableStateMachine state = new TableStateMachine(onEngineChange);
        SnapshotLoad load = new SnapshotLoad(url, loads, budget);
        MirrorMaintainer maintainer =
                new MirrorMaintainer(source, reader, state, ddl, gate, usage, load, budget, threads, mirrorFailures);
        return new Follower(source, reader, state, ddl, gate, usage, maintainer, publisher, threads.workers());
    }
}
