package io.livegrid.query;

import io.livegrid.table.Times;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A time zone's table of UTC offsets, for computing the local time of day. Both engines use it, since PostgreSQL may
 * have another release of the tz database, and reads some zone names differently. After 2199 the last offset applies.
 */
public final class DayClock {
    private static final long EPOCH_SECOND =
            Instant.parse("2000-01-01T00:00:00Z").getEpochSecond();
    private static final Instant START = Instant.parse("1700-01-01T00:00:00Z");
    private static final Instant END = Instant.parse("2200-01-01T00:00:00Z");

    /** The times at which the offset changes, in microseconds since 2000, ascending. */
    private final long[] changes;
    /** In microseconds: the offset before each change, and the one after the last. */
    private final long[] offsets;

    private final long[] localChanges;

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
        localChanges = new long[changes.length];
        Arrays.setAll(localChanges, i -> changes[i] + offsets[i + 1]);
    }

    public long[] changes() {
        return changes.clone();
    }

    public long[] offsets() {
        return offsets.clone();
    }

    /** What the clocks show just after each change. */
    public long[] localChanges() {
        return localChanges.clone();
    }

    /** The microseconds since midnight, for a finite timestamp. */
    public long timeOf(long timestamp) {
        return Math.floorMod(local(timestamp), Times.MICROS_PER_DAY);
    }

    /** What the clocks show at a moment. */
    public long local(long timestamp) {
        return timestamp + offsetAt(changes, timestamp);
    }

    /** When the clocks show this. As in PostgreSQL, a time that they skip or repeat is taken as the later moment. */
    public long moment(long local) {
        return local - offsetAt(localChanges, local);
    }

    private long offsetAt(long[] starts, long time) {
        int found = Arrays.binarySearch(starts, time);
        return offsets[found < 0 ? -found - 1 : found + 1];
    }
}
