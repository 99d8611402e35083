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
import io.livegrid.transfer.infer.Amount;
import io.livegrid.transfer.infer.ColumnProfile;
import io.livegrid.transfer.infer.DateOrder;
import io.livegrid.transfer.infer.NumberNotation;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Converts one column of a file for a column of a table, and refuses values that would be rounded or truncated.
 *
 * @param from the column's place in the file
 */
record Conversion(int from, ColumnProfile profile, Column column, NumberNotation notation, DateOrder dateOrder) {
    // PostgreSQL's words, and then those that spreadsheets write in other languages.
    private static final Set<String> TRUE = Set.of(
            "true t yes y 1 on wahr vrai verdadero verdadeiro vero waar sant sand sann tosi prawda pravda igaz истина"
                    .split(" "));
    private static final Set<String> FALSE =
            Set.of("false f no n 0 off falsch faux falso onwaar falskt falsk usann epätosi fałsz nepravda hamis ложь"
                    .split(" "));
    /** The types for which blank text is a value. For all others it means null. */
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

    Conversion into(Column other) {
        return new Conversion(from, profile, other, notation, dateOrder);
    }

    /** Whether marks such as N/A mean null in the column. */
    static boolean takesNullMarks(Type type) {
        return type.isNumber() || type.isTemporal() || type == Type.BOOLEAN;
    }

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
        if (!profile.nullMarks().isEmpty() && takesNullMarks(column.type()) && profile.meansNull(cell, text)) {
            return null;
        }
        if (column.type().isTemporal() && !profile.admitsTime(text)) {
            throw new InvalidValueException("a time no finer than a microsecond");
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
        Amount amount = profile.amount(cell, text);
        String read = cell.kind() == Cell.Kind.NUMBER
                ? text
                : amount != null && profile.amounts.admits(amount)
                        ? amount.read(notation)
                        : (cell.isUntyped() ? notation : NumberNotation.POINT).read(text);
        // The column is known to be numeric, so also accept 007, +5, 1e3 and very long numbers.
        String number = read != null
                ? read
                : require(
                        text.matches("[-+]?[0-9]+([eE][0-9]{1,3})?")
                                        || (notation == NumberNotation.POINT && text.matches("-?[0-9]+\\.[0-9]+"))
                                ? text
                                : notation.read(text.replaceFirst("^\\+", "")),
                        column.type().isWhole() ? "a whole number" : "a number such as 12.5");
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

    /**
     * A timestamp without an offset means UTC. That is made explicit, since the session has the database's time zone.
     */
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
