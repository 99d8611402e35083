package io.livegrid.live;

import io.livegrid.catalog.ExportThrottle;
import io.vertx.core.Vertx;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** Runs the live channel's work on worker threads, now or later. */
record LiveScheduler(Vertx vertx, Executor workers, ExportThrottle throttle) {
    void now(Runnable work) {
        workers.execute(work);
    }

    void after(long nanos, Runnable work) {
        if (nanos <= 0) {
            now(work);
        } else {
            long due = System.nanoTime() + nanos;
            vertx.setTimer(
                    TimeUnit.NANOSECONDS.toMillis(nanos) + 1,
                    timer -> now(() -> {
                        throttle.started(due);
                        work.run();
                    }));
        }
    }
}
