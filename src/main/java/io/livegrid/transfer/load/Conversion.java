package io.livegrid.transfer.load;

import io.livegrid.problem.NameSuggestions;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Fit;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.ColumnNames;
import io.livegrid.transfer.file.ExportedValues;
import io.livegrid.transfer.file.JsonLists;
import io.livegrid.transfer.infer.DateOrder;
import io.livegrid.transfer.infer.NumberNotation;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes one column of a file to a column of a table, and refuses what would not arrive whole.
 *
 * @param from the column's place in the file
 */
record Conversion(int from, Column column, NumberNotation notation, DateOrder dateOrder) {
    private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "1", "on");
    private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "0", "off");
    /** The types of which blank text is a value. To the others it is a way of writing null. */
    private static final Set<String> MAY_BE_BLANK = Set.of(
            "text",
            "varchar",
            "bpchar",
            "citext",
            "name",
            "char",
            "xml",
            "varbit",
            "tsvector",
            "tsquery",
            "hstore",
            "ltree");

    /** The text for COPY. Throws {@link InvalidValueException}. */
    @Nullable
    String apply(@Nullable Cell cell) {
        String text = cell == null ? null : convert(cell);
        if (text != null) {
            Fit.require(column.storage().type(), text);
        }
        return text;
    }

    private @Nullable String convert(Cell cell) {
        if (MAY_BE_BLANK.contains(column.storage().type().name())
                || (column.type() == Type.ENUM && column.options().contains(cell.text()))) {
            return storable(cell.text());
        }
        String text = cell.trimmed();
        if (text.isEmpty() && !(column.type() == Type.ENUM && column.options().contains(""))) {
            return null;
        }
        return switch (column.type()) {
            case INTEGER, BIGINT, DECIMAL, FLOAT -> number(cell, text);
            case BOOLEAN -> truth(text.toLowerCase(Locale.ROOT));
            case DATE, TIMESTAMP, LOCAL_TIMESTAMP -> moment(require(dateOrder.read(text), "a date such as 2026-01-04"));
            case TIME -> require(DateOrder.time(text), "a time such as 09:27:06");
            case LIST ->
                storable(
                        text.startsWith("{") || ExportedValues.hasBounds(text)
                                ? text
                                : require(JsonLists.read(text), "a list such as [\"a\",\"b\"]")
                                        .toString());
            case ENUM ->
                ColumnNames.match(cell.text(), column.options())
                        .orElseThrow(() -> new InvalidValueException(
                                "one of its labels (" + NameSuggestions.advice(text, column.options()) + ")"));
            // Unlike jsonb, json keeps the blanks around it.
            case TEXT, OTHER -> storable(column.storage().baseType().equals("json") ? cell.text() : text);
        };
    }

    private String number(Cell cell, String text) {
        String read = cell.kind() == Cell.Kind.NUMBER
                ? text
                : (cell.isUntyped() ? notation : NumberNotation.POINT).read(text);
        // Where the column is known to hold numbers, 007, +5, 1e3 and those of any length are some.
        String number = read != null
                ? read
                : require(
                        text.matches("[-+]?[0-9]+([eE][0-9]{1,3})?")
                                        || (notation == NumberNotation.POINT && text.matches("-?[0-9]+\\.[0-9]+"))
                                ? text
                                : notation.read(text.replaceFirst("^\\+", "")),
                        "a number such as 12.5");
        if (!column.type().isWhole() || (number.length() < 5 && number.chars().allMatch(Character::isDigit))) {
            return number;
        }
        Decimal exact = Decimal.parse(number);
        if (!exact.isFinite()
                || (exact.number().scale() > 0 && exact.stripped().number().scale() > 0)) {
            throw new InvalidValueException("a whole number");
        }
        return exact.number().toBigInteger().toString();
    }

    /** The session has the database's time zone, so a timestamp without an offset is given UTC's. */
    private String moment(String moment) {
        if (column.type() != Type.TIMESTAMP) {
            return require(DateOrder.hasOffset(moment) ? null : moment, "a value without a time zone");
        }
        if (DateOrder.hasOffset(moment) || moment.endsWith("infinity")) {
            return moment;
        }
        String era = moment.endsWith(" BC") ? " BC" : "";
        return moment.substring(0, moment.length() - era.length()) + (moment.indexOf(':') < 0 ? " 00:00" : "") + "+00"
                + era;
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
