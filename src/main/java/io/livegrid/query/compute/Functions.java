package io.livegrid.query.compute;

import static java.util.Objects.requireNonNull;

import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Problem;
import io.livegrid.query.Days;
import io.livegrid.query.expression.Expression;
import io.livegrid.query.expression.Expression.Literal;
import io.livegrid.query.expression.Operation;
import io.livegrid.query.expression.TimeFunctions;
import io.livegrid.query.expression.ValueType;
import io.livegrid.table.Times;
import io.livegrid.table.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The operators and functions: which operands each takes, and what it gives. */
final class Functions {
    /** How many arguments a function takes. */
    private record Arity(int least, int most) {}

    private static final Arity ONE = new Arity(1, 1);
    private static final Arity TWO = new Arity(2, 2);
    private static final Arity THREE = new Arity(3, 3);
    private static final Arity SOME = new Arity(1, 50);

    private static final Map<String, Arity> NAMED = Map.ofEntries(
            Map.entry("abs", ONE),
            Map.entry("round", new Arity(1, 2)),
            Map.entry("floor", ONE),
            Map.entry("ceil", ONE),
            Map.entry("greatest", SOME),
            Map.entry("least", SOME),
            Map.entry("coalesce", SOME),
            Map.entry("nullif", TWO),
            Map.entry("concat_ws", new Arity(2, SOME.most)),
            Map.entry("lower", ONE),
            Map.entry("upper", ONE),
            Map.entry("length", ONE),
            Map.entry("trim", ONE),
            Map.entry("left", TWO),
            Map.entry("right", TWO),
            Map.entry("replace", THREE),
            Map.entry("split_part", THREE),
            Map.entry("date_trunc", TWO),
            Map.entry("extract", TWO));

    /** Words that only the parser makes into calls. */
    private static final Set<String> KEYWORDS =
            Set.of("and", "or", "not", "in", "between", "is null", "case", "current_date", "date literal");

    private static final Map<String, Operation> SYMBOLS = Map.ofEntries(
            Map.entry("+", Operation.ADD),
            Map.entry("-", Operation.SUBTRACT),
            Map.entry("*", Operation.MULTIPLY),
            Map.entry("/", Operation.DIVIDE),
            Map.entry("%", Operation.MODULO),
            Map.entry("=", Operation.EQ),
            Map.entry("<>", Operation.NE),
            Map.entry("<", Operation.LT),
            Map.entry("<=", Operation.LE),
            Map.entry(">", Operation.GT),
            Map.entry(">=", Operation.GE));

    private static final Map<String, Type> CASTS = Map.of(
            "text",
            Type.TEXT,
            "numeric",
            Type.DECIMAL,
            "float8",
            Type.FLOAT,
            "boolean",
            Type.BOOLEAN,
            "date",
            Type.DATE);

    private final Syntax.Apply apply;
    private final String name;
    private final Calls calls;

    /** Refuses a name that it does not know, before the arguments are looked at. */
    Functions(Syntax.Apply apply, Days days) {
        this.apply = apply;
        this.name = apply.name();
        this.calls = new Calls(days, apply.at());
        Arity arity = NAMED.get(name);
        int given = apply.arguments().size();
        if (arity == null && !KEYWORDS.contains(name) && Character.isUnicodeIdentifierPart(name.codePointAt(0))) {
            Set<String> known = new TreeSet<>(NAMED.keySet());
            known.addAll(ExpressionBinder.ROLL_UPS.keySet());
            known.add("title");
            throw Syntax.error(
                    apply.at(),
                    "There is no function " + Problem.quote(name) + ". " + NameSuggestions.advice(name, known));
        }
        if (arity != null && (given < arity.least || given > arity.most)) {
            throw Syntax.error(
                    apply.at(),
                    "Expected " + arity.least + (arity.most > arity.least ? " to " + arity.most : "")
                            + (arity.most == 1 ? " argument" : " arguments") + " for " + name + ", and not " + given
                            + ".");
        }
    }

    Expression bind(List<Expression> given) {
        NumberFunctions numbers = new NumberFunctions(calls);
        return switch (name) {
            case "+", "-" ->
                given.stream().anyMatch(each -> each.type() == Type.DATE)
                        ? days(given.getFirst(), given.get(1))
                        : numbers.arithmetic(operation(), given);
            case "*", "/", "%" -> numbers.arithmetic(operation(), given);
            case "abs", "floor", "ceil" -> numbers.unary(operation(), given.getFirst());
            case "round" -> numbers.round(given.getFirst(), given.size() == 1 ? null : whole(given, 1));
            case "=", "<>", "<", "<=", ">", ">=", "in" -> test(operation(), given);
            case "between" ->
                calls.of(
                        Operation.AND,
                        Type.BOOLEAN,
                        test(Operation.GE, given.subList(0, 2)),
                        test(Operation.LE, List.of(given.getFirst(), given.get(2))));
            case "and", "or", "not" ->
                calls.of(
                        operation(),
                        ValueType.of(Type.BOOLEAN),
                        IntStream.range(0, given.size())
                                .mapToObj(i -> at(i).condition(given.get(i)))
                                .toList());
            case "is null" -> calls.of(Operation.IS_NULL, Type.BOOLEAN, given.getFirst());
            case "case" -> choice(given);
            case "coalesce" -> among(calls.unify(given, false));
            case "greatest", "least", "nullif" -> among(comparable(given));
            case "||" -> concat(given.getFirst(), given.get(1));
            case "concat_ws" ->
                calls.of(
                        operation(),
                        ValueType.of(Type.TEXT),
                        given.stream()
                                .map(each -> calls.convert(each, Type.TEXT))
                                .toList());
            case "lower", "upper", "trim" -> calls.of(operation(), Type.TEXT, text(given, 0));
            case "length" -> calls.of(operation(), Type.BIGINT, text(given, 0));
            case "left", "right" -> calls.of(operation(), Type.TEXT, text(given, 0), whole(given, 1));
            case "replace" -> calls.of(operation(), Type.TEXT, text(given, 0), text(given, 1), text(given, 2));
            case "split_part" -> calls.of(operation(), Type.TEXT, text(given, 0), text(given, 1), whole(given, 2));
            case "date_trunc" -> truncate(word(given, 0, TimeFunctions.UNITS), given.get(1));
            case "extract" -> extract(word(given, 0, TimeFunctions.FIELDS), given.get(1));
            case "current_date" -> Literal.of(Type.DATE, Times.days(calls.days().today()));
            case "date literal" -> at(0).require(given.getFirst(), Type.DATE, "a date");
            case "->", "->>" -> jsonPart(given);
            default -> cast(given.getFirst(), requireNonNull(CASTS.get(word(given, 1, new TreeSet<>(CASTS.keySet())))));
        };
    }

    private Operation operation() {
        Operation symbol = SYMBOLS.get(name);
        return symbol != null ? symbol : Operation.valueOf(name.toUpperCase(Locale.ROOT));
    }

    /** For refusals that point at an argument. */
    private Calls at(int argument) {
        return new Calls(calls.days(), apply.arguments().get(argument).at());
    }

    private Expression text(List<Expression> given, int argument) {
        return at(argument).require(given.get(argument), Type.TEXT, "a text");
    }

    private Expression whole(List<Expression> given, int argument) {
        return at(argument).require(given.get(argument), Type.BIGINT, "a whole number");
    }

    private String word(List<Expression> given, int argument, Collection<String> known) {
        String word = given.get(argument) instanceof Literal literal && literal.value() instanceof String text
                ? text.toLowerCase(Locale.ROOT)
                : "";
        if (!known.contains(word)) {
            throw Syntax.error(at(argument).at(), "Expected one of " + String.join(", ", known) + ".");
        }
        return word;
    }

    private Expression test(Operation operation, List<Expression> given) {
        return calls.of(operation, ValueType.of(Type.BOOLEAN), comparable(given));
    }

    private List<Expression> comparable(List<Expression> given) {
        for (Expression each : given) {
            if (each.type() == Type.OTHER || each.type() == Type.LIST) {
                throw Syntax.error(
                        calls.at(),
                        "Expected values that can be compared, and not " + Calls.describe(each)
                                + ". Cast it with ::text.");
            }
        }
        return calls.unify(given, true);
    }

    private Expression among(List<Expression> choices) {
        return calls.of(operation(), Calls.resultOf(name.equals("nullif") ? choices.subList(0, 1) : choices), choices);
    }

    private Expression choice(List<Expression> given) {
        int last = given.size() - 1;
        List<Expression> results = calls.unify(
                IntStream.rangeClosed(0, last)
                        .filter(i -> i % 2 == 1 || i == last)
                        .mapToObj(given::get)
                        .toList(),
                false);
        List<Expression> parts = IntStream.rangeClosed(0, last)
                .mapToObj(i -> i % 2 == 1 || i == last ? results.get(i / 2) : at(i).condition(given.get(i)))
                .toList();
        return calls.of(Operation.CASE, Calls.resultOf(results), parts);
    }

    /** A chain is one call, which measures its length once. */
    private Expression concat(Expression left, Expression right) {
        List<Expression> parts = new ArrayList<>(
                left instanceof Expression.Call chain && chain.operation() == Operation.CONCAT
                        ? chain.parts()
                        : List.of(calls.convert(left, Type.TEXT)));
        parts.add(calls.convert(right, Type.TEXT));
        return calls.of(Operation.CONCAT, ValueType.of(Type.TEXT), parts);
    }

    private Expression days(Expression left, Expression right) {
        if (name.equals("-") && left.type() == Type.DATE && (right.type() == Type.DATE || Calls.isUntyped(right))) {
            return calls.of(Operation.DAYS_BETWEEN, Type.BIGINT, left, at(1).require(right, Type.DATE, "a date"));
        }
        if (name.equals("-") && right.type() == Type.DATE) {
            return calls.of(Operation.DAYS_BETWEEN, Type.BIGINT, at(0).require(left, Type.DATE, "a date"), right);
        }
        boolean dateFirst = left.type() == Type.DATE;
        Expression count =
                at(dateFirst ? 1 : 0).require(dateFirst ? right : left, Type.BIGINT, "a whole number of days");
        Expression signed = name.equals("+")
                ? count
                : calls.of(Operation.SUBTRACT, Type.BIGINT, Literal.of(Type.BIGINT, 0L), count);
        return calls.of(Operation.ADD_DAYS, Type.DATE, dateFirst ? left : right, signed);
    }

    private Expression truncate(String unit, Expression value) {
        Type type = moment(value, false);
        boolean finerThanValue =
                type == Type.DATE && Set.of("day", "hour", "minute").contains(unit);
        return finerThanValue ? value : calls.of(Operation.TRUNCATE, type, Literal.of(Type.TEXT, unit), value);
    }

    private Expression extract(String field, Expression value) {
        Type type = moment(value, field.equals("hour") || field.equals("epoch"));
        ValueType result = field.equals("epoch")
                ? ValueType.decimal(Calls.WHOLE_DIGITS, type == Type.DATE ? 0 : 6)
                : ValueType.of(Type.BIGINT);
        return calls.of(Operation.EXTRACT, result, List.of(Literal.of(Type.TEXT, field), value));
    }

    private Type moment(Expression value, boolean orTime) {
        if (!value.type().isTemporal() || (value.type() == Type.TIME && !orTime)) {
            throw Syntax.error(
                    at(1).at(),
                    "Expected a date or a timestamp, and not " + Calls.describe(value)
                            + ". A text can be cast with ::date.");
        }
        return value.type();
    }

    private Expression jsonPart(List<Expression> given) {
        Expression json = given.getFirst();
        if (!json.valueType().isJson()) {
            throw Syntax.error(
                    calls.at(), "Expected json or jsonb before " + name + ", and not " + Calls.describe(json) + ".");
        }
        Expression key = given.get(1).type().isWhole()
                ? given.get(1)
                : at(1).require(given.get(1), Type.TEXT, "a key or an index");
        return calls.of(
                Operation.JSON_PART,
                name.equals("->") ? json.valueType() : ValueType.of(Type.TEXT),
                List.of(json, key));
    }

    private Expression cast(Expression value, Type to) {
        Type from = value.type();
        boolean direct = from == to
                || switch (to) {
                    case DECIMAL, FLOAT -> from.isNumber();
                    case BOOLEAN -> from.isWhole();
                    case DATE -> from.isTimestamp();
                    default -> true;
                };
        if (direct) {
            return calls.convert(value, to);
        }
        if (!from.isText() && from != Type.ENUM) {
            throw Syntax.error(
                    calls.at(),
                    "There is no such cast of " + Calls.describe(value) + ". Use CASE, or cast it to text first.");
        }
        Expression text = calls.convert(value, Type.TEXT);
        return calls.convert(to == Type.FLOAT ? calls.convert(text, Type.DECIMAL) : text, to);
    }
}
