package io.livegrid.query.compute;

import static java.util.stream.Collectors.joining;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Problem;
import io.livegrid.query.Aggregate;
import io.livegrid.query.compute.Syntax.Apply;
import io.livegrid.query.compute.Syntax.Token;
import io.livegrid.query.expression.Arithmetic;
import io.livegrid.query.expression.Expression;
import io.livegrid.query.expression.Join;
import io.livegrid.query.expression.Operation;
import io.livegrid.query.expression.ValueType;
import io.livegrid.table.Column;
import io.livegrid.table.Link;
import io.livegrid.table.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves the names of one expression: columns, look-ups along one links, and roll-ups over a many link. */
final class ExpressionBinder {
    private static final int MOST_LINKS = 3;

    static final Map<String, Aggregate> ROLL_UPS = Map.of(
            "count", Aggregate.COUNT,
            "uniquecount", Aggregate.UNIQUE_COUNT,
            "sum", Aggregate.SUM,
            "mean", Aggregate.MEAN,
            "avg", Aggregate.MEAN,
            "min", Aggregate.MIN,
            "max", Aggregate.MAX,
            "unique", Aggregate.UNIQUE);

    private final ComputedColumns columns;
    private final Namespace names;
    private final Map<String, String> own;

    /** Inside a roll-up, the link that every path starts with. */
    private @Nullable Link rolledUp;

    /** A simple CASE names its subject once for each WHEN. */
    private final IdentityHashMap<Syntax, Expression> bound = new IdentityHashMap<>();

    /** @param own the query's computed columns, if the expression is one of them */
    ExpressionBinder(ComputedColumns columns, Namespace names, Map<String, String> own) {
        this.columns = columns;
        this.names = names;
        this.own = own;
    }

    Expression bind(Syntax syntax) {
        Expression expression = bound.get(syntax);
        if (expression == null) {
            expression = columns.step(syntax.at(), () -> resolve(syntax));
            bound.put(syntax, expression);
        }
        return expression;
    }

    private Expression resolve(Syntax syntax) {
        return switch (syntax) {
            case Syntax.Constant constant -> constant.literal();
            case Syntax.Path path -> path(path, false);
            case Apply apply -> call(apply);
        };
    }

    private Expression call(Apply apply) {
        Aggregate aggregate = ROLL_UPS.get(apply.name());
        if (aggregate != null) {
            return rollUp(aggregate, apply);
        }
        if (apply.filter() != null) {
            throw Syntax.error(apply.at(), "Only a roll-up such as sum takes FILTER. Use CASE here.");
        }
        if (!apply.name().equals("title")) {
            Functions functions = new Functions(apply, columns.days());
            return functions.bind(apply.arguments().stream().map(this::bind).toList());
        }
        if (apply.arguments().size() != 1 || !(apply.arguments().getFirst() instanceof Syntax.Path path)) {
            throw Syntax.error(apply.at(), "Expected one link, as in title(customer_id).");
        }
        return path(path, true);
    }

    private Expression rollUp(Aggregate aggregate, Apply apply) {
        if (rolledUp != null) {
            throw nested(apply.at());
        }
        Syntax filter = apply.filter();
        Optional<Syntax.Path> first = Stream.concat(apply.arguments().stream(), Stream.ofNullable(filter))
                .flatMap(ExpressionBinder::paths)
                .findFirst();
        if (apply.arguments().size() != 1 || first.isEmpty()) {
            throw Syntax.error(
                    apply.at(),
                    "Expected one expression over a many link, as in " + apply.name() + "(order_details.quantity).");
        }
        Link link = manyLink(first.get().names().getFirst());
        rolledUp = link;
        Syntax argument = apply.arguments().getFirst();
        boolean countsRows = aggregate == Aggregate.COUNT
                && argument instanceof Syntax.Path path
                && path.names().size() == 1;
        Expression value = countsRows ? Expression.Literal.TRUE : bind(argument);
        Expression where = filter == null
                ? Expression.Literal.TRUE
                : new Calls(columns.days(), filter.at()).condition(bind(filter));
        rolledUp = null;
        if (Stream.of(value, where).flatMap(Expression::nodes).anyMatch(Expression.RollUp.class::isInstance)) {
            throw nested(apply.at());
        }
        if (!aggregate.appliesTo(value.type())) {
            throw Syntax.error(
                    argument.at(),
                    apply.name() + " needs numbers, and this is " + Calls.describe(value)
                            + ". Cast it with ::numeric.");
        }
        boolean adds = aggregate == Aggregate.SUM || aggregate == Aggregate.MEAN;
        Expression operand = adds && value.column().hasFreeScale()
                ? new Calls(columns.days(), argument.at()).of(Operation.BOUNDED, Type.DECIMAL, value)
                : value;
        return new Expression.RollUp(
                names.join(link), aggregate, operand, where, resultOf(aggregate, value.valueType()));
    }

    private static ValueType resultOf(Aggregate aggregate, ValueType values) {
        return switch (aggregate) {
            case MIN, MAX -> values;
            case UNIQUE -> ValueType.of(Type.LIST);
            case MEAN -> values.type() == Type.FLOAT ? values : widened(values, Arithmetic.QUOTIENT_PLACES);
            case SUM ->
                values.type().isWhole()
                        ? ValueType.of(Type.BIGINT)
                        : values.hasFixedScale() ? widened(values, values.scale()) : values;
            default -> ValueType.of(Type.BIGINT);
        };
    }

    private static ValueType widened(ValueType values, int scale) {
        return values.type().isWhole() || values.hasFixedScale()
                ? ValueType.decimal(values.wholeDigits() + Calls.WHOLE_DIGITS, scale)
                : values;
    }

    /** It does not recurse, since a long chain of operators is a deep tree that has not met the limit yet. */
    private static Stream<Syntax.Path> paths(Syntax syntax) {
        List<Syntax.Path> found = new ArrayList<>();
        Deque<Syntax> open = new ArrayDeque<>(List.of(syntax));
        Set<Syntax> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        while (!open.isEmpty()) {
            Syntax next = open.pop();
            if (next instanceof Syntax.Path path) {
                found.add(path);
            } else if (next instanceof Apply apply && seen.add(apply)) {
                open.addAll(apply.arguments());
            }
        }
        return found.stream().sorted(Comparator.comparingInt(Syntax::at));
    }

    private Expression path(Syntax.Path path, boolean toTitle) {
        List<Token> steps = path.names();
        Link many = rolledUp;
        if (many == null) {
            return follow(names, steps, toTitle, 0, own);
        }
        if (!manyLink(steps.getFirst()).equals(many)) {
            throw Syntax.error(
                    path.at(), "A roll-up is over one link. Expected " + Problem.quote(many.name()) + " here too.");
        }
        Namespace child = names.across(many);
        if (steps.size() > 1) {
            return follow(child, steps.subList(1, steps.size()), toTitle, 0, Map.of());
        }
        if (!toTitle) {
            throw Syntax.error(
                    path.at(),
                    "Expected a column of the linked rows, as in "
                            + steps.getFirst().text() + "."
                            + ExpressionParser.spell(child.table().columnNames().getFirst()) + ".");
        }
        return columns.titleOrKey(child, names.join(many).references(), path.at());
    }

    private Expression follow(
            Namespace from, List<Token> steps, boolean toTitle, int links, Map<String, String> local) {
        Token first = steps.getFirst();
        if (steps.size() == 1 && !toTitle) {
            return column(from, first, local);
        }
        if (links == MOST_LINKS) {
            throw Syntax.error(first.at(), "A look-up goes through at most " + MOST_LINKS + " links.");
        }
        Link link = oneLink(from, first);
        Join join = from.join(link);
        return new Expression.LookUp(
                join,
                steps.size() == 1
                        ? columns.titleOrKey(from.across(link), join.references(), first.at())
                        : follow(from.across(link), steps.subList(1, steps.size()), toTitle, links + 1, Map.of()));
    }

    private Expression column(Namespace in, Token name, Map<String, String> local) {
        List<String> declared = Stream.of(
                        in.table().columnNames(),
                        local.keySet(),
                        in.definitions().computed().keySet())
                .flatMap(Collection::stream)
                .toList();
        Predicate<String> exists = each -> in.table().column(each).isPresent()
                || local.containsKey(each)
                || columns.isUnderWay(in, each, false)
                || columns.ofSettings(in, each).isPresent();
        String found = match(name, declared, exists).orElseThrow(() -> unknownColumn(in, name, local));
        Optional<Column> stored = in.table().column(found);
        if (stored.isPresent()) {
            return new Expression.Stored(stored.get());
        }
        if (columns.isUnderWay(in, found, local.containsKey(found))) {
            throw Syntax.error(
                    name.at(),
                    Problem.quote(found) + " would depend on itself. Computed columns may not form a cycle.");
        }
        return local.containsKey(found)
                ? columns.ofQuery(local, found)
                : columns.ofSettings(in, found).orElseThrow();
    }

    private Problem unknownColumn(Namespace in, Token name, Map<String, String> local) {
        if (!manyLinks(in, name).isEmpty()) {
            return leadsToMany(name);
        }
        List<String> known = Stream.of(in.table().columnNames(), local.keySet(), columns.namesInSettings(in))
                .flatMap(Collection::stream)
                .toList();
        return unknown(in, "column", name, known);
    }

    private static Link oneLink(Namespace in, Token name) {
        List<Link> links = in.links().stream().filter(link -> !link.many()).toList();
        List<String> known = links.stream().map(Link::name).toList();
        return match(name, known, each -> true)
                .map(found -> links.get(known.indexOf(found)))
                .orElseThrow(
                        () -> manyLinks(in, name).isEmpty() ? unknown(in, "link", name, known) : leadsToMany(name));
    }

    private Link manyLink(Token name) {
        List<Link> fitting = manyLinks(names, name);
        if (fitting.size() > 1) {
            throw Syntax.error(
                    name.at(),
                    "Several links lead to " + Problem.quote(name.text()) + ". "
                            + fitting.stream()
                                    .map(link -> Problem.quote(link.name()))
                                    .collect(joining(" or ", "Expected ", ".")));
        }
        if (fitting.isEmpty()) {
            List<Link> links = names.links().stream().filter(Link::many).toList();
            List<String> known = Stream.concat(
                            links.stream().map(Link::table), links.stream().map(Link::name))
                    .distinct()
                    .toList();
            boolean isOwn = names.table().column(name.text()).isPresent() || own.containsKey(name.text());
            List<String> meant = links.stream()
                    .filter(link ->
                            names.across(link).table().column(name.text()).isPresent())
                    .map(link -> shortName(link, links) + "." + name.text())
                    .toList();
            throw isOwn || !meant.isEmpty()
                    ? Syntax.error(
                            isOwn ? ErrorCode.INVALID_EXPRESSION : ErrorCode.UNKNOWN_COLUMN,
                            name.at(),
                            "In a roll-up every column starts with the link to its rows. "
                                    + (meant.isEmpty()
                                            ? NameSuggestions.advice(name.text(), known)
                                            : "Write " + String.join(" or ", meant) + "."))
                    : unknown(names, "many link", name, known);
        }
        return fitting.getFirst();
    }

    private String shortName(Link link, List<Link> all) {
        boolean isOnly =
                all.stream().filter(other -> other.table().equals(link.table())).count() == 1;
        return isOnly ? names.across(link).table().relation() : link.name();
    }

    /** By a link's name, or else by its table's. */
    private static List<Link> manyLinks(Namespace in, Token name) {
        List<Link> links = in.links().stream().filter(Link::many).toList();
        List<Function<Link, String>> namings =
                List.of(Link::name, Link::table, link -> in.across(link).table().relation());
        return namings.stream()
                .flatMap(naming -> match(name, links.stream().map(naming).toList(), each -> true).stream()
                        .map(found -> links.stream()
                                .filter(link -> naming.apply(link).equals(found))
                                .toList()))
                .findFirst()
                .orElse(List.of());
    }

    /** The name itself or, for one without quotes, the only one that differs just in case. */
    private static Optional<String> match(Token name, List<String> candidates, Predicate<String> exists) {
        if (candidates.contains(name.text()) && exists.test(name.text())) {
            return Optional.of(name.text());
        }
        List<String> alike = candidates.stream()
                .filter(each ->
                        name.kind() == Token.Kind.WORD && each.equalsIgnoreCase(name.text()) && exists.test(each))
                .distinct()
                .toList();
        return alike.size() == 1 ? Optional.of(alike.getFirst()) : Optional.empty();
    }

    private static Problem unknown(Namespace in, String what, Token name, List<String> known) {
        return Syntax.error(
                ErrorCode.UNKNOWN_COLUMN,
                name.at(),
                "The table " + Problem.quote(in.table().name()) + " has no " + what + " " + Problem.quote(name.text())
                        + ". " + NameSuggestions.advice(name.text(), known));
    }

    private static Problem leadsToMany(Token name) {
        return Syntax.error(
                name.at(),
                Problem.quote(name.text())
                        + " leads to many rows. Expected it at the start of a column in a roll-up, such as count or sum.");
    }

    private static Problem nested(int at) {
        return Syntax.error(at, "Roll-ups do not nest. Expected only columns and look-ups inside one.");
    }
}
