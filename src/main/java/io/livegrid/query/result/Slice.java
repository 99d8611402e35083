package io.livegrid.query.result;

import io.livegrid.query.Facet;
import io.livegrid.query.Filter;
import io.livegrid.query.Query;
import io.livegrid.table.Column;
import io.livegrid.table.Values;
import io.livegrid.table.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A query's answer for one committed state, with values as clients see them.
 *
 * @param computed the columns that the request defined
 * @param total the matching data rows
 * @param size the number of lines to scroll through, including group headers and footers
 */
public record Slice(
        List<Column> columns,
        List<Column> computed,
        List<Row> rows,
        long offset,
        Count total,
        long size,
        Count unfiltered,
        List<Summary> aggregates,
        List<Summary> pageAggregates,
        List<Facet.Answer> facets,
        @Nullable PivotColumns pivot,
        @Nullable List<Row> pinned,
        @Nullable Selected selection,
        @Nullable String next,
        @Nullable String previous,
        Version version) {

    /** A data row with one cell for each of the slice's columns, or a group's line with none. */
    public record Row(
            String id,
            List<@Nullable Object> cells,
            @Nullable Branch branch,
            @Nullable Group group) {}

    /** A row's place in a tree. Roots have depth 0. */
    public record Branch(int depth, int children) {}

    public record Group(
            Column column,
            List<@Nullable Object> path,
            long count,
            boolean expanded,
            boolean footer,
            List<Summary> aggregates,
            @Nullable List<@Nullable PivotCell> cells) {}

    /** The rows that a line and a column of a cross table have in common, of which there is at least one. */
    public record PivotCell(long count, List<Summary> aggregates) {}

    public record PivotColumns(List<List<@Nullable Object>> columns, boolean more, List<PivotCell> totals) {}

    public record Selected(long count, List<Summary> aggregates) {}

    /** A number of rows, either exact or estimated by the planner. */
    public record Count(long rows, boolean estimated) {
        public static Count exactly(long rows) {
            return new Count(rows, false);
        }
    }

    /** The parts of an answer other than the window. Pinned rows may come in any order. */
    public record Extras(
            Count unfiltered,
            List<Summary> aggregates,
            List<Facet.Answer> facets,
            List<Cells> pinned,
            @Nullable Selected selection) {}

    public static Slice of(Page.Formatted formatted, Count total, long size, Extras extras, Version version) {
        Page page = formatted.page();
        return new Slice(
                page.query().columns(),
                page.query().computed(),
                formatted.rows(),
                page.offset(),
                total,
                size,
                extras.unfiltered(),
                extras.aggregates(),
                formatted.aggregates(),
                extras.facets(),
                page.pivotColumns(),
                page.query().pinned() == null ? null : inPinnedOrder(page.query(), extras.pinned()),
                extras.selection(),
                formatted.next(),
                formatted.previous(),
                version);
    }

    private static List<Row> inPinnedOrder(Query query, List<Cells> found) {
        if (!(Objects.requireNonNull(query.pinned()).ids() instanceof Filter.Tuples keys)) {
            return List.of();
        }
        Map<List<@Nullable Object>, Cells> byKey = new HashMap<>();
        found.forEach(cells -> byKey.put(Values.identities(keys.of(), cells::get), cells));
        return keys.tuples().stream()
                .map(byKey::get)
                .filter(Objects::nonNull)
                .map(cells -> cells.row(query.columns()))
                .toList();
    }

    public boolean isEstimated() {
        return total.estimated() || unfiltered.estimated();
    }
}
