package io.livegrid.mirror.part;

import io.livegrid.mirror.column.CodeRange;
import io.livegrid.mirror.group.Group;
import java.util.Arrays;

/**
 * Counts and sums in plain arrays, with a cell for each combination of some columns' codes. At each level, null comes
 * first and then the codes of its range.
 */
public final class GroupCells {
    /** A cell's rows, how many of them have a value for the first accumulator, and the sum of those values' codes. */
    public record Cell(int rows, int values, long codes) {}

    /** Copies, since later rows widen a column's own range. */
    final CodeRange[] ranges;

    /** For each level how many codes it has, null included. */
    final int[] sizes;

    final int[] rows;

    /** For each accumulator, the rows without a value, and the sum of the others' codes. */
    final int[][] nulls;

    final long[][] sums;

    GroupCells(CodeRange[] ranges, int accumulators) {
        this.ranges = ranges;
        this.sizes =
                Arrays.stream(ranges).mapToInt(range -> (int) range.size() + 1).toArray();
        this.rows = new int[Arrays.stream(sizes).reduce(1, (product, size) -> product * size)];
        this.nulls = new int[accumulators][rows.length];
        this.sums = new long[accumulators][rows.length];
    }

    /** With one level, the cell that has rows with this code, or -1. */
    int find(boolean isNull, long code) {
        long place = isNull ? -1 : ranges[0].placeOf(code);
        return (isNull || place >= 0) && rows[(int) place + 1] > 0 ? (int) place + 1 : -1;
    }

    Cell read(int cell) {
        return sums.length == 0
                ? new Cell(rows[cell], 0, 0)
                : new Cell(rows[cell], rows[cell] - nulls[0][cell], sums[0][cell]);
    }

    void addTo(Group group, int cell) {
        group.count += rows[cell];
        for (int i = 0; i < sums.length; i++) {
            group.accumulators[i].addAll(rows[cell] - nulls[i][cell], sums[i][cell]);
        }
    }

    void addAllTo(Group group) {
        int count = sum(rows);
        group.count += count;
        for (int i = 0; i < sums.length; i++) {
            long sum = 0;
            for (long each : sums[i]) {
                sum += each;
            }
            group.accumulators[i].addAll(count - sum(nulls[i]), sum);
        }
    }

    /** Takes in other cells, if they are for the same codes. */
    boolean absorb(GroupCells other) {
        for (int level = 0; level < ranges.length; level++) {
            if (!ranges[level].isSameAs(other.ranges[level])) {
                return false;
            }
        }
        add(rows, other.rows);
        for (int i = 0; i < sums.length; i++) {
            add(nulls[i], other.nulls[i]);
            for (int cell = 0; cell < rows.length; cell++) {
                sums[i][cell] += other.sums[i][cell];
            }
        }
        return true;
    }

    void clear(int cell) {
        rows[cell] = 0;
        for (int i = 0; i < sums.length; i++) {
            nulls[i][cell] = 0;
            sums[i][cell] = 0;
        }
    }

    long bytes() {
        return rows.length * (4L + 12L * sums.length);
    }

    private static int sum(int[] counts) {
        int sum = 0;
        for (int count : counts) {
            sum += count;
        }
        return sum;
    }

    private static void add(int[] counts, int[] more) {
        for (int cell = 0; cell < counts.length; cell++) {
            counts[cell] += more[cell];
        }
    }
}
