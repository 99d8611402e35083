package io.livegrid.query.result;

import io.livegrid.query.Cursor;
import io.livegrid.query.Query;
import io.livegrid.table.Column;
import io.livegrid.table.TextList;
import io.livegrid.table.TextOrder;
import io.livegrid.table.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The lines that an engine found in a query's window. Ids, cursors and page aggregates are derived from them here, for
 * both engines.
 *
 * @param offset how many lines come before them
 * @param more whether any come after them
 * @param ranks each value's sort position, for page aggregates of columns that only PostgreSQL can compare
 * @param crossTable null until it is added, or if the query has no pivot
 */
public record Page(
        Query query,
        List<Line> lines,
        long offset,
        boolean more,
        Map<Column, Map<Object, Integer>> ranks,
        @Nullable CrossTable crossTable) {
    /** The page as clients see it. */
    public record Formatted(
            Page page,
            List<Slice.Row> rows,
            List<Summary> aggregates,
            @Nullable String next,
            @Nullable String previous) {}

    public Page(Query query, List<Line> lines, long offset, boolean more) {
        this(query, lines, offset, more, Map.of(), null);
    }

    public static Page ofRows(Query query, List<Cells> rows, long offset, boolean more) {
        return new Page(query, rows.stream().map(Line.Data::of).toList(), offset, more);
    }

    public Formatted format() {
        return new Formatted(this, rows(), aggregates(), next(), previous());
    }

    private List<Slice.Row> rows() {
        List<Slice.Row> rows = new ArrayList<>(lines.size());
        for (Line line : lines) {
            if (line instanceof Line.Data data
                    && data.branch() == null
                    && query.table().hasKey()) {
                rows.add(data.cells().row(query.columns()));
            } else if (line instanceof Line.Data data) {
                String id = query.table().hasKey() ? data.cells().id() : Long.toString(offset + rows.size());
                rows.add(new Slice.Row(id, data.cells().display(query.columns()), data.branch(), null));
            } else {
                rows.add(groupRow((Line.Group) line));
            }
        }
        return rows;
    }

    private Slice.Row groupRow(Line.Group line) {
        List<Column> columns = Objects.requireNonNull(query.grouping()).columns();
        List<@Nullable Object> path = new ArrayList<>();
        List<@Nullable String> printed = new ArrayList<>();
        for (Object value : line.path()) {
            Column column = columns.get(path.size());
            path.add(Values.display(column, value));
            printed.add(value == null ? null : Values.print(column, value));
        }
        // Group ids must not collide with row ids. A text key can hold any character but NUL.
        List<Column> key = query.table().key();
        String separator = key.size() == 1 && key.getFirst().type().isText() ? "\0" : ":";
        return new Slice.Row(
                (line.footer() ? "footer" : "group") + separator + new TextList(printed),
                List.of(),
                null,
                new Slice.Group(
                        columns.get(path.size() - 1),
                        path,
                        line.count(),
                        line.expanded(),
                        line.footer(),
                        line.aggregates(),
                        crossTable == null ? null : crossTable.cells(line.path())));
    }

    /** The column's values on this page, without nulls. */
    public List<Object> values(Column column) {
        return lines.stream()
                .map(line -> line instanceof Line.Data data ? data.cells().get(column) : null)
                .filter(Objects::nonNull)
                .toList();
    }

    /** A copy that has the sort order of the column's {@link #values}. */
    public Page withOrder(Column column, List<String> sorted) {
        Map<Object, Integer> places = new HashMap<>();
        sorted.forEach(value -> places.putIfAbsent(value, places.size()));
        Map<Column, Map<Object, Integer>> known = new HashMap<>(ranks);
        known.put(column, places);
        return new Page(query, lines, offset, more, known, crossTable);
    }

    public Page with(CrossTable cells) {
        return new Page(query, lines, offset, more, ranks, cells);
    }

    Slice.@Nullable PivotColumns pivotColumns() {
        return crossTable == null ? null : crossTable.shown(Objects.requireNonNull(query.pivot()));
    }

    private List<Summary> aggregates() {
        return Summary.of(
                query.pageAggregates(),
                measure -> new ListStatistics(values(measure.column()), order(measure.column())));
    }

    private Comparator<Object> order(Column column) {
        Map<Object, Integer> places = ranks.get(column);
        return places == null
                ? (left, right) -> TextOrder.NATURAL.compare(column, left, right)
                : Comparator.comparingInt(value -> places.getOrDefault(value, 0));
    }

    private @Nullable String next() {
        return more ? cursor(lines.size() - 1, false, offset + lines.size()) : null;
    }

    private @Nullable String previous() {
        return offset > 0 ? cursor(0, true, Math.max(0, offset - query.window().limit())) : null;
    }

    private @Nullable String cursor(int edge, boolean backward, long target) {
        if (lines.isEmpty() || query.isNested()) {
            return null;
        }
        if (!query.table().hasKey()) {
            return Cursor.atOffset(query.table(), query.sort(), target);
        }
        Cells cells = ((Line.Data) lines.get(edge)).cells();
        List<@Nullable Object> values = new ArrayList<>();
        query.sort().forEach(key -> values.add(cells.get(key.column())));
        return new Cursor(values, backward).encode(query.table(), query.sort());
    }
}
