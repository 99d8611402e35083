package io.livegrid.mirror.plan;

import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.mirror.column.TextVector;
import io.livegrid.mirror.group.Accumulator;
import io.livegrid.mirror.part.CannotAnswerException;
import io.livegrid.mirror.part.ComputedVector;
import io.livegrid.mirror.part.FacetCounts;
import io.livegrid.mirror.part.FilteredOrder;
import io.livegrid.mirror.part.GroupTree;
import io.livegrid.mirror.part.KeyIndex;
import io.livegrid.mirror.part.LinkedRows;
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
import io.livegrid.query.Query;
import io.livegrid.query.SortKey;
import io.livegrid.query.expression.Expression;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.TextOrder;
import java.util.ArrayList;
import java.util.Collection;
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

    private record KeyIndexKey(List<Column> columns) {}

    /** Equal filters, sorts and expressions on different tables' rows are different parts. */
    private record OnRows(ColumnStore rows, Object key) {}

    final ColumnStore rows;
    private final ColumnStore own;
    private final PartCache cache;
    private final List<Part> held;

    public PartLease(ColumnStore rows, PartCache cache) {
        this(rows, rows, cache, new ArrayList<>());
    }

    private PartLease(ColumnStore rows, ColumnStore own, PartCache cache, List<Part> held) {
        this.rows = rows;
        this.own = own;
        this.cache = cache;
        this.held = held;
    }

    /** Holds what the query needs, its computed columns first. The lease must be closed even if this throws. */
    public QueryPlan plan(Query query, RecentRows recent) {
        return withColumns(query, () -> new QueryPlan(this, query, recent));
    }

    /** The same, for just its rows in their order. */
    public void planOrder(Query query) {
        withColumns(query, () -> filteredOrder(matches(query.filter()), List.of(), query.sort()));
    }

    private <T> T withColumns(Query query, Supplier<T> planner) {
        if (!query.table().hasComputedColumns()) {
            return planner.get();
        }
        return cache.plan(() -> {
            query.table().columns().forEach(this::compute);
            return planner.get();
        });
    }

    /** The same lease, for parts on the rows that a link leads to. It takes the newest copy that has these columns. */
    PartLease across(Table table, Collection<Column> columns) {
        if (table.name().equals(own.table.name())) {
            return new PartLease(own, own, cache, held);
        }
        Part copy = cache.all().stream()
                .filter(part -> part instanceof LinkedRows linked && linked.holds(table, columns))
                .reduce((older, newer) -> newer)
                .orElseThrow(CannotAnswerException::lacksLinkedRows);
        holdAgain(copy);
        return new PartLease(copy.rows, own, cache, held);
    }

    /** Holds a computed column's vector, after all that it is built on. A stored column needs nothing. */
    void compute(Column column) {
        Expression expression = Expression.of(column);
        if (expression instanceof Expression.Stored) {
            return;
        }
        Part known = cache.find(new OnRows(rows, expression));
        if (known != null) {
            // Its own sources, which may be on an older copy of a linked table than a new plan would take.
            known.sources.forEach(this::holdAgain);
            holdAgain(known);
            return;
        }
        int before = held.size();
        ComputedPlan plan = ComputedPlan.of(this, expression);
        List<Part> sources =
                held.subList(before, held.size()).stream().distinct().toList();
        hold(
                ComputedVector.class,
                expression,
                () -> new ComputedVector(rows, expression, plan.inputs(), plan.evaluator(), plan.link(), sources));
    }

    KeyIndex keyIndex(List<Column> columns) {
        return hold(KeyIndex.class, new KeyIndexKey(columns), () -> new KeyIndex(rows, columns));
    }

    private void holdAgain(Part part) {
        cache.hold(part);
        held.add(part);
    }

    public List<Part> parts() {
        return held;
    }

    Matches matches(Filter filter) {
        return hold(Matches.class, filter, () -> new Matches(rows, filter));
    }

    SortKeyComparator step(SortKey key) {
        ColumnVector vector = rows.vector(key.column());
        TextRanks ranks = vector instanceof TextVector texts && key instanceof SortKey.ByValue by
                ? hold(
                        TextRanks.class,
                        new RanksKey(key.column(), by.textOrder()),
                        () -> new TextRanks(rows, texts, by.textOrder()))
                : null;
        return new SortKeyComparator(key, vector, ranks);
    }

    /** The matches in the order of a sort, within each group of these columns. */
    FilteredOrder filteredOrder(Matches matches, List<Column> grouped, List<SortKey> sort) {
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
                () -> new GroupTree(rows, matches, levels, kinds).summedFromAnyOf(held));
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
        Part part = cache.hold(new OnRows(rows, key), maker);
        held.add(part);
        return kind.cast(part);
    }
}
