package io.livegrid.query.expression;

import static java.util.Objects.requireNonNull;

import io.livegrid.query.Aggregate;
import io.livegrid.query.Statistics;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.TextList;
import io.livegrid.table.Type;
import org.jspecify.annotations.Nullable;

/** A roll-up's value, from the statistics of the linked rows. */
public final class RollUps {
    private RollUps() {}

    public static @Nullable Object ofNoRows(Expression.RollUp rollUp) {
        return rollUp.aggregate() == Aggregate.COUNT || rollUp.aggregate() == Aggregate.UNIQUE_COUNT
                ? (Object) 0L
                : null;
    }

    /** The figure for one row's linked rows, whose values are of this column. */
    public static @Nullable Object of(Expression.RollUp rollUp, Column column, Statistics statistics) {
        if (statistics.count() == 0) {
            return ofNoRows(rollUp);
        }
        return switch (rollUp.aggregate()) {
            case COUNT -> statistics.count();
            case UNIQUE_COUNT -> statistics.uniqueCount();
            case MIN -> statistics.min();
            case MAX -> statistics.max();
            case UNIQUE ->
                new TextList(statistics.unique().stream()
                        .<@Nullable String>map(value -> Conversions.spell(column, value))
                        .toList());
            default ->
                inType(rollUp.type(), (Decimal)
                        requireNonNull(rollUp.aggregate().sortValue(column, statistics)));
        };
    }

    /** An exact sum or mean as a value of the roll-up's type. */
    public static @Nullable Object inType(Type type, Decimal exact) {
        if (type == Type.FLOAT) {
            return Arithmetic.toFloat(exact);
        }
        return type.isWhole() ? Arithmetic.toWhole(exact) : exact;
    }
}
