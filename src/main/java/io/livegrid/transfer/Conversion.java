package io.livegrid.transfer;

import io.livegrid.query.Spelling;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Floats;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes one column of a file to a column of a table, and refuses what would not arrive whole.
 *
 * @param from the column's place in the file
 * @param modifier the column's type modifier in PostgreSQL, or -1
 */
record Conversion(int from, Column column, int modifier, Notation notation, DateOrder dateOrder) {
    private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "1", "on");
    private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "0", "off");
    /** What PostgreSQL adds to a declared length. */
    private static final int LENGTH_HEADER = 4;

    /** The text for COPY. Throws {@link InvalidValueException}. */
    @Nullable
    String apply(@Nullable Cell cell) {
        if (cell == null) {
            return null;
        }
        if (keepsText()) {
            return text(cell.text());
        }
        String text = cell.trimmed();
        if (text.isEmpty() && !column.options().contains("")) {
            return null;
        }
        return switch (column.type()) {
            case INTEGER, BIGINT, DECIMAL, FLOAT -> number(cell, text);
            case BOOLEAN -> truth(text.toLowerCase(Locale.ROOT));
            case DATE, TIMESTAMP, LOCAL_TIMESTAMP -> moment(require(dateOrder.read(text), "a date such as 2026-01-04"));
            case TIME -> precise(require(DateOrder.time(text), "a time such as 09:27:06"));
            case LIST ->
                storable(
                        text.startsWith("{")
                                ? text
                                : require(JsonLists.read(text), "a list such as [\"a\",\"b\"]")
                                        .toString());
            case ENUM ->
                Names.match(cell.text(), column.options())
                        .orElseThrow(() -> new InvalidValueException(
                                "one of its labels (" + Spelling.advice(text, column.options()) + ")"));
            case TEXT, OTHER -> storable(text);
        };
    }

    private boolean keepsText() {
        return column.type() == Type.TEXT && !column.storage().baseType().equals("uuid");
    }

    private String text(String text) {
        if (modifier >= LENGTH_HEADER
                && !column.storage().isPadded()
                && text.codePointCount(0, text.length()) > modifier - LENGTH_HEADER) {
            throw new InvalidValueException("text of at most " + (modifier - LENGTH_HEADER) + " characters");
        }
        return storable(text);
    }

    private String number(Cell cell, String text) {
        String read =
                cell.kind() == Cell.Kind.NUMBER ? text : (cell.isUntyped() ? notation : Notation.POINT).read(text);
        // Where the column is known to hold numbers, 007, +5 and 1e3 are some.
        String number = read != null
                ? read
                : require(
                        text.matches("[-+]?[0-9]{1,1000}([eE][0-9]{1,3})?")
                                ? text
                                : notation.read(text.replaceFirst("^\\+", "")),
                        "a number such as 12.5");
        if (column.hasFreeScale()
                || (column.type().isWhole()
                        && number.length() < 5
                        && number.chars().allMatch(Character::isDigit))) {
            return number;
        }
        Decimal exact = Decimal.parse(number);
        if (column.type() == Type.FLOAT) {
            double stored =
                    column.storage().baseType().equals("float4") ? (float) exact.doubleValue() : exact.doubleValue();
            return require(
                    Floats.holds(stored, exact) ? number : null, "a number with no more digits than the column keeps");
        }
        int places = column.storage().scale();
        if (exact.isFinite()
                ? exact.number().scale() > places
                        && exact.stripped().number().scale() > places
                        && exact.number().signum() != 0
                : column.type().isWhole()) {
            throw new InvalidValueException(
                    places == 0 ? "a whole number" : "a number with at most " + places + " places");
        }
        return column.type().isWhole() ? exact.number().toBigInteger().toString() : number;
    }

    private String moment(String moment) {
        if (column.type() != Type.TIMESTAMP && DateOrder.hasOffset(moment)) {
            throw new InvalidValueException("a value without a time zone");
        }
        if (column.type() == Type.DATE && moment.indexOf(':') > 0 && !moment.matches("\\S+ 00:00(:00(\\.0+)?)?")) {
            throw new InvalidValueException("a date without a time");
        }
        return precise(moment);
    }

    private String precise(String time) {
        if (modifier >= 0 && time.matches(".*\\.[0-9]{" + modifier + "}0*[1-9].*")) {
            throw new InvalidValueException("a time with at most " + modifier + " digits after the second");
        }
        return time;
    }

    private static String truth(String text) {
        return require(TRUE.contains(text) ? "true" : FALSE.contains(text) ? "false" : null, "true or false");
    }

    private static String storable(String text) {
        return require(Values.isStorable(text) ? text : null, "text without NUL characters or half a surrogate pair");
    }

    private static <T> T require(@Nullable T value, String expected) {
        if (value == null) {
            throw new InvalidValueException(expected);
        }
        return value;
    }
}
