package io.livegrid.query;

import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query that has been checked against its table. Engines ask no questions of it.
 *
 * @param scope what the caller may see; every filter here is already narrowed to it
 * @param columns the cells that the caller sees
 * @param pinned the rows that come along whatever the filter
 * @param selection the selected rows, all of which pass the filter
 */
public record Query(
        Scope scope,
        Filter filter,
        List<SortKey> sort,
        List<Column> columns,
        List<Measure> aggregates,
        List<Measure> pageAggregates,
        List<Facet> facets,
        @Nullable Grouping grouping,
        @Nullable Tree tree,
        @Nullable Pinned pinned,
        @Nullable Filter selection,
        Window window) {

    /** The last whole number that JSON clients hold exactly. */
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

    /** Whether the answer depends on {@link Column#hasOwnOrder an order that only PostgreSQL knows}. */
    public boolean needsOwnOrder() {
        if (table().columns().stream().noneMatch(Column::hasOwnOrder)) {
            return false;
        }
        Stream<Measure> measures = Stream.of(
                        aggregates, pageAggregates, grouping == null ? List.<Measure>of() : grouping.sortMeasures())
                .flatMap(List::stream);
        return Stream.of(
                        sort.stream().map(SortKey::column),
                        measures.map(Measure::column),
                        facets.stream().map(Facet::column),
                        grouping == null ? Stream.<Column>of() : grouping.columns().stream(),
                        filters()
                                .flatMap(Filter::leaves)
                                .filter(Filter.ByValue.class::isInstance)
                                .map(Filter.Leaf::column))
                .flatMap(part -> part)
                .anyMatch(Column::hasOwnOrder);
    }
}
