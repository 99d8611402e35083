package io.livegrid.catalog.follow;

import java.time.Duration;

/** Growing pauses between attempts that fail. */
final class Backoff {
    private static final long SHORTEST_MILLIS = 50;
    private static final int MOST_DOUBLINGS = 6;

    private int failures;

    int failures() {
        return failures;
    }

    void reset() {
        failures = 0;
    }

    /** @param cost how long the attempt kept the database busy; the pause grows to many times that */
    void pause(Duration cost) throws InterruptedException {
        long unit = failures == 0 ? SHORTEST_MILLIS : Math.max(SHORTEST_MILLIS, cost.toMillis());
        Thread.sleep(unit << Math.min(failures++, MOST_DOUBLINGS));
    }
}
