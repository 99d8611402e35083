package io.livegrid.sql.read;

import io.livegrid.query.Cursor;
import io.livegrid.query.Query;
import io.livegrid.query.SortKey;
import io.livegrid.query.Window;
import io.livegrid.query.result.Cells;
import io.livegrid.sql.text.FilterSql;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import io.livegrid.table.Type;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Reads data rows in order. */
final class RowReader {
    /** From this many pages down, a deferred join is faster: find the window's keys first, then fetch their rows. */
    private static final int DEEP = 5;

    private final TableTransaction transaction;
    private final Query query;

    RowReader(TableTransaction transaction, Query query) {
        this.transaction = transaction;
        this.query = query;
    }

    /** The window's rows and one more if there is one, nearest the cursor first. */
    CompletableFuture<List<Cells>> window() {
        Window window = query.window();
        Cursor cursor = window.cursor();
        String order = transaction.orders().items(query.sort(), cursor != null && cursor.backward());
        String beyond = cursor == null ? "" : " AND " + transaction.orders().beyond(query.sort(), cursor);
        String from = transaction.from(query.filter()) + beyond;
        int limit = window.limit() + 1;
        if (window.offset() < (long) DEEP * limit || !hasPlainKey()) {
            return read("", from, order, window.offset(), limit);
        }
        // Skipped rows are sorted without their other columns, or read from an index alone.
        return cells("SELECT %s%s WHERE (%s) IN (SELECT %3$s%s ORDER BY %s OFFSET %d LIMIT %d) ORDER BY %5$s"
                .formatted(
                        texts(),
                        transaction.from(),
                        Sql.list(query.table().key(), column -> Term.of(column).sql()),
                        from,
                        order,
                        window.offset(),
                        limit));
    }

    CompletableFuture<List<Cells>> pinned() {
        return query.pinned() == null
                ? CompletableFuture.completedFuture(List.of())
                : cells("SELECT " + texts() + transaction.from(query.pinned().filter()));
    }

    /** The data rows of these groups, in the order of {@code paths}. */
    CompletableFuture<List<Cells>> ofGroups(
            List<Column> columns, List<List<@Nullable Object>> paths, long skip, int count) {
        if (paths.isEmpty()) {
            return CompletableFuture.completedFuture(List.of());
        }
        StringJoiner places = new StringJoiner(", ");
        for (int i = 0; i < paths.size(); i++) {
            places.add("(" + Term.tuple(columns, paths.get(i)) + ", " + i + ")");
        }
        List<Term> terms = columns.stream().map(Term::of).toList();
        String place = unusedName();
        String from =
                transaction.source(query.filter()) + " JOIN (VALUES " + places + ") g(path, " + place + ") ON g.path = "
                        + Term.tuple(terms) + " WHERE " + transaction.filters().of(query.filter()) + " AND "
                        + FilterSql.tuples(terms, paths);
        return read(place + ", ", from, place + ", " + transaction.orders().items(query.sort(), false), skip, count);
    }

    /** The rows at these zero-based positions in the table's default order, in that order. */
    CompletableFuture<List<Cells>> atPlaces(List<Integer> places) {
        if (places.isEmpty()) {
            return CompletableFuture.completedFuture(List.of());
        }
        return cells(
                "SELECT %s FROM (SELECT row_number() OVER (ORDER BY %s) - 1 AS %s, %s%s) t WHERE %3$s IN (%s) ORDER BY %3$s"
                        .formatted(
                                texts(),
                                transaction.orders().items(SortKey.defaultSort(query.table()), false),
                                unusedName(),
                                Sql.list(query.fetched(), Term::raw),
                                transaction.from(),
                                Sql.list(places, String::valueOf)));
    }

    /** Casts to text outside the subquery, so that only the rows within the limit are converted. */
    private CompletableFuture<List<Cells>> read(String extra, String from, String order, long offset, int limit) {
        return cells("SELECT %s FROM (SELECT %s%s%s ORDER BY %s OFFSET %d LIMIT %d) t ORDER BY %5$s"
                .formatted(texts(), extra, Sql.list(query.fetched(), Term::raw), from, order, offset, limit));
    }

    /** Whether the table has a key whose index can be used for comparing its {@link Term}s. */
    private boolean hasPlainKey() {
        return query.table().hasKey()
                && query.table().key().stream()
                        .allMatch(column -> column.type().isWhole()
                                || (column.type() == Type.TEXT
                                        && !column.storage().looseEquality()
                                        && !column.storage().isPadded()));
    }

    private String texts() {
        return Sql.list(query.fetched(), column -> Term.of(column).text());
    }

    /** A name that no column of the table has. */
    private String unusedName() {
        String name = "place";
        while (query.table().column(name).isPresent() || query.scope().hidden().contains(name)) {
            name += "_";
        }
        return name;
    }

    private CompletableFuture<List<Cells>> cells(String sql) {
        List<Column> columns = query.fetched();
        return transaction
                .session()
                .rows(sql)
                .thenApply(rows -> rows.stream()
                        .map(row -> row.cells(query.table(), columns))
                        .toList());
    }
}
