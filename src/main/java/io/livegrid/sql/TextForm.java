package io.livegrid.sql;

import static java.util.stream.Collectors.joining;

import io.livegrid.database.SessionSettings;
import io.livegrid.table.PgType;
import java.util.List;

/**
 * Between values of type {@code other} and their text in the API, which is the same whatever the session has set.
 *
 * <p>One statement may both run a user's view, which needs the session's settings, and spell its result. So a setting
 * is changed for the one conversion and put back, by the elements of an array, which are evaluated in order. The
 * subquery has computed the value before that.
 */
final class TextForm {
    private TextForm() {}

    /** The text of an expression that is not null. A cast to text is not always the text form. */
    static String print(PgType type, String value) {
        // Changing a setting rules out a parallel plan, which this common case need not give up.
        if (type.name().equals("bytea")) {
            return "E'\\\\x' || encode(" + value + ", 'hex')";
        }
        List<SessionSettings.Spelling> spellings = SessionSettings.SPELLINGS.stream()
                .filter(spelling -> type.contains(spelling.baseType()))
                .toList();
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

    /** The value of a client's text, in which a time without an offset is in UTC. */
    static String read(PgType type, String text) {
        String literal = Sql.literal(text);
        return (type.readsTimeZone()
                        ? with(List.of(SessionSettings.UTC), literal + "::text", "concat(s.v::" + type.sql() + ")")
                        : literal)
                + "::" + type.sql();
    }

    private static String with(List<SessionSettings.Spelling> spellings, String value, String conversion) {
        return "(SELECT (ARRAY[%s, %s, %s])[%d] FROM (SELECT %s AS v, %s OFFSET 0) s)"
                .formatted(
                        Sql.list(spellings, each -> "set_config('%s', '%s', true)"
                                .formatted(each.setting(), each.value())),
                        conversion,
                        Sql.list(spellings, each -> "set_config('%1$s', s.%1$s, true)".formatted(each.setting())),
                        spellings.size() + 1,
                        value,
                        Sql.list(spellings, each -> "current_setting('%1$s') AS %1$s".formatted(each.setting())));
    }
}
