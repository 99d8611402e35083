package io.livegrid.query;

import static java.util.stream.Collectors.toSet;

import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query that has been bound to its table and validated, so engines need not check it.
 *
 * @param scope what the caller may see; every filter here is already narrowed to it. Of the computed columns, its table
 *     has just those that the query uses
 * @param computed those that the request itself defined, used or not
 * @param columns the cells that the caller sees
 * @param pinned the rows that are returned even if they do not pass the filter
 * @param selection the selected rows, all of which pass the filter
 */
public record Query(
        Scope scope,
        List<Column> computed,
        Filter filter,
        List<SortKey> sort,
        List<Column> columns,
        List<Measure> aggregates,
        List<Measure> pageAggregates,
        List<Facet> facets,
        @Nullable Grouping grouping,
        @Nullable Pivot pivot,
        @Nullable Tree tree,
        @Nullable Pinned pinned,
        @Nullable Filter selection,
        Window window) {

    /** JavaScript's {@code Number.MAX_SAFE_INTEGER}. */
    public static final long GREATEST_OFFSET = (1L << 53) - 1;

    /** The rows with these ids, in their order, that are {@code visible}. */
    public record Pinned(Filter ids, Filter visible) {
        public Filter filter() {
            return Filter.and(List.of(ids, visible));
        }
    }

    /** Rows nest under the row whose key is in {@code parent}. Those that pass {@code expanded} show their children. */
    public record Tree(Column parent, Filter expanded) {}

    public Table table() {
        return scope.table();
    }

    public boolean isNested() {
        return grouping != null || tree != null;
    }

    /** The cells that an engine must read: the visible ones, and those for ids, cursors and page aggregates. */
    public List<Column> fetched() {
        return Stream.of(
                        columns.stream(),
                        table().key().stream(),
                        sort.stream().map(SortKey::column),
                        pageAggregates.stream().map(Measure::column))
                .flatMap(part -> part)
                .distinct()
                .toList();
    }

    /** Every filter that the caller wrote. */
    public Stream<Filter> filters() {
        return Stream.of(Stream.of(filter), facets.stream().map(Facet::filter), Stream.ofNullable(selection))
                .flatMap(part -> part);
    }

    /** Without the computed columns that no part of it uses, which engines then need not compute. */
    public Query withoutUnusedColumns() {
        if (!table().hasComputedColumns()) {
            return this;
        }
        Set<Column> used = Stream.of(
                        fetched().stream(),
                        orderedColumns(),
                        filters().flatMap(Filter::columns),
                        Stream.ofNullable(tree).map(Tree::parent))
                .flatMap(part -> part)
                .collect(toSet());
        Scope narrowed = scope.with(table().columns().stream()
                .filter(column -> !column.isComputed() || used.contains(column))
                .toList());
        return new Query(
                narrowed,
                computed,
                filter,
                sort,
                columns,
                aggregates,
                pageAggregates,
                facets,
                grouping,
                pivot,
                tree,
                pinned,
                selection,
                window);
    }

    /** Whether the answer depends on {@link Column#hasOwnOrder an order that only PostgreSQL knows}. */
    public boolean needsOwnOrder() {
        return table().columns().stream().anyMatch(Column::hasOwnOrder)
                && orderedColumns().anyMatch(Column::hasOwnOrder);
    }

    /** The columns whose values are sorted, grouped, aggregated or compared by PostgreSQL. */
    private Stream<Column> orderedColumns() {
        Stream<Measure> measures = Stream.of(
                        aggregates, pageAggregates, grouping == null ? List.<Measure>of() : grouping.sortMeasures())
                .flatMap(List::stream);
        return Stream.of(
                        sort.stream().map(SortKey::column),
                        measures.map(Measure::column),
                        facets.stream().map(Facet::column),
                        grouping == null ? Stream.<Column>of() : grouping.columns().stream(),
                        pivot == null ? Stream.<Column>of() : pivot.columns().stream(),
                        filters()
                                .flatMap(Filter::leaves)
                                .filter(Filter.ByValue.class::isInstance)
                                .map(Filter.Leaf::column))
                .flatMap(part -> part);
    }
}
