package io.livegrid.mirror.part;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import io.livegrid.mirror.collect.HashIndex;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.table.RowChange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Applies the changes of one transaction to one table's rows and to the parts on them, under the write lock.
 *
 * <p>It goes by batches. First the parts that {@linkplain Part#takesBatches take batches} let go of all the rows that are
 * about to change. Then each row is taken out of the other parts, written, and put back. Last, the first kind take in
 * the rows as they now are. A part hears only of batches that change one of its columns.
 */
final class ChangeApplier {
    /** The parts that depend on some columns, each after its sources. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Affected(Part[] byBatch, Part[] byRow) {}

    private final ColumnStore rows;
    private final Affected all;

    /** By the columns that are changed. Most updates change the same few. */
    private final Map<BitSet, Affected> dependents = new HashMap<>();

    private final List<Matches> filters = new ArrayList<>();
    private final List<ComputedVector> computed = new ArrayList<>();

    ChangeApplier(ColumnStore rows, List<Part> parts) {
        this.rows = rows;
        // A part that reads its sources for each single row needs them to take single rows too.
        Set<Part> byRow = new HashSet<>();
        for (Part part : parts) {
            if (!part.takesBatches()) {
                byRow.add(part);
                byRow.addAll(part instanceof ComputedVector ? List.of() : part.sources);
            }
            if (part instanceof Matches matches) {
                matches.forgetTouches();
                filters.add(matches);
            } else if (part instanceof ComputedVector vector) {
                computed.add(vector);
            }
        }
        this.all = new Affected(only(parts, part -> !byRow.contains(part)), only(parts, byRow::contains));
    }

    void apply(List<RowChange> changes) {
        for (int from = 0; from < changes.size(); from += RowBatch.MOST) {
            applyBatch(changes.subList(from, Math.min(changes.size(), from + RowBatch.MOST)));
        }
    }

    /** Computes rows again, and updates those whose value differs. False if it stopped at the deadline. */
    boolean refresh(ComputedVector part, int[] slots, long deadline) {
        ColumnVector vector = part.vector;
        BitSet column = new BitSet();
        column.set(vector.column.index());
        Affected affected = dependingOn(column);
        for (int from = 0; from < slots.length; from += RowBatch.MOST) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            IntArrayList differing = new IntArrayList();
            List<@Nullable Object> values = new ArrayList<>();
            for (int slot : Arrays.copyOfRange(slots, from, Math.min(slots.length, from + RowBatch.MOST))) {
                Object value = rows.live.get(slot) ? part.compute(slot) : null;
                if (rows.live.get(slot) && !Objects.equals(value, vector.value(slot))) {
                    differing.add(slot);
                    values.add(value);
                }
            }
            int[] changed = differing.toArray();
            begin(changed, affected);
            for (int i = 0; i < changed.length; i++) {
                remove(changed[i], affected);
                vector.empty(changed[i]);
                vector.put(changed[i], values.get(i));
                rows.noteChange(changed[i]);
                add(changed[i], affected);
            }
            end(changed, affected);
        }
        return true;
    }

    private void applyBatch(List<RowChange> changes) {
        int[] slots = rows.findAll(changes.stream().map(RowChange::before).toList());
        int[] existing = Arrays.stream(slots)
                .filter(slot -> slot != HashIndex.ABSENT)
                .distinct()
                .toArray();
        if (existing.length == slots.length && changes.stream().allMatch(this::isUpdateOfSameKey)) {
            update(changes, slots);
            return;
        }
        begin(existing, all);
        int[] written = changes.stream().mapToInt(this::apply).toArray();
        end(Arrays.stream(written).distinct().filter(rows.live::get).toArray(), all);
    }

    private boolean isUpdateOfSameKey(RowChange change) {
        @Nullable String[] before = change.before();
        @Nullable String[] after = change.after();
        return before != null
                && after != null
                && rows.table.key().stream().allMatch(key -> Objects.equals(before[key.index()], after[key.index()]));
    }

    /** The usual batch: updates of different rows. Their order is free, so those of the same columns go together. */
    private void update(List<RowChange> changes, int[] slots) {
        Map<BitSet, IntArrayList> byColumns = new HashMap<>();
        for (int i = 0; i < slots.length; i++) {
            RowChange change = changes.get(i);
            BitSet columns = rows.differences(slots[i], requireNonNull(change.after()), change.kept());
            if (!columns.isEmpty()) {
                byColumns.computeIfAbsent(columns, first -> new IntArrayList()).add(i);
            }
        }
        byColumns.forEach((columns, members) -> {
            int[] changed = new int[members.size()];
            Arrays.setAll(changed, i -> slots[members.get(i)]);
            Affected affected = dependingOn(columns);
            begin(changed, affected);
            for (int i = 0; i < changed.length; i++) {
                update(changed[i], requireNonNull(changes.get(members.get(i)).after()), columns);
            }
            end(changed, affected);
        });
    }

    /** Returns the row's slot. */
    private int apply(RowChange change) {
        @Nullable String[] before = change.before();
        @Nullable String[] after = change.after();
        if (before == null) {
            int added = rows.insert(requireNonNull(after));
            computed.forEach(vector -> vector.inserted(added));
            add(added, all);
            return added;
        }
        int slot = rows.require(before);
        if (after == null) {
            remove(slot, all);
            computed.forEach(vector -> vector.deleted(slot));
            rows.delete(slot);
        } else {
            update(slot, after, rows.differences(slot, after, change.kept()));
        }
        return slot;
    }

    private void update(int slot, @Nullable String[] cells, BitSet changed) {
        if (!changed.isEmpty()) {
            Affected affected = dependingOn(changed);
            remove(slot, affected);
            rows.update(slot, cells, changed);
            add(slot, affected);
        }
    }

    private void begin(int[] slots, Affected affected) {
        RowBatch batch = new RowBatch(slots);
        filters.forEach(matches -> matches.notice(batch));
        for (int i = affected.byBatch.length - 1; i >= 0; i--) {
            affected.byBatch[i].remove(batch);
        }
    }

    private void end(int[] slots, Affected affected) {
        for (Part part : affected.byRow) {
            part.settle();
        }
        RowBatch batch = new RowBatch(slots);
        for (Part part : affected.byBatch) {
            part.add(batch);
        }
        filters.forEach(matches -> matches.notice(batch));
    }

    private static void remove(int slot, Affected affected) {
        for (int i = affected.byRow.length - 1; i >= 0; i--) {
            affected.byRow[i].remove(slot);
        }
    }

    private static void add(int slot, Affected affected) {
        for (Part part : affected.byRow) {
            part.add(slot);
        }
    }

    private Affected dependingOn(BitSet columns) {
        Affected known = dependents.get(columns);
        if (known == null) {
            Predicate<Part> depends = part -> columns.intersects(part.columns);
            known = new Affected(only(Arrays.asList(all.byBatch), depends), only(Arrays.asList(all.byRow), depends));
            dependents.put(columns, known);
        }
        return known;
    }

    private static Part[] only(List<Part> parts, Predicate<Part> chosen) {
        return parts.stream().filter(chosen).toArray(Part[]::new);
    }
}
