package io.livegrid.adapt;

import static java.util.Objects.requireNonNull;

import io.livegrid.json.Input;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.Operator;
import io.livegrid.query.request.Condition;
import io.livegrid.table.Column;
import io.livegrid.table.Type;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The items of MUI X's filter model. It does not send a column's type, so the table's own decides. */
final class MuiFilters {
    private static final Map<String, Operator> TEXT = Map.of(
            "contains", Operator.CONTAINS,
            "doesNotContain", Operator.NOT_CONTAINS,
            "startsWith", Operator.STARTS_WITH,
            "endsWith", Operator.ENDS_WITH);

    private static final Map<String, Operator> COMPARING = Map.ofEntries(
            Map.entry("=", Operator.EQ),
            Map.entry("is", Operator.EQ),
            Map.entry("!=", Operator.NE),
            Map.entry("not", Operator.NE),
            Map.entry(">", Operator.GT),
            Map.entry("after", Operator.GT),
            Map.entry(">=", Operator.GTE),
            Map.entry("onOrAfter", Operator.GTE),
            Map.entry("<", Operator.LT),
            Map.entry("before", Operator.LT),
            Map.entry("<=", Operator.LTE),
            Map.entry("onOrBefore", Operator.LTE));

    private static final List<String> NAMES = Stream.of(
                    TEXT.keySet(),
                    COMPARING.keySet(),
                    Set.of("equals", "doesNotEqual", "isAnyOf", "isEmpty", "isNotEmpty"))
            .flatMap(Set::stream)
            .sorted()
            .toList();

    /** A date column's input gives the day's midnight in UTC, wherever the user is. */
    private static final Pattern DAY = Pattern.compile("([0-9]{4}-[0-9]{2}-[0-9]{2})(T00:00:00(\\.000)?Z)?");

    private final Translation translation;

    MuiFilters(Translation translation) {
        this.translation = translation;
    }

    /** An item that is still being filled in gives none. */
    Optional<Condition> of(Input item) {
        Column column = translation.column(item.get("field"));
        String operator = item.get("operator").oneOf("operator", NAMES, name -> name);
        if (operator.endsWith("Empty")) {
            Operator test = operator.equals("isEmpty") ? Operator.IS_EMPTY : Operator.IS_NOT_EMPTY;
            return Optional.of(translation.test(column, test, null, item));
        }
        Input given = item.get("value");
        Object value = translation.value(given);
        if (value == null || Translation.isBlank(value)) {
            return Optional.empty();
        }
        return Optional.of(
                switch (operator) {
                    case "equals" -> equalTo(column, value, given);
                    case "doesNotEqual" -> new Condition.Not(equalTo(column, value, given));
                    case "isAnyOf" ->
                        column.type() == Type.TEXT
                                ? new Condition.Or(translation.values(given).stream()
                                        .map(each -> equalTo(column, each, given))
                                        .toList())
                                : translation.oneOf(column, translation.values(given), given);
                    default ->
                        TEXT.containsKey(operator)
                                ? translation.test(
                                        column,
                                        TEXT.get(operator),
                                        value.toString().strip(),
                                        given)
                                : compare(column, requireNonNull(COMPARING.get(operator)), value, given);
                });
    }

    /** A string column's equality ignores case and accents. */
    private Condition equalTo(Column column, @Nullable Object value, Input given) {
        return value != null && Operator.LIKE.appliesTo(column.type())
                ? translation.sameText(column, value.toString().strip(), given)
                : translation.test(column, Operator.EQ, value, given);
    }

    private Condition compare(Column column, Operator operator, Object value, Input given) {
        if (column.type() == Type.BOOLEAN
                && operator == Operator.EQ
                && value.toString().equals("false")) {
            // The grid takes null for false.
            return translation.test(column, Operator.NE, true, given);
        }
        if (!Translation.isDay(column)) {
            return translation.test(column, operator, value, given);
        }
        if (operator == Operator.NE) {
            return new Condition.And(List.of(
                    translation.test(column, Operator.IS_NOT_EMPTY, null, given),
                    new Condition.Not(compare(column, Operator.EQ, value, given))));
        }
        Matcher day = DAY.matcher(value.toString());
        if (day.matches()) {
            return translation.test(column, operator, day.group(1), given);
        }
        ZonedDateTime minute = moment(value.toString(), given).truncatedTo(ChronoUnit.MINUTES);
        return operator == Operator.EQ && column.type() != Type.DATE
                ? new Condition.And(List.of(
                        translation.test(column, Operator.GTE, spell(column, minute), given),
                        translation.test(column, Operator.LT, spell(column, minute.plusMinutes(1)), given)))
                : translation.test(column, operator, spell(column, minute), given);
    }

    private ZonedDateTime moment(String text, Input given) {
        ZoneId zone = translation.days.zone();
        try {
            return ZonedDateTime.parse(text, DateTimeFormatter.ISO_DATE_TIME.withZone(zone))
                    .withZoneSameInstant(zone);
        } catch (DateTimeException e) {
            throw new Problem(
                    ErrorCode.INVALID_VALUE,
                    given.pointer(),
                    "This is no date. Give one such as 2026-01-04T09:27:00Z.");
        }
    }

    private String spell(Column column, ZonedDateTime moment) {
        return translation.spell(column, moment.toInstant());
    }
}
