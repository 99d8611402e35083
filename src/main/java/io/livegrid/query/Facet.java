package io.livegrid.query;

import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Times;
import io.livegrid.table.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A facet of the rows that pass {@code filter}: a column's most frequent values, or the range of a number or date
 * column.
 *
 * @param contains only values that match this pattern are counted
 */
public record Facet(Column column, Filter filter, @Nullable TextPattern contains, boolean histogram) {
    public static final int MOST_VALUES = 100;

    public sealed interface Answer {
        Column column();
    }

    public record Frequent(Column column, List<Counted> values, boolean more) implements Answer {}

    public record Counted(@Nullable Object value, long count) {}

    public record Range(
            Column column,
            @Nullable Object min,
            @Nullable Object max,
            @Nullable List<Histogram.Bar> histogram) implements Answer {}

    public boolean isRange() {
        return column.type().isNumber() || column.type().isTemporal();
    }

    public Measure extent() {
        return new Measure(column, List.of(Aggregate.EXTENT));
    }

    /** Describes the counted values: for a list, a column of its element type; otherwise the column itself. */
    public Column counted() {
        if (column.type() != Type.LIST) {
            return column;
        }
        Type type = column.options().isEmpty() ? Type.TEXT : Type.ENUM;
        return new Column(column.name(), column.index(), type, true, false, column.options(), column.storage());
    }

    /** The rows that a histogram covers: those whose value is neither NaN nor an infinity. */
    public Filter finiteRows() {
        List<Object> ends = switch (column.type()) {
            case DECIMAL -> List.of(Decimal.NEGATIVE_INFINITY, Decimal.INFINITY);
            case FLOAT -> List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            case DATE, TIMESTAMP, LOCAL_TIMESTAMP -> List.of(Times.NEGATIVE_INFINITY, Times.INFINITY);
            default -> List.of();
        };
        if (ends.isEmpty()) {
            return filter;
        }
        Filter finite = new Filter.Range(
                column, new Filter.Bound(ends.getFirst(), false), new Filter.Bound(ends.get(1), false));
        return Filter.and(List.of(filter, finite));
    }

    /** Makes the answer from the most frequent values. Engines pass one extra, which shows that there are more. */
    public Answer frequent(List<Counted> leading) {
        List<Counted> shown = leading.stream().limit(MOST_VALUES).toList();
        return new Frequent(column, shown, leading.size() > MOST_VALUES);
    }

    public Answer range(Statistics extent, @Nullable List<Histogram.Bar> bars) {
        return new Range(column, Aggregate.MIN.of(column, extent), Aggregate.MAX.of(column, extent), bars);
    }
}
