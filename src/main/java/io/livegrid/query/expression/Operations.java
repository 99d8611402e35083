package io.livegrid.query.expression;

import com.ibm.icu.lang.UCharacter;
import io.livegrid.query.expression.Expression.Call;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.TextOrder;
import io.livegrid.table.Times;
import io.livegrid.table.Type;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What each {@link Operation} means in Java. */
final class Operations {
    private interface Unary {
        @Nullable
        Object of(Object value);
    }

    private interface Binary {
        @Nullable
        Object of(Object left, Object right);
    }

    private interface Ternary {
        @Nullable
        Object of(String first, String second, Object third);
    }

    private Operations() {}

    static Evaluator compile(Call call, Evaluator[] parts) {
        Operation operation = call.operation();
        ValueType operand = call.part(0).valueType();
        Comparator<Object> order = order(operand);
        return switch (operation) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO -> binary(parts, (a, b) -> Arithmetic.of(operation, a, b));
            case ABS -> unary(parts, Arithmetic::abs);
            case ROUND ->
                parts.length == 1
                        ? unary(parts, value -> Math.rint((Double) value) + 0.0)
                        : binary(parts, (value, places) -> Arithmetic.round((Decimal) value, (Long) places));
            case FLOOR -> unary(parts, value -> Arithmetic.whole(value, RoundingMode.FLOOR));
            case CEIL -> unary(parts, value -> Arithmetic.whole(value, RoundingMode.CEILING));
            case BOUNDED -> unary(parts, value -> Arithmetic.bounded((Decimal) value));
            case GREATEST -> extreme(parts, order);
            case LEAST -> extreme(parts, order.reversed());
            case EQ -> binary(parts, (a, b) -> order.compare(a, b) == 0);
            case NE -> binary(parts, (a, b) -> order.compare(a, b) != 0);
            case LT -> binary(parts, (a, b) -> order.compare(a, b) < 0);
            case LE -> binary(parts, (a, b) -> order.compare(a, b) <= 0);
            case GT -> binary(parts, (a, b) -> order.compare(a, b) > 0);
            case GE -> binary(parts, (a, b) -> order.compare(a, b) >= 0);
            case IN -> row -> in(parts, row, order);
            case AND -> row -> connect(parts, row, false);
            case OR -> row -> connect(parts, row, true);
            case NOT -> unary(parts, value -> !(Boolean) value);
            case IS_NULL -> row -> parts[0].at(row) == null;
            case CASE -> row -> choose(parts, row);
            case COALESCE -> row -> coalesce(parts, row);
            case NULLIF -> row -> nullIf(parts[0].at(row), parts[1].at(row), order);
            case CONCAT -> row -> TextFunctions.concat(all(parts, row));
            case CONCAT_WS -> row -> TextFunctions.join(all(parts, row));
            case LOWER -> unary(parts, text -> UCharacter.toLowerCase(Locale.ROOT, (String) text));
            case UPPER -> unary(parts, text -> UCharacter.toUpperCase(Locale.ROOT, (String) text));
            case LENGTH -> unary(parts, text -> (long) TextFunctions.length((String) text));
            case TRIM -> unary(parts, text -> TextFunctions.trim((String) text));
            case LEFT -> binary(parts, (text, count) -> TextFunctions.left((String) text, (Long) count));
            case RIGHT -> binary(parts, (text, count) -> TextFunctions.right((String) text, (Long) count));
            case REPLACE -> ternary(parts, (text, from, to) -> TextFunctions.replace(text, from, (String) to));
            case SPLIT_PART -> ternary(parts, (text, mark, field) -> TextFunctions.splitPart(text, mark, (Long) field));
            case TRUNCATE, EXTRACT -> takeApart(call, parts);
            case ADD_DAYS -> binary(parts, (date, days) -> TimeFunctions.addDays((Long) date, (Long) days));
            case DAYS_BETWEEN ->
                binary(
                        parts,
                        (a, b) -> Times.isFinite((Long) a) && Times.isFinite((Long) b) ? (Long) a - (Long) b : null);
            case JSON_PART -> {
                JsonParts json =
                        new JsonParts(operand.storage().type().name().equals("jsonb"), call.type() == Type.TEXT);
                yield binary(parts, (document, key) -> json.part((String) document, key));
            }
            case CAST -> unary(parts, new Conversions(operand, call.type(), call.zone())::of);
        };
    }

    private static Evaluator takeApart(Call call, Evaluator[] parts) {
        TimeFunctions times = new TimeFunctions(call.part(1).type(), call.zone());
        String word = call.word(0);
        return call.operation() == Operation.TRUNCATE
                ? binary(parts, (unit, value) -> times.truncate(word, (Long) value))
                : binary(parts, (field, value) -> times.extract(word, (Long) value));
    }

    private static Comparator<Object> order(ValueType type) {
        Column column = type.column();
        return type.type() == Type.TEXT
                ? (left, right) -> TextFunctions.compare((String) left, (String) right)
                : (left, right) -> TextOrder.BINARY.compare(column, left, right);
    }

    private static Evaluator unary(Evaluator[] parts, Unary function) {
        Evaluator only = parts[0];
        return row -> {
            Object value = only.at(row);
            return value == null ? null : function.of(value);
        };
    }

    private static Evaluator binary(Evaluator[] parts, Binary function) {
        Evaluator first = parts[0];
        Evaluator second = parts[1];
        return row -> {
            Object left = first.at(row);
            Object right = left == null ? null : second.at(row);
            return left == null || right == null ? null : function.of(left, right);
        };
    }

    private static Evaluator ternary(Evaluator[] parts, Ternary function) {
        return row -> {
            Object third = parts[2].at(row);
            return third != null
                            && parts[0].at(row) instanceof String first
                            && parts[1].at(row) instanceof String second
                    ? function.of(first, second, third)
                    : null;
        };
    }

    private static List<@Nullable String> all(Evaluator[] parts, int row) {
        List<@Nullable String> texts = new ArrayList<>(parts.length);
        for (Evaluator part : parts) {
            texts.add((String) part.at(row));
        }
        return texts;
    }

    /** Of equal values, such as 1.0 and 1.00, the first stays. */
    private static Evaluator extreme(Evaluator[] parts, Comparator<Object> order) {
        return row -> {
            Object best = null;
            for (Evaluator part : parts) {
                Object value = part.at(row);
                if (value != null && (best == null || order.compare(value, best) > 0)) {
                    best = value;
                }
            }
            return best;
        };
    }

    private static @Nullable Boolean in(Evaluator[] parts, int row, Comparator<Object> order) {
        Object sought = parts[0].at(row);
        boolean unknown = sought == null;
        for (int i = 1; i < parts.length && sought != null; i++) {
            Object value = parts[i].at(row);
            if (value == null) {
                unknown = true;
            } else if (order.compare(sought, value) == 0) {
                return true;
            }
        }
        return unknown ? null : false;
    }

    /** @param decisive the value that settles it: false for AND, and true for OR */
    private static @Nullable Boolean connect(Evaluator[] parts, int row, boolean decisive) {
        boolean unknown = false;
        for (Evaluator part : parts) {
            Object value = part.at(row);
            if (value == null) {
                unknown = true;
            } else if ((Boolean) value == decisive) {
                return decisive;
            }
        }
        return unknown ? null : !decisive;
    }

    private static @Nullable Object choose(Evaluator[] parts, int row) {
        for (int i = 0; i + 1 < parts.length; i += 2) {
            if (Boolean.TRUE.equals(parts[i].at(row))) {
                return parts[i + 1].at(row);
            }
        }
        return parts[parts.length - 1].at(row);
    }

    private static @Nullable Object coalesce(Evaluator[] parts, int row) {
        Object value = null;
        for (int i = 0; i < parts.length && value == null; i++) {
            value = parts[i].at(row);
        }
        return value;
    }

    private static @Nullable Object nullIf(@Nullable Object value, @Nullable Object other, Comparator<Object> order) {
        return value != null && other != null && order.compare(value, other) == 0 ? null : value;
    }
}
