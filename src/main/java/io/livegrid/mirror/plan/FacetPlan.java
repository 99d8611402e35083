package io.livegrid.mirror.plan;

import io.livegrid.mirror.part.FacetCounts;
import io.livegrid.mirror.part.FilteredOrder;
import io.livegrid.mirror.part.Matches;
import io.livegrid.mirror.part.SortKeyComparator;
import io.livegrid.query.Facet;
import io.livegrid.query.Filter;
import io.livegrid.query.Histogram;
import io.livegrid.query.Statistics;
import io.livegrid.query.TextPattern;
import io.livegrid.table.Column;
import io.livegrid.table.Type;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds the parts for a facet, and gives the way to read it from them. */
final class FacetPlan {
    private FacetPlan() {}

    static Supplier<Facet.Answer> of(PartLease lease, Facet facet) {
        return facet.isRange() ? range(lease, facet) : frequent(lease, facet);
    }

    private static Supplier<Facet.Answer> frequent(PartLease lease, Facet facet) {
        Column column = facet.column();
        TextPattern contains = facet.contains();
        // As part of the filter the pattern runs on packed bytes, and only once.
        boolean filters = contains != null && column.type().isText();
        Filter filter = contains != null && filters
                ? Filter.and(List.of(facet.filter(), new Filter.TextMatch(column, contains)))
                : facet.filter();
        FacetCounts facetCounts = lease.facetCounts(lease.matches(filter), column);
        if (column.type() == Type.LIST) {
            return () -> facet.frequent(facetCounts.leadingElements(facet.counted(), contains));
        }
        SortKeyComparator order = lease.step(PartLease.natural(column));
        return () -> facet.frequent(facetCounts.leading(order, filters ? null : contains));
    }

    private static Supplier<Facet.Answer> range(PartLease lease, Facet facet) {
        Supplier<Statistics> extent = extent(lease, facet, lease.matches(facet.filter()));
        if (!facet.histogram()) {
            return () -> facet.range(extent.get(), null);
        }
        Matches finite = lease.matches(facet.finiteRows());
        Supplier<Statistics> finiteExtent = extent(lease, facet, finite);
        FilteredOrder filteredOrder = lease.byValue(finite, List.of(), facet.column());
        return () -> facet.range(extent.get(), bars(facet.column(), finiteExtent.get(), filteredOrder));
    }

    private static Supplier<Statistics> extent(PartLease lease, Facet facet, Matches matches) {
        GroupStatistics measures = new GroupStatistics(lease, matches, List.of(), List.of(facet.extent()));
        return () -> measures.of(measures.groups.root(), facet.extent());
    }

    private static List<Histogram.Bar> bars(Column column, Statistics finite, FilteredOrder filteredOrder) {
        if (finite.count() == 0) {
            return List.of();
        }
        Histogram histogram = Histogram.between(column, finite.min(), finite.max());
        long[] counts = new long[histogram.edges().size() + 1];
        long below = 0;
        for (int i = 0; i < counts.length - 1; i++) {
            List<@Nullable Object> edge =
                    Collections.singletonList(histogram.edges().get(i));
            counts[i] = filteredOrder.countBefore(slot -> filteredOrder.order.compareToValues(slot, edge) < 0) - below;
            below += counts[i];
        }
        counts[counts.length - 1] = finite.count() - below;
        return histogram.bars(counts);
    }
}
