package io.livegrid.query;

import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.table.Column;
import io.livegrid.table.RowIds;
import io.livegrid.table.Table;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bound filter. Every operator and search term is reduced to these few predicates, which keeps the engines small.
 * Unlike in SQL, logic is two-valued: each {@link Leaf} except {@link IsNull} is false for null.
 */
public sealed interface Filter {
    Filter ALL = new And(List.of());
    Filter NONE = new Or(List.of());

    /** The columns that decide whether a row matches, perhaps with repeats. */
    Stream<Column> columns();

    /** The tests of single columns, at any depth. */
    static Stream<Leaf> leaves(Filter filter) {
        return switch (filter) {
            case Leaf leaf -> Stream.of(leaf);
            case Not(var part) -> leaves(part);
            case And(var parts) -> parts.stream().flatMap(Filter::leaves);
            case Or(var parts) -> parts.stream().flatMap(Filter::leaves);
            case Tuples _ -> Stream.empty();
        };
    }

    static Filter and(List<Filter> parts) {
        List<Filter> flat = new ArrayList<>();
        parts.forEach(part -> flat.addAll(part instanceof And and ? and.parts() : List.of(part)));
        return flat.contains(NONE) ? NONE : flat.size() == 1 ? flat.getFirst() : new And(List.copyOf(flat));
    }

    static Filter or(List<Filter> parts) {
        List<Filter> flat = new ArrayList<>();
        parts.forEach(part -> flat.addAll(part instanceof Or or ? or.parts() : List.of(part)));
        return flat.contains(ALL) ? ALL : flat.size() == 1 ? flat.getFirst() : new Or(List.copyOf(flat));
    }

    static Filter not(Filter part) {
        if (part instanceof Not not) {
            return not.part();
        }
        return part.equals(ALL) ? NONE : part.equals(NONE) ? ALL : new Not(part);
    }

    static Filter in(Column column, List<?> values) {
        return values.isEmpty() ? NONE : new In(column, List.copyOf(values));
    }

    static Filter tuples(List<Column> columns, Collection<List<@Nullable Object>> tuples) {
        return tuples.isEmpty() ? NONE : new Tuples(columns, new LinkedHashSet<>(tuples));
    }

    /** The rows with these ids. */
    static Filter ids(Table table, List<String> ids, Pointer pointer) {
        if (!table.hasKey()) {
            throw Problem.invalid(
                    pointer,
                    Problem.quote(table.name()) + " has no key, so its rows cannot be named. Give it a primary key.");
        }
        return tuples(
                table.key(),
                ids.stream().flatMap(id -> RowIds.parse(table, id).stream()).toList());
    }

    /** A row-value IN: the columns equal one of the tuples, which are normalised by {@link Values#identity}. */
    record Tuples(List<Column> of, Set<List<@Nullable Object>> tuples) implements Filter {
        @Override
        public Stream<Column> columns() {
            return of.stream();
        }
    }

    record And(List<Filter> parts) implements Filter {
        @Override
        public Stream<Column> columns() {
            return parts.stream().flatMap(Filter::columns);
        }
    }

    record Or(List<Filter> parts) implements Filter {
        @Override
        public Stream<Column> columns() {
            return parts.stream().flatMap(Filter::columns);
        }
    }

    record Not(Filter part) implements Filter {
        @Override
        public Stream<Column> columns() {
            return part.columns();
        }
    }

    /** A test of one column. */
    sealed interface Leaf extends Filter {
        Column column();

        @Override
        default Stream<Column> columns() {
            return Stream.of(column());
        }
    }

    record IsNull(Column column) implements Leaf {}

    /** The value equals one of these, of which there is at least one. */
    record In(Column column, List<Object> values) implements Leaf {}

    /** A number, date or time within bounds. A missing bound is open. */
    record Range(
            Column column, @Nullable Bound low, @Nullable Bound high) implements Leaf {}

    record Bound(Object value, boolean inclusive) {}

    /**
     * A comparison that is left to PostgreSQL, for a type such as money or interval. See {@link Column#hasOwnOrder}.
     *
     * @param operator {@code in}, or one of the four that take a single bound
     * @param values texts not yet validated against the column's type, and for money also {@link Decimal}s
     */
    record ByValue(Column column, Operator operator, List<Object> values, Pointer pointer) implements Leaf {
        public Problem refusal(String text) {
            return Operand.refusal(column, text, "a value as PostgreSQL spells it, like those in the column", pointer);
        }
    }

    /** A finite timestamp's time of day is within these microseconds since midnight, both included. */
    record TimeOfDay(Column column, ZoneId zone, long from, long to) implements Leaf {}

    /** The text, or some element of the list, matches the pattern. */
    record TextMatch(Column column, TextPattern pattern) implements Leaf {}

    /** The list holds all of these elements, or at least one. */
    record Has(Column column, List<String> elements, boolean all) implements Leaf {}
}
