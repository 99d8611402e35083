package io.livegrid.query;

import io.livegrid.table.Times;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A time zone's offsets as a table, to tell the time of day. Both engines read this one table, since PostgreSQL's own
 * zones may be of another release, and take some names for other things. The last offset of 2199 holds from then on.
 */
public final class DayClock {
    private static final long EPOCH_SECOND =
            Instant.parse("2000-01-01T00:00:00Z").getEpochSecond();
    private static final Instant START = Instant.parse("1700-01-01T00:00:00Z");
    private static final Instant END = Instant.parse("2200-01-01T00:00:00Z");

    /** In microseconds since 2000, ascending. */
    private final long[] changes;
    /** In microseconds: the offset before each change, and the one after the last. */
    private final long[] offsets;

    public DayClock(ZoneId zone) {
        List<ZoneOffsetTransition> transitions = new ArrayList<>();
        for (ZoneOffsetTransition next = zone.getRules().nextTransition(START);
                next != null && next.getInstant().isBefore(END);
                next = zone.getRules().nextTransition(next.getInstant())) {
            transitions.add(next);
        }
        changes = new long[transitions.size()];
        offsets = new long[transitions.size() + 1];
        offsets[0] = zone.getRules().getOffset(START).getTotalSeconds() * Times.MICROS_PER_SECOND;
        for (int i = 0; i < changes.length; i++) {
            changes[i] = (transitions.get(i).toEpochSecond() - EPOCH_SECOND) * Times.MICROS_PER_SECOND;
            offsets[i + 1] = transitions.get(i).getOffsetAfter().getTotalSeconds() * Times.MICROS_PER_SECOND;
        }
    }

    public long[] changes() {
        return changes.clone();
    }

    public long[] offsets() {
        return offsets.clone();
    }

    /** The microseconds since midnight, for a finite timestamp. */
    public long timeOf(long timestamp) {
        int found = Arrays.binarySearch(changes, timestamp);
        return Math.floorMod(timestamp + offsets[found < 0 ? -found - 1 : found + 1], Times.MICROS_PER_DAY);
    }
}
