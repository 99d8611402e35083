package io.livegrid.live;

import io.livegrid.problem.Problem;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/** The live channel's metrics. */
final class LiveMetrics {
    private final Timer frames = Timer.builder("livegrid.frame")
            .description("From the server's learning of a change or a message to the frame that shows it")
            .serviceLevelObjectives(LongStream.of(1, 2, 5, 10, 25, 50, 100, 250, 500, 1_000, 2_500, 10_000)
                    .mapToObj(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(Metrics.globalRegistry);

    static void refused(Problem problem) {
        Metrics.counter(
                        "livegrid.refusals",
                        "channel",
                        "live",
                        "code",
                        problem.code().label())
                .increment();
    }

    void framed(WindowResult result) {
        frames.record(System.nanoTime() - result.causedAt, TimeUnit.NANOSECONDS);
    }
}
