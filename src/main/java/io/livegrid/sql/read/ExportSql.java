package io.livegrid.sql.read;

import io.livegrid.query.Filter;
import io.livegrid.query.Grouping;
import io.livegrid.query.Query;
import io.livegrid.query.bind.QueryBinder;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;

/** The statement for every data row of a query, or of its selection, in the order of the fully expanded view. */
public final class ExportSql {
    private ExportSql() {}

    public static CompletableFuture<String> of(TableTransaction snapshot, Query query) {
        String select = "SELECT " + Sql.list(query.columns(), ExportSql::cell);
        Filter rows = query.selection() != null ? query.selection() : query.filter();
        String where = " WHERE " + snapshot.filters().of(rows);
        String order = snapshot.orders().items(query.sort(), false);
        Grouping grouping = query.grouping();
        if (grouping != null) {
            String places =
                    new GroupSql(snapshot, query, new Grouping(grouping.levels(), true, Set.of(), false)).leafPlaces();
            String path = Term.tuple(grouping.columns().stream().map(Term::of).toList());
            return CompletableFuture.completedFuture(select + snapshot.source(rows) + " JOIN (" + places
                    + ") g ON g.path = " + path + where + " ORDER BY g.start, " + order);
        }
        if (query.tree() == null) {
            return CompletableFuture.completedFuture(select + snapshot.source(rows) + where + " ORDER BY " + order);
        }
        String key = Term.of(query.table().key().get(0)).sql();
        return new TreeReader(snapshot, query, new Query.Tree(query.tree().parent(), Filter.ALL))
                .forest()
                .thenApply(forest -> {
                    StringJoiner places = new StringJoiner(",", "'{", "}'::int[]");
                    forest.walk(node -> places.add(Integer.toString(node.row())));
                    return "%s%s JOIN (SELECT %s AS key, row_number() OVER (ORDER BY %s) - 1 AS id%2$s) n ON n.key = %3$s JOIN unnest(%s) WITH ORDINALITY u(id, line) ON u.id = n.id%s ORDER BY u.line"
                            .formatted(
                                    select,
                                    snapshot.from(),
                                    key,
                                    snapshot.orders().items(QueryBinder.defaultSort(query.table()), false),
                                    places,
                                    where);
                });
    }

    /** An array that is no plain list starts with its bounds, which PostgreSQL would leave out if they start at 1. */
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
