package io.livegrid.query.request;

import io.livegrid.query.Aggregate;
import io.livegrid.table.TextOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An item of a sort as the caller wrote it.
 *
 * @param order values that come before all others, in the form of {@link Condition.Test#value}
 * @param aggregate if present, the item sorts groups by this aggregate of its column, and does not sort rows
 * @param withNulls whether a count includes nulls, like {@code count(*)}
 */
public record SortItem(
        String column,
        boolean descending,
        boolean nullsFirst,
        TextOrder textOrder,
        List<?> order,
        @Nullable Aggregate aggregate,
        boolean withNulls) {

    public static SortItem by(String column, boolean descending) {
        return new SortItem(column, descending, false, TextOrder.NATURAL, List.of(), null, false);
    }
}
