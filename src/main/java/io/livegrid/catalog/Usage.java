package io.livegrid.catalog;

import java.time.Clock;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Who follows a table, and when it was last read. */
final class Usage {
    /** A table that was read more recently than this keeps its memory, so two busy tables never evict each other. */
    private static final Duration ACTIVE = Duration.ofSeconds(10);

    private final Set<Feed> feeds = ConcurrentHashMap.newKeySet();
    private final Clock clock;
    private volatile long lastRead;

    Usage(Clock clock) {
        this.clock = clock;
    }

    Set<Feed> feeds() {
        return feeds;
    }

    void touch() {
        lastRead = clock.millis();
    }

    Duration idleTime() {
        return feeds.isEmpty() ? Duration.ofMillis(clock.millis() - lastRead) : Duration.ZERO;
    }

    boolean isActive() {
        return idleTime().compareTo(ACTIVE) < 0;
    }
}
