package io.livegrid.sql.text;

import static java.util.stream.Collectors.joining;

import io.livegrid.query.DayClock;
import io.livegrid.query.Filter;
import io.livegrid.query.TextPattern;
import io.livegrid.table.Column;
import io.livegrid.table.Times;
import io.livegrid.table.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A filter as an SQL condition. A row matches where that is true; null stands for false. */
public final class FilterSql {
    private final Dialect dialect;
    private final UnreadableOperands operands;

    public FilterSql(Dialect dialect, UnreadableOperands operands) {
        this.operands = operands;
        this.dialect = dialect;
    }

    public String of(Filter filter) {
        return switch (filter) {
            case Filter.And(var parts) -> join(parts, " AND ", "true");
            case Filter.Or(var parts) -> join(parts, " OR ", "false");
            case Filter.Not(var part) -> "((" + of(part) + ") IS NOT TRUE)";
            case Filter.Tuples tuples ->
                tuples(tuples.of().stream().map(Term::of).toList(), tuples.tuples());
            case Filter.Leaf leaf -> leaf(leaf);
        };
    }

    /** A row-value IN that also matches nulls: the terms equal one of the tuples. */
    public static String tuples(List<Term> terms, Collection<List<@Nullable Object>> wanted) {
        List<Column> columns = terms.stream().map(Term::column).toList();
        List<List<@Nullable Object>> possible = wanted.stream()
                .filter(tuple ->
                        IntStream.range(0, tuple.size()).allMatch(i -> Term.canHold(columns.get(i), tuple.get(i))))
                .toList();
        if (possible.isEmpty()) {
            return "false";
        }
        // A separate IN for each column lets PostgreSQL use an index.
        StringJoiner tests = new StringJoiner(" AND ", "(", ")");
        for (int i = 0; i < terms.size(); i++) {
            Set<@Nullable Object> values = new LinkedHashSet<>();
            for (List<@Nullable Object> tuple : possible) {
                values.add(tuple.get(i));
            }
            String orNull = values.remove(null) ? " OR " + terms.get(i).sql() + " IS NULL" : "";
            tests.add("(" + in(terms.get(i), values) + orNull + ")");
        }
        if (terms.size() > 1) {
            tests.add(Term.tuple(terms) + " IN (VALUES "
                    + Sql.list(possible, tuple -> "(" + Term.tuple(columns, tuple) + ")") + ")");
        }
        return tests.toString();
    }

    public String matches(Term term, TextPattern pattern) {
        String text = pattern.caseSensitive() ? term.text() : dialect.fold(term.text());
        return pattern instanceof TextPattern.Like like
                ? text + " LIKE " + likePattern(like.parts())
                : FuzzySql.of(text, (TextPattern.Fuzzy) pattern, dialect);
    }

    static String likePattern(List<String> parts) {
        return Sql.literal(parts.stream()
                .map(part -> part.replaceAll("[\\\\%_]", "\\\\$0"))
                .collect(joining("%")));
    }

    private String join(List<Filter> parts, String operator, String ifNone) {
        return parts.isEmpty() ? ifNone : parts.stream().map(this::of).collect(joining(operator, "(", ")"));
    }

    private String leaf(Filter.Leaf leaf) {
        Term term = Term.of(leaf.column());
        return switch (leaf) {
            case Filter.In in -> in(term, in.values());
            case Filter.ByValue test -> operands.sql(test);
            case Filter.Range range ->
                "(" + bound(term, ">", range.low()) + " AND " + bound(term, "<", range.high()) + ")";
            case Filter.TimeOfDay hours -> timeOfDay(term, hours);
            case Filter.TextMatch(var column, var pattern) ->
                column.type() == Type.LIST
                        ? "EXISTS (SELECT FROM unnest(" + Term.raw(column) + "::text[]) element WHERE "
                                + matches(term.with("element COLLATE \"C\""), pattern) + ")"
                        : matches(term, pattern);
            case Filter.Has(var column, var elements, var all) ->
                Term.raw(column) + "::text[]" + (column.storage().looseEquality() ? " COLLATE \"C\"" : "")
                        + (all ? " @> " : " && ") + "ARRAY[" + Sql.list(elements, Sql::literal) + "]::text[]";
            case Filter.IsNull _ -> term.sql() + " IS NULL";
        };
    }

    static String in(Term term, Collection<?> values) {
        List<String> literals = values.stream()
                .filter(value -> Term.canHold(term.column(), value))
                .map(value -> Term.literal(term.column(), value).sql())
                .toList();
        if (literals.isEmpty()) {
            return "false";
        }
        // PostgreSQL expands an IN list of arrays into nested ORs, which can overflow its stack.
        String list = term.column().type() == Type.LIST
                ? "VALUES (" + String.join("), (", literals) + ")"
                : String.join(", ", literals);
        return term.sql() + " IN (" + list + ")";
    }

    /** {@link DayClock#timeOf} in SQL. Date and time are converted apart, as a distant year's epoch loses precision. */
    private static String timeOfDay(Term term, Filter.TimeOfDay hours) {
        DayClock clock = new DayClock(hours.zone());
        String utc = term.column().type() == Type.TIMESTAMP ? "(" + term.sql() + " AT TIME ZONE 'UTC')" : term.sql();
        String time = "(extract(epoch FROM " + utc + "::time) * 1000000)::int8";
        String micros = "(" + utc + "::date - DATE '2000-01-01')::int8 * " + Times.MICROS_PER_DAY + " + " + time;
        String offset =
                "(" + array(clock.offsets()) + ")[width_bucket(" + micros + ", " + array(clock.changes()) + ") + 1]";
        return "(CASE WHEN isfinite(" + term.sql() + ") THEN mod(" + time + " + " + offset + " + "
                + Times.MICROS_PER_DAY + ", " + Times.MICROS_PER_DAY + ") BETWEEN " + hours.from() + " AND "
                + hours.to() + " END)";
    }

    private static String array(long[] numbers) {
        return Arrays.stream(numbers).mapToObj(Long::toString).collect(joining(",", "'{", "}'::int8[]"));
    }

    private static String bound(Term term, String operator, Filter.@Nullable Bound bound) {
        if (bound == null) {
            return term.sql() + " IS NOT NULL";
        }
        return term.sql() + " " + operator + (bound.inclusive() ? "= " : " ")
                + Term.literal(term.column(), bound.value()).sql();
    }
}
