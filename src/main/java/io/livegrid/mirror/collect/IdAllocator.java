package io.livegrid.mirror.collect;

import com.carrotsearch.hppc.IntArrayList;

/** Hands out small numbers, and reuses those that come back, so that arrays indexed by them stay dense. */
public final class IdAllocator {
    private final IntArrayList free = new IntArrayList();
    private int limit;

    public int take() {
        return free.isEmpty() ? limit++ : free.removeLast();
    }

    public void giveBack(int id) {
        free.add(id);
    }

    /** No id was ever this high. */
    public int limit() {
        return limit;
    }

    public int count() {
        return limit - free.size();
    }

    public void clear() {
        free.release();
        limit = 0;
    }

    public long bytes() {
        return 4L * free.buffer.length;
    }
}
