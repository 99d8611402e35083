package io.livegrid.catalog;

import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Starts work that nobody waits for in a pause between queries, since a page's first queries come close together. */
final class IdleExecutor implements Executor {
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(150);
    private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(1);

    private final Executor pool;
    private final AtomicInteger underWay = new AtomicInteger();
    private volatile long lastOtherWork = System.nanoTime();

    IdleExecutor(Executor pool) {
        this.pool = pool;
    }

    /** The same executor, for work that this one gives way to. */
    Executor givingWayTo(Executor other) {
        return work -> other.execute(() -> {
            underWay.incrementAndGet();
            try {
                work.run();
            } finally {
                lastOtherWork = System.nanoTime();
                underWay.decrementAndGet();
            }
        });
    }

    @Override
    public void execute(Runnable work) {
        long latest = System.nanoTime() + LONGEST_WAIT;
        pool.execute(() -> {
            for (long wait = waitUntil(latest); wait > 0; wait = waitUntil(latest)) {
                LockSupport.parkNanos(wait);
            }
            work.run();
        });
    }

    private long waitUntil(long latest) {
        long now = System.nanoTime();
        return Math.min(latest - now, underWay.get() > 0 ? PAUSE : lastOtherWork + PAUSE - now);
    }
}
