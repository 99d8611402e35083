package io.livegrid.query;

import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Floats;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The aggregate functions. Engines supply {@link Statistics}; division, rounding and formatting are shared here. */
public enum Aggregate {
    COUNT("count"),
    SUM("sum"),
    MEAN("mean"),
    MEDIAN("median"),
    MIN("min"),
    MAX("max"),
    EXTENT("extent"),
    UNIQUE_COUNT("uniqueCount"),
    UNIQUE("unique");

    public static final int MOST_UNIQUE = 100;
    private static final int MEAN_PLACES = 15;

    private final String label;

    Aggregate(String label) {
        this.label = label;
    }

    /** The name in the API. */
    public String label() {
        return label;
    }

    public boolean appliesTo(Type type) {
        return type.isNumber() || (this != SUM && this != MEAN && this != MEDIAN);
    }

    public void requireFits(Column column, Pointer pointer) {
        if (!appliesTo(column.type())) {
            throw Problem.invalid(
                    pointer,
                    label + " needs numbers, and " + Problem.quote(column.name()) + " is a "
                            + column.type().label() + " column. Use count, min, max, extent, uniqueCount or unique.");
        }
    }

    /** The decimal places of a mean that groups are sorted by: enough to tell any two floats apart. */
    public static int meanPlaces(Column column) {
        return column.type() == Type.FLOAT ? 340 : MEAN_PLACES;
    }

    /** What groups are ordered by: a value of the column for min and max, else a {@link Decimal}. */
    public @Nullable Object sortValue(Column column, Statistics statistics) {
        long count = statistics.count();
        if (count == 0) {
            return this == COUNT || this == UNIQUE_COUNT ? exact(0L) : null;
        }
        return switch (this) {
            case COUNT -> exact(count);
            case UNIQUE_COUNT -> exact(statistics.uniqueCount());
            case SUM -> statistics.sum();
            case MEAN -> {
                Decimal sum = statistics.sum();
                yield sum.isFinite()
                        ? Decimal.of(sum.number()
                                .divide(BigDecimal.valueOf(count), meanPlaces(column), RoundingMode.HALF_UP))
                        : sum;
            }
            case MEDIAN ->
                exact(statistics.middles().getFirst())
                        .plus(exact(statistics.middles().get(1)));
            case MIN -> statistics.min();
            case MAX -> statistics.max();
            case EXTENT, UNIQUE -> throw new IllegalStateException(label + " orders no groups");
        };
    }

    /** The result as clients see it, formatted by {@link Values#display}. */
    public @Nullable Object of(Column column, Statistics statistics) {
        if (statistics.count() == 0) {
            return this == COUNT || this == UNIQUE_COUNT ? (Object) 0L : null;
        }
        return switch (this) {
            case COUNT -> statistics.count();
            case SUM -> display(column, statistics.sum());
            case MEAN -> display(column, mean(column, statistics.sum(), statistics.count()));
            case MEDIAN -> display(column, midway(column, statistics.middles()));
            case MIN -> Values.display(column, statistics.min());
            case MAX -> Values.display(column, statistics.max());
            case EXTENT -> displayEach(column, Stream.of(statistics.min(), statistics.max()));
            case UNIQUE_COUNT -> statistics.uniqueCount();
            case UNIQUE -> displayEach(column, statistics.unique().stream());
        };
    }

    /** Any number as a decimal. */
    public static Decimal exact(Object number) {
        if (number instanceof Long whole) {
            return Decimal.of(BigDecimal.valueOf(whole));
        }
        return number instanceof Double floating ? Floats.shortest(floating) : (Decimal) number;
    }

    private static Decimal mean(Column column, Decimal sum, long count) {
        if (!sum.isFinite()) {
            return sum;
        }
        BigDecimal divisor = BigDecimal.valueOf(count);
        return Decimal.of(
                column.type() == Type.FLOAT
                        ? sum.number().divide(divisor, MathContext.DECIMAL128)
                        : sum.number().divide(divisor, MEAN_PLACES, RoundingMode.HALF_UP));
    }

    private static Decimal midway(Column column, List<Object> middles) {
        Decimal sum = exact(middles.getFirst()).plus(exact(middles.get(1)));
        if (!sum.isFinite()) {
            return sum;
        }
        Decimal half = Decimal.of(sum.number().divide(BigDecimal.valueOf(2)));
        // The median must not depend on which of two equal values, such as 1.0 and 1.00, was sorted to the middle.
        return column.hasFreeScale() ? half.stripped() : half;
    }

    private static Object display(Column column, Decimal result) {
        return column.type() == Type.FLOAT ? Values.displayFloat(result.doubleValue()) : result.toString();
    }

    private static List<?> displayEach(Column column, Stream<Object> values) {
        return values.map(value -> Values.display(column, value)).toList();
    }
}
