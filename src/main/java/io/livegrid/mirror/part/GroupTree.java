package io.livegrid.mirror.part;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.livegrid.mirror.collect.SelectionVector;
import io.livegrid.mirror.column.CodeRange;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.mirror.group.Accumulator;
import io.livegrid.mirror.group.ChildGroups;
import io.livegrid.mirror.group.Group;
import io.livegrid.query.Grouping;
import io.livegrid.query.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The matching rows as a tree of groups with their accumulators. Without levels it is just the totals.
 *
 * <p>A roll-up has one level of very many groups, which are looked up but never listed. Those stay in the arrays of the
 * scan, and each becomes a {@link Group} only when one of its rows changes. No group is ever in both.
 *
 * <p>A pivot needs the same rows in several groupings. Only the finest is scanned, and the others are summed from it.
 */
public final class GroupTree extends ScannedPart {
    private static final int GROUP_BYTES = 100;
    private static final int ACCUMULATOR_BYTES = 100;
    private static final int DISTINCT_BYTES = 24;

    /** Summing so many groups takes about one step. */
    private static final int MOST_TO_SUM = 20_000;

    /** Grouping by a unique column takes far more memory than its table does. PostgreSQL can spill such work to disk. */
    private final long mostBytes = Runtime.getRuntime().maxMemory() / 16;

    private final Matches matches;
    private final ColumnVector[] levels;
    private final ColumnVector[] measured;
    private final boolean[] movesOnChange;
    private final List<Accumulator.Kind> kinds;
    final boolean keepsCells;

    private Group root;
    private @Nullable GroupCells cells;
    private boolean tooLarge;

    /** Only until the first step of building, so that it keeps no other part alive. */
    private @Nullable GroupTree finer;

    public GroupTree(ColumnStore rows, Matches matches, List<Grouping.Level> levels, List<Accumulator.Kind> kinds) {
        super(
                rows,
                Stream.concat(
                        levels.stream().map(Grouping.Level::column),
                        kinds.stream().map(Accumulator.Kind::column)),
                List.of(matches));
        this.measured = kinds.stream().map(kind -> rows.vector(kind.column())).toArray(ColumnVector[]::new);
        this.matches = matches;
        this.kinds = kinds;
        this.levels = levels.stream().map(level -> rows.vector(level.column())).toArray(ColumnVector[]::new);
        this.keepsCells = levels.size() == 1 && levels.get(0).order().isEmpty();
        this.movesOnChange = new boolean[levels.size()];
        for (int i = 0; i < levels.size(); i++) {
            movesOnChange[i] = levels.get(i).order().stream().anyMatch(step -> step.aggregate() != null);
        }
        this.root = newGroup(null, false, 0);
    }

    /** Notes a tree among these parts that has the same rows and measures, by these columns and more. */
    public GroupTree summedFromAnyOf(List<Part> parts) {
        for (Part part : parts) {
            if (part instanceof GroupTree other
                    && other.matches.equals(matches)
                    && other.kinds.equals(kinds)
                    && other.levels.length > Math.max(1, levels.length)
                    && Arrays.asList(other.levels).containsAll(Arrays.asList(levels))
                    && kinds.stream().noneMatch(Accumulator.Kind::countsDistinct)) {
                finer = other;
            }
        }
        return this;
    }

    public Group root() {
        return root;
    }

    /** Where a measure is among each group's accumulators. */
    public int placeOf(Measure measure) {
        return kinds.indexOf(Accumulator.Kind.of(measure));
    }

    /** The group with a path, if it has any rows. */
    @Nullable
    public Group find(List<@Nullable Object> path) {
        Group group = root;
        for (int i = 0; i < path.size() && group != null; i++) {
            Object value = path.get(i);
            OptionalLong code = value == null ? OptionalLong.of(0) : levels[i].find(value);
            group = code.isEmpty() ? null : find(group, value == null, code.getAsLong());
        }
        return group;
    }

    private @Nullable Group find(Group parent, boolean isNull, long code) {
        GroupCells kept = cells;
        int cell = kept == null ? -1 : kept.find(isNull, code);
        if (kept == null || cell < 0) {
            return requireNonNull(parent.children).find(isNull, code);
        }
        Group copy = newGroup(parent, isNull, code);
        kept.addTo(copy, cell);
        return copy;
    }

    /** For a tree of one level and at most one measure, a group that is still in the arrays of the scan. */
    public GroupCells.@Nullable Cell findCell(long code) {
        GroupCells kept = cells;
        int cell = kept == null ? -1 : kept.find(false, code);
        return kept == null || cell < 0 ? null : kept.read(cell);
    }

    /** Takes in what a scan has added up. */
    void add(GroupCells scanned) {
        scanned.addAllTo(root);
        if (keepsCells && root.descendants == 0 && (cells == null || cells.absorb(scanned))) {
            cells = requireNonNullElse(cells, scanned);
            return;
        }
        for (int cell = 0; cell < scanned.rows.length; cell++) {
            Group group = root;
            for (int level = 0, stride = scanned.rows.length;
                    level < levels.length && scanned.rows[cell] > 0;
                    level++) {
                stride /= scanned.sizes[level];
                int place = cell / stride % scanned.sizes[level] - 1;
                CodeRange range = scanned.ranges[level];
                group = child(group, place < 0, place < 0 ? 0 : range.first() + place * range.step());
                scanned.addTo(group, cell);
                noteChange(group);
            }
        }
    }

    public List<@Nullable Object> path(Group group) {
        List<@Nullable Object> path = group.parent == null ? new ArrayList<>() : path(group.parent);
        if (group.parent != null) {
            path.add(group.isNull ? null : levels[group.depth - 1].decode(group.code));
        }
        return path;
    }

    @Override
    boolean buildWithoutScan() {
        GroupTree source = finer;
        finer = null;
        if (source == null || !source.isReady() || source.isDropped() || source.root.descendants > MOST_TO_SUM) {
            return false;
        }
        sumLeaves(source.root, source);
        return true;
    }

    private void sumLeaves(Group other, GroupTree source) {
        if (other.children != null) {
            other.children.all().forEach(child -> sumLeaves(child, source));
            return;
        }
        Group group = root;
        group.addAll(other);
        for (ColumnVector level : levels) {
            Group holder = other;
            while (!source.levels[holder.depth - 1].equals(level)) {
                holder = requireNonNull(holder.parent);
            }
            group = child(group, holder.isNull, holder.code);
            group.addAll(other);
        }
    }

    @Override
    Scan scanner() {
        requireRoom();
        return GroupScan.of(this, matches.slots, levels, kinds, measured).orElse(this::takeOneByOne);
    }

    boolean hasRoomFor(long groups) {
        return groups * bytesForEachGroup() <= mostBytes;
    }

    private long bytesForEachGroup() {
        return GROUP_BYTES + (long) ACCUMULATOR_BYTES * kinds.size();
    }

    private void requireRoom() {
        long bytes = bytes();

        tooLarge |= bytes > mostBytes;
        if (tooLarge || strainsHeap(bytes, mostBytes)) {
            reset();
            throw new CannotAnswerException("There are too many groups to hold.");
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
    private Group child(Group parent, boolean isNull, long code) {
        ChildGroups siblings = requireNonNull(parent.children);
        Group child = siblings.find(isNull, code);
        if (child == null) {
            child = newGroup(parent, isNull, code);
            siblings.add(child);
            countDescendant(parent, 1);
            int cell = cells == null ? -1 : cells.find(isNull, code);
            if (cells != null && cell >= 0) {
                cells.addTo(child, cell);
                cells.clear(cell);
            }
        }
        return child;
    }

    /** Called when a group other than the root has gained or lost rows. */
    private void noteChange(Group group) {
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
    boolean takesBatches() {
        return true;
    }

    @Override
    void remove(RowBatch batch) {
        if (isReady()) {
            change(batch, -1);
        } else {
            super.remove(batch);
        }
    }

    @Override
    void add(RowBatch batch) {
        if (isReady()) {
            change(batch, 1);
        } else {
            super.add(batch);
        }
    }

    private void change(RowBatch batch, int sign) {
        long mask = matches.among(batch);
        if (mask != 0 && isPlainTotal(batch)) {
            root.count += sign * Long.bitCount(mask);
            for (int i = 0; i < measured.length; i++) {
                RowBatch.Terms terms = batch.terms(measured[i]);
                root.accumulators[i].addAll(sign * Long.bitCount(mask & terms.present), sign * terms.sum(mask));
            }
            return;
        }
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            count(batch.slots[Long.numberOfTrailingZeros(rest)], sign);
        }
    }

    private boolean isPlainTotal(RowBatch batch) {
        boolean plain = levels.length == 0;
        for (int i = 0; i < measured.length && plain; i++) {
            plain = kinds.get(i).addsCodes() && batch.terms(measured[i]).safe;
        }
        return plain;
    }

    @Override
    void forget() {
        cells = null;
        root = newGroup(null, false, 0);
    }

    @Override
    public long bytes() {
        Group top = root;
        GroupCells kept = cells;
        long bytes = (top.descendants + 1L) * bytesForEachGroup() + (kept == null ? 0 : kept.bytes());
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
        Arrays.setAll(accumulators, i -> new Accumulator(measured[i], kinds.get(i)));
        return new Group(parent, isNull, code, accumulators, (parent == null ? 0 : parent.depth + 1) < levels.length);
    }
}
