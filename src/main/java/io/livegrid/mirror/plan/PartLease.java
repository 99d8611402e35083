package io.livegrid.mirror.plan;

import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.mirror.column.TextVector;
import io.livegrid.mirror.part.Accumulator;
import io.livegrid.mirror.part.FacetCounts;
import io.livegrid.mirror.part.FilteredOrder;
import io.livegrid.mirror.part.GroupTree;
import io.livegrid.mirror.part.Matches;
import io.livegrid.mirror.part.Part;
import io.livegrid.mirror.part.PartCache;
import io.livegrid.mirror.part.SortKeyComparator;
import io.livegrid.mirror.part.SortOrder;
import io.livegrid.mirror.part.TextRanks;
import io.livegrid.mirror.part.TopRows;
import io.livegrid.query.Filter;
import io.livegrid.query.Grouping;
import io.livegrid.query.Measure;
import io.livegrid.query.SortKey;
import io.livegrid.table.Column;
import io.livegrid.table.TextOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The parts that one query holds, each after its sources. */
public final class PartLease implements AutoCloseable {
    private record OrderKey(List<SortKey> sort, boolean bySpelling) {}

    private record RanksKey(Column column, TextOrder order) {}

    private record FilteredOrderKey(Matches matches, SortOrder order) {}

    private record TopRowsKey(Matches matches, SortOrder order, int count) {}

    private record GroupsKey(Matches matches, List<Grouping.Level> levels, List<Accumulator.Kind> kinds) {}

    private record FacetCountsKey(Matches matches, Column column) {}

    final ColumnStore rows;

    private final PartCache cache;
    private final List<Part> held = new ArrayList<>();

    public PartLease(ColumnStore rows, PartCache cache) {
        this.rows = rows;
        this.cache = cache;
    }

    public List<Part> parts() {
        return held;
    }

    public Matches matches(Filter filter) {
        return hold(Matches.class, filter, () -> new Matches(rows, filter));
    }

    SortKeyComparator step(SortKey key) {
        ColumnVector vector = rows.vector(key.column());
        TextRanks ranks = vector instanceof TextVector texts && key instanceof SortKey.ByValue by
                ? hold(
                        TextRanks.class,
                        new RanksKey(key.column(), by.textOrder()),
                        () -> new TextRanks(texts, by.textOrder()))
                : null;
        return new SortKeyComparator(key, vector, ranks);
    }

    /** The matches in the order of a sort, within each group of these columns. */
    public FilteredOrder filteredOrder(Matches matches, List<Column> grouped, List<SortKey> sort) {
        return filteredOrder(matches, grouped, sort, false);
    }

    private FilteredOrder filteredOrder(Matches matches, List<Column> grouped, List<SortKey> sort, boolean bySpelling) {
        List<SortKey> keys = Stream.concat(grouped.stream().map(PartLease::natural), sort.stream())
                .toList();
        List<SortKeyComparator> steps = keys.stream().map(this::step).toList();
        SortOrder order =
                hold(SortOrder.class, new OrderKey(keys, bySpelling), () -> new SortOrder(rows, steps, bySpelling));
        return hold(FilteredOrder.class, new FilteredOrderKey(matches, order), () -> new FilteredOrder(matches, order));
    }

    /** The matches by the values of one column, nulls last, within each group of the others. */
    FilteredOrder byValue(Matches matches, List<Column> grouped, Column column) {
        return filteredOrder(matches, grouped, List.of(natural(column)), column.hasFreeScale());
    }

    TopRows topRows(Matches matches, SortOrder order, int count) {
        return hold(
                TopRows.class, new TopRowsKey(matches, order, count), () -> new TopRows(rows, matches, order, count));
    }

    GroupTree groups(Matches matches, List<Grouping.Level> levels, List<Measure> measures) {
        List<Accumulator.Kind> kinds =
                measures.stream().map(Accumulator.Kind::of).distinct().toList();
        return hold(
                GroupTree.class,
                new GroupsKey(matches, levels, kinds),
                () -> new GroupTree(rows, matches, levels, kinds));
    }

    FacetCounts facetCounts(Matches matches, Column column) {
        return hold(
                FacetCounts.class, new FacetCountsKey(matches, column), () -> new FacetCounts(rows, matches, column));
    }

    static SortKey natural(Column column) {
        return SortKey.ascending(column, TextOrder.NATURAL);
    }

    @Override
    public void close() {
        cache.release(held);
    }

    private <P extends Part> P hold(Class<P> kind, Object key, Supplier<P> maker) {
        Part part = cache.hold(key, maker);
        held.add(part);
        return kind.cast(part);
    }
}
