package io.livegrid.catalog;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * Lets long work give way to live views. The system shares busy cores evenly among threads, so an export would
 * otherwise take as much as all frames together.
 */
@Singleton
public final class ExportThrottle {
    /** A timer that is this late shows that the live channel is not keeping up. */
    private static final long LATE = TimeUnit.MILLISECONDS.toNanos(10);

    private static final long MEMORY = TimeUnit.SECONDS.toNanos(1);

    /** So long work always keeps a quarter of its speed. */
    private static final int REST_PER_WORK = 3;

    private static final long LONGEST_REST = TimeUnit.MILLISECONDS.toNanos(250);

    private final LongSupplier clock;
    private final LongConsumer rest;
    private volatile long lateAt;

    @Inject
    ExportThrottle() {
        this(System::nanoTime, LockSupport::parkNanos);
    }

    ExportThrottle(LongSupplier clock, LongConsumer rest) {
        this.clock = clock;
        this.rest = rest;
        this.lateAt = clock.getAsLong() - MEMORY;
    }

    /** For one piece of long work, which runs the result between its steps. */
    public Runnable pauses() {
        return new Runnable() {
            private long resumed = clock.getAsLong();

            @Override
            public void run() {
                long now = clock.getAsLong();
                if (now - lateAt < MEMORY) {
                    rest.accept(Math.min(LONGEST_REST, REST_PER_WORK * (now - resumed)));
                }
                resumed = clock.getAsLong();
            }
        };
    }

    /** Called as the live channel starts on something that was due at this time. */
    public void started(long due) {
        long now = clock.getAsLong();
        if (now - due > LATE) {
            lateAt = now;
        }
    }
}
