package io.livegrid.query.compute;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.expression.Expression;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. */
sealed interface Syntax {
    /** Where it starts or, for an operator, where that stands. */
    int at();

    record Constant(Expression.Literal literal, int at) implements Syntax {}

    /** Names with dots between. */
    record Path(List<Token> names) implements Syntax {
        @Override
        public int at() {
            return names.getFirst().at();
        }
    }

    /** A function or an operator, by its name in lower case. */
    record Apply(
            String name, List<Syntax> arguments, @Nullable Syntax filter, int at) implements Syntax {
        static Apply of(String name, int at, Syntax... arguments) {
            return new Apply(name, List.of(arguments), null, at);
        }
    }

    /** One word, number, quoted text or symbol. Its {@code text} has no quotes. */
    record Token(Kind kind, String text, int at) {
        enum Kind {
            WORD,
            QUOTED_NAME,
            STRING,
            NUMBER,
            SYMBOL,
            END
        }

        /** A word in lower case, or a symbol. Empty for other kinds. */
        String keyword() {
            return kind == Kind.WORD || kind == Kind.SYMBOL ? text.toLowerCase(Locale.ROOT) : "";
        }
    }

    /** The caller adds the pointer to the expression. */
    static Problem error(int at, String detail) {
        return error(ErrorCode.INVALID_EXPRESSION, at, detail);
    }

    static Problem error(ErrorCode code, int at, String detail) {
        return new Problem(code, null, detail, new Problem.InExpression(at));
    }
}
