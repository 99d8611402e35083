package io.livegrid.mirror.group;

import org.jspecify.annotations.Nullable;

/** The matching rows that share a path of values. The root, with the empty path, is all of them. */
public final class Group {
    public final @Nullable Group parent;
    public final int depth;
    public final boolean isNull;
    public final long code;
    public final Accumulator[] accumulators;
    /** Absent at the last level. */
    public final @Nullable ChildGroups children;

    public int count;
    /** The groups beneath this one, at all levels. */
    public int descendants;
    /** Whether its place among its siblings is yet to be found. */
    boolean misplaced;
    /** For each step of its level's order that is an aggregate, the value that it was placed by. */
    @Nullable
    public Object @Nullable [] sortValues;

    public Group(@Nullable Group parent, boolean isNull, long code, Accumulator[] accumulators, boolean hasChildren) {
        this.parent = parent;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.isNull = isNull;
        this.code = code;
        this.accumulators = accumulators;
        this.children = hasChildren ? new ChildGroups() : null;
    }

    /** Takes in the rows of a group that has accumulators of the same kinds. */
    public void addAll(Group other) {
        count += other.count;
        for (int i = 0; i < accumulators.length; i++) {
            accumulators[i].addAll(other.accumulators[i]);
        }
    }
}
