package io.livegrid.catalog;

import io.livegrid.access.Quotas;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.mirror.MirrorThreads;
import io.livegrid.replication.ChangeStream;
import java.time.Clock;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.LongAdder;

/**
 * What all tables of a catalog share.
 *
 * @param publisher the connection that changes the publication
 * @param loads limits the tables that are copied at once, each of which takes a slot
 * @param workers the threads that compute answers
 * @param mirrorFailures counts the mirrors that were lost to a fault, and not to DDL, the budget or an outage
 */
record Services(
        DatabaseUrl url,
        SchemaWatcher watcher,
        ChangeStream stream,
        Probe probe,
        LogHistory log,
        Link publisher,
        MemoryBudget budget,
        Quotas quotas,
        Semaphore loads,
        Executor workers,
        MirrorThreads mirrorThreads,
        LongAdder mirrorFailures,
        Clock clock) {}
