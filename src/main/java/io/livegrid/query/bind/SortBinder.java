package io.livegrid.query.bind;

import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Days;
import io.livegrid.query.Grouping;
import io.livegrid.query.Operand;
import io.livegrid.query.SortKey;
import io.livegrid.query.request.SortItem;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.TextOrder;
import io.livegrid.table.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the items of a sort against a table, for rows and for groups. */
final class SortBinder {
    private final Table table;
    private final Days days;
    private final List<Grouping.Step> steps = new ArrayList<>();

    SortBinder(Table table, Days days, List<SortItem> items, boolean grouped) {
        this.table = table;
        this.days = days;
        for (int i = 0; i < items.size(); i++) {
            bind(items.get(i), grouped, Pointer.to("sort").child(i));
        }
    }

    List<SortKey> forRows() {
        Set<SortKey> keys = new LinkedHashSet<>();
        steps.stream().filter(step -> step.aggregate() == null).forEach(step -> keys.add(step.key()));
        keys.addAll(SortKey.defaultSort(table));
        return List.copyOf(keys);
    }

    Grouping.Level forGroupsOf(Column column) {
        return new Grouping.Level(column, order(column, steps));
    }

    /** Aggregates order the lines of a cross table, and not its columns. */
    Grouping.Level forPivotOn(Column column) {
        return new Grouping.Level(
                column,
                order(
                        column,
                        steps.stream().filter(step -> step.aggregate() == null).toList()));
    }

    private static List<Grouping.Step> order(Column column, List<Grouping.Step> steps) {
        List<Grouping.Step> order = new ArrayList<>();
        for (Grouping.Step step : steps) {
            boolean byValue = step.aggregate() == null;
            if (!byValue || step.key().column().equals(column)) {
                order.add(step);
                if (byValue && step.key() instanceof SortKey.ByValue && !column.hasOwnOrder()) {
                    return order;
                }
            }
        }
        SortKey.totalOrder(column, TextOrder.NATURAL).forEach(key -> order.add(new Grouping.Step(key, null)));
        return order;
    }

    private void bind(SortItem item, boolean grouped, Pointer pointer) {
        Column column = FilterBinder.column(table, item.column(), pointer.child("id"));
        Aggregate aggregate = item.aggregate();
        if (item.withNulls() && aggregate != Aggregate.COUNT) {
            throw Problem.invalid(pointer.child("withNulls"), "Only a count takes in nulls. Set aggregate to count.");
        }
        if (aggregate != null) {
            check(aggregate, column, grouped && item.order().isEmpty(), pointer.child("aggregate"));
            steps.add(new Grouping.Step(
                    new SortKey.ByValue(column, item.descending(), item.nullsFirst(), TextOrder.NATURAL),
                    aggregate,
                    item.withNulls()));
            return;
        }
        if (!item.order().isEmpty()) {
            List<@Nullable Object> listed = new ArrayList<>();
            for (Object given : item.order()) {
                listed.add(Operand.value(
                        column, given, days, pointer.child("order").child(listed.size())));
            }
            steps.add(new Grouping.Step(new SortKey.Listed(column, listed), null));
        }
        // Options that change nothing are dropped, so that equal sorts share an order and use an index.
        boolean hasText = column.type().isText() || column.type() == Type.LIST;
        TextOrder textOrder = hasText ? item.textOrder() : TextOrder.BINARY;
        boolean nullsFirst = item.nullsFirst() && column.nullable();
        steps.add(new Grouping.Step(new SortKey.ByValue(column, item.descending(), nullsFirst, textOrder), null));
    }

    private static void check(Aggregate aggregate, Column column, boolean ordersGroups, Pointer pointer) {
        if (!ordersGroups) {
            throw Problem.invalid(pointer, "An aggregate orders groups. Use it with groupBy, and without order.");
        }
        if (aggregate == Aggregate.EXTENT || aggregate == Aggregate.UNIQUE) {
            throw Problem.invalid(
                    pointer, aggregate.label() + " is a list. Order groups by a single value, such as max.");
        }
        aggregate.requireFits(column, pointer);
    }
}
