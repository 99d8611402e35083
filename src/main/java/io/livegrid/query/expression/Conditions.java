package io.livegrid.query.expression;

import io.livegrid.query.Filter;
import io.livegrid.table.Column;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Boolean expressions as filters, which the mirror tests many times faster than it evaluates an expression. */
public final class Conditions {
    private Conditions() {}

    /** The rows for which the condition is true. What is no plain comparison becomes a test of a computed column. */
    public static Filter asFilter(Expression condition) {
        if (condition instanceof Expression.Literal literal) {
            return Boolean.TRUE.equals(literal.value()) ? Filter.ALL : Filter.NONE;
        }
        Filter plain = condition instanceof Expression.Call call ? ofCall(call) : null;
        return plain != null ? plain : Filter.in(condition.column(), List.of(true));
    }

    private static @Nullable Filter ofCall(Expression.Call call) {
        Operation operation = call.operation();
        if (operation == Operation.AND || operation == Operation.OR) {
            List<Filter> parts = call.parts().stream().map(Conditions::asFilter).toList();
            return operation == Operation.AND ? Filter.and(parts) : Filter.or(parts);
        }
        List<Object> constants = new ArrayList<>();
        for (Expression part : call.parts().subList(1, call.parts().size())) {
            if (!(part instanceof Expression.Literal literal) || literal.value() == null) {
                return null;
            }
            constants.add(literal.value());
        }
        Column column = call.part(0).column();
        boolean ranged = column.type().isNumber() || column.type().isTemporal();
        return switch (operation) {
            case IS_NULL -> new Filter.IsNull(column);
            case EQ, IN -> Filter.in(column, constants);
            case LT, LE ->
                ranged
                        ? new Filter.Range(
                                column, null, new Filter.Bound(constants.getFirst(), operation == Operation.LE))
                        : null;
            case GT, GE ->
                ranged
                        ? new Filter.Range(
                                column, new Filter.Bound(constants.getFirst(), operation == Operation.GE), null)
                        : null;
            default -> null;
        };
    }
}
