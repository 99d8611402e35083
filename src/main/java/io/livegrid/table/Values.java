package io.livegrid.table;

import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Moves values between their Java form (see {@link Type}), PostgreSQL's text, and the form that clients see. */
public final class Values {
    /** What to tell a caller whose text fails {@link #isStorable}. */
    public static final String NOT_STORABLE = "No text can hold a NUL character or half a surrogate pair. Remove it.";

    private Values() {}

    /** Reads what PostgreSQL prints, or what {@link #print} does. */
    public static Object parse(Column column, String text) {
        return switch (column.type()) {
            case TEXT -> column.storage().isPadded() ? unpadded(text) : text;
            case ENUM, OTHER -> text;
            case INTEGER, BIGINT -> parseWhole(text);
            case DECIMAL -> Decimal.parse(text);
            case FLOAT -> parseFloat(text);
            case BOOLEAN -> parseBoolean(text);
            case DATE -> TimeParser.date(text);
            case TIME -> TimeParser.time(text);
            case TIMESTAMP -> TimeParser.timestamp(text, ZoneOffset.UTC);
            case LOCAL_TIMESTAMP -> TimeParser.localTimestamp(text);
            case LIST -> column.storage().isPadded() ? unpadded(TextList.parse(text)) : TextList.parse(text);
        };
    }

    public static @Nullable Object parseNullable(Column column, @Nullable String text) {
        return text == null ? null : parse(column, text);
    }

    /** The one spelling of a value that all equal values share, so that it can be the key of a map. */
    public static @Nullable Object identity(Column column, @Nullable Object value) {
        if (!(value instanceof Decimal decimal) || !decimal.isFinite()) {
            return value;
        }
        BigDecimal number = decimal.number().stripTrailingZeros();
        return Decimal.of(number.setScale(
                Math.max(number.scale(), Math.max(0, column.storage().scale()))));
    }

    public static List<@Nullable Object> identities(List<Column> columns, Function<Column, @Nullable Object> source) {
        List<@Nullable Object> values = new ArrayList<>(columns.size());
        columns.forEach(column -> values.add(identity(column, source.apply(column))));
        return values;
    }

    /** Text that PostgreSQL reads as this value. */
    public static String print(Column column, Object value) {
        return switch (column.type()) {
            case DATE -> Times.printDate((Long) value);
            case TIME -> Times.printTime((Long) value);
            case TIMESTAMP -> Times.printTimestamp((Long) value, true);
            case LOCAL_TIMESTAMP -> Times.printTimestamp((Long) value, false);
            // A client's 1e100000 stays short this way.
            case DECIMAL ->
                ((Decimal) value).isFinite() ? ((Decimal) value).number().toString() : value.toString();
            default -> value.toString();
        };
    }

    /** The value as clients see it: null, a String, Long, finite Double or Boolean, or a list of strings. */
    public static @Nullable Object display(Column column, @Nullable Object value) {
        if (value == null) {
            return null;
        }
        return switch (column.type()) {
            case TEXT, ENUM, OTHER, INTEGER, BOOLEAN -> value;
            case BIGINT, DECIMAL -> value.toString();
            case FLOAT -> displayFloat((Double) value);
            case DATE, TIME, TIMESTAMP, LOCAL_TIMESTAMP -> print(column, value);
            case LIST -> ((TextList) value).elements();
        };
    }

    public static Object displayFloat(double value) {
        return Double.isFinite(value) ? (Object) value : Double.toString(value);
    }

    /** Whether PostgreSQL can hold this text, which rules out NUL and half a surrogate pair. */
    public static boolean isStorable(String text) {
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == 0 || (Character.isSurrogate(next) && Character.isBmpCodePoint(text.codePointAt(at++)))) {
                return false;
            }
        }
        return true;
    }

    private static long parseWhole(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new InvalidValueException("a whole number");
        }
    }

    private static double parseFloat(String text) {
        try {
            // Adding zero turns -0 into 0, which PostgreSQL takes for the same value.
            return Double.parseDouble(text) + 0.0;
        } catch (NumberFormatException e) {
            throw new InvalidValueException("a number such as 12.5");
        }
    }

    private static boolean parseBoolean(String text) {
        return switch (text) {
            case "t", "true" -> true;
            case "f", "false" -> false;
            default -> throw new InvalidValueException("true or false");
        };
    }

    static String unpadded(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text.substring(0, end);
    }

    private static TextList unpadded(TextList list) {
        List<@Nullable String> elements = new ArrayList<>();
        for (String element : list.elements()) {
            elements.add(element == null ? null : unpadded(element));
        }
        return new TextList(elements);
    }
}
