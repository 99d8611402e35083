package io.livegrid.query.expression;

import io.livegrid.table.Column;
import io.livegrid.table.Storage;
import io.livegrid.table.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The type of an expression: what a {@link Column} says of its values. */
public record ValueType(Type type, List<String> options, Storage storage) {
    /** A decimal with more digits before or after the point is no operand of arithmetic. */
    public static final int MOST_DIGITS = 1_000;

    /** For a decimal, one whose values each have a scale of their own. Not for enums and {@code other}. */
    public static ValueType of(Type type) {
        String name = switch (type) {
            case TEXT, LIST, ENUM, OTHER -> "text";
            case INTEGER -> "int4";
            case BIGINT -> "int8";
            case DECIMAL -> "numeric";
            case FLOAT -> "float8";
            case BOOLEAN -> "bool";
            case DATE -> "date";
            case TIME -> "time";
            case TIMESTAMP -> "timestamptz";
            case LOCAL_TIMESTAMP -> "timestamp";
        };
        return new ValueType(type, List.of(), new Storage(name, false, 0, 0, false));
    }

    /** Decimals that all have this scale, and at most so many digits before the point. */
    public static ValueType decimal(int wholeDigits, int scale) {
        int precision = Math.max(1, wholeDigits) + scale;
        return precision > MOST_DIGITS
                ? of(Type.DECIMAL)
                : new ValueType(Type.DECIMAL, List.of(), new Storage("numeric", false, precision, scale, false));
    }

    /** Without the column's domain, padding and collation. */
    public static ValueType of(Column column) {
        Storage stored = column.storage();
        if (column.type() == Type.ENUM || column.type() == Type.OTHER) {
            return new ValueType(
                    column.type(), column.options(), new Storage(stored.baseType(), false, 0, 0, false, stored.type()));
        }
        return column.type() == Type.DECIMAL && !column.hasFreeScale()
                ? decimal(stored.precision() - stored.scale(), Math.max(0, stored.scale()))
                : of(column.type());
    }

    public boolean hasFixedScale() {
        return storage.precision() > 0;
    }

    public int scale() {
        return storage.scale();
    }

    public int wholeDigits() {
        return storage.precision() - storage.scale();
    }

    public boolean isJson() {
        return type == Type.OTHER && storage.type().isJson();
    }

    public Column column(String name, int index, @Nullable Expression definition) {
        return new Column(name, index, type, true, false, options, storage, definition);
    }

    /** A column of such values, for the methods of {@link Values}. */
    public Column column() {
        return column("", -1, null);
    }
}
