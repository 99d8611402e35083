package io.livegrid.live;

import io.livegrid.catalog.ExportThrottle;
import io.vertx.core.Vertx;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Decides where the live channel's work runs. A frame takes less time to make than a thread takes to wake, so short
 * tasks run one after another on a few threads of their own. All other work goes to the worker pool of Quarkus.
 */
final class LiveScheduler {
    private static final System.Logger LOG = System.getLogger(LiveScheduler.class.getName());
    private static final long SHORT = TimeUnit.MILLISECONDS.toNanos(5);

    /** Timers are coalesced to this, so that one wake-up serves many windows. */
    private static final long TICK = TimeUnit.MILLISECONDS.toNanos(2);

    private final Vertx vertx;
    private final Executor workers;
    private final ExportThrottle throttle;
    private final FrameBudget frames = new FrameBudget(Runtime.getRuntime().availableProcessors(), System.nanoTime());
    private final ScheduledThreadPoolExecutor quick = new ScheduledThreadPoolExecutor(
            Math.max(1, Runtime.getRuntime().availableProcessors() / 2),
            Thread.ofPlatform().daemon().name("livegrid-live").factory(),
            new ThreadPoolExecutor.DiscardPolicy());

    LiveScheduler(Vertx vertx, Executor workers, ExportThrottle throttle) {
        this.vertx = vertx;
        this.workers = workers;
        this.throttle = throttle;
        quick.setKeepAliveTime(30, TimeUnit.SECONDS);
        quick.allowCoreThreadTimeOut(true);
    }

    /** Drops the timers, which would otherwise fire after the workers have gone. */
    void stop() {
        quick.shutdownNow();
    }

    Vertx vertx() {
        return vertx;
    }

    FrameBudget frames() {
        return frames;
    }

    Executor workers() {
        return workers;
    }

    void now(Runnable work) {
        workers.execute(work);
    }

    void after(long nanos, Runnable work) {
        afterBriefly(nanos, () -> now(work));
    }

    /** For work that is always short. */
    void afterBriefly(long nanos, Runnable work) {
        long now = System.nanoTime();
        long due = (Math.floorDiv(now + nanos, TICK) + 1) * TICK;
        var _ = quick.schedule(
                () -> {
                    throttle.started(due);
                    logFailure(work);
                },
                due - now,
                TimeUnit.NANOSECONDS);
    }

    /** For one recurring task, which counts as short for as long as its last run was. */
    Executor recurring() {
        return new Executor() {
            private volatile boolean wasShort;

            @Override
            public void execute(Runnable work) {
                (wasShort ? quick : workers).execute(() -> {
                    long start = System.nanoTime();
                    logFailure(work);
                    wasShort = System.nanoTime() - start < SHORT;
                });
            }
        };
    }

    /** Runs work whose failure would otherwise end in a future that nobody reads. */
    static void logFailure(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | OutOfMemoryError failure) {
            LOG.log(System.Logger.Level.ERROR, "The live channel failed unexpectedly", failure);
        }
    }
}
