package io.livegrid.sql.read;

import io.livegrid.query.Facet;
import io.livegrid.query.Filter;
import io.livegrid.query.Histogram;
import io.livegrid.query.Statistics;
import io.livegrid.query.TextPattern;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.text.Select;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.StatisticsSql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Reads one facet. */
final class FacetReader {
    private final TableTransaction transaction;
    private final Facet facet;
    private final Column column;

    FacetReader(TableTransaction transaction, Facet facet) {
        this.transaction = transaction;
        this.facet = facet;
        this.column = facet.column();
    }

    CompletableFuture<Facet.Answer> read() {
        if (!facet.isRange()) {
            return frequent();
        }
        return extent(facet.filter())
                .thenCompose(extent -> facet.histogram()
                        ? extent(facet.finiteRows())
                                .thenCompose(this::bars)
                                .thenApply(bars -> facet.range(extent, bars))
                        : CompletableFuture.completedFuture(facet.range(extent, null)));
    }

    private CompletableFuture<Facet.Answer> frequent() {
        Term value = new Term(facet.counted(), "v");
        TextPattern contains = facet.contains();
        String sql =
                "SELECT v::text, n::text FROM (SELECT v, count(*) AS n FROM (%s) t GROUP BY v OFFSET 0) t WHERE %s ORDER BY t.n DESC, %s LIMIT %d"
                        .formatted(
                                values(),
                                contains == null
                                        ? "true"
                                        : transaction.filters().matches(value, contains),
                                String.join(", ", transaction.dialect().ranks(value.with("t.v"))),
                                Facet.MOST_VALUES + 1);
        return transaction
                .session()
                .rows(sql)
                .thenApply(rows -> facet.frequent(rows.stream()
                        .map(row -> new Facet.Counted(
                                Values.display(value.column(), row.value(0, value.column())), row.number(1)))
                        .toList()));
    }

    /** One {@code v} for each row, or for each distinct element of its list. */
    private String values() {
        if (column.type() != Type.LIST) {
            return "SELECT " + Term.of(column).sql() + " AS v" + transaction.from(facet.filter());
        }
        String element = facet.counted().type() == Type.ENUM ? "coalesce(u.e, NULL)" : "u.e::text COLLATE \"C\"";
        return ("SELECT d.v%s LEFT JOIN LATERAL (SELECT DISTINCT %s FROM unnest(%s) u(e)) d(v) ON true"
                        + " WHERE (%3$s IS NULL OR cardinality(%3$s) > 0) AND %s")
                .formatted(
                        transaction.source(facet.filter()),
                        element,
                        Term.raw(column),
                        transaction.filters().of(facet.filter()));
    }

    private CompletableFuture<Statistics> extent(Filter filter) {
        Select select = new Select();
        Function<ResultRow, Statistics> reader =
                new StatisticsSql(Term.of(column), transaction.dialect()).select(facet.extent(), select);
        return transaction
                .session()
                .row("SELECT " + select.sql() + transaction.from(filter))
                .thenApply(reader);
    }

    private CompletableFuture<List<Histogram.Bar>> bars(Statistics finite) {
        if (finite.count() == 0) {
            return CompletableFuture.completedFuture(List.of());
        }
        Histogram histogram = Histogram.between(column, finite.min(), finite.max());
        if (histogram.edges().isEmpty()) {
            return CompletableFuture.completedFuture(histogram.bars(new long[] {finite.count()}));
        }
        String value = Term.of(column).sql();
        String sql = "SELECT width_bucket(%s, ARRAY[%s])::text, count(*)::text%s AND %1$s IS NOT NULL GROUP BY 1"
                .formatted(
                        value,
                        Sql.list(
                                histogram.edges(),
                                edge -> Term.literal(column, edge).sql()),
                        transaction.from(facet.finiteRows()));
        return transaction.session().rows(sql).thenApply(rows -> {
            long[] counts = new long[histogram.edges().size() + 1];
            rows.forEach(row -> counts[(int) row.number(0)] = row.number(1));
            return histogram.bars(counts);
        });
    }
}
