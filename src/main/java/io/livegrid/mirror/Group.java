package io.livegrid.mirror;

import org.jspecify.annotations.Nullable;

/** The matching rows that share a path of values. The root, with the empty path, is all of them. */
final class Group {
    final @Nullable Group parent;
    final int depth;
    final boolean isNull;
    final long code;
    final Accumulator[] accumulators;
    /** Absent at the last level. */
    final @Nullable Siblings children;

    int count;
    /** The groups beneath this one, at all levels. */
    int descendants;
    /** Whether its place among its siblings is yet to be found. */
    boolean misplaced;
    /** For each step of its level's order that is an aggregate, the value that it was placed by. */
    @Nullable
    Object @Nullable [] sortValues;

    Group(@Nullable Group parent, boolean isNull, long code, Accumulator[] accumulators, boolean hasChildren) {
        this.parent = parent;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.isNull = isNull;
        this.code = code;
        this.accumulators = accumulators;
        this.children = hasChildren ? new Siblings() : null;
    }
}
