package io.livegrid.query;

import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.TextOrder;
import io.livegrid.table.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One key of a bound sort. A query's sort always ends with the table's key, so there are no ties. */
public sealed interface SortKey {
    Column column();

    int compare(@Nullable Object left, @Nullable Object right);

    /** Ascending with nulls last. */
    static ByValue ascending(Column column, TextOrder textOrder) {
        return new ByValue(column, false, false, textOrder);
    }

    /**
     * Ascending keys that give a total order. Values that PostgreSQL's order treats as equal are sorted by their text.
     */
    static Stream<SortKey> totalOrder(Column column, TextOrder textOrder) {
        return column.hasOwnOrder()
                ? Stream.of(ascending(column, TextOrder.NATURAL), ascending(column, TextOrder.BINARY))
                : Stream.of(ascending(column, textOrder));
    }

    /** The order of a query without a sort, which also breaks the ties of any other. */
    static List<SortKey> defaultSort(Table table) {
        List<Column> columns = table.hasKey() ? table.key() : table.storedColumns();
        return columns.stream()
                .flatMap(column -> totalOrder(column, TextOrder.BINARY))
                .toList();
    }

    record ByValue(Column column, boolean descending, boolean nullsFirst, TextOrder textOrder) implements SortKey {
        @Override
        public int compare(@Nullable Object left, @Nullable Object right) {
            if (left == null || right == null) {
                return compareNulls(left == null, right == null);
            }
            return descending ? textOrder.compare(column, right, left) : textOrder.compare(column, left, right);
        }

        public int compareNulls(boolean leftIsNull, boolean rightIsNull) {
            return nullsFirst ? Boolean.compare(rightIsNull, leftIsNull) : Boolean.compare(leftIsNull, rightIsNull);
        }
    }

    /** A custom order: the listed values come first, in the order given, and all others tie. */
    final class Listed implements SortKey {
        private final Column column;
        private final List<@Nullable Object> values;
        private final Map<@Nullable Object, Integer> ranks = new HashMap<>();

        public Listed(Column column, List<@Nullable Object> values) {
            this.column = column;
            this.values = values;
            for (int i = 0; i < values.size(); i++) {
                ranks.putIfAbsent(Values.identity(column, values.get(i)), i);
            }
        }

        @Override
        public Column column() {
            return column;
        }

        public List<@Nullable Object> values() {
            return values;
        }

        /** The zero-based index of a value in the list, or the list's size if it is not listed. */
        public int rank(@Nullable Object value) {
            return ranks.getOrDefault(Values.identity(column, value), values.size());
        }

        @Override
        public int compare(@Nullable Object left, @Nullable Object right) {
            return rank(left) - rank(right);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Listed listed && column.equals(listed.column) && values.equals(listed.values);
        }

        @Override
        public int hashCode() {
            return 31 * column.hashCode() + values.hashCode();
        }
    }
}
