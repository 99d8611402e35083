package io.livegrid.query.compute;

import io.livegrid.query.expression.Expression;
import io.livegrid.query.expression.Expression.Literal;
import io.livegrid.query.expression.Operation;
import io.livegrid.query.expression.ValueType;
import io.livegrid.table.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The types of arithmetic. A decimal's scale follows PostgreSQL's rules, and is fixed where it can be told from the
 * operands', since the mirror adds such columns up far faster.
 */
record NumberFunctions(Calls calls) {
    Expression arithmetic(Operation operation, List<Expression> given) {
        given.stream().filter(each -> !Calls.isUntyped(each)).forEach(this::number);
        List<Expression> operands =
                calls.unify(given, true).stream().map(this::number).toList();
        Type type = operands.getFirst().type();
        if (type.isWhole() && operation != Operation.DIVIDE) {
            return calls.of(operation, ValueType.of(Type.BIGINT), operands);
        }
        if (type == Type.FLOAT && operation != Operation.MODULO) {
            return calls.of(operation, ValueType.of(type), operands);
        }
        List<Expression> decimals = operands.stream().map(this::decimal).toList();
        Expression result = calls.of(
                operation,
                resultOf(
                        operation,
                        decimals.getFirst().valueType(),
                        decimals.get(1).valueType()),
                decimals);
        // PostgreSQL has no remainder of floats.
        return type == Type.FLOAT ? calls.convert(result, type) : result;
    }

    Expression unary(Operation operation, Expression given) {
        Expression value = number(given);
        if (value.type().isWhole()) {
            return operation == Operation.ABS ? calls.of(operation, Type.BIGINT, value) : value;
        }
        return operation == Operation.ABS || value.type() == Type.FLOAT
                ? calls.of(operation, value.valueType(), List.of(value))
                : calls.of(operation, rounded(value, 0), List.of(decimal(value)));
    }

    Expression round(Expression given, @Nullable Expression places) {
        Expression value = number(given);
        if (places == null && value.type() != Type.DECIMAL) {
            return value.type().isWhole() ? value : calls.of(Operation.ROUND, Type.FLOAT, value);
        }
        Expression kept = places == null ? Literal.of(Type.BIGINT, 0L) : places;
        Expression decimal = decimal(value);
        ValueType type = kept instanceof Literal literal
                        && literal.value() instanceof Long count
                        && count >= -ValueType.MOST_DIGITS
                        && count <= ValueType.MOST_DIGITS
                ? rounded(decimal, (int) Math.max(0, count))
                : ValueType.of(Type.DECIMAL);
        Expression result = calls.of(Operation.ROUND, type, List.of(decimal, kept));
        return value.type() == Type.FLOAT ? calls.convert(result, Type.FLOAT) : result;
    }

    private static ValueType rounded(Expression value, int scale) {
        ValueType type = value.valueType();
        return type.hasFixedScale() ? ValueType.decimal(type.wholeDigits() + 1, scale) : type;
    }

    private static ValueType resultOf(Operation operation, ValueType left, ValueType right) {
        if (operation == Operation.DIVIDE || !left.hasFixedScale() || !right.hasFixedScale()) {
            return ValueType.of(Type.DECIMAL);
        }
        return operation == Operation.MULTIPLY
                ? ValueType.decimal(left.wholeDigits() + right.wholeDigits(), left.scale() + right.scale())
                : ValueType.decimal(
                        Math.max(left.wholeDigits(), right.wholeDigits()) + 1, Math.max(left.scale(), right.scale()));
    }

    private Expression number(Expression value) {
        if (Calls.isUntyped(value)) {
            return calls.require(value, Type.DECIMAL, "a number");
        }
        if (!value.type().isNumber()) {
            throw Syntax.error(
                    calls.at(),
                    "Expected a number, and not " + Calls.describe(value) + ". "
                            + (value.type().isTimestamp()
                                    ? "Cast it with ::date, or use extract."
                                    : "Cast a text with ::numeric, or join texts with ||."));
        }
        return value;
    }

    /** As an operand whose size is known, so that no result can overflow. */
    private Expression decimal(Expression value) {
        Expression decimal = calls.convert(value, Type.DECIMAL);
        return decimal.valueType().hasFixedScale() || value.type() == Type.FLOAT
                ? decimal
                : calls.of(Operation.BOUNDED, Type.DECIMAL, decimal);
    }
}
