package io.livegrid.catalog.follow;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;

/** How much a table is used, which decides whether it is followed and whether it keeps its memory. */
public final class TableUsage {
    /** A table that was read more recently than this keeps its memory, so two busy tables never evict each other. */
    private static final Duration ACTIVE = Duration.ofSeconds(10);

    private final Clock clock;
    private final BooleanSupplier hasOpenViews;
    private final LongAdder loads = new LongAdder();
    private volatile long lastRead;

    public TableUsage(Clock clock, BooleanSupplier hasOpenViews) {
        this.clock = clock;
        this.hasOpenViews = hasOpenViews;
    }

    Instant now() {
        return clock.instant();
    }

    public void touch() {
        lastRead = clock.millis();
    }

    Duration idleTime() {
        return hasOpenViews.getAsBoolean() ? Duration.ZERO : Duration.ofMillis(clock.millis() - lastRead);
    }

    public boolean isActive() {
        return idleTime().compareTo(ACTIVE) < 0;
    }

    void countLoad() {
        loads.increment();
    }

    /** How often a copy into memory was begun. */
    public long loads() {
        return loads.sum();
    }
}
