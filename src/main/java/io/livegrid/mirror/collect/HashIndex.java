package io.livegrid.mirror.collect;

import io.livegrid.mirror.column.ColumnStore;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * A hash set of ids whose keys are stored elsewhere, so that an entry costs one int.
 *
 * <p>It uses linear probing with backward-shift deletion, so it never fills up with tombstones.
 */
public final class HashIndex {
    public static final int ABSENT = -1;

    private static final int DISTANCE_SHIFT = 30;
    private static final int FAR = 3;
    private static final int BELOW_DISTANCE = (1 << DISTANCE_SHIFT) - 1;

    private final IntUnaryOperator hashOf;
    /**
     * 0 where there is none. The low bits, as many as number the places, hold an id plus one. The top two tell how far it
     * is from its own place, up to {@link #FAR}, and those between hold more of its hash. So neither a search nor a
     * removal often has to look at another key.
     */
    private int[] places = new int[16];

    private int size;

    public HashIndex(IntUnaryOperator hashOf) {
        this.hashOf = hashOf;
    }

    public static long mix(long hash, long value) {
        long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L;
        return mixed ^ mixed >>> 32;
    }

    public int find(int hash, IntPredicate isWanted) {
        int mask = places.length - 1;
        for (int at = hash & mask; places[at] != 0; at = (at + 1) & mask) {
            if (((places[at] ^ hash) & ~mask & BELOW_DISTANCE) == 0 && isWanted.test(idAt(at))) {
                return idAt(at);
            }
        }
        return ABSENT;
    }

    /** For each hash the id that most likely has it. See {@link ColumnStore#prefetch}. */
    public int[] guess(int[] hashes) {
        int[] ids = new int[hashes.length];
        // This loop only prefetches the entries for the next.
        for (int i = 0; i < hashes.length; i++) {
            ids[i] = places[hashes[i] & (places.length - 1)];
        }
        for (int i = 0; i < hashes.length; i++) {
            ids[i] = Math.max(0, find(hashes[i], id -> true));
        }
        return ids;
    }

    /** Ids must be dense, as {@link IdAllocator} hands them out. */
    public void add(int id, int hash) {
        if (++size > places.length / 5 * 3) {
            grow();
        }
        place(id, hash);
    }

    /** It hashes in the order of the ids, which reads the keys sequentially, and places them in a loop of its own. */
    private void grow() {
        int[] ids = ids();
        int[] hashes = new int[ids.length];
        Arrays.setAll(hashes, i -> hashOf.applyAsInt(ids[i]));
        places = new int[2 * places.length];
        for (int i = 0; i < ids.length; i++) {
            place(ids[i], hashes[i]);
        }
    }

    private int[] ids() {
        SlotSet held = new SlotSet();
        for (int at = 0; at < places.length; at++) {
            if (places[at] != 0) {
                held.set(idAt(at), true);
            }
        }
        return held.toArray();
    }

    /** The id's key must still be stored. */
    public void remove(int id) {
        int mask = places.length - 1;
        int gap = hashOf.applyAsInt(id) & mask;
        while (idAt(gap) != id) {
            gap = (gap + 1) & mask;
        }
        for (int at = (gap + 1) & mask; places[at] != 0; at = (at + 1) & mask) {
            int distance = places[at] >>> DISTANCE_SHIFT;
            int home = distance < FAR ? at - distance : hashOf.applyAsInt(idAt(at));
            if (((at - home) & mask) >= ((at - gap) & mask)) {
                put(gap, places[at], home);
                gap = at;
            }
        }
        places[gap] = 0;
        size--;
    }

    public void clear() {
        places = new int[16];
        size = 0;
    }

    public long bytes() {
        return 4L * places.length;
    }

    private void place(int id, int hash) {
        int mask = places.length - 1;
        int at = hash & mask;
        while (places[at] != 0) {
            at = (at + 1) & mask;
        }
        put(at, (hash & ~mask) | (id + 1), hash);
    }

    private void put(int at, int entry, int home) {
        int distance = Math.min(FAR, (at - home) & (places.length - 1));
        places[at] = distance << DISTANCE_SHIFT | (entry & BELOW_DISTANCE);
    }

    private int idAt(int at) {
        return (places[at] & (places.length - 1)) - 1;
    }
}
