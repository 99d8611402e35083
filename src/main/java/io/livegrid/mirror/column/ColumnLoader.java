package io.livegrid.mirror.column;

import io.livegrid.table.TextRows;
import java.util.Arrays;

/**
 * Fills one column from batches of rows. Most columns repeat a few values, so it keeps a direct-mapped cache from a
 * cell's bytes to a slot that has them, and copies that slot's value where it would otherwise parse the cell.
 */
final class ColumnLoader {
    private static final int CACHED = 1 << 13;
    private static final int LONGEST_CACHED = 64;

    /** The cache begins after so many rows, which spares small tables its memory. */
    private static final int FIRST_CACHED_ROW = CACHED / 2;

    /** After each so many cells, a cache that has mostly missed is given up. */
    private static final int TRIAL = 4 * CACHED;

    private final ColumnVector vector;
    private final int position;
    private byte[][] knownCells = new byte[0][];
    private int[] knownSlots = new int[0];
    private boolean caches = true;
    private long rows;
    private int hits;
    private int misses;

    /** @param position the column's place among a batch's cells */
    ColumnLoader(ColumnVector vector, int position) {
        this.vector = vector;
        this.position = position;
    }

    void load(TextRows batch, int[] slots) {
        rows += slots.length;
        if (vector instanceof TextVector texts && texts.holdsCellsAsTheyAre()) {
            texts.load(batch, position, slots);
        } else if (caches && rows > FIRST_CACHED_ROW) {
            loadThroughCache(batch, slots);
        } else {
            for (int row = 0; row < slots.length; row++) {
                vector.fill(slots[row], batch.line(row), batch.start(row, position), batch.end(row, position));
            }
        }
    }

    private void loadThroughCache(TextRows batch, int[] slots) {
        if (knownSlots.length == 0) {
            resize(CACHED);
        }
        for (int row = 0; row < slots.length; row++) {
            load(slots[row], batch.line(row), batch.start(row, position), batch.end(row, position));
        }
        if (hits + misses >= TRIAL) {
            caches = hits > misses;
            hits = 0;
            misses = 0;
        }
        if (!caches) {
            resize(0);
        }
    }

    private void load(int slot, byte[] line, int from, int to) {
        if (from != TextRows.NULL && to - from <= LONGEST_CACHED) {
            int place = TextPage.hash(line, from, to) & (CACHED - 1);
            byte[] known = knownCells[place];
            if (known != null && Arrays.equals(known, 0, known.length, line, from, to)) {
                hits++;
                vector.copy(slot, knownSlots[place]);
                return;
            }
            misses++;
            knownCells[place] = Arrays.copyOfRange(line, from, to);
            knownSlots[place] = slot;
        }
        vector.fill(slot, line, from, to);
    }

    private void resize(int size) {
        knownCells = new byte[size][];
        knownSlots = new int[size];
    }
}
