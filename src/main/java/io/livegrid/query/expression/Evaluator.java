package io.livegrid.query.expression;

import io.livegrid.query.expression.Expression.Call;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An expression compiled to a tree of closures. Values are in the forms that {@link Type} names. */
@FunctionalInterface
public interface Evaluator {
    @Nullable
    Object at(int row);

    /** Compiles an expression. {@code inputs} gives the values of its stored columns, look-ups and roll-ups. */
    static Evaluator of(Expression expression, Function<Expression, Evaluator> inputs) {
        if (expression instanceof Expression.Literal literal) {
            Object value = literal.value();
            return row -> value;
        }
        if (expression instanceof Call call) {
            return Operations.compile(
                    call, call.parts().stream().map(part -> of(part, inputs)).toArray(Evaluator[]::new));
        }
        return inputs.apply(expression);
    }
}
