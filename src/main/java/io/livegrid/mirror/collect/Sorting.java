package io.livegrid.mirror.collect;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Sorts indexes by keys without boxing either: a key's bits and its index share one long. */
public final class Sorting {
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
    private static final int SHORT_RUN = 16;

    /** A copy of what a sort goes by, which needs no lock. */
    public interface Keys {
        /** One or more layers, each with a key for every slot. */
        List<long[]> of(int[] slots);
    }

    private Sorting() {}

    /**
     * The items in the order of the first layer's keys, equals by the second, and so on. A radix sort, in which each loop
     * is a method of its own, since Java must compile them while the first sort runs.
     */
    public static int[] byLayers(int[] items, List<long[]> layers) {
        long[] packed = indexes(items.length);
        long[] spare = new long[items.length];
        for (int layer = layers.size() - 1; layer >= 0; layer--) {
            long[] keys = layers.get(layer);
            if (isSorted(packed, keys)) {
                continue;
            }
            long least = least(keys);
            int bits = bitsAbove(least, keys);
            for (int half = 0; half < bits; half += 32) {
                pack(packed, keys, least, half);
                for (int digit = 0; digit < Math.min(32, bits - half); digit += DIGIT_BITS) {
                    long[] sorted = byDigit(packed, spare, 32 + digit);
                    spare = packed;
                    packed = sorted;
                }
            }
        }
        return inOrder(items, packed);
    }

    /** The items in the unsigned order of their keys: by four bytes, then each run of equals by the next four. */
    public static int[] byBytes(int[] items, byte[][] keys) {
        long[] packed = indexes(keys.length);
        Deque<Run> runs = new ArrayDeque<>(List.of(new Run(0, keys.length, 0)));
        while (!runs.isEmpty()) {
            Run run = runs.pop();
            if (run.to() - run.from() <= SHORT_RUN) {
                byInsertion(packed, run, keys);
            } else {
                byFourBytes(packed, run, keys, runs);
            }
        }
        return inOrder(items, packed);
    }

    private static long[] indexes(int count) {
        long[] indexes = new long[count];
        for (int i = 0; i < count; i++) {
            indexes[i] = i;
        }
        return indexes;
    }

    private static int[] inOrder(int[] items, long[] packed) {
        int[] sorted = new int[items.length];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = items[(int) packed[i]];
        }
        return sorted;
    }

    private static long least(long[] keys) {
        long least = Long.MAX_VALUE;
        for (long key : keys) {
            least = Math.min(least, key);
        }
        return least;
    }

    /** How many bits the greatest difference from the least key has. */
    private static int bitsAbove(long least, long[] keys) {
        long any = 0;
        for (long key : keys) {
            any |= key - least;
        }
        return Long.SIZE - Long.numberOfLeadingZeros(any);
    }

    /** Puts 32 bits of each entry's key above its index. */
    private static void pack(long[] packed, long[] keys, long least, int shift) {
        for (int i = 0; i < packed.length; i++) {
            int index = (int) packed[i];
            packed[i] = (keys[index] - least) >>> shift << 32 | index;
        }
    }

    /** Entries whose keys agree in their first {@code depth} bytes. */
    private record Run(int from, int to, int depth) {}

    private static void byFourBytes(long[] packed, Run run, byte[][] keys, Deque<Run> runs) {
        boolean longer = false;
        for (int i = run.from(); i < run.to(); i++) {
            byte[] key = keys[(int) packed[i]];
            int four = 0;
            for (int at = run.depth(); at < run.depth() + 4; at++) {
                four = four << 8 | (at < key.length ? key[at] & 0xff : 0);
            }
            packed[i] = (long) (four ^ Integer.MIN_VALUE) << 32 | (int) packed[i];
            longer |= key.length > run.depth() + 4;
        }
        Arrays.sort(packed, run.from(), run.to());
        for (int start = run.from(), end = start; longer && start < run.to(); start = end) {
            while (end < run.to() && packed[end] >> 32 == packed[start] >> 32) {
                end++;
            }
            if (end - start > 1) {
                runs.push(new Run(start, end, run.depth() + 4));
            }
        }
    }

    private static void byInsertion(long[] packed, Run run, byte[][] keys) {
        for (int i = run.from() + 1; i < run.to(); i++) {
            long entry = packed[i];
            int at = i;
            for (; at > run.from() && Arrays.compareUnsigned(keys[(int) packed[at - 1]], keys[(int) entry]) > 0; at--) {
                packed[at] = packed[at - 1];
            }
            packed[at] = entry;
        }
    }

    private static boolean isSorted(long[] packed, long[] keys) {
        for (int i = 1; i < packed.length; i++) {
            if (keys[(int) packed[i - 1]] > keys[(int) packed[i]]) {
                return false;
            }
        }
        return true;
    }

    private static long[] byDigit(long[] from, long[] to, int shift) {
        int[] starts = countDigits(from, shift);
        for (int digit = 0; digit < DIGIT_MASK; digit++) {
            starts[digit + 1] += starts[digit];
        }
        for (long entry : from) {
            to[starts[(int) (entry >>> shift) & DIGIT_MASK]++] = entry;
        }
        return to;
    }

    /** At each digit, how many entries have the one before it. */
    private static int[] countDigits(long[] entries, int shift) {
        int[] counts = new int[DIGIT_MASK + 2];
        for (long entry : entries) {
            counts[((int) (entry >>> shift) & DIGIT_MASK) + 1]++;
        }
        return counts;
    }
}
