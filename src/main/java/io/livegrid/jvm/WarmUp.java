package io.livegrid.jvm;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * Runs the code of common queries, so that Java has loaded and compiled it before a caller needs it. It reads made-up
 * rows of its own, and touches neither the database nor any metric.
 */
final class WarmUp {
    private static final long PAUSE_MILLIS = 10;

    /** A server that is kept busy for so long has been warmed by its callers. */
    private static final Duration LONGEST = Duration.ofMinutes(1);

    private WarmUp() {}

    static void run(BooleanSupplier busy) throws InterruptedException {
        long deadline = System.nanoTime() + LONGEST.toNanos();
        for (Runnable step : new SampleQueries().steps()) {
            while (busy.getAsBoolean()) {
                if (System.nanoTime() - deadline > 0) {
                    return;
                }
                Thread.sleep(PAUSE_MILLIS);
            }
            step.run();
        }
    }
}
