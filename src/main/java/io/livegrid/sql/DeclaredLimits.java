package io.livegrid.sql;

import static java.util.Objects.requireNonNull;

import io.livegrid.query.ErrorCode;
import io.livegrid.query.Problem;
import io.livegrid.query.Write;
import io.livegrid.table.Decimal;
import io.livegrid.table.Storage;
import io.livegrid.table.Table;
import io.livegrid.table.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Refuses values that a column's declared length or precision would change. PostgreSQL rounds numbers and times to fit,
 * and cuts trailing blanks, without a word.
 */
final class DeclaredLimits {
    private static final String TYPES = """
            WITH RECURSIVE types(name, type, modifier) AS (
                SELECT attname, atttypid, atttypmod FROM pg_attribute
                WHERE attrelid = %s::regclass AND attnum > 0 AND NOT attisdropped
                UNION ALL
                SELECT name, typbasetype, typtypmod FROM types JOIN pg_type ON oid = type AND typtype = 'd')
            SELECT name::text, format_type(type, modifier), format_type(type, -1) FROM types WHERE modifier <> -1""";

    private DeclaredLimits() {}

    static CompletableFuture<Void> check(Session session, Table table, List<Write.Cell> cells) {
        if (cells.isEmpty()) {
            return CompletableFuture.completedFuture(null);
        }
        return session.rows(TYPES.formatted(Sql.literal(Sql.name(table)))).thenCompose(types -> {
            CompletableFuture<Void> checks = CompletableFuture.completedFuture(null);
            for (ResultRow type : types) {
                List<Write.Cell> ofColumn = cells.stream()
                        .filter(cell ->
                                cell.value() != null && cell.column().name().equals(type.text(0)))
                        .toList();
                if (!ofColumn.isEmpty()) {
                    checks = checks.thenCompose(passed -> checkColumn(session, ofColumn, type.text(1), type.text(2)));
                }
            }
            return checks;
        });
    }

    private static CompletableFuture<Void> checkColumn(
            Session session, List<Write.Cell> cells, String declared, String unlimited) {
        for (Write.Cell cell : cells) {
            if (overflows(cell)) {
                throw misfit(cell, declared);
            }
        }
        String sql =
                "SELECT (i - 1)::text FROM unnest(ARRAY[%s]) WITH ORDINALITY u(v, i) WHERE NOT v::%s::%s = v::%2$s LIMIT 1"
                        .formatted(Sql.list(cells, RowWriter::literal), unlimited, declared);
        return session.rows(sql).thenAccept(changed -> {
            if (!changed.isEmpty()) {
                throw misfit(cells.get((int) changed.get(0).number(0)), declared);
            }
        });
    }

    /** The cast would fail outright, and not say for which cell. */
    private static boolean overflows(Write.Cell cell) {
        Storage storage = cell.column().storage();
        return cell.value() instanceof Decimal decimal
                && decimal.number()
                                .abs()
                                .compareTo(BigDecimal.ONE.scaleByPowerOfTen(storage.precision() - storage.scale()))
                        >= 0;
    }

    private static Problem misfit(Write.Cell cell, String declared) {
        return new Problem(
                ErrorCode.INVALID_VALUE,
                cell.pointer(),
                Problem.quote(Values.print(cell.column(), requireNonNull(cell.value())))
                        + " would be rounded or cut in "
                        + Problem.quote(cell.column().name()) + ", which is " + declared + ". Give a value that fits.");
    }
}
