package io.livegrid.mirror;

import com.carrotsearch.hppc.IntArrayList;

/** Hands out small numbers, and reuses those that come back, so that arrays indexed by them stay dense. */
final class Ids {
    private final IntArrayList free = new IntArrayList();
    private int limit;

    int take() {
        return free.isEmpty() ? limit++ : free.removeLast();
    }

    void giveBack(int id) {
        free.add(id);
    }

    /** No id was ever this high. */
    int limit() {
        return limit;
    }

    int count() {
        return limit - free.size();
    }

    void clear() {
        free.release();
        limit = 0;
    }

    long bytes() {
        return 4L * free.buffer.length;
    }
}
