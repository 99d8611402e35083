package io.livegrid.catalog.follow;

import io.livegrid.query.result.Slice;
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
    private final BooleanSupplier hasLinkedViews;
    private final LongAdder loads = new LongAdder();
    private final LongAdder linkLoads = new LongAdder();
    private final LongAdder mirrorAnswers = new LongAdder();
    private final LongAdder sqlAnswers = new LongAdder();
    private volatile long lastRead;
    private volatile long lastReadByLink;

    public TableUsage(Clock clock, BooleanSupplier hasOpenViews, BooleanSupplier hasLinkedViews) {
        this.clock = clock;
        this.hasOpenViews = hasOpenViews;
        this.hasLinkedViews = hasLinkedViews;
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

    /** Reading a table through a link keeps it in the stream, but not in memory. */
    public void touchByLink() {
        lastReadByLink = clock.millis();
    }

    boolean wasReadOrLinkedWithin(Duration time) {
        return idleTime().compareTo(time) < 0
                || hasLinkedViews.getAsBoolean()
                || clock.millis() - lastReadByLink < time.toMillis();
    }

    public boolean isActiveOrLinked() {
        return wasReadOrLinkedWithin(ACTIVE);
    }

    void countLoad() {
        loads.increment();
    }

    /** How often a copy into memory was begun. */
    public long loads() {
        return loads.sum();
    }

    void countLinkLoad() {
        linkLoads.increment();
    }

    /** How often another table's copy into this one's mirror was begun. */
    public long linkLoads() {
        return linkLoads.sum();
    }

    public Slice countMirrorAnswer(Slice answer) {
        mirrorAnswers.increment();
        return answer;
    }

    public Slice countSqlAnswer(Slice answer) {
        sqlAnswers.increment();
        return answer;
    }

    /** How many answers the mirror has given, or else SQL. */
    public long answers(boolean fromMirror) {
        return (fromMirror ? mirrorAnswers : sqlAnswers).sum();
    }
}
