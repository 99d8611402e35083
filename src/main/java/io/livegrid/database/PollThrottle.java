package io.livegrid.database;

/**
 * Limits a recurring read to a tenth of the time, so that polling a huge system catalog does not load the database. Times
 * are those of {@link System#nanoTime}. Not thread-safe.
 */
public final class PollThrottle {
    private static final int PERIOD_PER_READ = 10;

    private long lastStart;
    private long lastNanos;
    private long periodNanos;

    public boolean isDue(long now) {
        return periodNanos == 0 || now - lastStart >= periodNanos;
    }

    /** Goes by the shorter of the last two reads, since one slow read says little about the catalog's size. */
    public void recordRead(long start, long end) {
        long nanos = end - start;
        periodNanos = Math.min(nanos, lastNanos) * PERIOD_PER_READ;
        lastStart = start;
        lastNanos = nanos;
    }
}
