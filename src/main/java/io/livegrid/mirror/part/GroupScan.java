package io.livegrid.mirror.part;

import io.livegrid.mirror.collect.SelectionVector;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.mirror.column.CodeRange;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.mirror.group.Accumulator;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Array aggregation, the fast path for groups: it adds rows up in plain arrays, indexed by their codes, and touches
 * each group once at the end. It needs levels whose codes lie in a short range, and accumulators that only count and add.
 */
final class GroupScan implements ScannedPart.Scan {
    private static final int MOST_CELLS = 1 << 18;

    /** So many cells cost next to nothing, however small the table. */
    private static final int FEW_CELLS = 1 << 12;

    /** With fewer rows for each cell, adding each thread's cells to the groups would cost what the threads save. */
    private static final int ROWS_FOR_A_SHARED_CELL = 64;

    /** Values of this many bits, sign included, cannot overflow a long, however many slots there are. */
    private static final int SAFE_BITS = 32;

    private final GroupTree groups;
    private final SlotSet matches;
    private final SelectionVector block;
    private final ColumnVector[] levels;
    private final GroupCells totals;

    /** The cell of the first code at every level. Null counts as -1, and so comes before it. */
    private final int firstCell;

    private final ColumnVector[] measured;

    // For each row of the block.
    private final long[] cells = new long[SelectionVector.SLOTS];
    private final long[] codes = new long[SelectionVector.SLOTS];
    private final long[][] values;

    private GroupScan(GroupTree groups, SlotSet matches, ColumnVector[] levels, ColumnVector[] measured) {
        this.groups = groups;
        this.matches = matches;
        this.block = new SelectionVector(matches);
        this.levels = levels;
        this.totals = new GroupCells(
                Arrays.stream(levels).map(level -> level.codeRange().copy()).toArray(CodeRange[]::new),
                measured.length);
        this.firstCell = Arrays.stream(totals.sizes).reduce(0, (cell, size) -> cell * size + 1);
        this.measured = measured;
        this.values = new long[measured.length][SelectionVector.SLOTS];
    }

    static Optional<ScannedPart.Scan> of(
            GroupTree groups,
            SlotSet matches,
            ColumnVector[] levels,
            List<Accumulator.Kind> kinds,
            ColumnVector[] measured) {
        double cells = Arrays.stream(levels)
                .mapToDouble(level -> level.codeRange().size() + 1.0)
                .reduce(1, (product, size) -> product * size);
        boolean plain = kinds.stream().allMatch(Accumulator.Kind::addsCodes);
        long mostCells = Math.min(MOST_CELLS, FEW_CELLS + 4L * groups.rows.count());
        return plain && cells <= mostCells && groups.hasRoomFor((long) cells)
                ? Optional.of(new GroupScan(groups, matches, levels, measured))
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
        if (measured.length == 0) {
            countRows(totals.rows);
        }
        for (int i = 0; i < measured.length; i++) {
            addUp(values[i], totals.sums[i], totals.rows, i == 0 ? 1 : 0);
            int[] missing = totals.nulls[i];
            block.forEachAlsoIn(measured[i].nulls, row -> missing[(int) cells[row] + firstCell]++);
        }
    }

    // Each loop is a method of its own, which Java compiles sooner and more quickly.
    private void countRows(int[] rows) {
        for (int row = 0, count = block.count(); row < count; row++) {
            rows[(int) cells[row] + firstCell]++;
        }
    }

    /** It counts the rows on the way, each as {@code weight}. A null's code is 0, and adds nothing. */
    private void addUp(long[] value, long[] sums, int[] rows, int weight) {
        for (int row = 0, count = block.count(); row < count; row++) {
            int cell = (int) cells[row] + firstCell;
            rows[cell] += weight;
            sums[cell] += value[row];
        }
    }

    /** Large values may go straight into the groups, which is for one thread alone. */
    @Override
    public Optional<ScannedPart.Scan> parallelScan() {
        boolean narrow = IntStream.range(0, measured.length)
                .allMatch(i -> !groups.root().accumulators[i].sums() || measured[i].codes.isNarrow());
        int mostCells = Math.max(FEW_CELLS, groups.rows.count() / ROWS_FOR_A_SHARED_CELL);
        return narrow && (groups.keepsCells || totals.rows.length <= mostCells)
                ? Optional.of(new GroupScan(groups, matches, levels, measured))
                : Optional.empty();
    }

    @Override
    public boolean spansSteps() {
        return true;
    }

    @Override
    public void finish() {
        groups.add(totals);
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
            readCodes(levels[0], totals.ranges[0], cells);
        }
        for (int level = 1; level < levels.length; level++) {
            readCodes(levels[level], totals.ranges[level], codes);
            int size = totals.sizes[level];
            for (int row = 0, count = block.count(); row < count; row++) {
                cells[row] = cells[row] * size + codes[row];
            }
        }
    }

    /** Gives each code's place in its range. */
    private void readCodes(ColumnVector level, CodeRange range, long[] into) {
        level.codes.gather(block, into);
        long first = range.first();
        int count = block.count();
        if (range.step() > 1) {
            // Multiplying is far quicker than dividing, and the error stays well below a half.
            double inverse = 1.0 / range.step();
            for (int row = 0; row < count; row++) {
                into[row] = (long) ((into[row] - first) * inverse + 0.5);
            }
        } else if (first != 0) {
            for (int row = 0; row < count; row++) {
                into[row] -= first;
            }
        }
        block.forEachAlsoIn(level.nulls, row -> into[row] = -1);
    }
}
