package io.livegrid.query;

import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Times;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Divides the range of a number or date column into buckets with round boundaries.
 *
 * @param edges where each bar but the first starts, ascending
 */
public record Histogram(Column column, Object min, Object max, List<Object> edges) {
    private static final BigDecimal MOST_STEPS = BigDecimal.valueOf(20);
    private static final long[] CLOCK_STEPS_IN_SECONDS = {1, 5, 15, 60, 300, 900, 3_600, 10_800, 21_600, 43_200};

    /** The values from {@code from} (inclusive) to {@code to} (exclusive, except in the last bar). */
    public record Bar(@Nullable Object from, @Nullable Object to, long count) {}

    /** The histogram between two finite values. */
    public static Histogram between(Column column, Object min, Object max) {
        BigDecimal low = Aggregate.exact(min).number();
        BigDecimal high = Aggregate.exact(max).number();
        List<Object> edges = new ArrayList<>();
        if (low.compareTo(high) < 0) {
            BigDecimal step = step(column, high.subtract(low).divide(MOST_STEPS));
            BigDecimal edge =
                    low.divide(step, 0, RoundingMode.FLOOR).add(BigDecimal.ONE).multiply(step);
            for (; edge.compareTo(high) <= 0; edge = edge.add(step)) {
                edges.add(value(column, edge));
            }
        }
        return new Histogram(column, min, max, edges.stream().distinct().toList());
    }

    /** {@code counts} has an entry for each bar, which is one more than there are edges. */
    public List<Bar> bars(long[] counts) {
        List<Bar> bars = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            Object from = i == 0 ? min : edges.get(i - 1);
            Object to = i == edges.size() ? max : edges.get(i);
            bars.add(new Bar(Values.display(column, from), Values.display(column, to), counts[i]));
        }
        return bars;
    }

    private static BigDecimal step(Column column, BigDecimal least) {
        Type type = column.type();
        if (type.isTimestamp() || type == Type.TIME) {
            for (long seconds : CLOCK_STEPS_IN_SECONDS) {
                BigDecimal step = BigDecimal.valueOf(seconds * Times.MICROS_PER_SECOND);
                if (step.compareTo(least) >= 0) {
                    return step;
                }
            }
            BigDecimal day = BigDecimal.valueOf(Times.MICROS_PER_DAY);
            return round(least.divide(day, 0, RoundingMode.CEILING)).multiply(day);
        }
        if (type == Type.FLOAT || column.hasFreeScale()) {
            return round(least);
        }
        return round(
                least.max(BigDecimal.ONE.scaleByPowerOfTen(-column.storage().scale())));
    }

    /** The smallest step of 1, 2 or 5 times a power of ten that is at least {@code least}. */
    private static BigDecimal round(BigDecimal least) {
        int exponent = least.precision() - least.scale() - 1;
        return IntStream.of(1, 2, 5, 10)
                .mapToObj(digit ->
                        BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent).stripTrailingZeros())
                .filter(step -> step.compareTo(least) >= 0)
                .findFirst()
                .orElseThrow();
    }

    private static Object value(Column column, BigDecimal edge) {
        return switch (column.type()) {
            case FLOAT -> edge.doubleValue() + 0.0;
            case DECIMAL ->
                Decimal.of(edge.setScale(Math.max(edge.scale(), column.storage().scale())));
            default -> edge.longValueExact();
        };
    }
}
