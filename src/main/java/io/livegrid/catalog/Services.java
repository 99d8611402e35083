package io.livegrid.catalog;

import io.livegrid.access.Quotas;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.replication.ChangeStream;
import java.time.Clock;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;

/**
 * What all tables of a catalog share.
 *
 * @param publisher the connection that changes the publication
 * @param loads limits the tables that are copied at once, each of which takes a slot
 * @param workers the threads that compute answers
 */
record Services(
        DatabaseUrl url,
        SchemaWatcher watcher,
        ChangeStream stream,
        Probe probe,
        Link publisher,
        MemoryBudget budget,
        Quotas quotas,
        Semaphore loads,
        Executor workers,
        Clock clock) {}
