package io.livegrid.mirror.part;

import io.livegrid.mirror.collect.SelectionVector;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.table.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Array aggregation, the fast path for groups: it adds rows up in plain arrays, indexed by their codes, and touches
 * each group once at the end. It needs levels with few, small codes, and accumulators that only count and add.
 */
final class GroupScan implements ScannedPart.Scan {
    private static final int MOST_CELLS = 1 << 18;

    /** With more, adding up each thread's cells would cost what the threads save. */
    private static final int MOST_CELLS_TO_SHARE = 1 << 12;
    /** Values of this many bits, sign included, cannot overflow a long, however many slots there are. */
    private static final int SAFE_BITS = 32;

    private final GroupTree groups;
    private final SlotSet matches;
    private final SelectionVector block;
    private final ColumnVector[] levels;
    /** For each level how many codes it has, null included. */
    private final int[] sizes;

    /** The cell of the code 0 at every level. Null counts as -1, and so comes before it. */
    private final int firstCell;

    private final ColumnVector[] measured;
    private final int[] rows;
    private final int[][] nulls;
    private final long[][] sums;

    // For each row of the block.
    private final long[] cells = new long[SelectionVector.SLOTS];
    private final long[] codes = new long[SelectionVector.SLOTS];
    private final long[][] values;

    private GroupScan(GroupTree groups, SlotSet matches, ColumnVector[] levels, int[] sizes, ColumnVector[] measured) {
        this.groups = groups;
        this.matches = matches;
        this.block = new SelectionVector(matches);
        this.levels = levels;
        this.sizes = sizes;
        this.firstCell = Arrays.stream(sizes).reduce(0, (cell, size) -> cell * size + 1);
        this.measured = measured;
        this.rows = new int[Arrays.stream(sizes).reduce(1, (product, size) -> product * size)];
        this.nulls = new int[measured.length][rows.length];
        this.sums = new long[measured.length][rows.length];
        this.values = new long[measured.length][SelectionVector.SLOTS];
    }

    static Optional<ScannedPart.Scan> of(
            GroupTree groups, SlotSet matches, ColumnVector[] levels, List<Accumulator.Kind> kinds, ColumnStore rows) {
        int[] sizes =
                Arrays.stream(levels).mapToInt(level -> level.codeLimit() + 1).toArray();
        double cells = Arrays.stream(sizes).asDoubleStream().reduce(1, (product, size) -> product * size);
        boolean plain = kinds.stream()
                .allMatch(kind -> !kind.countsDistinct()
                        && (!kind.sums()
                                || (kind.column().type() != Type.FLOAT
                                        && !kind.column().hasFreeScale())));
        ColumnVector[] measured =
                kinds.stream().map(kind -> rows.vector(kind.column())).toArray(ColumnVector[]::new);
        return plain && cells <= MOST_CELLS
                ? Optional.of(new GroupScan(groups, matches, levels, sizes, measured))
                : Optional.empty();
    }

    @Override
    public void accept(int firstWord) {
        block.moveTo(firstWord);
        if (!readValues()) {
            groups.takeOneByOne(firstWord);
            return;
        }
        findCells();
        int count = block.count();
        for (int row = 0; row < count; row++) {
            rows[(int) cells[row] + firstCell]++;
        }
        for (int i = 0; i < measured.length; i++) {
            long[] sum = sums[i];
            long[] value = values[i];
            // A null's code is 0, and adds nothing.
            for (int row = 0; row < count; row++) {
                sum[(int) cells[row] + firstCell] += value[row];
            }
            int[] missing = nulls[i];
            block.forEachAlsoIn(measured[i].nulls, row -> missing[(int) cells[row] + firstCell]++);
        }
    }

    /** Large values may go straight into the groups, which is for one thread alone. */
    @Override
    public Optional<ScannedPart.Scan> parallelScan() {
        boolean narrow = IntStream.range(0, measured.length)
                .allMatch(i -> !groups.root().accumulators[i].sums() || measured[i].codes.isNarrow());
        return narrow && rows.length <= MOST_CELLS_TO_SHARE
                ? Optional.of(new GroupScan(groups, matches, levels, sizes, measured))
                : Optional.empty();
    }

    @Override
    public void finish() {
        for (int cell = 0; cell < rows.length; cell++) {
            if (rows[cell] == 0) {
                continue;
            }
            Group group = groups.root();
            add(group, cell);
            for (int level = 0, stride = rows.length; level < levels.length; level++) {
                stride /= sizes[level];
                int code = cell / stride % sizes[level] - 1;
                group = groups.child(group, code < 0, Math.max(0, code));
                add(group, cell);
                groups.noteChange(group);
            }
        }
    }

    private void add(Group group, int cell) {
        group.count += rows[cell];
        for (int i = 0; i < measured.length; i++) {
            group.accumulators[i].addAll(rows[cell] - nulls[i][cell], sums[i][cell]);
        }
    }

    /** False if a value is too large to be added here. */
    private boolean readValues() {
        for (int i = 0; i < measured.length; i++) {
            if (groups.root().accumulators[i].sums()) {
                measured[i].codes.gather(block, values[i]);
                if (!measured[i].codes.isNarrow(block.firstSlot()) && !areSafe(values[i])) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean areSafe(long[] read) {
        long magnitudes = 0;
        for (int row = 0; row < block.count(); row++) {
            magnitudes |= read[row] ^ (read[row] >> 63);
        }
        return magnitudes >>> (SAFE_BITS - 1) == 0;
    }

    /** Leaves each row's cell, less {@link #firstCell}, in {@link #cells}. */
    private void findCells() {
        if (levels.length > 0) {
            readCodes(levels[0], cells);
        }
        for (int level = 1; level < levels.length; level++) {
            readCodes(levels[level], codes);
            for (int row = 0; row < block.count(); row++) {
                cells[row] = cells[row] * sizes[level] + codes[row];
            }
        }
    }

    private void readCodes(ColumnVector level, long[] into) {
        level.codes.gather(block, into);
        block.forEachAlsoIn(level.nulls, row -> into[row] = -1);
    }
}
