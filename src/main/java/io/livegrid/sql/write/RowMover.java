package io.livegrid.sql.write;

import io.livegrid.query.Aggregate;
import io.livegrid.query.SortKey;
import io.livegrid.query.Write;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.read.TableTransaction;
import io.livegrid.sql.text.ScopeSql;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Table;
import io.livegrid.table.TextOrder;
import io.livegrid.table.Type;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a row in the order of a number column, by fractional indexing: it takes an unused value next to the neighbour.
 * If there is none, it renumbers the rows and writes those whose number changed. For 1, 2, 3… those are the rows
 * between the old position and the new.
 */
final class RowMover {
    /** The most decimal places for a value between two others, well within a float's precision. */
    private static final int MOST_PLACES = 4;

    private static final String RENUMBER = """
            UPDATE %1$s AS t SET %2$s = %3$s + n.place
            FROM (SELECT %4$s, row_number() OVER (
                         ORDER BY coalesce(CASE WHEN moved THEN anchor END, was), CASE WHEN moved THEN %5$d ELSE 0 END) AS place
                  FROM (SELECT *, max(was) FILTER (WHERE neighbour) OVER () AS anchor
                        FROM (SELECT %6$s, %7$s AS moved, %8$s AS neighbour, row_number() OVER (ORDER BY %9$s) AS was
                              %13$s) r) r) n
            WHERE (%10$s) = (%12$s) AND t.%2$s IS DISTINCT FROM %11$s + n.place""";

    private static final String FACTS = """
            SELECT min(%1$s)::text, max(%1$s)::text, count(*)::text,
                   EXISTS (SELECT FROM pg_index JOIN pg_attribute ON attrelid = indrelid AND attnum = ANY (indkey)
                           WHERE indrelid = %2$s::regclass AND indisunique AND indimmediate AND attname = %3$s)::text""";

    private final TableTransaction transaction;
    private final RowWriter writer;
    private final Write.Move move;
    private final Table table;
    private final Column order;

    RowMover(TableTransaction transaction, RowWriter writer, Write.Move move) {
        this.transaction = transaction;
        this.writer = writer;
        this.move = move;
        this.table = transaction.table();
        this.order = move.order();
    }

    CompletableFuture<?> move() {
        // Two moves at once could take the same free value.
        return transaction
                .session()
                .rows("SELECT pg_advisory_xact_lock(hashtext('livegrid move'), hashtext(" + Sql.literal(Sql.name(table))
                        + "))::text")
                .thenCompose(locked -> writer.lock(List.of(move.row(), move.neighbour())))
                .thenCompose(rows -> move.row().key().equals(move.neighbour().key())
                        ? CompletableFuture.completedFuture(List.of())
                        : beside(rows.get(1).get(order)));
    }

    private CompletableFuture<List<ResultRow>> beside(@Nullable Object neighbour) {
        BigDecimal near = finite(neighbour);
        if (near == null) {
            return renumber();
        }
        String value = Term.of(order).sql();
        String sql = "SELECT %s(%s)::text%s WHERE %2$s %s %s AND NOT %s AND NOT %s"
                .formatted(
                        move.after() ? "min" : "max",
                        value,
                        transaction.from(),
                        move.after() ? ">=" : "<=",
                        Term.literal(order, neighbour).sql(),
                        writer.is(move.row()),
                        writer.is(move.neighbour()));
        return transaction
                .session()
                .row(sql)
                .thenCompose(row -> between(near, finite(row.value(0, order)))
                        .map(free -> transaction.session().rows(update(free.toPlainString(), writer.is(move.row()))))
                        .orElseGet(this::renumber));
    }

    /**
     * The value with the fewest decimal places strictly between the two. At the start of a positive order it stays
     * above zero, since CHECK constraints often require that.
     */
    private Optional<BigDecimal> between(BigDecimal near, @Nullable BigDecimal far) {
        BigDecimal end = far != null ? far : move.after() ? near.add(BigDecimal.valueOf(2)) : near.min(BigDecimal.ZERO);
        BigDecimal middle = near.add(end).divide(BigDecimal.valueOf(2));
        int mostPlaces = order.type() == Type.FLOAT || order.hasFreeScale()
                ? MOST_PLACES
                : order.storage().scale();
        return IntStream.rangeClosed(0, mostPlaces)
                .mapToObj(places -> middle.setScale(places, RoundingMode.HALF_UP))
                .filter(value -> value.compareTo(near.min(end)) > 0 && value.compareTo(near.max(end)) < 0)
                .filter(value -> order.type() != Type.FLOAT
                        || value.precision() <= (order.storage().baseType().equals("float4") ? 6 : 15))
                .findFirst();
    }

    private CompletableFuture<List<ResultRow>> renumber() {
        String facts = FACTS.formatted(Term.of(order).sql(), Sql.literal(Sql.name(table)), Sql.literal(order.name()))
                + transaction.from();
        return transaction.session().row(facts).thenCompose(row -> {
            BigDecimal least = finite(row.value(0, order));
            BigDecimal start = least != null && least.signum() == 0 ? BigDecimal.ONE.negate() : BigDecimal.ZERO;
            if (!row.truth(3)) {
                return transaction.session().rows(numbering(start, start));
            }
            // A unique index is checked row by row, so renumber in two steps: first above all old and new values,
            // then down.
            BigDecimal above = Objects.requireNonNullElse(finite(row.value(1, order)), BigDecimal.ZERO)
                    .max(BigDecimal.valueOf(row.number(2)))
                    .setScale(0, RoundingMode.CEILING);
            return transaction
                    .session()
                    .rows(numbering(above, start) + "; "
                            + update(
                                    Term.raw(order) + " - (" + above.subtract(start) + ")",
                                    Term.raw(order) + " > " + above));
        });
    }

    /** Sets {@code written} + position in each row that does not already hold {@code start} + position. */
    private String numbering(BigDecimal written, BigDecimal start) {
        List<Column> key = table.key();
        List<SortKey> sort = Stream.concat(
                        Stream.of(SortKey.ascending(order, TextOrder.BINARY)), SortKey.defaultSort(table).stream())
                .toList();
        return RENUMBER.formatted(
                Sql.name(table),
                Sql.name(order.name()),
                written,
                Sql.list(key, column -> "k" + column.index()),
                move.after() ? 1 : -1,
                Sql.list(key, column -> Term.of(column).sql() + " AS k" + column.index()),
                writer.is(move.row()),
                writer.is(move.neighbour()),
                transaction.orders().items(sort, false),
                Sql.list(key, column -> Term.of(column).sql()),
                start,
                Sql.list(key, column -> "n.k" + column.index()),
                transaction.from());
    }

    private String update(String value, String condition) {
        return "UPDATE " + Sql.name(table) + " AS t SET " + Sql.name(order.name()) + " = " + value + " WHERE "
                + condition + " AND " + ScopeSql.condition(transaction.scope());
    }

    private static @Nullable BigDecimal finite(@Nullable Object value) {
        Decimal number = value == null ? Decimal.NAN : Aggregate.exact(value);
        return number.isFinite() ? number.number() : null;
    }
}
