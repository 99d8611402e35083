package io.livegrid.live;

import io.livegrid.catalog.RightOfWay;
import io.vertx.core.Vertx;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/** Runs the live channel's work on worker threads, now or later. */
record Timers(Vertx vertx, Executor workers, RightOfWay rightOfWay) {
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
                        rightOfWay.started(due);
                        work.run();
                    }));
        }
    }
}
