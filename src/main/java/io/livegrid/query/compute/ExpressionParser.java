package io.livegrid.query.compute;

import io.livegrid.problem.Problem;
import io.livegrid.query.compute.Syntax.Apply;
import io.livegrid.query.compute.Syntax.Token;
import io.livegrid.query.compute.Syntax.Token.Kind;
import io.livegrid.query.expression.Arithmetic;
import io.livegrid.query.expression.Conversions;
import io.livegrid.query.expression.Expression.Literal;
import io.livegrid.query.expression.ValueType;
import io.livegrid.table.Decimal;
import io.livegrid.table.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads an expression by precedence climbing, with PostgreSQL's precedence. */
final class ExpressionParser {
    static final int LONGEST = 4_000;
    static final int DEEPEST = 100;

    /** From the loosest to the tightest. */
    private enum Level {
        ALL,
        OR("or"),
        AND("and"),
        NOT,
        IS("is"),
        COMPARISON("=", "<>", "!=", "<", "<=", ">", ">="),
        RANGE("in", "between", "not"),
        OTHER("||", "->", "->>"),
        SUM("+", "-"),
        PRODUCT("*", "/", "%"),
        SIGN,
        CAST("::");

        @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
        private final Set<String> operators;

        Level(String... operators) {
            this.operators = Set.of(operators);
        }

        static Level of(Token token) {
            return Arrays.stream(values())
                    .filter(level -> level.operators.contains(token.keyword()))
                    .findFirst()
                    .orElse(ALL);
        }
    }

    private static final Set<String> RESERVED = Set.of(
            "and",
            "or",
            "not",
            "is",
            "in",
            "between",
            "case",
            "when",
            "then",
            "else",
            "end",
            "null",
            "true",
            "false",
            "current_date");

    /** A chain of one of these is one call, so that a long one is not deep. */
    private static final Set<String> ASSOCIATIVE = Set.of("and", "or");

    private final List<Token> tokens;
    private int next;
    private int depth;

    private ExpressionParser(String text) {
        this.tokens = ExpressionScanner.scan(text);
    }

    static Syntax parse(String text) {
        if (text.length() > LONGEST) {
            throw Syntax.error(
                    LONGEST, "An expression has at most " + LONGEST + " characters. Split it into several columns.");
        }
        ExpressionParser parser = new ExpressionParser(text);
        Syntax whole = parser.above(Level.ALL);
        if (parser.peek().kind() != Kind.END) {
            throw parser.expected("an operator or the end");
        }
        return whole;
    }

    /** A name as it must be written in an expression. */
    static String spell(String name) {
        return name.matches("[a-z_][a-z0-9_]*") && !RESERVED.contains(name)
                ? name
                : '"' + name.replace("\"", "\"\"") + '"';
    }

    static Problem tooDeep(int at) {
        return Syntax.error(
                at, "An expression nests at most " + DEEPEST + " deep, with the columns that it uses. Simplify it.");
    }

    /** An operand, and the operators after it that bind tighter than this level. */
    private Syntax above(Level floor) {
        if (++depth > DEEPEST) {
            throw tooDeep(peek().at());
        }
        Syntax left = operand();
        for (Level level = Level.of(peek()); level.compareTo(floor) > 0; level = Level.of(peek())) {
            left = operator(left, level);
            if (level == Level.COMPARISON && Level.of(peek()) == level) {
                throw expected("AND or OR between two comparisons");
            }
        }
        depth--;
        return left;
    }

    private Syntax operator(Syntax left, Level level) {
        Token operator = take();
        String name = operator.keyword();
        int at = operator.at();
        if (level == Level.CAST) {
            return Apply.of(name, at, left, word("a type: text, numeric, float8, boolean or date"));
        }
        if (level == Level.IS) {
            boolean negated = accept("not");
            expect("null");
            return negatedIf(negated, Apply.of("is null", at, left));
        }
        if (level == Level.RANGE) {
            boolean negated = name.equals("not");
            if (negated && !Set.of("in", "between").contains(peek().keyword())) {
                throw expected("IN or BETWEEN");
            }
            return negatedIf(negated, range(left, negated ? take().keyword() : name, at));
        }
        List<Syntax> operands = new ArrayList<>(List.of(left, above(level)));
        while (ASSOCIATIVE.contains(name) && accept(name)) {
            operands.add(above(level));
        }
        return new Apply(name.equals("!=") ? "<>" : name, operands, null, at);
    }

    private Syntax range(Syntax value, String name, int at) {
        if (name.equals("in")) {
            List<Syntax> operands = new ArrayList<>(List.of(value));
            expect("(");
            operands.addAll(list());
            return new Apply(name, operands, null, at);
        }
        Syntax low = above(Level.RANGE);
        expect("and");
        return Apply.of(name, at, value, low, above(Level.RANGE));
    }

    private static Syntax negatedIf(boolean negated, Syntax test) {
        return negated ? Apply.of("not", test.at(), test) : test;
    }

    private Syntax operand() {
        Token token = peek();
        int at = token.at();
        if (token.kind() == Kind.NUMBER || token.kind() == Kind.STRING) {
            take();
            return new Syntax.Constant(
                    token.kind() == Kind.NUMBER ? number(token) : Literal.of(Type.TEXT, token.text()), at);
        }
        if (token.kind() == Kind.QUOTED_NAME || (token.kind() == Kind.WORD && !RESERVED.contains(token.keyword()))) {
            return named(take());
        }
        if (!Set.of("(", "-", "+", "not", "case", "null", "true", "false", "current_date")
                .contains(token.keyword())) {
            throw expected("a value, a column or a function");
        }
        String keyword = take().keyword();
        return switch (keyword) {
            case "(" -> closed(above(Level.ALL));
            case "-", "+" ->
                Apply.of(keyword, at, new Syntax.Constant(Literal.of(Type.BIGINT, 0L), at), above(Level.SIGN));
            case "not" -> Apply.of(keyword, at, above(Level.NOT));
            case "case" -> choice(at);
            case "null" -> new Syntax.Constant(Literal.of(Type.TEXT, null), at);
            case "true", "false" -> new Syntax.Constant(Literal.of(Type.BOOLEAN, keyword.equals("true")), at);
            default -> Apply.of(keyword, at);
        };
    }

    private Syntax named(Token first) {
        if (first.keyword().equals("date") && peek().kind() == Kind.STRING) {
            return Apply.of("date literal", first.at(), operand());
        }
        if (first.kind() == Kind.WORD && accept("(")) {
            return call(first);
        }
        List<Token> names = new ArrayList<>(List.of(first));
        while (accept(".")) {
            if (peek().kind() != Kind.WORD && peek().kind() != Kind.QUOTED_NAME) {
                throw expected("a column of the linked table");
            }
            names.add(take());
        }
        return new Syntax.Path(names);
    }

    private Syntax call(Token name) {
        if (name.keyword().equals("extract")) {
            Syntax field = peek().kind() == Kind.STRING ? operand() : word("a field such as year");
            expect("from");
            return closed(Apply.of("extract", name.at(), field, above(Level.ALL)));
        }
        List<Syntax> arguments = accept(")") ? List.of() : list();
        Syntax filter = null;
        if (accept("filter")) {
            expect("(");
            expect("where");
            filter = closed(above(Level.ALL));
        }
        return new Apply(name.keyword(), arguments, filter, name.at());
    }

    /** Expressions with commas between, and the closing parenthesis. */
    private List<Syntax> list() {
        List<Syntax> items = new ArrayList<>();
        do {
            items.add(above(Level.ALL));
        } while (accept(","));
        expect(")");
        return items;
    }

    /** Its arguments are the conditions and results in turn, and then the result of ELSE. */
    private Syntax choice(int at) {
        Syntax subject = peek().keyword().equals("when") ? null : above(Level.ALL);
        List<Syntax> parts = new ArrayList<>();
        expect("when");
        do {
            Syntax test = above(Level.ALL);
            parts.add(subject == null ? test : Apply.of("=", test.at(), subject, test));
            expect("then");
            parts.add(above(Level.ALL));
        } while (accept("when"));
        parts.add(accept("else") ? above(Level.ALL) : new Syntax.Constant(Literal.of(Type.TEXT, null), at));
        expect("end");
        return new Apply("case", parts, null, at);
    }

    private static Literal number(Token token) {
        if (token.text().length() > Conversions.LONGEST_NUMBER || token.text().matches(".*[eE][+-]?[0-9]{4,}")) {
            throw Syntax.error(
                    token.at(),
                    "This number has too many digits. Expected at most " + Conversions.LONGEST_NUMBER + ".");
        }
        BigDecimal number = Arithmetic.plain(new BigDecimal(token.text())).number();
        return token.text().matches("[0-9]+") && number.toBigInteger().bitLength() < Long.SIZE
                ? Literal.of(Type.BIGINT, number.longValueExact())
                : new Literal(
                        ValueType.decimal(number.precision() - number.scale(), number.scale()), Decimal.of(number));
    }

    private Syntax word(String what) {
        if (peek().kind() != Kind.WORD) {
            throw expected(what);
        }
        Token word = take();
        return new Syntax.Constant(Literal.of(Type.TEXT, word.keyword()), word.at());
    }

    private Syntax closed(Syntax inner) {
        expect(")");
        return inner;
    }

    private Token peek() {
        return tokens.get(next);
    }

    private Token take() {
        return tokens.get(next++);
    }

    private boolean accept(String keyword) {
        boolean found = peek().keyword().equals(keyword);
        next += found ? 1 : 0;
        return found;
    }

    private void expect(String keyword) {
        if (!accept(keyword)) {
            throw expected(keyword.length() == 1 ? Problem.quote(keyword) : keyword.toUpperCase(Locale.ROOT));
        }
    }

    private Problem expected(String what) {
        Token found = peek();
        return Syntax.error(
                found.at(),
                "Expected " + what + ", but "
                        + (found.kind() == Kind.END
                                ? "the expression ends."
                                : "found " + Problem.quote(found.text()) + "."));
    }
}
