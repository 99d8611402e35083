package io.livegrid.mirror;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * A hash set of ids whose keys are stored elsewhere, so that an entry costs one int.
 *
 * <p>It probes linearly, and closes the gap that a removal leaves, so that it never fills up with tombstones.
 */
final class HashIndex {
    static final int ABSENT = -1;

    private final IntUnaryOperator hashOf;
    /** An id plus one, or 0 where there is none. */
    private int[] places = new int[16];

    private int size;

    HashIndex(IntUnaryOperator hashOf) {
        this.hashOf = hashOf;
    }

    static long mix(long hash, long value) {
        long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L;
        return mixed ^ mixed >>> 32;
    }

    int find(int hash, IntPredicate isWanted) {
        int mask = places.length - 1;
        for (int at = hash & mask; places[at] != 0; at = (at + 1) & mask) {
            if (isWanted.test(places[at] - 1)) {
                return places[at] - 1;
            }
        }
        return ABSENT;
    }

    void add(int id, int hash) {
        if (++size > places.length / 5 * 3) {
            int[] old = places;
            places = new int[2 * old.length];
            for (int entry : old) {
                if (entry != 0) {
                    place(entry - 1, hashOf.applyAsInt(entry - 1));
                }
            }
        }
        place(id, hash);
    }

    /** The id's key must still be stored. */
    void remove(int id) {
        int mask = places.length - 1;
        int gap = hashOf.applyAsInt(id) & mask;
        while (places[gap] != id + 1) {
            gap = (gap + 1) & mask;
        }
        for (int at = (gap + 1) & mask; places[at] != 0; at = (at + 1) & mask) {
            int home = hashOf.applyAsInt(places[at] - 1);
            if (((at - home) & mask) >= ((at - gap) & mask)) {
                places[gap] = places[at];
                gap = at;
            }
        }
        places[gap] = 0;
        size--;
    }

    void clear() {
        places = new int[16];
        size = 0;
    }

    long bytes() {
        return 4L * places.length;
    }

    private void place(int id, int hash) {
        int mask = places.length - 1;
        int at = hash & mask;
        while (places[at] != 0) {
            at = (at + 1) & mask;
        }
        places[at] = id + 1;
    }
}
