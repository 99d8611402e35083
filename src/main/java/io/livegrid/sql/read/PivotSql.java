package io.livegrid.sql.read;

import static java.util.stream.Collectors.joining;

import io.livegrid.query.Filter;
import io.livegrid.query.Measure;
import io.livegrid.query.Query;
import io.livegrid.query.result.Slice;
import io.livegrid.query.result.Summary;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.text.Select;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.StatisticsSql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import io.livegrid.table.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statements that count and aggregate the rows of each cell of a cross table. */
final class PivotSql {
    /** @param path the values of the columns that were grouped by, normalised by {@link Values#identity} */
    record Found(List<@Nullable Object> path, Slice.PivotCell cell) {}

    private final TableTransaction transaction;
    private final Query query;
    private final Filter rows;
    private final List<Column> columns;
    private final Select statistics = new Select();
    private final Function<ResultRow, List<Summary>> summaries;

    /** Groups the rows by these columns, of which one may come twice. */
    PivotSql(TableTransaction transaction, Query query, Filter rows, List<Column> columns) {
        this.transaction = transaction;
        this.query = query;
        this.rows = rows;
        this.columns = columns;
        statistics.add("count(*)");
        this.summaries =
                StatisticsSql.select(query.aggregates(), GroupSql::measured, transaction.dialect(), statistics);
    }

    /** How many cells a result row has. */
    int width() {
        return statistics.size() + columns.size();
    }

    /** The select list that {@link #read} takes. */
    String items() {
        return statistics.sql()
                + terms(0, columns.size()).stream()
                        .map(term -> ", " + term.text())
                        .collect(joining());
    }

    String from() {
        Stream<String> grouped = IntStream.range(0, columns.size())
                .mapToObj(i -> Term.of(columns.get(i)).sql() + " AS g" + i);
        Stream<String> measured = query.aggregates().stream()
                .map(Measure::column)
                .map(column -> Term.of(column).sql() + " AS "
                        + GroupSql.measured(column).sql());
        return " FROM (SELECT " + Stream.concat(grouped, measured).collect(joining(", ")) + transaction.from(rows)
                + ") t";
    }

    /** Those of the columns from one index up to another. */
    List<Term> terms(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> new Term(columns.get(i), "t.g" + i))
                .toList();
    }

    CompletableFuture<List<Found>> run(String where, String ending) {
        String sql = "SELECT " + items() + from() + " WHERE " + where + " GROUP BY "
                + Sql.list(terms(0, columns.size()), Term::sql) + ending;
        return transaction
                .session()
                .rows(sql)
                .thenApply(found -> found.stream().map(this::read).toList());
    }

    Found read(ResultRow row) {
        List<@Nullable Object> path = new ArrayList<>();
        columns.forEach(column ->
                path.add(Values.identity(column, row.value(statistics.size() + path.size(), column))));
        return new Found(path, new Slice.PivotCell(row.number(0), summaries.apply(row)));
    }
}
