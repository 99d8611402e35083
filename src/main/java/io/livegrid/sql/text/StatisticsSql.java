package io.livegrid.sql.text;

import static java.util.Objects.requireNonNull;

import io.livegrid.query.Aggregate;
import io.livegrid.query.Measure;
import io.livegrid.query.Statistics;
import io.livegrid.query.result.Summary;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.TextList;
import io.livegrid.table.TextOrder;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The aggregate expressions for one column, and the {@link Statistics} in their results. */
public final class StatisticsSql {
    private enum Fact {
        COUNT,
        SUM,
        MIN,
        MAX,
        MIDDLES,
        UNIQUE_COUNT,
        UNIQUE
    }

    private final Term term;
    private final Column column;
    private final Dialect dialect;

    public StatisticsSql(Term term, Dialect dialect) {
        this.term = term;
        this.column = term.column();
        this.dialect = dialect;
    }

    /** Adds what the measures need to a select list, and returns a parser for the result rows. */
    public static Function<ResultRow, List<Summary>> select(
            List<Measure> measures, Function<Column, Term> terms, Dialect dialect, Select select) {
        Map<Measure, Function<ResultRow, Statistics>> readers = new HashMap<>();
        measures.forEach(measure -> readers.put(
                measure, new StatisticsSql(terms.apply(measure.column()), dialect).select(measure, select)));
        return row -> Summary.of(
                measures, measure -> requireNonNull(readers.get(measure)).apply(row));
    }

    public Function<ResultRow, Statistics> select(Measure measure, Select select) {
        Map<Fact, Integer> places = new EnumMap<>(Fact.class);
        places.put(Fact.COUNT, select.add(sql(Fact.COUNT)));
        for (Aggregate aggregate : measure.aggregates()) {
            facts(aggregate).forEach(fact -> places.put(fact, select.add(sql(fact))));
        }
        return row -> new Found(column, fact -> row.text(requireNonNull(places.get(fact))));
    }

    /** {@link Aggregate#sortValue} in SQL. */
    public String sortValue(Aggregate aggregate) {
        int places = Aggregate.meanPlaces(column);
        return switch (aggregate) {
            // Adding 0.000… raises the scale, so that the division keeps enough decimal places.
            case MEAN ->
                "round((%s + 0.%s) / nullif(%s, 0), %d)"
                        .formatted(sql(Fact.SUM), "0".repeat(places + 20), sql(Fact.COUNT), places);
            case MEDIAN -> "((%1$s)[1]::text::numeric + (%1$s)[2]::text::numeric)".formatted(sql(Fact.MIDDLES));
            default -> sql(facts(aggregate).getFirst());
        };
    }

    private static List<Fact> facts(Aggregate aggregate) {
        return switch (aggregate) {
            case COUNT -> List.of(Fact.COUNT);
            case SUM, MEAN -> List.of(Fact.SUM);
            case MEDIAN -> List.of(Fact.MIDDLES);
            case MIN -> List.of(Fact.MIN);
            case MAX -> List.of(Fact.MAX);
            case EXTENT -> List.of(Fact.MIN, Fact.MAX);
            case UNIQUE_COUNT -> List.of(Fact.UNIQUE_COUNT);
            case UNIQUE -> List.of(Fact.UNIQUE);
        };
    }

    private String sql(Fact fact) {
        return switch (fact) {
            case COUNT -> "count(" + term.sql() + ")";
            case SUM -> "sum(" + term.exact() + ")";
            case MIN -> extreme(false);
            case MAX -> extreme(true);
            case MIDDLES ->
                "percentile_disc(ARRAY[0.5, 0.5 + 1e-12]::float8[]) WITHIN GROUP (ORDER BY " + term.sql() + ")";
            case UNIQUE_COUNT -> "count(DISTINCT " + dialect.rank(term, TextOrder.BINARY) + ")";
            case UNIQUE -> unique(each -> term.with(each).text());
        };
    }

    /** An array of the first distinct values in order, each made into text by {@code spelling}. */
    public String unique(UnaryOperator<String> spelling) {
        return "ARRAY(SELECT DISTINCT ON (%s) %s %s%s LIMIT %d)"
                .formatted(
                        String.join(", ", dialect.ranks(each())),
                        spelling.apply(each().sql()),
                        valuesInOrder(""),
                        column.hasFreeScale() ? ", scale(u.v)" : "",
                        Aggregate.MOST_UNIQUE);
    }

    private String extreme(boolean greatest) {
        String function = greatest ? "max" : "min";
        if (column.type() == Type.BOOLEAN) {
            return (greatest ? "bool_or(" : "bool_and(") + term.sql() + ")";
        }
        if (column.hasFreeScale()) {
            return "(%s(ARRAY[%2$s, scale(%2$s)]) FILTER (WHERE %2$s IS NOT NULL))[1]".formatted(function, term.sql());
        }
        if (dialect.ranksByProxy(column)) {
            return "(SELECT " + each().sql() + " " + valuesInOrder(greatest ? " DESC" : "") + " LIMIT 1)";
        }
        return function + "(" + dialect.rank(term, TextOrder.NATURAL) + ")";
    }

    /** FROM and ORDER BY over the current group's values. Lists are aggregated as text, since arrays do not nest. */
    private String valuesInOrder(String direction) {
        String value = column.type() == Type.LIST ? term.identity() : dialect.rank(term, TextOrder.BINARY);
        return "FROM unnest(array_agg(" + (column.hasFreeScale() ? "" : "DISTINCT ") + value
                + ")) u(v) WHERE u.v IS NOT NULL ORDER BY " + Sql.list(dialect.ranks(each()), rank -> rank + direction);
    }

    private Term each() {
        return term.with(column.type() == Type.LIST ? "u.v::text[]" : "u.v");
    }

    private record Found(Column column, Function<Fact, String> facts) implements Statistics {
        @Override
        public long count() {
            return Long.parseLong(facts.apply(Fact.COUNT));
        }

        @Override
        public Decimal sum() {
            return Decimal.parse(facts.apply(Fact.SUM));
        }

        @Override
        public Object min() {
            return Values.parse(column, facts.apply(Fact.MIN));
        }

        @Override
        public Object max() {
            return Values.parse(column, facts.apply(Fact.MAX));
        }

        @Override
        public List<Object> middles() {
            return values(Fact.MIDDLES);
        }

        @Override
        public long uniqueCount() {
            return Long.parseLong(facts.apply(Fact.UNIQUE_COUNT));
        }

        @Override
        public List<Object> unique() {
            return values(Fact.UNIQUE);
        }

        private List<Object> values(Fact fact) {
            return TextList.parse(facts.apply(fact)).elements().stream()
                    .map(text -> Values.parse(column, requireNonNull(text)))
                    .toList();
        }
    }
}
