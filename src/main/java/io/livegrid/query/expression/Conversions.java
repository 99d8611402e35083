package io.livegrid.query.expression;

import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Floats;
import io.livegrid.table.RowIds;
import io.livegrid.table.Times;
import io.livegrid.table.Type;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Casts from one type to another. The patterns are for SQL too, so they keep to what both dialects read alike. */
public final class Conversions {
    public static final String NUMBER =
            "^ *([+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]{1,3})?|NaN|-?Infinity) *$";
    public static final int LONGEST_NUMBER = 500;

    /** A time of day after it is dropped, as PostgreSQL does. */
    public static final String DATE = "^ *([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})([ T][0-9][0-9:.+Z-]*)? *$";

    public static final List<String> TRUE = List.of("true", "tru", "tr", "t", "yes", "ye", "y", "on", "1");
    public static final List<String> FALSE = List.of("false", "fals", "fal", "fa", "f", "no", "n", "off", "of", "0");

    private static final Pattern NUMBER_PATTERN = Pattern.compile(NUMBER);
    private static final Pattern DATE_PATTERN = Pattern.compile(DATE);

    /** PostgreSQL keeps this many digits of a float that it casts to a decimal. */
    private static final MathContext FLOAT_DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

    private final Column from;
    private final Type to;
    private final TimeFunctions times;

    Conversions(ValueType from, Type to, ZoneId zone) {
        this.from = from.column();
        this.to = to;
        this.times = new TimeFunctions(from.type(), zone);
    }

    @Nullable
    Object of(Object value) {
        return switch (to) {
            case TEXT -> spell(from, value);
            case BIGINT -> value;
            case DECIMAL -> decimal(value);
            case FLOAT ->
                value instanceof Long whole ? (Double) whole.doubleValue() : Arithmetic.toFloat((Decimal) value);
            case BOOLEAN -> value instanceof Long whole ? (Boolean) (whole != 0) : truth((String) value);
            default -> value instanceof String text ? date(text) : times.convert((Long) value, to);
        };
    }

    /** As the API does, but with the digits of a float that PostgreSQL prints. */
    static String spell(Column column, Object value) {
        return value instanceof Double number && Double.isFinite(number)
                ? RowIds.asJavaScriptPrints(Floats.printed(number).number())
                : RowIds.spell(column, value);
    }

    private static @Nullable Decimal decimal(Object value) {
        if (value instanceof Long whole) {
            return Decimal.of(BigDecimal.valueOf(whole));
        }
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? Arithmetic.plain(
                            new BigDecimal(number).round(FLOAT_DIGITS).stripTrailingZeros())
                    : Decimal.parse(number.toString());
        }
        String text = (String) value;
        if (text.length() > LONGEST_NUMBER || !NUMBER_PATTERN.matcher(text).matches()) {
            return null;
        }
        Decimal number = Decimal.parse(text.trim());
        return number.isFinite() ? Arithmetic.plain(number.number()) : number;
    }

    private static @Nullable Boolean truth(String text) {
        String word = TextFunctions.trim(text).toLowerCase(Locale.ROOT);
        return (TRUE.contains(word) || FALSE.contains(word)) ? TRUE.contains(word) : null;
    }

    private static @Nullable Long date(String text) {
        Matcher fields = DATE_PATTERN.matcher(text);
        if (!fields.matches() || fields.group(1).equals("0000")) {
            return null;
        }
        try {
            return Times.days(LocalDate.of(
                    Integer.parseInt(fields.group(1)),
                    Integer.parseInt(fields.group(2)),
                    Integer.parseInt(fields.group(3))));
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }
}
