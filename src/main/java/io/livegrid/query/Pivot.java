package io.livegrid.query;

import io.livegrid.table.Column;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns of a cross table: the combinations of these columns' values among the matching rows.
 *
 * @param levels each ordered by its own values alone
 */
public record Pivot(List<Grouping.Level> levels) {
    public static final int MOST_LEVELS = 3;
    public static final int MOST_COLUMNS = 500;

    public List<Column> columns() {
        return levels.stream().map(Grouping.Level::column).toList();
    }

    /** The columns whose values name a cell: those of its line's groups, and then the pivot's. */
    public List<Column> after(List<Column> grouped) {
        return Stream.concat(grouped.stream(), columns().stream()).toList();
    }
}
