package io.livegrid.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ExportThrottleTest {
    private static final long MILLI = 1_000_000;

    private long now;
    private final ExportThrottle way = new ExportThrottle(() -> now, nanos -> now += nanos);
    private final Runnable pauses = way.pauses();

    @Test
    void longWorkRestsOnlyWhileFramesAreLate() {
        way.started(now - 2 * MILLI);
        assertThat(restAfterWorking(10)).isZero();
        way.started(now - 40 * MILLI);
        assertThat(List.of(restAfterWorking(10), restAfterWorking(10))).containsExactly(30L, 30L);
        assertThat(restAfterWorking(500)).isEqualTo(250);
        assertThat(restAfterWorking(500)).isZero();
    }

    private long restAfterWorking(long millis) {
        now += millis * MILLI;
        long before = now;
        pauses.run();
        return (now - before) / MILLI;
    }
}
