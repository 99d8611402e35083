package io.livegrid.query;

import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Floats;
import io.livegrid.table.Type;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Values for cells. It refuses what a column's base type would round; the database is asked about declared lengths and
 * precisions.
 */
final class CellValues {
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-?\\p{XDigit}{4}){3}-?\\p{XDigit}{12}");

    private CellValues() {}

    /** As in a filter, except that a day stands for its first moment. */
    static @Nullable Object read(Column column, @Nullable Object given, Days days, Pointer pointer) {
        return given != null && column.type().isTimestamp()
                ? Operand.read(column, given, days, pointer).from().value()
                : Operand.value(column, given, days, pointer);
    }

    static void requireFits(Write.Cell cell, @Nullable Object given) {
        // The base type of an array of numbers is that of its elements.
        Object value = cell.column().type() == Type.OTHER ? null : cell.value();
        String expected = value == null
                ? null
                : switch (cell.column().storage().baseType()) {
                    case "int2" -> misfit(value, Short.MAX_VALUE);
                    case "int4" -> misfit(value, Integer.MAX_VALUE);
                    case "float4" ->
                        isHeld(given, ((Double) value).floatValue())
                                ? null
                                : "a number of about 7 digits, within the range of real";
                    case "float8" ->
                        isHeld(given, (Double) value)
                                ? null
                                : "a number of about 16 digits, within the range of double precision";
                    default -> null;
                };
        if (value instanceof String text
                && cell.column().type() == Type.TEXT
                && cell.column().storage().baseType().equals("uuid")
                && !UUID_TEXT.matcher(text).matches()) {
            expected = "a UUID";
        }
        if (expected != null) {
            throw Operand.refusal(cell.column(), given, expected, cell.pointer());
        }
    }

    private static @Nullable String misfit(Object value, long greatest) {
        long whole = (Long) value;
        return whole > greatest || whole < -greatest - 1
                ? "a whole number from " + (-greatest - 1) + " to " + greatest
                : null;
    }

    private static boolean isHeld(@Nullable Object given, double stored) {
        return Floats.holds(stored, Decimal.parse(String.valueOf(given)));
    }
}
