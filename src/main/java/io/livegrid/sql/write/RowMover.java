package io.livegrid.sql.write;

import io.livegrid.query.Aggregate;
import io.livegrid.query.SortKey;
import io.livegrid.query.Write;
import io.livegrid.query.bind.QueryBinder;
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
 * Moves a row in the order of a number column. It takes a free value beside the neighbour if there is one. Otherwise it
 * numbers all rows anew and writes those whose number changed, which for 1, 2, 3… are the ones that it passed.
 */
final class RowMover {
    /** Halving gaps ends here, well before a float runs out of digits. */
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

    private final TableTransaction snapshot;
    private final RowWriter writer;
    private final Write.Move move;
    private final Table table;
    private final Column order;

    RowMover(TableTransaction snapshot, RowWriter writer, Write.Move move) {
        this.snapshot = snapshot;
        this.writer = writer;
        this.move = move;
        this.table = snapshot.table();
        this.order = move.order();
    }

    CompletableFuture<?> move() {
        // Two moves at once could take the same free value.
        return snapshot.session()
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
                        snapshot.from(),
                        move.after() ? ">=" : "<=",
                        Term.literal(order, neighbour).sql(),
                        writer.is(move.row()),
                        writer.is(move.neighbour()));
        return snapshot.session().row(sql).thenCompose(row -> between(near, finite(row.value(0, order)))
                .map(free -> snapshot.session().rows(update(free.toPlainString(), writer.is(move.row()))))
                .orElseGet(this::renumber));
    }

    /** The value with the fewest places that lies strictly between. Zero and below are left alone, as checks often forbid them. */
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
                + snapshot.from();
        return snapshot.session().row(facts).thenCompose(row -> {
            BigDecimal least = finite(row.value(0, order));
            BigDecimal start = least != null && least.signum() == 0 ? BigDecimal.ONE.negate() : BigDecimal.ZERO;
            if (!row.truth(3)) {
                return snapshot.session().rows(numbering(start, start));
            }
            // A unique index is checked row by row, so the rows first go above all values, old and new, and then come
            // down.
            BigDecimal above = Objects.requireNonNullElse(finite(row.value(1, order)), BigDecimal.ZERO)
                    .max(BigDecimal.valueOf(row.number(2)))
                    .setScale(0, RoundingMode.CEILING);
            return snapshot.session()
                    .rows(numbering(above, start) + "; "
                            + update(
                                    Term.raw(order) + " - (" + above.subtract(start) + ")",
                                    Term.raw(order) + " > " + above));
        });
    }

    /** Gives {@code written} plus its place to each row that does not have {@code start} plus its place. */
    private String numbering(BigDecimal written, BigDecimal start) {
        List<Column> key = table.key();
        List<SortKey> sort = Stream.concat(
                        Stream.of(SortKey.ascending(order, TextOrder.BINARY)), QueryBinder.defaultSort(table).stream())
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
                snapshot.orders().items(sort, false),
                Sql.list(key, column -> Term.of(column).sql()),
                start,
                Sql.list(key, column -> "n.k" + column.index()),
                snapshot.from());
    }

    private String update(String value, String condition) {
        return "UPDATE " + Sql.name(table) + " AS t SET " + Sql.name(order.name()) + " = " + value + " WHERE "
                + condition + " AND " + ScopeSql.condition(snapshot.scope());
    }

    private static @Nullable BigDecimal finite(@Nullable Object value) {
        Decimal number = value == null ? Decimal.NAN : Aggregate.exact(value);
        return number.isFinite() ? number.number() : null;
    }
}
