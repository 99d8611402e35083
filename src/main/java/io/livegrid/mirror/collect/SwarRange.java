package io.livegrid.mirror.collect;

/**
 * Tests all the values packed into a long against a range at once, without a branch: SIMD within a register (SWAR).
 * Both ends are included.
 */
public final class SwarRange {
    /** By their width in bytes. */
    private final Lanes[] byWidth = new Lanes[Long.BYTES + 1];

    public SwarRange(long from, long to) {
        for (int bytes = 1; bytes <= Long.BYTES; bytes *= 2) {
            byWidth[bytes] = Lanes.of(Byte.SIZE * bytes, from, to);
        }
    }

    /** A bit for each of the 64 values, of so many bits each, that begin at {@code packed[start]}. */
    long test(long[] packed, int start, int width) {
        return byWidth[width / Byte.SIZE].test(packed, start, start + width);
    }

    /**
     * The range for one width, repeated in every lane.
     *
     * @param tops the highest bit of each lane
     * @param collector a factor that brings those bits side by side at the top; 0 if no value of this width is in range
     */
    private record Lanes(int count, long tops, long from, long span, long collector) {
        static Lanes of(int width, long from, long to) {
            int count = 64 / width;
            long low = Math.max(from, Long.MIN_VALUE >> -width);
            long high = Math.min(to, Long.MAX_VALUE >> -width);
            long mask = -1L >>> -width;
            long ones = Long.divideUnsigned(-1L, mask);
            long collector = 0;
            for (int lane = 0; lane < count && low <= high; lane++) {
                collector |= 1L << (lane * (width - 1));
            }
            return new Lanes(count, ones << (width - 1), ones * (low & mask), ones * ((high - low) & mask), collector);
        }

        /**
         * For each lane whether value - from is at most span, unsigned. Each lane's highest bit is worked out apart, so
         * that none borrows from the next.
         */
        long test(long[] packed, int start, int end) {
            long inside = 0;
            for (int at = start; at < end; at += 8) {
                // The compiler unrolls a loop of a fixed length whole.
                for (int i = 0; i < 8; i++) {
                    long values = packed[at + i];
                    long distance = ((values | tops) - (from & ~tops)) ^ ((values ^ ~from) & tops);
                    long restFits = (span | tops) - (distance & ~tops);
                    long fits = (span & ~distance) | (~(span ^ distance) & restFits);
                    inside = inside << count | ((fits & tops) * collector) >>> -count;
                }
            }
            // The first value is in the highest lane.
            return Long.reverse(inside);
        }
    }
}
