package io.livegrid.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** A double as the decimal that people see. */
public final class Floats {
    /** A double holds the powers of ten up to this one exactly. */
    private static final int EXACT_POWERS = 22;

    private Floats() {}

    /** The shortest decimal that reads back as this double. */
    public static Decimal shortest(double value) {
        if (!Double.isFinite(value)) {
            return Decimal.parse(Double.toString(value));
        }
        BigDecimal shortest = BigDecimal.valueOf(value).stripTrailingZeros();
        if (Math.abs(value) < Double.MIN_NORMAL) {
            // Java prints two digits where one would do, as in 4.9E-324.
            BigDecimal digit = shortest.round(new MathContext(1, RoundingMode.HALF_EVEN));
            return Decimal.of(digit.doubleValue() == value ? digit : shortest);
        }
        return Decimal.of(shortest);
    }

    /**
     * The decimal that PostgreSQL prints. That is the {@link #shortest}, unless it lies just midway to the next double, as
     * 1e23 does.
     */
    public static Decimal printed(double value) {
        double size = Math.abs(value);
        if (!Double.isFinite(value) || value == 0) {
            return shortest(value);
        }
        // Most values have few digits. Both operands of the division are exact, so it rounds as reading the decimal
        // would.
        double power = 1;
        for (int scale = 0; scale <= EXACT_POWERS && size * power < 1e15; scale++, power *= 10) {
            double digits = Math.rint(value * power);
            if (digits / power == value) {
                return Decimal.of(BigDecimal.valueOf((long) digits, scale).stripTrailingZeros());
            }
        }
        BigDecimal exact = new BigDecimal(size);
        BigDecimal half = new BigDecimal("0.5");
        BigDecimal low = exact.add(new BigDecimal(Math.nextDown(size))).multiply(half);
        BigDecimal high = exact.add(new BigDecimal(Math.ulp(size)).multiply(half));
        for (int digits = size < Double.MIN_NORMAL ? 1 : 15; ; digits++) {
            // Below a power of two the doubles lie closer, so the nearest decimal may miss where the next one up fits.
            for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP)) {
                BigDecimal rounded = exact.round(new MathContext(digits, mode));
                if (rounded.compareTo(low) > 0 && rounded.compareTo(high) < 0) {
                    return Decimal.of((value < 0 ? rounded.negate() : rounded).stripTrailingZeros());
                }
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
