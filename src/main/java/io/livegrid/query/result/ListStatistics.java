package io.livegrid.query.result;

import io.livegrid.query.Aggregate;
import io.livegrid.query.Statistics;
import io.livegrid.table.Decimal;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Statistics over the few values of one page. */
final class ListStatistics implements Statistics {
    private final List<Object> values;
    private final Comparator<Object> byValue;
    private final Comparator<Object> bySpelling;

    ListStatistics(List<Object> values, Comparator<Object> byValue) {
        this.values = values;
        this.byValue = byValue;
        this.bySpelling = byValue.thenComparingInt(
                value -> value instanceof Decimal decimal ? decimal.number().scale() : 0);
    }

    @Override
    public long count() {
        return values.size();
    }

    @Override
    public Decimal sum() {
        return values.stream().map(Aggregate::exact).reduce(Decimal.of(BigDecimal.ZERO), Decimal::plus);
    }

    @Override
    public Object min() {
        return Collections.min(values, bySpelling);
    }

    @Override
    public Object max() {
        return Collections.max(values, bySpelling);
    }

    @Override
    public List<Object> middles() {
        List<Object> sorted = values.stream().sorted(byValue).toList();
        return List.of(sorted.get((sorted.size() - 1) / 2), sorted.get(sorted.size() / 2));
    }

    @Override
    public long uniqueCount() {
        return distinct().size();
    }

    @Override
    public List<Object> unique() {
        return distinct().stream().limit(Aggregate.MOST_UNIQUE).toList();
    }

    private NavigableSet<Object> distinct() {
        NavigableSet<Object> distinct = new TreeSet<>(byValue);
        values.stream().sorted(bySpelling).forEach(distinct::add);
        return distinct;
    }
}
