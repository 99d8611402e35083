package io.livegrid.mirror.collect;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Sorts indexes by keys without boxing either: a key's bits and its index share one long. */
public final class Sorting {
    private static final int DIGIT_BITS = 11;
    private static final int SHORT_RUN = 16;

    /** A copy of what a sort goes by, which needs no lock. */
    public interface Keys {
        /** One or more layers, each with a key for every slot. */
        List<long[]> of(int[] slots);
    }

    private Sorting() {}

    /** The indexes in the order of the first layer's keys, equals by the second, and so on. A radix sort. */
    public static int[] byLayers(int count, List<long[]> layers) {
        long[] packed = new long[count];
        long[] spare = new long[count];
        Arrays.setAll(packed, index -> index);
        for (int layer = layers.size() - 1; layer >= 0; layer--) {
            long[] keys = layers.get(layer);
            if (isSorted(packed, keys)) {
                continue;
            }
            var range = Arrays.stream(keys).summaryStatistics();
            long least = range.getMin();
            int bits = 64 - Long.numberOfLeadingZeros(range.getMax() - least);
            for (int half = 0; half < bits; half += 32) {
                for (int i = 0; i < count; i++) {
                    int index = (int) packed[i];
                    packed[i] = (keys[index] - least) >>> half << 32 | index;
                }
                for (int digit = 0; digit < Math.min(32, bits - half); digit += DIGIT_BITS) {
                    long[] sorted = byDigit(packed, spare, 32 + digit);
                    spare = packed;
                    packed = sorted;
                }
            }
        }
        return Arrays.stream(packed).mapToInt(entry -> (int) entry).toArray();
    }

    /** The indexes in the unsigned order of their keys: by four bytes, then each run of equals by the next four. */
    public static int[] byBytes(byte[][] keys) {
        long[] packed = new long[keys.length];
        Arrays.setAll(packed, index -> index);
        Deque<Run> runs = new ArrayDeque<>(List.of(new Run(0, keys.length, 0)));
        while (!runs.isEmpty()) {
            Run run = runs.pop();
            if (run.to() - run.from() <= SHORT_RUN) {
                byInsertion(packed, run, keys);
            } else {
                byFourBytes(packed, run, keys, runs);
            }
        }
        return Arrays.stream(packed).mapToInt(entry -> (int) entry).toArray();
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
        int mask = (1 << DIGIT_BITS) - 1;
        int[] starts = new int[mask + 2];
        for (long entry : from) {
            starts[((int) (entry >>> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit < mask; digit++) {
            starts[digit + 1] += starts[digit];
        }
        for (long entry : from) {
            to[starts[(int) (entry >>> shift) & mask]++] = entry;
        }
        return to;
    }
}
