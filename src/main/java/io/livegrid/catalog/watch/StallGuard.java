package io.livegrid.catalog.watch;

import io.livegrid.replication.ChangeStream;
import io.livegrid.table.Version;
import java.util.List;

/**
 * Wakes a stream that sleeps through a commit. PostgreSQL's sender can miss a flush that happens just as it goes to
 * sleep, and then sends nothing until the next one. So whenever the stream falls quiet, and each second after that, its
 * position is compared with the log's.
 */
public final class StallGuard {
    public static final long PERIOD_MILLIS = 50;
    private static final int PERIODS_BETWEEN_CHECKS = 20;

    private final ChangeStream stream;
    private final WalProbe probe;
    private Version last = Version.NONE;
    private long quietPeriods;

    public StallGuard(ChangeStream stream, WalProbe probe) {
        this.stream = stream;
        this.probe = probe;
    }

    /** Runs once a period, on one thread. */
    public void look() {
        Version position = stream.position();
        if (position.equals(Version.NONE) || !position.equals(last)) {
            last = position;
            quietPeriods = 0;
        } else if (quietPeriods++ % PERIODS_BETWEEN_CHECKS == 0) {
            var _ = probe.state(List.of()).thenAccept(state -> {
                if (!position.reaches(state.flushed()) && stream.position().equals(position)) {
                    probe.push(state.flushed());
                }
            });
        }
    }
}
