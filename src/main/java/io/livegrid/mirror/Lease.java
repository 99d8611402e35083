package io.livegrid.mirror;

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
final class Lease implements AutoCloseable {
    private record OrderKey(List<SortKey> sort, boolean bySpelling) {}

    private record RanksKey(Column column, TextOrder order) {}

    private record RankingKey(Matches matches, Order order) {}

    private record LeadersKey(Matches matches, Order order, int count) {}

    private record GroupsKey(Matches matches, List<Grouping.Level> levels, List<Accumulator.Kind> kinds) {}

    private record TallyKey(Matches matches, Column column) {}

    final Rows rows;

    private final PartCache cache;
    private final List<Part> held = new ArrayList<>();

    Lease(Rows rows, PartCache cache) {
        this.rows = rows;
        this.cache = cache;
    }

    List<Part> parts() {
        return held;
    }

    Matches matches(Filter filter) {
        return hold(Matches.class, filter, () -> new Matches(rows, filter));
    }

    Step step(SortKey key) {
        Vector vector = rows.vector(key.column());
        TextRanks ranks = vector instanceof TextVector texts && key instanceof SortKey.ByValue by
                ? hold(
                        TextRanks.class,
                        new RanksKey(key.column(), by.textOrder()),
                        () -> new TextRanks(texts, by.textOrder()))
                : null;
        return new Step(key, vector, ranks);
    }

    /** The matches in the order of a sort, within each group of these columns. */
    Ranking ranking(Matches matches, List<Column> grouped, List<SortKey> sort) {
        return ranking(matches, grouped, sort, false);
    }

    private Ranking ranking(Matches matches, List<Column> grouped, List<SortKey> sort, boolean bySpelling) {
        List<SortKey> keys = Stream.concat(grouped.stream().map(Lease::natural), sort.stream())
                .toList();
        List<Step> steps = keys.stream().map(this::step).toList();
        Order order = hold(Order.class, new OrderKey(keys, bySpelling), () -> new Order(rows, steps, bySpelling));
        return hold(Ranking.class, new RankingKey(matches, order), () -> new Ranking(matches, order));
    }

    /** The matches by the values of one column, nulls last, within each group of the others. */
    Ranking byValue(Matches matches, List<Column> grouped, Column column) {
        return ranking(matches, grouped, List.of(natural(column)), column.hasFreeScale());
    }

    Leaders leaders(Matches matches, Order order, int count) {
        return hold(
                Leaders.class, new LeadersKey(matches, order, count), () -> new Leaders(rows, matches, order, count));
    }

    Groups groups(Matches matches, List<Grouping.Level> levels, List<Measure> measures) {
        List<Accumulator.Kind> kinds =
                measures.stream().map(Accumulator.Kind::of).distinct().toList();
        return hold(
                Groups.class, new GroupsKey(matches, levels, kinds), () -> new Groups(rows, matches, levels, kinds));
    }

    Tally tally(Matches matches, Column column) {
        return hold(Tally.class, new TallyKey(matches, column), () -> new Tally(rows, matches, column));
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
