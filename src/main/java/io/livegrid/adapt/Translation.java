package io.livegrid.adapt;

import static java.util.Objects.requireNonNull;

import io.livegrid.json.Input;
import io.livegrid.json.QueryJson;
import io.livegrid.limits.Limits;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Days;
import io.livegrid.query.Operator;
import io.livegrid.query.Query;
import io.livegrid.query.bind.FilterBinder;
import io.livegrid.query.bind.QueryBinder;
import io.livegrid.query.compute.ComputedColumns;
import io.livegrid.query.compute.Namespace;
import io.livegrid.query.request.Condition;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.Search;
import io.livegrid.query.request.SortItem;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the adapters share. It checks each part as it is made, so that an error points into the grid's own request. */
public final class Translation {
    static final Condition ALL = new Condition.And(List.of());

    final Limits limits;
    final Days days;

    private final Table table;
    private final Map<String, String> computed;
    private int conditions;

    public Translation(Namespace names, Map<String, String> computed, Days days, Limits limits) {
        this.table = new ComputedColumns(names, days).scopeWith(computed).table();
        this.computed = computed;
        this.days = days;
        this.limits = limits;
    }

    Column column(String name, Pointer pointer) {
        return FilterBinder.column(table, name, pointer);
    }

    Column column(Input name) {
        return column(name.text(), name.pointer());
    }

    Condition test(Column column, Operator operator, @Nullable Object value, Input source) {
        return test(column, operator, value, source.pointer());
    }

    Condition test(Column column, Operator operator, @Nullable Object value, Pointer source) {
        Problem.requireAtMost(++conditions, limits.filterNodes(), source, "conditions in a filter");
        Condition test = new Condition.Test(column.name(), operator, value, false);
        QueryRequest.Builder alone = new QueryRequest.Builder();
        alone.filter = test;
        alone.columns = List.of();
        try {
            var _ = new QueryBinder(table, days).bind(alone.build());
        } catch (Problem problem) {
            throw problem.at(source);
        }
        return test;
    }

    /** Text that is the same but for case and accents. */
    Condition sameText(Column column, String text, Input source) {
        return test(column, Operator.LIKE, text.replace("*", "\\*"), source);
    }

    /** A moment as a value of a date or timestamp column. */
    String spell(Column column, Instant moment) {
        return switch (column.type()) {
            case DATE -> dayOf(moment);
            case LOCAL_TIMESTAMP -> LocalDateTime.ofInstant(moment, days.zone()).toString();
            default -> moment.toString();
        };
    }

    /** The value is one of these; a list has one of them. */
    Condition oneOf(Column column, List<?> values, Input source) {
        return oneOf(column, values, source.pointer());
    }

    Condition oneOf(Column column, List<?> values, Pointer source) {
        return test(column, column.type() == Type.LIST ? Operator.HAS_ANY : Operator.IN, values, source);
    }

    @Nullable
    Object value(Input input) {
        return input.isPresent() ? input.value(limits.listValues()) : null;
    }

    List<?> values(Input input) {
        return input.isArray() ? (List<?>) requireNonNull(value(input)) : Collections.singletonList(value(input));
    }

    /** A moment that a date picker gave, as the day that it falls on for the caller. */
    String dayOf(Instant picked) {
        return LocalDate.ofInstant(picked, days.zone()).toString();
    }

    /** Items of the form {@code {id, desc}}. */
    List<SortItem> sorting(Input items) {
        return items.optional(given -> given.list(
                        limits.sortColumns(),
                        "sort columns",
                        item -> SortItem.by(
                                column(item.object("id", "desc").get("id")).name(),
                                item.get("desc").flag())))
                .orElse(List.of());
    }

    /** A search for all of these texts, or for any. Each is plain text, and no search language. */
    Search phrases(List<String> texts, boolean any, Pointer pointer) {
        Search checked = QueryJson.forRest(limits).search(String.join(" ", texts), pointer);
        return new Search(
                texts.stream()
                        .filter(text -> !text.isEmpty())
                        .map(text -> text.matches("[0-9.]*")
                                ? text
                                : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                        .collect(Collectors.joining(any ? " OR " : " ")),
                checked.mostDepth());
    }

    public List<String> columnNames() {
        return table.columnNames();
    }

    /** A query of one page, counted from 0. */
    QueryRequest.Builder page(long index, long size, Pointer pointer) {
        QueryRequest.Builder query = window(0, size, pointer);
        Problem.requireAtMost(index, Query.GREATEST_OFFSET / Math.max(1, size), pointer, "pages");
        query.offset = index * size;
        return query;
    }

    QueryRequest.Builder window(long offset, long size, Pointer pointer) {
        QueryRequest.Builder query = new QueryRequest.Builder();
        query.computed = computed;
        query.offset = offset;
        query.limit = QueryJson.forRest(limits).limit(size, pointer);
        query.timeZone = days.zone();
        return query;
    }

    static boolean isDay(Column column) {
        return column.type() == Type.DATE || column.type().isTimestamp();
    }

    /** A form's field that nobody has filled. */
    static boolean isBlank(@Nullable Object value) {
        return value == null || value.equals("") || value.equals(List.of());
    }
}
