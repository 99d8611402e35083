package io.livegrid.database;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PollThrottleTest {
    private final PollThrottle throttle = new PollThrottle();

    @ParameterizedTest
    @ValueSource(longs = {0, -5_000, Long.MAX_VALUE - 1_500})
    void readsTakeATenthOfTheTimeWhereverTheClockStarts(long origin) {
        assertThat(throttle.isDue(origin)).isTrue();
        throttle.recordRead(origin, origin + 100);
        throttle.recordRead(origin + 1_000, origin + 1_100);

        assertThat(throttle.isDue(origin + 1_100)).isFalse();
        assertThat(throttle.isDue(origin + 1_999)).isFalse();
        assertThat(throttle.isDue(origin + 2_000)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1})
    void oneSlowReadDoesNotDelayTheNext(long earlierNanos) {
        throttle.recordRead(0, earlierNanos);
        throttle.recordRead(1_000, 9_000);

        assertThat(throttle.isDue(9_000)).isTrue();
    }
}
