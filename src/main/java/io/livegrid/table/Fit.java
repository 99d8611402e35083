package io.livegrid.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses text that PostgreSQL would round or cut without a word when it stores it, at any depth of an array, range or
 * composite. Text that is no value at all passes, since PostgreSQL refuses that by itself.
 */
public final class Fit {
    private static final int NAME_BYTES = 63;
    private static final int SECOND_DIGITS = 6;
    private static final int LONGEST_VALUE = 2_000;
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?+(?:[0-9][0-9_]*+\\.?+[0-9_]*+|\\.[0-9][0-9_]*+)(?:[eE][-+]?[0-9]++)?");
    private static final Pattern SECOND_FRACTION = Pattern.compile(":[0-9]++\\.([0-9]++)");
    private static final Pattern PAST_MIDNIGHT = Pattern.compile("[1-9]0?:|:[0:.]*+[1-9]");
    private static final Pattern DAY = Pattern.compile("[0-9][-/][0-9]+[-/][0-9]");
    private static final Pattern ZONE =
            Pattern.compile("(?i):[0-9.]++ *+(?:[ap]m *+)?+(?:[-+][0-9]|(?!bc\\b|ad\\b)[a-z])");

    private Fit() {}

    /** Throws {@link InvalidValueException}. */
    public static void require(PgType type, String text) {
        if (type.form() == PgType.Form.SCALAR) {
            scalar(type, text);
            return;
        }
        List<@Nullable String> parts = Literals.parts(type.form(), text);
        boolean fields = type.form() == PgType.Form.COMPOSITE;
        for (int i = 0; i < parts.size() && (!fields || i < type.parts().size()); i++) {
            String part = parts.get(i);
            if (part != null) {
                require(type.parts().get(fields ? i : 0), part);
            }
        }
    }

    private static void scalar(PgType type, String text) {
        switch (type.name()) {
            case "varchar" -> characters(type, text);
            case "bpchar" -> characters(type, Values.unpadded(text));
            case "name" -> expect(text.getBytes(UTF_8).length <= NAME_BYTES, "text of at most 63 bytes");
            case "char" -> expect(text.matches("\\p{ASCII}?|\\\\[0-3][0-7]{2}"), "one ASCII character");
            case "numeric" -> {
                if (type.precision() > 0) {
                    numbers(text).forEach(number -> decimal(type, number));
                }
            }
            case "float4" -> numbers(text).forEach(Fit::real);
            case "float8", "point", "line", "lseg", "box", "path", "polygon", "circle" ->
                numbers(text).forEach(Fit::doublePrecision);
            case "money" -> money(type, brief(text));
            case "date" ->
                expect(
                        text.indexOf(':') < 0
                                || !PAST_MIDNIGHT.matcher(brief(text)).find(),
                        "a date without a time");
            case "time", "timetz", "timestamp", "timestamptz" -> moment(type, brief(text));
            case "interval" -> IntervalFit.require(type.modifier(), brief(text));
            default -> {}
        }
    }

    /** No such value is this long, and checking it would be slow. */
    private static String brief(String text) {
        expect(text.length() <= LONGEST_VALUE, "a value of at most " + LONGEST_VALUE + " characters");
        return text;
    }

    private static void characters(PgType type, String text) {
        if (type.length() >= 0 && text.codePointCount(0, text.length()) > type.length()) {
            throw new InvalidValueException("text of at most " + type.length() + " characters");
        }
    }

    private static Stream<Decimal> numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .map(found -> Decimal.parse(brief(found.group()).replace("_", "")));
    }

    private static void decimal(PgType type, Decimal value) {
        BigDecimal number = value.number();
        if (number.signum() == 0) {
            return;
        }
        int places = type.scale();
        if (number.scale() > places && number.stripTrailingZeros().scale() > places) {
            throw new InvalidValueException(
                    places > 0
                            ? "a number with at most " + places + " places"
                            : places == 0 ? "a whole number" : "a multiple of 1" + "0".repeat(-places));
        }
        if (number.precision() - number.scale() > type.precision() - places) {
            throw new InvalidValueException("a number nearer to 0 than "
                    + BigDecimal.ONE
                            .scaleByPowerOfTen(type.precision() - places)
                            .toPlainString());
        }
    }

    private static void real(Decimal number) {
        expect(
                Floats.holds(number.number().floatValue(), number),
                "a number of about 7 digits, within the range of real");
    }

    private static void doublePrecision(Decimal number) {
        expect(
                Floats.holds(number.doubleValue(), number),
                "a number of about 16 digits, within the range of double precision");
    }

    /** PostgreSQL also reads no digits as 0, and skips any thousands separator, so that 1,5 would be 15. */
    private static void money(PgType type, String text) {
        int point = text.indexOf(type.point());
        String whole = point < 0 ? text : text.substring(0, point);
        String fraction = text.substring(whole.length()).replaceAll("[^0-9]", "");
        expect(
                text.chars().anyMatch(Character::isDigit)
                        && !whole.matches("(?s).*[0-9][.,][0-9]{1,2}[^0-9]*")
                        && fraction.chars().skip(type.modifier()).allMatch(digit -> digit == '0'),
                "an amount with at most " + type.modifier() + " places after a \"" + type.point() + "\"");
    }

    private static void moment(PgType type, String text) {
        int clock = text.indexOf(':');
        if (clock < 0) {
            return;
        }
        int digits = type.modifier() < 0 ? SECOND_DIGITS : type.modifier();
        Matcher fraction = SECOND_FRACTION.matcher(text);
        if (text.indexOf('.', clock) > 0
                && fraction.find(clock)
                && fraction.group(1).chars().skip(digits).anyMatch(digit -> digit != '0')) {
            throw new InvalidValueException("a time with at most " + digits + " digits after the second");
        }
        expect(type.name().endsWith("tz") || !ZONE.matcher(text).find(), "a value without a time zone");
        expect(type.name().startsWith("timestamp") || !DAY.matcher(text).find(), "a time without a date");
    }

    private static void expect(boolean holds, String expected) {
        if (!holds) {
            throw new InvalidValueException(expected);
        }
    }
}
