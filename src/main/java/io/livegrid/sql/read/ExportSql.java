package io.livegrid.sql.read;

import io.livegrid.query.Filter;
import io.livegrid.query.Grouping;
import io.livegrid.query.Query;
import io.livegrid.query.SortKey;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The statement for every data row of a query, or of its selection, in the order of the fully expanded view. For a pivot
 * it is that of the cross table.
 *
 * @param width how many cells the statement's rows have
 * @param columns those of the file
 */
public record ExportSql(String select, int width, List<Column> columns, Assembly assembly) {
    /** Makes the file's rows from the statement's. Cells are as PostgreSQL prints them. */
    public interface Assembly {
        /** Null while the file's row needs more. */
        @Nullable
        String @Nullable [] add(@Nullable String[] row);
    }

    public static CompletableFuture<ExportSql> of(TableTransaction transaction, Query query) {
        Filter rows = query.selection() != null ? query.selection() : query.filter();
        return query.pivot() != null
                ? PivotExport.of(transaction, query, query.pivot(), rows)
                : select(transaction, query, rows)
                        .thenApply(
                                select -> new ExportSql(select, query.columns().size(), query.columns(), row -> row));
    }

    private static CompletableFuture<String> select(TableTransaction transaction, Query query, Filter rows) {
        String select = "SELECT " + Sql.list(query.columns(), ExportSql::cell);
        String where = " WHERE " + transaction.filters().of(rows);
        String order = transaction.orders().items(query.sort(), false);
        Grouping grouping = query.grouping();
        if (grouping != null) {
            String places = GroupSql.leafPlaces(transaction, query, grouping);
            String path = Term.tuple(grouping.columns().stream().map(Term::of).toList());
            return CompletableFuture.completedFuture(select + transaction.source(rows) + " JOIN (" + places
                    + ") g ON g.path = " + path + where + " ORDER BY g.start, " + order);
        }
        if (query.tree() == null) {
            return CompletableFuture.completedFuture(select + transaction.source(rows) + where + " ORDER BY " + order);
        }
        String key = Term.of(query.table().key().getFirst()).sql();
        return new TreeReader(transaction, query, new Query.Tree(query.tree().parent(), Filter.ALL))
                .forest()
                .thenApply(forest -> {
                    StringJoiner places = new StringJoiner(",", "'{", "}'::int[]");
                    forest.walk(node -> places.add(Integer.toString(node.row())));
                    return "%s%s JOIN (SELECT %s AS key, row_number() OVER (ORDER BY %s) - 1 AS id%2$s) n ON n.key = %3$s JOIN unnest(%s) WITH ORDINALITY u(id, line) ON u.id = n.id%s ORDER BY u.line"
                            .formatted(
                                    select,
                                    transaction.from(),
                                    key,
                                    transaction.orders().items(SortKey.defaultSort(query.table()), false),
                                    places,
                                    where);
                });
    }

    /** Prefixes a multidimensional array with its bounds, which PostgreSQL omits when they start at 1. */
    private static String cell(Column column) {
        return switch (column.type()) {
            case OTHER -> Term.of(column).sql();
            case LIST ->
                "CASE WHEN starts_with(%1$s::text COLLATE \"C\", '{{') THEN array_dims(%1$s) || '=' ELSE '' END || %1$s::text"
                        .formatted(Term.raw(column));
            default -> Term.raw(column);
        };
    }
}
