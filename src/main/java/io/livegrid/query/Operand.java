package io.livegrid.query;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.TextList;
import io.livegrid.table.TimeParser;
import io.livegrid.table.Times;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A caller's value, as a range of its column's values. Usually that is a single value. A date in a timestamp column
 * covers the whole day, and 1.5 in an integer column is an empty range between 1 and 2.
 *
 * @param from the lower bound for "at least"
 * @param to the upper bound for "at most"
 */
public record Operand(Filter.Bound from, Filter.Bound to) {
    private static final Decimal LEAST_LONG = Decimal.of(BigDecimal.valueOf(Long.MIN_VALUE));
    private static final Decimal GREATEST_LONG = Decimal.of(BigDecimal.valueOf(Long.MAX_VALUE));
    private static final int LONGEST_NUMBER = 2_000;

    public static Operand read(Column column, @Nullable Object given, Days days, Pointer pointer) {
        try {
            return read(column, given, days);
        } catch (InvalidValueException e) {
            throw refusal(column, given, String.valueOf(e.getMessage()), pointer);
        }
    }

    /** Parses a single value or null, and refuses anything that stands for a range. */
    public static @Nullable Object value(Column column, @Nullable Object given, Days days, Pointer pointer) {
        if (given == null) {
            return null;
        }
        return read(column, given, days, pointer)
                .single()
                .orElseThrow(() -> refusal(column, given, "a value that it can hold", pointer));
    }

    public static Problem refusal(Column column, @Nullable Object given, String expected, Pointer pointer) {
        String shown = given instanceof String text
                ? Problem.quote(text)
                : given instanceof List ? "A list" : String.valueOf(given);
        return new Problem(
                ErrorCode.INVALID_VALUE,
                pointer,
                shown + " does not fit the " + column.type().label() + " column " + Problem.quote(column.name())
                        + ". Give " + expected + ".");
    }

    public static String text(@Nullable Object given) {
        if (!(given instanceof String text)) {
            throw new InvalidValueException("a string");
        }
        if (!Values.isStorable(text)) {
            throw new InvalidValueException("text without NUL characters or unpaired surrogates");
        }
        return text;
    }

    /** The value, if the range holds exactly one. */
    public Optional<Object> single() {
        return from.equals(to) && from.inclusive() ? Optional.of(from.value()) : Optional.empty();
    }

    /** The lower bound for "greater than". */
    public Filter.Bound above() {
        return new Filter.Bound(to.value(), !to.inclusive());
    }

    /** The upper bound for "less than". */
    public Filter.Bound below() {
        return new Filter.Bound(from.value(), !from.inclusive());
    }

    private static Operand read(Column column, @Nullable Object given, Days days) {
        return switch (column.type()) {
            case TEXT, OTHER -> exactly(text(given));
            case ENUM -> exactly(label(column, text(given)));
            case LIST -> exactly(list(given));
            case INTEGER, BIGINT -> whole(number(given));
            case DECIMAL -> exactly(number(given));
            case FLOAT -> exactly(floating(number(given)));
            case BOOLEAN -> exactly(truth(given));
            case TIME -> exactly(TimeParser.time(String.valueOf(given)));
            case DATE -> exactly(days.date(String.valueOf(given)));
            case TIMESTAMP, LOCAL_TIMESTAMP -> moment(column.type(), String.valueOf(given), days);
        };
    }

    private static Operand exactly(Object value) {
        Filter.Bound bound = new Filter.Bound(value, true);
        return new Operand(bound, bound);
    }

    private static String label(Column column, String text) {
        if (!column.options().contains(text)) {
            String advice = NameSuggestions.advice(text, column.options());
            throw new InvalidValueException("one of its labels (" + advice + ")");
        }
        return text;
    }

    private static TextList list(@Nullable Object given) {
        if (!(given instanceof List<?> items)) {
            throw new InvalidValueException("an array of strings");
        }
        List<@Nullable String> elements = new ArrayList<>();
        items.forEach(item -> elements.add(item == null ? null : text(item)));
        return new TextList(elements);
    }

    private static boolean truth(@Nullable Object given) {
        String text = String.valueOf(given);
        if (!text.equals("true") && !text.equals("false")) {
            throw new InvalidValueException("true or false");
        }
        return text.equals("true");
    }

    private static Decimal number(@Nullable Object given) {
        String text = String.valueOf(given);
        if (text.length() > LONGEST_NUMBER) {
            throw new InvalidValueException("a number of at most " + LONGEST_NUMBER + " characters");
        }
        return Decimal.parse(text);
    }

    private static double floating(Decimal number) {
        double value = number.doubleValue();
        if (number.isFinite() && !Double.isFinite(value)) {
            throw new InvalidValueException("a number within the range of double precision");
        }
        return value;
    }

    private static Operand whole(Decimal number) {
        if (!number.isFinite()) {
            throw new InvalidValueException("a finite number");
        }
        if (number.compareTo(LEAST_LONG) < 0) {
            return new Operand(new Filter.Bound(Long.MIN_VALUE, true), new Filter.Bound(Long.MIN_VALUE, false));
        }
        if (number.compareTo(GREATEST_LONG) > 0) {
            return new Operand(new Filter.Bound(Long.MAX_VALUE, false), new Filter.Bound(Long.MAX_VALUE, true));
        }
        return new Operand(
                new Filter.Bound(
                        number.number().setScale(0, RoundingMode.CEILING).longValueExact(), true),
                new Filter.Bound(number.number().setScale(0, RoundingMode.FLOOR).longValueExact(), true));
    }

    private static Operand moment(Type type, String text, Days days) {
        boolean zoned = type == Type.TIMESTAMP;
        if (!Days.isDay(text)) {
            return exactly(zoned ? TimeParser.timestamp(text, days.zone()) : TimeParser.localTimestamp(text));
        }
        long day = days.date(text);
        var zone = zoned ? days.zone() : ZoneOffset.UTC;
        return new Operand(
                new Filter.Bound(Times.startOf(Times.date(day), zone), true),
                new Filter.Bound(Times.startOf(Times.date(day + 1), zone), false));
    }
}
