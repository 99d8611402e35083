package io.livegrid.mirror;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All slots, sorted one way. */
final class Order extends SortedPart {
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
        return other -> {
            for (Step step : steps) {
                int order = step.compareSlots(other, slot);
                if (order != 0) {
                    return order < 0;
                }
            }
            return spelled != null && spelled.spelling(other) < spelled.spelling(slot);
        };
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
