package io.livegrid.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class LiveSchedulerTest {
    private static final String SHARED = "livegrid-live";

    /** In place of workers, it has the caller's thread. */
    private final LiveScheduler scheduler = new LiveScheduler(null, Runnable::run, null);

    private final Executor task = scheduler.recurring();

    @Test
    void aTaskSharesTheChannelsThreadsOnlyWhileItIsShort() {
        assertThat(runsOn(Duration.ZERO)).isNotEqualTo(SHARED);
        await().until(() -> runsOn(Duration.ZERO).equals(SHARED));
        await().until(() -> !runsOn(Duration.ofMillis(20)).equals(SHARED));
    }

    private String runsOn(Duration length) {
        return CompletableFuture.supplyAsync(
                        () -> {
                            long end = System.nanoTime() + length.toNanos();
                            while (end - System.nanoTime() > 0) {
                                LockSupport.parkNanos(end - System.nanoTime());
                            }
                            return Thread.currentThread().getName();
                        },
                        task)
                .join();
    }
}
