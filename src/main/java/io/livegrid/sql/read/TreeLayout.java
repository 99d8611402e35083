package io.livegrid.sql.read;

import io.livegrid.query.result.Slice;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * Flattens a tree depth-first. A row is identified by its position in key order. There is no recursion, so any depth
 * works.
 */
final class TreeLayout {
    static final int NO_PARENT = -1;

    record Node(long line, int row, Slice.Branch branch) {}

    private final int[] parents;
    private final int[] firstChild;
    private final int[] nextSibling;
    private final int[] children;
    private final BitSet expanded;
    private int firstRoot = NO_PARENT;

    /** Modifies {@code parents}. A row shows if it or a descendant matches, and siblings follow {@code sorted}. */
    TreeLayout(int[] parents, int[] sorted, BitSet matches, BitSet expanded) {
        this.parents = parents;
        this.expanded = expanded;
        this.firstChild = new int[parents.length];
        this.nextSibling = new int[parents.length];
        this.children = new int[parents.length];
        Arrays.fill(firstChild, NO_PARENT);
        breakCycles();
        BitSet kept = withAncestors(matches);
        for (int i = sorted.length - 1; i >= 0; i--) {
            if (kept.get(sorted[i])) {
                prepend(sorted[i]);
            }
        }
    }

    /** Visits each line in order, and returns their number. */
    long walk(Consumer<Node> lines) {
        long line = 0;
        int depth = 0;
        for (int row = firstRoot; row != NO_PARENT; line++) {
            lines.accept(new Node(line, row, new Slice.Branch(depth, children[row])));
            if (expanded.get(row) && children[row] > 0) {
                row = firstChild[row];
                depth++;
                continue;
            }
            while (nextSibling[row] == NO_PARENT && parents[row] != NO_PARENT) {
                row = parents[row];
                depth--;
            }
            row = nextSibling[row];
        }
        return line;
    }

    private void breakCycles() {
        int[] reachedFrom = new int[parents.length];
        Arrays.fill(reachedFrom, NO_PARENT);
        for (int start = 0; start < parents.length; start++) {
            int row = start;
            while (row != NO_PARENT && reachedFrom[row] == NO_PARENT) {
                reachedFrom[row] = start;
                row = parents[row];
            }
            if (row != NO_PARENT && reachedFrom[row] == start) {
                int smallest = row;
                for (int other = parents[row]; other != row; other = parents[other]) {
                    smallest = Math.min(smallest, other);
                }
                parents[smallest] = NO_PARENT;
            }
        }
    }

    private BitSet withAncestors(BitSet matches) {
        BitSet kept = new BitSet();
        matches.stream().forEach(match -> {
            for (int row = match; row != NO_PARENT && !kept.get(row); row = parents[row]) {
                kept.set(row);
            }
        });
        return kept;
    }

    private void prepend(int row) {
        int parent = parents[row];
        if (parent == NO_PARENT) {
            nextSibling[row] = firstRoot;
            firstRoot = row;
        } else {
            nextSibling[row] = firstChild[parent];
            firstChild[parent] = row;
            children[parent]++;
        }
    }
}
