package io.livegrid.query.bind;

import io.livegrid.problem.Pointer;
import io.livegrid.query.Filter;
import io.livegrid.query.Operand;
import io.livegrid.query.Operator;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Fit;
import io.livegrid.table.InvalidValueException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Binds equality and range operators for types that only PostgreSQL can compare, such as money or a range. */
final class Comparisons {
    private Comparisons() {}

    /** Empty for other operators, such as {@code contains}, which work on the value's text. */
    static Optional<Filter> bind(Column column, Operator operator, @Nullable Object value, Pointer at) {
        return Optional.ofNullable(
                switch (operator) {
                    case EQ -> oneOf(column, Collections.singletonList(value), at);
                    case NE -> Filter.not(oneOf(column, Collections.singletonList(value), at));
                    case IN -> oneOf(column, FilterBinder.items(column, value, at), at);
                    case NOT_IN -> Filter.not(oneOf(column, FilterBinder.items(column, value, at), at));
                    case LT, LTE, GT, GTE -> bound(column, operator, value, at);
                    case BETWEEN -> between(column, FilterBinder.ends(column, value, at), at);
                    default -> null;
                });
    }

    private static Filter oneOf(Column column, List<?> items, Pointer at) {
        List<Object> values = items.stream()
                .filter(Objects::nonNull)
                .map(item -> operand(column, item, at))
                .filter(value -> misfit(column, value).isEmpty())
                .toList();
        return Filter.or(List.of(
                items.stream().anyMatch(Objects::isNull) ? new Filter.IsNull(column) : Filter.NONE,
                values.isEmpty() ? Filter.NONE : new Filter.ByValue(column, Operator.IN, values, at)));
    }

    private static Filter between(Column column, List<?> ends, Pointer at) {
        Filter filled = Filter.not(new Filter.IsNull(column));
        return Filter.and(List.of(
                ends.getFirst() == null ? filled : bound(column, Operator.GTE, ends.getFirst(), at),
                ends.get(1) == null ? filled : bound(column, Operator.LTE, ends.get(1), at)));
    }

    private static Filter bound(Column column, Operator operator, @Nullable Object given, Pointer at) {
        Object value = operand(column, given, at);
        misfit(column, value).ifPresent(expected -> {
            throw Operand.refusal(column, given, expected, at);
        });
        return new Filter.ByValue(column, operator, List.of(value), at);
    }

    private static Object operand(Column column, @Nullable Object given, Pointer at) {
        try {
            if (given instanceof BigDecimal number) {
                return isMoney(column) ? Decimal.parse(number.toString()) : number.toString();
            }
            return Operand.text(given);
        } catch (InvalidValueException e) {
            throw Operand.refusal(column, given, String.valueOf(e.getMessage()), at);
        }
    }

    /**
     * Says what was expected if an amount of money is too precise, since PostgreSQL would round it before comparing.
     */
    private static Optional<String> misfit(Column column, Object value) {
        try {
            if (isMoney(column) && value instanceof String text) {
                Fit.require(column.storage().type(), text);
            }
            return Optional.empty();
        } catch (InvalidValueException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private static boolean isMoney(Column column) {
        return column.storage().type().name().equals("money");
    }
}
