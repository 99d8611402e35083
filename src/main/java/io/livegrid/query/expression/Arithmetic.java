package io.livegrid.query.expression;

import io.livegrid.table.Decimal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Arithmetic as PostgreSQL does it, with null in place of its errors. Both operands are of one class. */
public final class Arithmetic {
    public static final int QUOTIENT_PLACES = 15;

    /** The magnitudes that convert to a float other than zero and infinity. */
    public static final BigDecimal LEAST_FLOAT = new BigDecimal("2.5e-324");

    public static final BigDecimal GREATEST_FLOAT = new BigDecimal("1.7976931348623158e308");

    private static final Decimal ZERO = Decimal.of(BigDecimal.ZERO);

    private Arithmetic() {}

    static @Nullable Object of(Operation operation, Object left, Object right) {
        if (left instanceof Long whole) {
            return wholes(operation, whole, (Long) right);
        }
        return left instanceof Double number
                ? floats(operation, number, (Double) right)
                : decimals(operation, (Decimal) left, (Decimal) right);
    }

    static @Nullable Object abs(Object value) {
        if (value instanceof Long whole) {
            return whole == Long.MIN_VALUE ? null : Math.abs(whole);
        }
        if (value instanceof Decimal decimal) {
            return decimal.equals(Decimal.NEGATIVE_INFINITY)
                    ? Decimal.INFINITY
                    : new Decimal(decimal.kind(), decimal.number().abs());
        }
        return Math.abs((Double) value);
    }

    static @Nullable Decimal round(Decimal value, long places) {
        if (places < -ValueType.MOST_DIGITS || places > ValueType.MOST_DIGITS) {
            return null;
        }
        return value.isFinite() ? plain(value.number().setScale((int) places, RoundingMode.HALF_UP)) : value;
    }

    static Object whole(Object value, RoundingMode mode) {
        if (value instanceof Decimal decimal) {
            return decimal.isFinite() ? Decimal.of(decimal.number().setScale(0, mode)) : decimal;
        }
        return (mode == RoundingMode.FLOOR ? Math.floor((Double) value) : Math.ceil((Double) value)) + 0.0;
    }

    static @Nullable Decimal bounded(Decimal value) {
        BigDecimal number = value.number();
        return number.scale() > ValueType.MOST_DIGITS || number.precision() - number.scale() > ValueType.MOST_DIGITS
                ? null
                : value;
    }

    /** Null if it is beyond a float's range. */
    public static @Nullable Double toFloat(Decimal value) {
        BigDecimal size = value.number().abs();
        return size.signum() != 0 && (size.compareTo(LEAST_FLOAT) < 0 || size.compareTo(GREATEST_FLOAT) > 0)
                ? null
                : value.doubleValue();
    }

    /** Null if it has a fraction, or is beyond a bigint's range. */
    static @Nullable Long toWhole(Decimal value) {
        try {
            return value.isFinite() ? value.number().longValueExact() : null;
        } catch (ArithmeticException misfit) {
            return null;
        }
    }

    /** PostgreSQL has no negative scales. */
    public static Decimal plain(BigDecimal number) {
        return Decimal.of(number.scale() < 0 ? number.setScale(0) : number);
    }

    private static @Nullable Long wholes(Operation operation, long left, long right) {
        try {
            return switch (operation) {
                case ADD -> Math.addExact(left, right);
                case SUBTRACT -> Math.subtractExact(left, right);
                case MULTIPLY -> Math.multiplyExact(left, right);
                default -> right == 0 ? null : (Long) (left % right);
            };
        } catch (ArithmeticException overflow) {
            return null;
        }
    }

    private static @Nullable Double floats(Operation operation, double left, double right) {
        if (operation == Operation.DIVIDE && right == 0) {
            return null;
        }
        double result = ieee(operation, left, right);
        boolean scales = operation == Operation.MULTIPLY || operation == Operation.DIVIDE;
        boolean outOfRange = Double.isInfinite(result) || (scales && result == 0 && left != 0 && right != 0);
        return outOfRange && Double.isFinite(left) && Double.isFinite(right) ? null : result + 0.0;
    }

    private static double ieee(Operation operation, double left, double right) {
        return switch (operation) {
            case ADD -> left + right;
            case SUBTRACT -> left - right;
            case MULTIPLY -> left * right;
            case DIVIDE -> left / right;
            default -> left % right;
        };
    }

    private static @Nullable Decimal decimals(Operation operation, Decimal left, Decimal right) {
        boolean divides = operation == Operation.DIVIDE || operation == Operation.MODULO;
        if (divides && right.isFinite() && right.number().signum() == 0) {
            return null;
        }
        if (!left.isFinite() || !right.isFinite()) {
            double result = ieee(operation, sign(left), sign(right));
            if (Double.isFinite(result)) {
                return operation == Operation.MODULO ? left : ZERO;
            }
            return Decimal.parse(Double.toString(result));
        }
        BigDecimal a = left.number();
        BigDecimal b = right.number();
        return plain(
                switch (operation) {
                    case ADD -> a.add(b);
                    case SUBTRACT -> a.subtract(b);
                    case MULTIPLY -> a.multiply(b);
                    case DIVIDE ->
                        a.divide(b, QUOTIENT_PLACES, RoundingMode.HALF_UP).stripTrailingZeros();
                    default -> a.remainder(b).setScale(Math.max(a.scale(), b.scale()));
                });
    }

    /** Beside NaN or an infinity, only a number's sign matters. */
    private static double sign(Decimal value) {
        return value.isFinite() ? value.number().signum() : value.doubleValue();
    }
}
