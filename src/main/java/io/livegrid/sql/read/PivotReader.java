package io.livegrid.sql.read;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.livegrid.query.Filter;
import io.livegrid.query.Pivot;
import io.livegrid.query.Query;
import io.livegrid.query.result.CrossTable;
import io.livegrid.query.result.Page;
import io.livegrid.sql.text.FilterSql;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a pivot's columns with their totals, and then the cells of a page's groups, a level at a time. */
final class PivotReader {
    private final TableTransaction transaction;
    private final Query query;
    private final Pivot pivot;

    PivotReader(TableTransaction transaction, Query query, Pivot pivot) {
        this.transaction = transaction;
        this.query = query;
        this.pivot = pivot;
    }

    /** The columns among these rows in order, and one more if there are too many. */
    CompletableFuture<List<PivotSql.Found>> columns(Filter rows) {
        PivotSql sql = new PivotSql(transaction, query, rows, pivot.columns());
        List<Term> terms = sql.terms(0, pivot.levels().size());
        String order = IntStream.range(0, terms.size())
                .mapToObj(i -> Sql.list(
                        pivot.levels().get(i).order(),
                        step -> transaction.orders().item(step.key(), terms.get(i))))
                .collect(joining(", "));
        return sql.run("true", " ORDER BY " + order + " LIMIT " + (Pivot.MOST_COLUMNS + 1));
    }

    CompletableFuture<Page> addTo(Page page) {
        return columns(query.filter()).thenCompose(found -> {
            List<PivotSql.Found> shown =
                    found.stream().limit(Pivot.MOST_COLUMNS).toList();
            CrossTable table = new CrossTable(
                    page,
                    shown.stream().map(PivotSql.Found::path).toList(),
                    found.size() > shown.size(),
                    shown.stream().map(PivotSql.Found::cell).toList());
            CompletableFuture<Void> filled = CompletableFuture.completedFuture(null);
            for (List<List<@Nullable Object>> paths : table.pathsByLevel()) {
                filled = filled.thenCompose(done -> fill(table, paths));
            }
            return filled.thenApply(done -> page.with(table));
        });
    }

    private CompletableFuture<Void> fill(CrossTable table, List<List<@Nullable Object>> paths) {
        int depth = paths.getFirst().size();
        List<Column> columns =
                pivot.after(requireNonNull(query.grouping()).columns().subList(0, depth));
        PivotSql sql = new PivotSql(transaction, query, query.filter(), columns);
        String where = FilterSql.tuples(sql.terms(0, depth), paths)
                + (table.more() ? " AND " + FilterSql.tuples(sql.terms(depth, columns.size()), table.columns()) : "");
        return sql.run(where, "")
                .thenAccept(cells -> cells.forEach(found -> table.set(
                        found.path().subList(0, depth), found.path().subList(depth, columns.size()), found.cell())));
    }
}
