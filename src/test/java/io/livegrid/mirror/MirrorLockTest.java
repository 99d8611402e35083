package io.livegrid.mirror;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class MirrorLockTest {
    private final MirrorLock lock = new MirrorLock();

    @Test
    void aLiveViewDoesNotWaitOutALongWrite() throws Exception {
        lock.beginWrite();
        assertThat(CompletableFuture.supplyAsync(lock::tryRead).get(1, MINUTES)).isFalse();

        lock.endWrite(1);
        assertThat(CompletableFuture.supplyAsync(lock::tryRead).get(1, MINUTES)).isTrue();
    }
}
