package io.livegrid.query;

import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Grouped rows, flattened into a list of lines: each group's header, its children if it is expanded, and an optional
 * footer.
 *
 * @param expanded the paths of the expanded groups, normalised by {@link Values#identity}
 */
public record Grouping(List<Level> levels, boolean allExpanded, Set<List<@Nullable Object>> expanded, boolean footers) {

    /**
     * One grouping column, and the sort of its groups. The last sort key is the column itself, so there are no ties.
     */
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

    /** The expanded paths of this length. */
    public List<List<@Nullable Object>> expandedAt(int length) {
        return expanded.stream().filter(path -> path.size() == length).toList();
    }

    /** How many levels can have lines, since the ones above them are expanded. */
    public int shownLevels() {
        int shown = 1;
        while (shown < levels.size() && (allExpanded || !expandedAt(shown).isEmpty())) {
            shown++;
        }
        return shown;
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
