package io.livegrid.catalog;

import io.livegrid.catalog.watch.ReconnectingConnection;
import io.livegrid.catalog.watch.SchemaWatcher;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.replication.ChangeStream;
import io.livegrid.replication.PublicationGuard;
import java.sql.SQLException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** The recurring checks that keep the database from harm, and keep this server with the right one of its servers. */
final class DatabaseMonitor implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(DatabaseMonitor.class.getName());
    private static final long GUARD_MILLIS = 250;
    private static final long FAILOVER_MILLIS = 5_000;

    private interface Check {
        void run() throws SQLException;
    }

    private final DatabaseUrl url;
    private final SchemaWatcher watcher;
    private final ChangeStream stream;
    private final ReconnectingConnection publisher;
    private final PublicationGuard publication = new PublicationGuard();

    /** A thread for each check, since either may wait long for a host that is gone. */
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(
            2, Thread.ofPlatform().daemon().name("livegrid-monitor").factory());

    DatabaseMonitor(DatabaseUrl url, SchemaWatcher watcher, ChangeStream stream, ReconnectingConnection publisher) {
        this.url = url;
        this.watcher = watcher;
        this.stream = stream;
        this.publisher = publisher;
    }

    void start() {
        repeat(GUARD_MILLIS, this::guard);
        // Open sessions would stay with a demoted primary. Only a new one shows where the URL leads now.
        repeat(FAILOVER_MILLIS, () -> url.connect().close());
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void guard() throws SQLException {
        if (watcher.isReachable() && !url.isStandby()) {
            publisher.run(stream::review);
            publisher.run(publication::check);
        }
    }

    private void repeat(long millis, Check check) {
        Runnable guarded = () -> {
            try {
                check.run();
            } catch (SQLException failure) {
                // The schema watcher reports an outage.
                LOG.log(System.Logger.Level.DEBUG, "A check of the database failed", failure);
            } catch (RuntimeException | OutOfMemoryError failure) {
                if (!threads.isShutdown()) {
                    LOG.log(System.Logger.Level.ERROR, "A check of the database failed unexpectedly", failure);
                }
            }
        };
        var _ = threads.scheduleWithFixedDelay(guarded, millis, millis, TimeUnit.MILLISECONDS);
    }
}
