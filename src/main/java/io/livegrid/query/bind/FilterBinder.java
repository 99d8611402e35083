package io.livegrid.query.bind;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Days;
import io.livegrid.query.Filter;
import io.livegrid.query.Folding;
import io.livegrid.query.Operand;
import io.livegrid.query.Operator;
import io.livegrid.query.TextPattern;
import io.livegrid.query.compute.Namespace;
import io.livegrid.query.request.Condition;
import io.livegrid.table.Column;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.Table;
import io.livegrid.table.TextList;
import io.livegrid.table.TextOrder;
import io.livegrid.table.TimeParser;
import io.livegrid.table.Times;
import io.livegrid.table.Type;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks a {@link Condition} against a table. It and {@link Comparisons} say what each operator means. */
public final class FilterBinder {
    private final Table table;
    private final Days days;

    FilterBinder(Table table, Days days) {
        this.table = table;
        this.days = days;
    }

    public static Column column(Table table, String name, Pointer pointer) {
        return table.column(name)
                .orElseThrow(() -> Namespace.unknownColumn(table, name).at(pointer));
    }

    Filter bind(Condition condition, Pointer pointer) {
        return switch (condition) {
            case Condition.And(var parts) -> Filter.and(bindEach(parts, pointer.child("and")));
            case Condition.Or(var parts) -> Filter.or(bindEach(parts, pointer.child("or")));
            case Condition.Not(var part) -> Filter.not(bind(part, pointer.child("not")));
            case Condition.Test test -> bindTest(test, pointer);
        };
    }

    private Filter bindTest(Condition.Test test, Pointer pointer) {
        Column column = column(table, test.column(), pointer.child("column"));
        if (!test.operator().appliesTo(column)) {
            throw misfit(test.operator(), column, pointer.child("op"));
        }
        return bindTest(column, test, pointer.child("value"));
    }

    private List<Filter> bindEach(List<Condition> parts, Pointer pointer) {
        List<Filter> bound = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            bound.add(bind(parts.get(i), pointer.child(i)));
        }
        return bound;
    }

    /** The operator must apply to the column. */
    Filter bindTest(Column column, Condition.Test test, Pointer at) {
        Optional<Filter> byValue =
                column.hasOwnOrder() ? Comparisons.bind(column, test.operator(), test.value(), at) : Optional.empty();
        return byValue.orElseGet(() -> bindPlain(column, test, at));
    }

    private Filter bindPlain(Column column, Condition.Test test, Pointer at) {
        Object value = test.value();
        return switch (test.operator()) {
            case EQ -> equalTo(column, value, at);
            case NE -> Filter.not(equalTo(column, value, at));
            case IN -> oneOf(column, items(column, value, at), at);
            case NOT_IN -> Filter.not(oneOf(column, items(column, value, at), at));
            case IS_EMPTY -> empty(column);
            case IS_NOT_EMPTY -> Filter.not(empty(column));
            case LT -> range(column, null, operand(column, value, at).below());
            case LTE -> range(column, null, operand(column, value, at).to());
            case GT -> range(column, operand(column, value, at).above(), null);
            case GTE -> range(column, operand(column, value, at).from(), null);
            case BETWEEN -> between(column, value, at);
            case TIME_BETWEEN -> timeBetween(column, value, at);
            case CONTAINS -> like(column, test, List.of("", text(column, value, at), ""));
            case NOT_CONTAINS -> Filter.not(like(column, test, List.of("", text(column, value, at), "")));
            case STARTS_WITH -> like(column, test, List.of(text(column, value, at), ""));
            case ENDS_WITH -> like(column, test, List.of("", text(column, value, at)));
            case LIKE -> like(column, test, TextPattern.splitAtStars(text(column, value, at)));
            case FUZZY -> fuzzy(column, text(column, value, at), test.caseSensitive(), at);
            case HAS_ANY -> has(column, value, false, at);
            case HAS_ALL -> has(column, value, true, at);
            case HAS_NONE -> Filter.not(has(column, value, false, at));
        };
    }

    private Operand operand(Column column, @Nullable Object value, Pointer at) {
        if (value == null) {
            throw Operand.refusal(column, null, "a value to compare with, or use isEmpty to find nulls", at);
        }
        return Operand.read(column, value, days, at);
    }

    private Filter equalTo(Column column, @Nullable Object value, Pointer at) {
        if (value == null) {
            return new Filter.IsNull(column);
        }
        Operand operand = operand(column, value, at);
        return operand.single()
                .map(single -> Filter.in(column, List.of(single)))
                .orElseGet(() -> range(column, operand.from(), operand.to()));
    }

    private Filter oneOf(Column column, List<?> items, Pointer at) {
        List<Object> singles = new ArrayList<>();
        List<Filter> parts = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            Filter part = equalTo(column, items.get(i), at.child(i));
            if (part instanceof Filter.In in) {
                singles.addAll(in.values());
            } else {
                parts.add(part);
            }
        }
        parts.add(Filter.in(column, singles));
        return Filter.or(parts.stream().distinct().toList());
    }

    private static Filter empty(Column column) {
        List<Object> blank = List.of();
        if (column.type() == Type.LIST) {
            blank = List.of(new TextList(List.of()));
        } else if (column.type().isText() || column.options().contains("")) {
            blank = List.of("");
        }
        return Filter.or(List.of(new Filter.IsNull(column), Filter.in(column, blank)));
    }

    static List<?> ends(Column column, @Nullable Object value, Pointer at) {
        if (!(value instanceof List<?> bounds) || bounds.size() != 2) {
            throw Operand.refusal(column, value, "[low, high], with null for an open end", at);
        }
        return bounds;
    }

    private Filter between(Column column, @Nullable Object value, Pointer at) {
        List<?> bounds = ends(column, value, at);
        return range(
                column,
                bounds.getFirst() == null
                        ? null
                        : operand(column, bounds.getFirst(), at.child(0)).from(),
                bounds.get(1) == null
                        ? null
                        : operand(column, bounds.get(1), at.child(1)).to());
    }

    private Filter timeBetween(Column column, @Nullable Object value, Pointer at) {
        if (!(value instanceof List<?> ends) || ends.size() != 2) {
            throw Operand.refusal(column, value, "two times of day, with null for an open end", at);
        }
        long from = ends.getFirst() == null ? 0 : time(column, ends.getFirst(), at.child(0));
        long to = ends.get(1) == null ? Times.MICROS_PER_DAY : time(column, ends.get(1), at.child(1));
        ZoneId zone = column.type() == Type.TIMESTAMP ? days.zone() : ZoneOffset.UTC;
        return from <= to
                ? new Filter.TimeOfDay(column, zone, from, to)
                : Filter.or(List.of(
                        new Filter.TimeOfDay(column, zone, from, Times.MICROS_PER_DAY),
                        new Filter.TimeOfDay(column, zone, 0, to)));
    }

    private static long time(Column column, Object value, Pointer at) {
        try {
            return TimeParser.time(Operand.text(value));
        } catch (InvalidValueException e) {
            throw Operand.refusal(column, value, "a time of day such as 09:30", at);
        }
    }

    private static Filter range(Column column, Filter.@Nullable Bound low, Filter.@Nullable Bound high) {
        if (low != null && high != null && TextOrder.BINARY.compare(column, low.value(), high.value()) > 0) {
            return Filter.NONE;
        }
        if (column.type() != Type.ENUM) {
            return new Filter.Range(column, low, high);
        }
        List<String> labels = column.options();
        int from = low == null ? 0 : labels.indexOf((String) low.value()) + (low.inclusive() ? 0 : 1);
        int to = high == null ? labels.size() : labels.indexOf((String) high.value()) + (high.inclusive() ? 1 : 0);
        return Filter.in(column, labels.subList(from, to));
    }

    private static Filter like(Column column, Condition.Test test, List<String> parts) {
        return matches(column, TextPattern.like(parts, test.caseSensitive()));
    }

    private static Filter fuzzy(Column column, String term, boolean caseSensitive, Pointer at) {
        TextPattern.Fuzzy pattern = new TextPattern.Fuzzy(caseSensitive ? term : Folding.fold(term), caseSensitive);
        if (pattern.length() > TextPattern.Fuzzy.LONGEST_TERM) {
            throw new Problem(
                    ErrorCode.LIMIT_EXCEEDED,
                    at,
                    "A fuzzy term is one word of at most " + TextPattern.Fuzzy.LONGEST_TERM + " characters."
                            + " Use contains for longer text.");
        }
        return term.isEmpty() ? Filter.NONE : matches(column, pattern);
    }

    static Filter matches(Column column, TextPattern pattern) {
        return column.type() == Type.ENUM
                ? Filter.in(
                        column, column.options().stream().filter(pattern::test).toList())
                : new Filter.TextMatch(column, pattern);
    }

    private static Filter has(Column column, @Nullable Object value, boolean all, Pointer at) {
        List<?> items = items(column, value, at);
        List<String> elements = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            elements.add(text(column, items.get(i), at.child(i)));
        }
        return new Filter.Has(column, List.copyOf(elements), all);
    }

    static List<?> items(Column column, @Nullable Object value, Pointer at) {
        if (value instanceof List<?> items) {
            return items;
        }
        throw Operand.refusal(column, value, "an array of values for this operator", at);
    }

    private static String text(Column column, @Nullable Object value, Pointer at) {
        try {
            return Operand.text(value);
        } catch (InvalidValueException e) {
            throw Operand.refusal(column, value, String.valueOf(e.getMessage()), at);
        }
    }

    private static Problem misfit(Operator operator, Column column, Pointer pointer) {
        String fitting = Arrays.stream(Operator.values())
                .filter(other -> other.appliesTo(column))
                .map(Operator::label)
                .collect(Collectors.joining(", "));
        return Problem.invalid(
                pointer,
                operator.label() + " does not apply to the " + column.type().label() + " column "
                        + Problem.quote(column.name()) + ". Use one of " + fitting + ".");
    }
}
