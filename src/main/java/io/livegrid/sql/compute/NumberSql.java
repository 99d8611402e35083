package io.livegrid.sql.compute;

import io.livegrid.query.expression.Arithmetic;
import io.livegrid.query.expression.Expression;
import io.livegrid.query.expression.Operation;
import io.livegrid.query.expression.ValueType;
import io.livegrid.table.Type;

/** {@link Arithmetic} in SQL. PostgreSQL cannot catch an error in a query, so each is foreseen and gives null. */
final class NumberSql {
    private static final String NOT_FINITE = "NOT (abs($1) < 'Infinity' AND abs($2) < 'Infinity')";

    // Scaling by a power of two is exact, so the scaled operands tell whether the result would leave the range.
    private static final String FLOAT_SUM = "CASE WHEN abs($1) < 1 OR abs($2) < 1 OR " + NOT_FINITE + " THEN $1 %1$s $2"
            + " WHEN abs($1 * 0.5 %1$s $2 * 0.5) < " + power(1023) + " THEN $1 %1$s $2 END";

    private static final String FLOAT_PRODUCT = "CASE WHEN $1 = 0 OR $2 = 0 OR " + NOT_FINITE + " THEN $1 * $2 + 0"
            + " WHEN abs($1) >= 1 AND abs($2) >= 1 THEN"
            + " CASE WHEN abs(($1 * " + power(-512) + ") * ($2 * " + power(-512) + ")) < 1 THEN $1 * $2 END"
            + " WHEN abs($1) >= 1 OR abs($2) >= 1 OR least(abs($1), abs($2)) > " + power(-500) + " THEN $1 * $2"
            + " WHEN abs(($1 * " + power(537) + ") * ($2 * " + power(538) + ")) > 1 THEN $1 * $2 END";

    private static final String FLOAT_QUOTIENT =
            "CASE WHEN $2 = 0 THEN NULL WHEN $1 = 0 OR " + NOT_FINITE + " THEN $1 / $2 + 0"
                    + " WHEN abs($2) < 1 THEN CASE WHEN greatest(abs($1), " + power(-500) + ") * " + power(-512)
                    + " < abs($2) * " + power(512) + " THEN $1 / $2 END"
                    + " WHEN least(abs($1), 1) * " + power(537) + " > abs($2) * " + power(-538) + " THEN $1 / $2 END";

    private NumberSql() {}

    static String arithmetic(Expression.Call call, String left, String right) {
        String sign = switch (call.operation()) {
            case ADD -> "+";
            case SUBTRACT -> "-";
            case MULTIPLY -> "*";
            default -> "";
        };
        if (call.operation() == Operation.MODULO) {
            return Template.fill("mod($1, nullif($2, 0))", left, right);
        }
        if (call.type() == Type.FLOAT) {
            String scaling = sign.isEmpty() ? FLOAT_QUOTIENT : FLOAT_PRODUCT;
            return Template.fill(
                    sign.equals("+") || sign.equals("-") ? FLOAT_SUM.formatted(sign) : scaling, left, right);
        }
        if (call.operation() == Operation.DIVIDE) {
            // Cut after one place more, the quotient rounds as the exact one does.
            String places = "trim_scale(round(div($1 * 1e%1$d, nullif($2, 0)) * 1e-%1$d, %2$d))";
            return Template.fill(
                    places.formatted(Arithmetic.QUOTIENT_PLACES + 1, Arithmetic.QUOTIENT_PLACES), left, right);
        }
        return call.type() == Type.DECIMAL || call.parts().stream().allMatch(NumberSql::isSmall)
                ? Template.fill("$1 " + sign + " $2", left, right)
                : toBigint(Template.fill("$1::numeric " + sign + " $2", left, right));
    }

    static String abs(Type type, String value) {
        return type.isWhole() ? "abs(nullif(" + value + ", (" + Long.MIN_VALUE + ")::int8))" : "abs(" + value + ")";
    }

    static String round(String decimal, String places) {
        String kept = Template.fill(
                "CASE WHEN $1 BETWEEN -%1$d AND %1$d THEN $1::int4 END".formatted(ValueType.MOST_DIGITS), places);
        return "round(" + decimal + ", " + kept + ")";
    }

    /** NaN and the infinities have no scale. */
    static String bounded(String decimal) {
        return Template.fill(
                "CASE WHEN scale($1) IS NULL OR (scale($1) <= %1$d AND abs($1) < 1e%1$d) THEN $1 END"
                        .formatted(ValueType.MOST_DIGITS),
                decimal);
    }

    static String toBigint(String decimal) {
        return Template.fill(
                "CASE WHEN $1 BETWEEN " + Long.MIN_VALUE + " AND " + Long.MAX_VALUE + " THEN $1::int8 END", decimal);
    }

    static String toFloat(String decimal) {
        return Template.fill(
                "CASE WHEN $1 = 0 OR scale($1) IS NULL OR abs($1) BETWEEN " + Arithmetic.LEAST_FLOAT + " AND "
                        + Arithmetic.GREATEST_FLOAT + " THEN $1::float8 END",
                decimal);
    }

    /** Two values of 32 bits cannot overflow a bigint. */
    private static boolean isSmall(Expression whole) {
        return whole instanceof Expression.Literal literal
                ? literal.value() instanceof Long value && value == value.intValue()
                : whole.type() == Type.INTEGER;
    }

    private static String power(int exponent) {
        return "'" + Math.scalb(1.0, exponent) + "'::float8";
    }
}
