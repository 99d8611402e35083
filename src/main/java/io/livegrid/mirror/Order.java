package io.livegrid.mirror;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All slots, sorted one way. */
final class Order extends SortedPart {
    private static final long SHUFFLING_PRIME = 67_108_879;

    final List<Step> steps;

    private final Rows rows;
    /** The last step's column, if its equal values are still to be told apart by their trailing zeros. */
    private final @Nullable DecimalVector spelled;

    Order(Rows rows, List<Step> steps, boolean bySpelling) {
        super(steps.stream().map(step -> step.key().column()), Step.sources(steps.stream()));
        this.rows = rows;
        this.steps = steps;
        this.spelled = bySpelling ? (DecimalVector) steps.get(steps.size() - 1).vector() : null;
    }

    @Override
    void add(int slot) {
        addItem(slot);
    }

    @Override
    void remove(int slot) {
        removeItem(slot);
    }

    @Override
    Supplier<int[]> freeze() {
        int[] slots = rows.live.toArray();
        List<Supplier<List<long[]>>> frozen = new ArrayList<>();
        steps.forEach(step -> frozen.add(step.freeze(slots)));
        if (spelled != null) {
            long[] spellings =
                    Arrays.stream(slots).map(spelled::spelling).asLongStream().toArray();
            frozen.add(() -> List.of(spellings));
        }
        return () -> {
            int[] sorted = Sorting.byLayers(
                    slots.length,
                    frozen.stream().flatMap(layers -> layers.get().stream()).toList());
            Arrays.setAll(sorted, i -> slots[sorted[i]]);
            return sorted;
        };
    }

    @Override
    IntPredicate isBefore(int slot) {
        return other -> compare(steps, other, slot) < 0;
    }

    /** The first of the matches, found without the order. Neither it nor its sources need be ready. */
    int[] first(int count, Bits matches) {
        List<Step> usable = steps.stream().map(Step::atOnce).toList();
        Comparator<Integer> order = (one, other) -> compare(usable, one, other);
        PriorityQueue<Integer> worstFirst = new PriorityQueue<>(order.reversed());
        int words = (rows.limit() + 63) >>> 6;
        int worst = -1;
        for (int i = 0; i < words && count > 0; i++) {
            // In slot order, a descending sort by key would find every row better than all before it.
            int word = (int) (i * SHUFFLING_PRIME % words);
            for (long rest = matches.word(word); rest != 0; rest &= rest - 1) {
                int slot = word << 6 | Long.numberOfTrailingZeros(rest);
                if (worst < 0 || compare(usable, slot, worst) < 0) {
                    worstFirst.add(slot);
                    if (worstFirst.size() > count) {
                        worstFirst.remove();
                        worst = worstFirst.element();
                    }
                }
            }
        }
        return worstFirst.stream().sorted(order).mapToInt(slot -> slot).toArray();
    }

    private int compare(List<Step> by, int left, int right) {
        for (int i = 0; i < by.size(); i++) {
            int order = by.get(i).compareSlots(left, right);
            if (order != 0) {
                return order;
            }
        }
        return spelled == null ? 0 : spelled.spelling(left) - spelled.spelling(right);
    }

    /** Compares a row with the sort values of a cursor, which no row need hold. */
    int compareToValues(int slot, List<@Nullable Object> values) {
        for (int i = 0; i < values.size(); i++) {
            Step step = steps.get(i);
            int order = step.key().compare(step.vector().value(slot), values.get(i));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    /** Compares a row with a group, in an order that starts with the columns of the group's path. */
    int compareToGroup(int slot, Group group) {
        if (group.parent == null) {
            return 0;
        }
        int order = compareToGroup(slot, group.parent);
        Step step = steps.get(group.depth - 1);
        return order != 0
                ? order
                : step.compare(step.vector().isNull(slot), step.vector().code(slot), group.isNull, group.code);
    }
}
