package io.livegrid.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** A double as the decimal that people see. Java 17's {@code Double.toString} sometimes gives a digit too many. */
public final class Floats {
    private Floats() {}

    /** The shortest decimal that reads back as this double. */
    public static Decimal shortest(double value) {
        if (!Double.isFinite(value)) {
            return Decimal.parse(Double.toString(value));
        }
        BigDecimal exact = new BigDecimal(value);
        for (int digits = Math.abs(value) < Double.MIN_NORMAL ? 1 : 15; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (rounded.doubleValue() == value) {
                return Decimal.of(rounded.stripTrailingZeros());
            }
        }
    }

    /** Whether a float agrees with a number in every digit that the number has. */
    public static boolean holds(double stored, Decimal number) {
        Decimal wanted = number.stripped();
        if (!wanted.isFinite() || !Double.isFinite(stored)) {
            return !wanted.isFinite();
        }
        MathContext digits = new MathContext(wanted.number().precision(), RoundingMode.HALF_EVEN);
        return new BigDecimal(stored).round(digits).compareTo(wanted.number()) == 0
                || shortest(stored).compareTo(wanted) == 0;
    }
}
