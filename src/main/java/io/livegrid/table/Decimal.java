package io.livegrid.table;

import java.math.BigDecimal;

/**
 * A PostgreSQL {@code numeric}: an exact number with its trailing zeros, an infinity, or NaN. {@link #compareTo}
 * ignores trailing zeros and {@link #equals} does not.
 *
 * @param number zero unless the kind is finite
 */
public record Decimal(Kind kind, BigDecimal number) implements Comparable<Decimal> {

    /** In PostgreSQL's order. */
    public enum Kind {
        NEGATIVE_INFINITY,
        FINITE,
        INFINITY,
        NAN
    }

    public static final Decimal NEGATIVE_INFINITY = new Decimal(Kind.NEGATIVE_INFINITY, BigDecimal.ZERO);
    public static final Decimal INFINITY = new Decimal(Kind.INFINITY, BigDecimal.ZERO);
    public static final Decimal NAN = new Decimal(Kind.NAN, BigDecimal.ZERO);

    private static final int MOST_WHOLE_DIGITS = 131_072;
    private static final int MOST_FRACTION_DIGITS = 16_383;

    public static Decimal of(BigDecimal number) {
        return new Decimal(Kind.FINITE, number);
    }

    public static Decimal parse(String text) {
        return switch (text) {
            case "NaN" -> NAN;
            case "Infinity" -> INFINITY;
            case "-Infinity" -> NEGATIVE_INFINITY;
            default -> of(parseFinite(text));
        };
    }

    private static BigDecimal parseFinite(String text) {
        try {
            if (text.length() <= MOST_WHOLE_DIGITS + MOST_FRACTION_DIGITS + 2) {
                BigDecimal number = new BigDecimal(text);
                if (number.scale() <= MOST_FRACTION_DIGITS
                        && (long) number.precision() - number.scale() <= MOST_WHOLE_DIGITS) {
                    return number;
                }
            }
        } catch (NumberFormatException e) {
            throw new InvalidValueException("a number such as 12.5");
        }
        throw new InvalidValueException("a number within the range of PostgreSQL's numeric");
    }

    public boolean isFinite() {
        return kind == Kind.FINITE;
    }

    public double doubleValue() {
        return isFinite() ? number.doubleValue() + 0.0 : Double.parseDouble(toString());
    }

    /** The same number without trailing zeros, so that equal numbers are {@link #equals}. */
    public Decimal stripped() {
        return new Decimal(kind, number.stripTrailingZeros());
    }

    public Decimal plus(Decimal other) {
        if (isFinite()) {
            return other.isFinite() ? of(number.add(other.number)) : other;
        }
        return other.isFinite() || kind == other.kind ? this : NAN;
    }

    @Override
    public int compareTo(Decimal other) {
        return kind == other.kind ? number.compareTo(other.number) : kind.compareTo(other.kind);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case NEGATIVE_INFINITY -> "-Infinity";
            case FINITE -> number.toPlainString();
            case INFINITY -> "Infinity";
            case NAN -> "NaN";
        };
    }
}
