package io.livegrid.query.expression;

import io.livegrid.query.Aggregate;
import io.livegrid.query.Scope;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A link as one caller may follow it.
 *
 * @param columns of the table that the link starts from
 * @param target the caller's part of the other table, with its stored columns
 * @param references the target's columns that must equal {@code columns}
 */
public record Join(List<Column> columns, Scope target, List<Column> references) {
    /** Types whose values are equal just when their texts are. */
    private static final Set<String> EQUAL_AS_TEXT = Set.of("bytea", "inet", "cidr", "macaddr", "macaddr8", "oid");

    /** Whether a link from settings may pair these columns. */
    public static boolean areComparable(Column near, Column far) {
        boolean exactNumbers = isExactNumber(near) && isExactNumber(far);
        boolean needsSameType = near.type() == Type.ENUM || near.type() == Type.OTHER;
        return exactNumbers
                || (near.type() == far.type()
                        && near.type() != Type.LIST
                        && (!needsSameType
                                || near.storage()
                                        .type()
                                        .sql()
                                        .equals(far.storage().type().sql())));
    }

    /** The value that a column must hold to equal one from the link's other end, or null if it can hold none such. */
    public static @Nullable Object asValueOf(Column column, @Nullable Object value) {
        if (value instanceof Long whole && column.type() == Type.DECIMAL) {
            return Aggregate.exact(whole);
        }
        return value instanceof Decimal decimal && column.type().isWhole() ? Arithmetic.toWhole(decimal) : value;
    }

    public Table table() {
        return target.table();
    }

    /** A key column that only PostgreSQL can match, as it does {@code citext} whatever its case. */
    public Optional<Column> looseColumn() {
        return IntStream.range(0, columns.size())
                .filter(i -> !areComparable(columns.get(i), references.get(i))
                        || isLoose(columns.get(i))
                        || isLoose(references.get(i)))
                .mapToObj(columns::get)
                .findFirst();
    }

    private static boolean isExactNumber(Column column) {
        return column.type().isWhole() || column.type() == Type.DECIMAL;
    }

    private static boolean isLoose(Column column) {
        String base = column.storage().baseType();
        return column.storage().looseEquality()
                || base.equals("citext")
                || base.equals("float4")
                || (column.type() == Type.OTHER && !EQUAL_AS_TEXT.contains(base));
    }
}
