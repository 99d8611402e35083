package io.livegrid.query.compute;

import static java.util.Objects.requireNonNull;

import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Days;
import io.livegrid.query.Scope;
import io.livegrid.query.expression.Expression;
import io.livegrid.query.expression.Operation;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Binds the computed columns of one query, those of settings that it can reach, and titles. Each is bound once, when it is
 * first named, so they may use each other in any order. One from settings that does not bind does not exist.
 */
public final class ComputedColumns {
    public static final int MOST = 50;

    /** For one expression, and for all that a query uses; see {@link #weight}. */
    private static final int HEAVIEST = 2_000;

    private static final int HEAVIEST_QUERY = 5_000;

    /** Binding recurses through the columns that name each other. */
    private static final int DEEPEST_BINDING = 3 * ExpressionParser.DEEPEST;

    private static final Pointer COMPUTED = Pointer.to("computed");
    private static final Pointer TITLE = Pointer.to("title");

    /** @param table null for the query's own */
    private record Key(@Nullable String table, Pointer pointer) {}

    private record Title(String source, Expression expression) {}

    private record Size(int weight, int depth) {}

    private final Namespace root;
    private final Days days;
    private final Map<Key, Expression> bound = new HashMap<>();
    /** A cause comes before what fails for lack of it. */
    private final Map<Key, Problem> failed = new LinkedHashMap<>();

    private final Set<Key> underWay = new HashSet<>();
    private final IdentityHashMap<Expression, Size> sizes = new IdentityHashMap<>();
    private int depth;

    public ComputedColumns(Namespace root, Days days) {
        this.root = root;
        this.days = days;
    }

    /** For what does not depend on the day: which columns exist, and their types. */
    public static ComputedColumns onAnyDay(Namespace root) {
        return new ComputedColumns(root, new Days(ZoneOffset.UTC, LocalDate.EPOCH));
    }

    /** The columns of a table's settings that exist for the caller. */
    public static Set<String> namesOf(Namespace names) {
        return Set.copyOf(onAnyDay(names).namesInSettings(names));
    }

    /** The tables that a table's settings read through links, for its computed columns or its title. */
    public static Set<String> tablesInSettings(Namespace names) {
        ComputedColumns columns = onAnyDay(names);
        return Stream.concat(
                        columns.scopeWith(Map.of()).table().columns().stream().map(Expression::of),
                        columns.title(names).map(Title::expression).stream())
                .flatMap(Expression::nodes)
                .flatMap(node -> node instanceof Expression.Linked linked
                        ? Stream.of(linked.join().table().name())
                        : Stream.empty())
                .collect(Collectors.toSet());
    }

    /** The caller's part of the table, with the computed columns of its settings and then these. */
    public Scope scopeWith(Map<String, String> own) {
        Scope scope = root.scope();
        if (own.isEmpty() && root.definitions().computed().isEmpty()) {
            return scope;
        }
        Map<String, Expression> all = new LinkedHashMap<>();
        root.definitions()
                .computed()
                .keySet()
                .forEach(name -> ofSettings(root, name).ifPresent(found -> all.put(name, found)));
        own.keySet().forEach(name -> requireFreeName(name, all.containsKey(name)));
        own.keySet().forEach(name -> all.put(name, ofQuery(own, name)));
        List<Column> columns = new ArrayList<>(scope.table().columns());
        // Hidden columns may have the indexes after the last visible one.
        int first = scope.table().width() + scope.hidden().size() - columns.size();
        all.forEach((name, expression) ->
                columns.add(expression.valueType().column(name, first + columns.size(), expression)));
        return scope.with(columns);
    }

    /** Refuses more than one query may compute. */
    public void requireAffordable(List<Column> columns) {
        int total = 0;
        for (Column column : columns) {
            total += column.isComputed() ? size(Expression.of(column)).weight : 0;
            if (total > HEAVIEST_QUERY) {
                throw Syntax.error(0, "Together the computed columns are too large. Ask for fewer.")
                        .at(COMPUTED.child(column.name()));
            }
        }
    }

    /** The expression that names the table's rows, unless it has neither a fitting column nor a key. */
    public Optional<String> title() {
        return title(root).map(Title::source);
    }

    /** Refuses the table's settings unless their computed columns and title all bind. */
    public void requireSound() {
        root.definitions().computed().keySet().forEach(name -> requireFreeName(name, false));
        List<Column> columns = scopeWith(Map.of()).table().columns();
        title(root);
        failed.forEach((key, problem) -> {
            if (root.table().name().equals(key.table)) {
                throw problem;
            }
        });
        requireAffordable(columns);
    }

    Days days() {
        return days;
    }

    Expression ofQuery(Map<String, String> own, String name) {
        return once(new Key(null, COMPUTED.child(name)), () -> bind(root, own, requireNonNull(own.get(name))));
    }

    Optional<Expression> ofSettings(Namespace names, String name) {
        String text = names.definitions().computed().get(name);
        return text == null || names.table().column(name).isPresent()
                ? Optional.empty()
                : ifSound(new Key(names.table().name(), COMPUTED.child(name)), () -> bind(names, Map.of(), text));
    }

    /** Whether naming this column now would close a cycle. */
    boolean isUnderWay(Namespace names, String name, boolean ofQuery) {
        return underWay.contains(new Key(ofQuery ? null : names.table().name(), COMPUTED.child(name)));
    }

    /** Those that are known to exist, to suggest. */
    List<String> namesInSettings(Namespace names) {
        return names.definitions().computed().keySet().stream()
                .filter(name -> !isUnderWay(names, name, false)
                        && ofSettings(names, name).isPresent())
                .toList();
    }

    /** A row's title, or its key where that is null or empty. */
    Expression titleOrKey(Namespace names, List<Column> references, int at) {
        if (underWay.contains(new Key(names.table().name(), TITLE))) {
            throw Syntax.error(
                    at,
                    "The title of " + Problem.quote(names.table().name())
                            + " would depend on itself. Name a column instead.");
        }
        Table table = names.table();
        Expression key = text(names, TitleGuess.spell(table.hasKey() ? table.key() : references));
        Expression title = title(names).map(Title::expression).orElse(key);
        Calls calls = new Calls(days, at);
        return title.equals(key)
                ? key
                : calls.of(
                        Operation.COALESCE,
                        Type.TEXT,
                        calls.of(Operation.NULLIF, Type.TEXT, title, Expression.Literal.of(Type.TEXT, "")),
                        key);
    }

    /** Binds one step of an expression, and holds the result to the limits. */
    Expression step(int at, Supplier<Expression> binding) {
        try {
            if (++depth > DEEPEST_BINDING) {
                throw ExpressionParser.tooDeep(at);
            }
            Expression expression = binding.get();
            Size size = size(expression);
            if (size.depth > ExpressionParser.DEEPEST) {
                throw ExpressionParser.tooDeep(at);
            }
            if (size.weight > HEAVIEST) {
                throw Syntax.error(at, "The expression is too large, with the columns that it uses. Simplify it.");
            }
            return expression;
        } finally {
            depth--;
        }
    }

    private Optional<Title> title(Namespace names) {
        Key key = new Key(names.table().name(), TITLE);
        String given = names.definitions().title();
        Optional<Title> chosen = Optional.ofNullable(given)
                .flatMap(source ->
                        ifSound(key, () -> text(names, source)).map(expression -> new Title(source, expression)));
        return chosen.or(() -> new TitleGuess(names)
                .candidates().stream()
                        .flatMap(source -> guess(key, names, source).stream())
                        .findFirst());
    }

    /** A parent's title does not bind if keys refer to each other in a ring. */
    private Optional<Title> guess(Key key, Namespace names, String source) {
        underWay.add(key);
        try {
            return Optional.of(new Title(source, text(names, source)));
        } catch (Problem ring) {
            return Optional.empty();
        } finally {
            underWay.remove(key);
        }
    }

    private Expression text(Namespace names, String source) {
        return new Calls(days, 0).convert(bind(names, Map.of(), source), Type.TEXT);
    }

    private Expression bind(Namespace names, Map<String, String> own, String text) {
        return new ExpressionBinder(this, names, own).bind(ExpressionParser.parse(text));
    }

    private Optional<Expression> ifSound(Key key, Supplier<Expression> binding) {
        try {
            return failed.containsKey(key) ? Optional.empty() : Optional.of(once(key, binding));
        } catch (Problem problem) {
            failed.put(key, problem);
            return Optional.empty();
        }
    }

    private Expression once(Key key, Supplier<Expression> binding) {
        Expression expression = bound.get(key);
        if (expression == null) {
            underWay.add(key);
            try {
                expression = binding.get();
            } catch (Problem problem) {
                throw problem.pointer() == null ? problem.at(key.pointer) : problem;
            } finally {
                underWay.remove(key);
            }
            bound.put(key, expression);
        }
        return expression;
    }

    private void requireFreeName(String name, boolean inSettings) {
        if (name.isBlank() || !Values.isStorable(name)) {
            throw Syntax.error(0, "A computed column needs a name that is not blank, and holds no NUL.")
                    .at(COMPUTED.child(name));
        }
        if (inSettings || root.table().column(name).isPresent()) {
            throw Syntax.error(0, "The table has a column " + Problem.quote(name) + " already. Choose another name.")
                    .at(COMPUTED.child(name));
        }
    }

    /** With the parts that it shares written out each time, as SQL has them. */
    private Size size(Expression expression) {
        Size size = sizes.get(expression);
        if (size == null) {
            size = expression.parts().stream()
                    .map(this::size)
                    .reduce(
                            new Size(weight(expression), 1),
                            (sum, part) -> new Size(sum.weight + part.weight, Math.max(sum.depth, part.depth + 1)));
            sizes.put(expression, size);
        }
        return size;
    }

    /** A link is a join, and a time zone brings its table of offsets into the statement. */
    private static int weight(Expression node) {
        if (node instanceof Expression.Literal literal && literal.value() instanceof String text) {
            return 1 + text.length() / 100;
        }
        if (node instanceof Expression.Call call && !call.zone().getRules().isFixedOffset()) {
            return 50;
        }
        return node instanceof Expression.Linked ? 10 : 1;
    }
}
