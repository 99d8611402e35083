package io.livegrid.query;

import io.livegrid.problem.Pointer;
import io.livegrid.table.Column;
import io.livegrid.table.Fit;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses and validates the values of a write. A value that its column would round or truncate is refused. */
public final class CellValues {
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-?\\p{XDigit}{4}){3}-?\\p{XDigit}{12}");

    private CellValues() {}

    /** Parses as a filter does, except that a date in a timestamp column means the start of that day. */
    public static @Nullable Object read(Column column, @Nullable Object given, Days days, Pointer pointer) {
        return given != null && column.type().isTimestamp()
                ? Operand.read(column, given, days, pointer).from().value()
                : Operand.value(column, given, days, pointer);
    }

    public static void requireFits(Write.Value cell, @Nullable Object given) {
        Column column = cell.column();
        Object value = cell.value();
        if (value == null) {
            return;
        }
        try {
            switch (column.storage().type().name()) {
                case "int2" -> requireWithin((Long) value, Short.MAX_VALUE);
                case "int4" -> requireWithin((Long) value, Integer.MAX_VALUE);
                case "uuid" -> {
                    if (!UUID_TEXT.matcher((String) value).matches()) {
                        throw new InvalidValueException("a UUID");
                    }
                }
                // A parsed float is already rounded, so the caller's text is checked instead.
                default ->
                    Fit.require(
                            column.storage().type(),
                            column.type() == Type.FLOAT ? String.valueOf(given) : Values.print(column, value));
            }
        } catch (InvalidValueException misfit) {
            throw Operand.refusal(column, given, String.valueOf(misfit.getMessage()), cell.pointer());
        }
    }

    private static void requireWithin(long whole, long greatest) {
        if (whole > greatest || whole < -greatest - 1) {
            throw new InvalidValueException("a whole number from " + (-greatest - 1) + " to " + greatest);
        }
    }
}
