package io.livegrid.mirror.part;

import static java.util.Objects.requireNonNull;

import io.livegrid.mirror.collect.SelectionVector;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.query.Grouping;
import io.livegrid.query.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The matching rows as a tree of groups with their accumulators. Without levels it is just the totals. */
public final class GroupTree extends ScannedPart {
    private static final int GROUP_BYTES = 100;
    private static final int ACCUMULATOR_BYTES = 100;
    private static final int DISTINCT_BYTES = 24;

    /** Grouping by a unique column takes far more memory than its table does. PostgreSQL can spill such work to disk. */
    private final long mostBytes = Runtime.getRuntime().maxMemory() / 16;

    private final ColumnStore rows;
    private final Matches matches;
    private final ColumnVector[] levels;
    private final boolean[] movesOnChange;
    private final List<Accumulator.Kind> kinds;
    private Group root;
    private boolean tooLarge;

    public GroupTree(ColumnStore rows, Matches matches, List<Grouping.Level> levels, List<Accumulator.Kind> kinds) {
        super(
                rows,
                Stream.concat(
                        levels.stream().map(Grouping.Level::column),
                        kinds.stream().map(Accumulator.Kind::column)),
                List.of(matches));
        this.rows = rows;
        this.matches = matches;
        this.kinds = kinds;
        this.levels = levels.stream().map(level -> rows.vector(level.column())).toArray(ColumnVector[]::new);
        this.movesOnChange = new boolean[levels.size()];
        for (int i = 0; i < levels.size(); i++) {
            movesOnChange[i] = levels.get(i).order().stream().anyMatch(step -> step.aggregate() != null);
        }
        this.root = newGroup(null, false, 0);
    }

    public Group root() {
        return root;
    }

    public Accumulator accumulator(Group group, Measure measure) {
        return group.accumulators[kinds.indexOf(Accumulator.Kind.of(measure))];
    }

    /** The group with a path, if it has any rows. */
    @Nullable
    public Group find(List<@Nullable Object> path) {
        Group group = root;
        for (int i = 0; i < path.size() && group != null; i++) {
            Object value = path.get(i);
            OptionalLong code = value == null ? OptionalLong.of(0) : levels[i].find(value);
            group = code.isEmpty() ? null : requireNonNull(group.children).find(value == null, code.getAsLong());
        }
        return group;
    }

    public List<@Nullable Object> path(Group group) {
        List<@Nullable Object> path = group.parent == null ? new ArrayList<>() : path(group.parent);
        if (group.parent != null) {
            path.add(group.isNull ? null : levels[group.depth - 1].decode(group.code));
        }
        return path;
    }

    @Override
    Scan scanner() {
        requireRoom();
        return GroupScan.of(this, matches.slots, levels, kinds, rows).orElse(this::takeOneByOne);
    }

    /** Many large groupings may be built at once, so a smaller one also gives up when the heap is nearly full. */
    private void requireRoom() {
        long bytes = bytes();
        Runtime heap = Runtime.getRuntime();
        tooLarge |= bytes > mostBytes;
        if (tooLarge || (bytes > mostBytes / 8 && heap.totalMemory() - heap.freeMemory() > heap.maxMemory() / 8 * 7)) {
            reset();
            throw new CannotAnswerException("There are too many groups to hold");
        }
    }

    void takeOneByOne(int firstWord) {
        requireRoom();
        for (int word = firstWord; word < firstWord + SelectionVector.WORDS; word++) {
            for (long rest = matches.slots.word(word); rest != 0; rest &= rest - 1) {
                count(word << 6 | Long.numberOfTrailingZeros(rest), 1);
            }
        }
    }

    /** The child with a code, which is made if there is none. */
    Group child(Group parent, boolean isNull, long code) {
        ChildGroups siblings = requireNonNull(parent.children);
        Group child = siblings.find(isNull, code);
        if (child == null) {
            child = newGroup(parent, isNull, code);
            siblings.add(child);
            countDescendant(parent, 1);
        }
        return child;
    }

    /** Called when a group other than the root has gained or lost rows. */
    void noteChange(Group group) {
        Group parent = requireNonNull(group.parent);
        if (group.count == 0) {
            requireNonNull(parent.children).remove(group);
            countDescendant(parent, -1);
        } else if (movesOnChange[parent.depth]) {
            requireNonNull(parent.children).displace(group);
        }
    }

    @Override
    void change(int slot, int sign) {
        if (matches.slots.get(slot)) {
            count(slot, sign);
        }
    }

    @Override
    void forget() {
        root = newGroup(null, false, 0);
    }

    @Override
    public long bytes() {
        Group top = root;
        long bytes = (top.descendants + 1L) * (GROUP_BYTES + (long) ACCUMULATOR_BYTES * kinds.size());
        for (int i = 0; i < kinds.size(); i++) {
            bytes += kinds.get(i).countsDistinct()
                    ? (levels.length + 1L) * DISTINCT_BYTES * top.accumulators[i].distinct()
                    : 0;
        }
        return bytes;
    }

    private void count(int slot, int sign) {
        Group group = root;
        accumulate(group, slot, sign);
        for (ColumnVector level : levels) {
            group = child(group, level.isNull(slot), level.code(slot));
            accumulate(group, slot, sign);
            noteChange(group);
        }
    }

    private static void accumulate(Group group, int slot, int sign) {
        group.count += sign;
        for (Accumulator accumulator : group.accumulators) {
            accumulator.change(slot, sign);
        }
    }

    private static void countDescendant(Group parent, int sign) {
        for (Group above = parent; above != null; above = above.parent) {
            above.descendants += sign;
        }
    }

    private Group newGroup(@Nullable Group parent, boolean isNull, long code) {
        Accumulator[] accumulators = new Accumulator[kinds.size()];
        Arrays.setAll(
                accumulators, i -> new Accumulator(rows.vector(kinds.get(i).column()), kinds.get(i)));
        return new Group(parent, isNull, code, accumulators, (parent == null ? 0 : parent.depth + 1) < levels.length);
    }
}
