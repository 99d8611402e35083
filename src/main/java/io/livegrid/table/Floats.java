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
}
