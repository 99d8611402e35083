package io.livegrid.mirror.part;

import com.carrotsearch.hppc.IntArrayList;
import io.livegrid.mirror.collect.ChunkedList;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.mirror.collect.Sorting;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.DecimalVector;
import io.livegrid.mirror.group.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All rows of a table in the order of one sort, kept up as rows change. It knows no filter, so all queries with that
 * sort share it, each through a {@link FilteredOrder}.
 *
 * <p>The slots are in a {@link ChunkedList}, which is in effect a B+ tree of two levels. The first sort is a radix sort
 * of the rows' codes, done as {@link SortedPart} describes. After that, a changed row is taken out of its chunk, and
 * put back where a binary search finds its new place. Changes are gathered until {@link #settle}, so that the searches
 * of a batch can be interleaved and their cache misses overlap. The invariants:
 *
 * <ul>
 *   <li>Whenever a reader holds the lock and the part is ready, it holds every live slot once, in order.
 *   <li>Removal finds a slot by its chunk and not by its values, so it is right even after the row was overwritten.
 *   <li>Texts compare by their {@link TextRanks}, which are updated before this part is.
 * </ul>
 */
public final class SortOrder extends SortedPart {
    public final List<SortKeyComparator> steps;

    /** The last key's column, if equal decimals such as 1.0 and 1.00 must still be ordered by their trailing zeros. */
    private final @Nullable DecimalVector spelled;

    /** Slots to take out, and then slots to put in, when the order settles. */
    private final IntArrayList leaving = new IntArrayList();

    private final IntArrayList coming = new IntArrayList();

    public SortOrder(ColumnStore rows, List<SortKeyComparator> steps, boolean bySpelling) {
        super(rows, steps.stream().map(step -> step.key().column()), SortKeyComparator.sources(steps.stream()));

        this.steps = steps;
        this.spelled = bySpelling ? (DecimalVector) steps.get(steps.size() - 1).vector() : null;
    }

    @Override
    void add(int slot) {
        coming.add(slot);
    }

    @Override
    void remove(int slot) {
        if (coming.removeFirst(slot) < 0) {
            leaving.add(slot);
        }
    }

    @Override
    void settle() {
        for (int i = 0; i < leaving.size(); i++) {
            removeItem(leaving.get(i));
        }
        leaving.clear();
        if (!coming.isEmpty()) {
            int[] slots = coming.toArray();
            addItems(slots, comparisonsWith(slots));
            coming.clear();
        }
    }

    @Override
    public int itemCount() {
        return rows.count();
    }

    @Override
    long sortBytes() {
        return bytesToSort(rows.count(), steps.size());
    }

    /** The radix sort's two buffers, the slots before and after, and for each step its codes and its keys. */
    public static long bytesToSort(long rows, int steps) {
        return rows * (32 + 20L * steps);
    }

    @Override
    Supplier<int[]> freeze() {
        SlotSet live = rows.live.copy();
        List<Sorting.Keys> frozen =
                new ArrayList<>(steps.stream().map(SortKeyComparator::freeze).toList());
        if (spelled != null) {
            frozen.add(spelled.frozenSpellings());
        }
        return () -> {
            int[] slots = live.toArray();
            return Sorting.byLayers(
                    slots,
                    frozen.stream().flatMap(keys -> keys.of(slots).stream()).toList());
        };
    }

    @Override
    IntPredicate isBefore(int slot) {
        return other -> compare(steps, other, slot) < 0;
    }

    /** Compares slots, though neither the order nor its sources need be ready. One thread uses it at a time. */
    IntBinaryOperator comparisonAtOnce() {
        List<SortKeyComparator> usable =
                steps.stream().map(SortKeyComparator::atOnce).toList();
        return (left, right) -> compare(usable, left, right);
    }

    private ChunkedList.Comparisons comparisonsWith(int[] slots) {
        ChunkedList.Comparisons byFirstStep = steps.get(0).comparisonsWith(slots);
        return (others, into) -> {
            byFirstStep.compare(others, into);
            for (int i = 0; i < into.length; i++) {
                if (into[i] == 0) {
                    into[i] = compare(steps, others[i], slots[i]);
                }
            }
        };
    }

    private int compare(List<SortKeyComparator> by, int left, int right) {
        for (int i = 0; i < by.size(); i++) {
            int order = by.get(i).compareSlots(left, right);
            if (order != 0) {
                return order;
            }
        }
        return spelled == null ? 0 : spelled.spelling(left) - spelled.spelling(right);
    }

    /** Compares a row with the sort values of a cursor, which no row need hold. */
    public int compareToValues(int slot, List<@Nullable Object> values) {
        for (int i = 0; i < values.size(); i++) {
            SortKeyComparator step = steps.get(i);
            int order = step.key().compare(step.vector().value(slot), values.get(i));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    /** Compares a row with a group, in an order that starts with the columns of the group's path. */
    public int compareToGroup(int slot, Group group) {
        if (group.parent == null) {
            return 0;
        }
        int order = compareToGroup(slot, group.parent);
        SortKeyComparator step = steps.get(group.depth - 1);
        return order != 0
                ? order
                : step.compare(step.vector().isNull(slot), step.vector().code(slot), group.isNull, group.code);
    }
}
