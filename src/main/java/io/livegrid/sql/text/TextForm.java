package io.livegrid.sql.text;

import static java.util.stream.Collectors.joining;

import io.livegrid.database.SessionSettings;
import io.livegrid.table.Column;
import io.livegrid.table.PgType;
import io.livegrid.table.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Converts between values of type {@code other} and their text in the API, which must not depend on session settings
 * such as {@code IntervalStyle}.
 *
 * <p>One statement may both run a user's view, which needs the session's settings, and print its result. So a setting
 * is changed for the one conversion and then restored. The three steps are elements of an array, which PostgreSQL
 * evaluates in order, and a subquery computes the value beforehand.
 */
public final class TextForm {
    private TextForm() {}

    /** The text of a non-null expression. {@code concat} calls the type's output function, which a cast may not. */
    static String print(PgType type, String value) {
        // set_config would rule out a parallel plan, so the common bytea avoids it.
        if (type.name().equals("bytea")) {
            return "E'\\\\x' || encode(" + value + ", 'hex')";
        }
        List<SessionSettings.Spelling> spellings = within(type, SessionSettings.PRINTING);
        return spellings.isEmpty()
                ? "concat(" + value + ")"
                : "CASE WHEN %s THEN concat(%s) ELSE %s END"
                        .formatted(
                                spellings.stream()
                                        .map(each ->
                                                "current_setting('%s') = '%s'".formatted(each.setting(), each.value()))
                                        .collect(joining(" AND ")),
                                value,
                                with(spellings, value, "concat(s.v)"));
    }

    /** The settings on which the meaning of a column's text depends. */
    public static List<SessionSettings.Spelling> reading(Column column) {
        return column.type() == Type.OTHER ? within(column.storage().type(), SessionSettings.READING) : List.of();
    }

    /** Parses a client's text as the column's type, ignoring any length or precision that the column declares. */
    static String read(Column column, String text) {
        String type = column.storage().type().sql();
        return reading(column).isEmpty() ? Sql.literal(text) + "::" + type : converted(column, text, "s.v::" + type);
    }

    /**
     * A client's text for storing. The literal is untyped where possible, so that the column's type modifier applies.
     */
    static String stored(Column column, String text) {
        PgType type = column.storage().type();
        PgType element = type.form() == PgType.Form.ARRAY ? type.parts().getFirst() : type;
        if (element.name().equals("interval") && element.modifier() >= 0) {
            // For a column of type "interval year", 3 means years. A cast would read 3 seconds, and truncate them.
            return converted(
                    column,
                    text,
                    "%s(s.v::cstring, 'interval'::regtype, %d)"
                            .formatted(element.equals(type) ? "interval_in" : "array_in", element.modifier()));
        }
        return reading(column).isEmpty() ? Sql.literal(text) : read(column, text);
    }

    private static String converted(Column column, String text, String conversion) {
        return with(reading(column), Sql.literal(text) + "::text", "concat(" + conversion + ")") + "::"
                + column.storage().type().sql();
    }

    /** The first entry for each setting that affects this type. */
    private static List<SessionSettings.Spelling> within(PgType type, List<SessionSettings.Spelling> spellings) {
        Set<String> settings = new HashSet<>();
        return spellings.stream()
                .filter(spelling -> type.contains(spelling.baseType()) && settings.add(spelling.setting()))
                .toList();
    }

    private static String with(List<SessionSettings.Spelling> spellings, String value, String conversion) {
        return "(SELECT (ARRAY[%s, %s, %s])[%d] FROM (SELECT %s AS v, %s OFFSET 0) s)"
                .formatted(
                        Sql.list(
                                spellings,
                                each -> "set_config('%s', '%s', true)".formatted(each.setting(), each.value())),
                        conversion,
                        Sql.list(spellings, each -> "set_config('%1$s', s.%1$s, true)".formatted(each.setting())),
                        spellings.size() + 1,
                        value,
                        Sql.list(spellings, each -> "current_setting('%1$s') AS %1$s".formatted(each.setting())));
    }
}
