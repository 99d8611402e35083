package io.livegrid.query.compute;

import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.CellValues;
import io.livegrid.query.Days;
import io.livegrid.query.expression.Evaluator;
import io.livegrid.query.expression.Expression;
import io.livegrid.query.expression.Expression.Literal;
import io.livegrid.query.expression.Operation;
import io.livegrid.query.expression.ValueType;
import io.livegrid.table.Decimal;
import io.livegrid.table.Type;
import java.time.ZoneOffset;
import java.util.List;

/** Makes calls at one place of an expression: converts their operands to one type, and folds constants. */
record Calls(Days days, int at) {
    /** Those of the largest bigint. */
    static final int WHOLE_DIGITS = 19;

    private static final List<Type> NUMBERS = List.of(Type.INTEGER, Type.BIGINT, Type.DECIMAL, Type.FLOAT);
    private static final List<Type> MOMENTS = List.of(Type.DATE, Type.LOCAL_TIMESTAMP, Type.TIMESTAMP);

    static String describe(Expression expression) {
        String name = expression.type() == Type.OTHER
                ? expression.valueType().storage().baseType()
                : expression.type().label();
        return ("aeiou".indexOf(name.charAt(0)) >= 0 ? "an " : "a ") + name;
    }

    /** A quoted text or null, which takes the type of what it meets. */
    static boolean isUntyped(Expression expression) {
        return expression instanceof Literal && expression.type() == Type.TEXT;
    }

    Expression of(Operation operation, Type type, Expression... parts) {
        return of(operation, ValueType.of(type), List.of(parts));
    }

    Expression of(Operation operation, ValueType type, List<Expression> parts) {
        Type last = parts.getLast().type();
        boolean zoned = switch (operation) {
            case TRUNCATE, EXTRACT -> last == Type.TIMESTAMP;
            case CAST -> type.type() != Type.TEXT && (last == Type.TIMESTAMP || type.type() == Type.TIMESTAMP);
            default -> false;
        };
        Expression call =
                new Expression.Call(operation, List.copyOf(parts), type, zoned ? days.zone() : ZoneOffset.UTC);
        return parts.stream().allMatch(Literal.class::isInstance)
                ? new Literal(type, Evaluator.of(call, input -> row -> null).at(0))
                : call;
    }

    /** Between the types that {@link Conversions} knows. */
    Expression convert(Expression value, Type to) {
        if (value.type() == to || (value.type().isWhole() && to.isWhole())) {
            return value;
        }
        return to == Type.DECIMAL && value.type().isWhole()
                ? of(Operation.CAST, ValueType.decimal(WHOLE_DIGITS, 0), List.of(value))
                : of(Operation.CAST, to, value);
    }

    Expression condition(Expression value) {
        return require(value, Type.BOOLEAN, "a condition");
    }

    Expression require(Expression value, Type type, String what) {
        if (isUntyped(value)) {
            return read((Literal) value, ValueType.of(type));
        }
        if (value.type() == Type.ENUM && type == Type.TEXT) {
            return convert(value, type);
        }
        if (value.type() != type && !(value.type().isWhole() && type.isWhole())) {
            throw Syntax.error(
                    at,
                    "Expected " + what + ", and not " + describe(value) + "."
                            + (type == Type.TEXT ? " Cast it with ::text." : ""));
        }
        return value;
    }

    /**
     * The operands in the one type that can hold them all.
     *
     * @param compared whether a text that is no label of an enum is a mistake, and not a text beside the labels
     */
    List<Expression> unify(List<Expression> operands, boolean compared) {
        List<Expression> typed =
                operands.stream().filter(each -> !isUntyped(each)).toList();
        if (typed.isEmpty()) {
            return operands;
        }
        ValueType common = common(typed);
        boolean onlyLabels = operands.stream()
                .filter(Calls::isUntyped)
                .map(each -> ((Literal) each).value())
                .allMatch(text -> text == null || common.options().contains((String) text));
        ValueType type = common.type() == Type.ENUM && !compared && !onlyLabels ? ValueType.of(Type.TEXT) : common;
        return operands.stream()
                .map(each -> isUntyped(each) ? read((Literal) each, type) : convert(each, type.type()))
                .toList();
    }

    /** The type of a choice among unified operands. */
    static ValueType resultOf(List<Expression> choices) {
        List<ValueType> types = choices.stream()
                .filter(each -> !(each instanceof Literal literal && literal.value() == null))
                .map(Expression::valueType)
                .toList();
        ValueType first = types.isEmpty() ? choices.getFirst().valueType() : types.getFirst();
        if (first.type() != Type.DECIMAL) {
            return first.type().isWhole() ? ValueType.of(Type.BIGINT) : first;
        }
        return types.stream().allMatch(type -> type.hasFixedScale() && type.scale() == first.scale())
                ? ValueType.decimal(
                        types.stream().mapToInt(ValueType::wholeDigits).max().orElse(1), first.scale())
                : ValueType.of(Type.DECIMAL);
    }

    private ValueType common(List<Expression> typed) {
        Expression widest = typed.getFirst();
        boolean asText = false;
        for (Expression next : typed) {
            List<Type> family = NUMBERS.contains(next.type()) ? NUMBERS : MOMENTS;
            if (family.contains(widest.type()) && family.contains(next.type())) {
                widest = family.indexOf(next.type()) > family.indexOf(widest.type()) ? next : widest;
            } else if (!next.valueType().equals(widest.valueType())) {
                asText = true;
                if (!isWorded(next) || !isWorded(widest)) {
                    throw Syntax.error(
                            at,
                            "Expected values of one type, and not " + describe(widest) + " and " + describe(next)
                                    + ". Cast one of them, as with ::text or ::numeric.");
                }
            }
        }
        return asText ? ValueType.of(Type.TEXT) : widest.valueType();
    }

    private static boolean isWorded(Expression expression) {
        return expression.type() == Type.TEXT || expression.type() == Type.ENUM;
    }

    /** Reads a quoted text as a value of the type that it meets. */
    private Expression read(Literal literal, ValueType type) {
        Object text = literal.value();
        Type kind = type.type();
        if (text == null || kind == Type.TEXT) {
            return new Literal(kind.isWhole() ? ValueType.of(Type.BIGINT) : type, text);
        }
        try {
            Object value = kind == Type.OTHER || kind == Type.LIST
                    ? null
                    : CellValues.read(type.column(), text, days, Pointer.ROOT);
            if (value instanceof Decimal decimal) {
                return convert(literal, decimal.isFinite() ? Type.DECIMAL : kind);
            }
            if (value != null) {
                return new Literal(kind.isWhole() ? ValueType.of(Type.BIGINT) : type, value);
            }
        } catch (Problem misfit) {
            // The message below says it in an expression's terms.
        }
        throw Syntax.error(
                at,
                "Expected " + describe(new Literal(type, null)) + ", and " + Problem.quote((String) text) + " is none. "
                        + (kind == Type.ENUM
                                ? NameSuggestions.advice((String) text, type.options())
                                : "Correct it, or cast the other value with ::text."));
    }
}
