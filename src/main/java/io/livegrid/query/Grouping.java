package io.livegrid.query;

import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rows in groups, as one flat list: each group's line, its children if it is expanded, then perhaps its footer.
 *
 * @param expanded paths in the form of {@link Values#identity}
 */
public record Grouping(List<Level> levels, boolean allExpanded, Set<List<@Nullable Object>> expanded, boolean footers) {

    /** The groups of one column. Their order ends with the column's own value, so it leaves no ties. */
    public record Level(Column column, List<Step> order) {}

    /** Compares groups by their value, or by an aggregate of the key's column. {@code bySize} counts rows instead. */
    public record Step(SortKey key, @Nullable Aggregate aggregate, boolean bySize) {
        public Step(SortKey key, @Nullable Aggregate aggregate) {
            this(key, aggregate, false);
        }

        /** Compares two groups' values, or what {@link Aggregate#sortValue} gives for them. */
        public int compare(@Nullable Object left, @Nullable Object right) {
            if (aggregate != null
                    && key instanceof SortKey.ByValue by
                    && left instanceof Decimal first
                    && right instanceof Decimal second) {
                return by.descending() ? second.compareTo(first) : first.compareTo(second);
            }
            return key.compare(left, right);
        }
    }

    public List<Column> columns() {
        return levels.stream().map(Level::column).toList();
    }

    /** The expanded paths with this many values. */
    public List<List<@Nullable Object>> expandedAt(int length) {
        return expanded.stream().filter(path -> path.size() == length).toList();
    }

    /** Whether any data rows can show, or only group lines. */
    public boolean showsRows() {
        return allExpanded || !expandedAt(levels.size()).isEmpty();
    }

    /** The aggregates that the groups are ordered by. */
    public List<Measure> sortMeasures() {
        List<Measure> measures = new ArrayList<>();
        for (Level level : levels) {
            for (Step step : level.order()) {
                if (step.aggregate() != null && !step.bySize()) {
                    measures.add(new Measure(step.key().column(), List.of(step.aggregate())));
                }
            }
        }
        return measures.stream().distinct().toList();
    }
}
