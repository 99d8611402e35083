package io.livegrid.mirror;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing array of longs, all 0 at first. Each chunk is as wide as its widest value: 0, 1, 2, 4 or 8 bytes. */
final class PackedLongs {
    private static final int SHIFT = 12;
    private static final int CHUNK = 1 << SHIFT;
    private static final long FAR = 1L << 40;

    private @Nullable Object[] chunks = new Object[0];
    private long bytes;

    long get(int index) {
        return get(chunk(index), index & (CHUNK - 1));
    }

    private static long get(@Nullable Object chunk, int at) {
        if (chunk instanceof int[] ints) {
            return ints[at];
        } else if (chunk instanceof byte[] small) {
            return small[at];
        } else if (chunk instanceof short[] shorts) {
            return shorts[at];
        }
        return chunk == null ? 0 : ((long[]) chunk)[at];
    }

    /** Reads the 64 values that belong to a word of {@link Bits}. */
    void readWord(int word, long[] into) {
        Object chunk = chunk(word << 6);
        int start = (word << 6) & (CHUNK - 1);
        if (chunk instanceof int[] ints) {
            for (int i = 0; i < 64; i++) {
                into[i] = ints[start + i];
            }
        } else if (chunk instanceof byte[] small) {
            for (int i = 0; i < 64; i++) {
                into[i] = small[start + i];
            }
        } else if (chunk instanceof short[] shorts) {
            for (int i = 0; i < 64; i++) {
                into[i] = shorts[start + i];
            }
        } else if (chunk instanceof long[] longs) {
            System.arraycopy(longs, start, into, 0, 64);
        } else {
            Arrays.fill(into, 0);
        }
    }

    /** Whether the values of a word all fit an int. */
    boolean isNarrow(int word) {
        return !(chunk(word << 6) instanceof long[]);
    }

    /**
     * A bit for each of a word's values that is from {@code from} to {@code to}, both included. It uses sign bits, and
     * so takes no branch that could be mispredicted.
     */
    long between(int word, long from, long to) {
        Object chunk = chunk(word << 6);
        int start = (word << 6) & (CHUNK - 1);
        // Narrow values lie well within these, so their distances cannot overflow.
        long low = Math.max(-FAR, Math.min(FAR, from));
        long high = Math.max(-FAR, Math.min(FAR, to));
        long outside = 0;
        if (chunk instanceof int[] ints) {
            for (int i = start; i < start + 64; i++) {
                outside = outside >>> 1 | (((ints[i] - low) | (high - ints[i])) & Long.MIN_VALUE);
            }
        } else if (chunk instanceof byte[] small) {
            for (int i = start; i < start + 64; i++) {
                outside = outside >>> 1 | (((small[i] - low) | (high - small[i])) & Long.MIN_VALUE);
            }
        } else if (chunk instanceof short[] shorts) {
            for (int i = start; i < start + 64; i++) {
                outside = outside >>> 1 | (((shorts[i] - low) | (high - shorts[i])) & Long.MIN_VALUE);
            }
        } else if (chunk instanceof long[] longs) {
            long width = to - from;
            for (int i = start; i < start + 64; i++) {
                // The borrow of an unsigned width - distance.
                long distance = longs[i] - from;
                long borrow = (~width & distance) | ((~width | distance) & (width - distance));
                outside = outside >>> 1 | (borrow & Long.MIN_VALUE);
            }
        } else {
            outside = from <= 0 && 0 <= to ? 0 : -1;
        }
        return ~outside;
    }

    void set(int index, long value) {
        Object chunk = chunk(index);
        int width =
                value == 0 ? 0 : value == (byte) value ? 1 : value == (short) value ? 2 : value == (int) value ? 4 : 8;
        put(width > width(chunk) ? widen(index >>> SHIFT, chunk, width) : chunk, index & (CHUNK - 1), value);
    }

    void clear() {
        chunks = new Object[0];
        bytes = 0;
    }

    long bytes() {
        return bytes;
    }

    private @Nullable Object chunk(int index) {
        return index >>> SHIFT < chunks.length ? chunks[index >>> SHIFT] : null;
    }

    private Object widen(int number, @Nullable Object old, int width) {
        Object wider =
                switch (width) {
                    case 1 -> new byte[CHUNK];
                    case 2 -> new short[CHUNK];
                    case 4 -> new int[CHUNK];
                    default -> new long[CHUNK];
                };
        for (int at = 0; old != null && at < CHUNK; at++) {
            put(wider, at, get(old, at));
        }
        if (number >= chunks.length) {
            chunks = Arrays.copyOf(chunks, 2 * number + 1);
        }
        chunks[number] = wider;
        bytes += (long) CHUNK * (width - width(old));
        return wider;
    }

    private static int width(@Nullable Object chunk) {
        return chunk instanceof int[]
                ? 4
                : chunk instanceof byte[] ? 1 : chunk instanceof short[] ? 2 : chunk == null ? 0 : 8;
    }

    private static void put(@Nullable Object chunk, int at, long value) {
        if (chunk instanceof int[] ints) {
            ints[at] = (int) value;
        } else if (chunk instanceof byte[] small) {
            small[at] = (byte) value;
        } else if (chunk instanceof short[] shorts) {
            shorts[at] = (short) value;
        } else if (chunk instanceof long[] longs) {
            longs[at] = value;
        }
    }
}
