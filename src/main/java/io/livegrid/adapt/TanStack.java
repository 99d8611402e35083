package io.livegrid.adapt;

import io.livegrid.json.Document;
import io.livegrid.json.Input;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Operator;
import io.livegrid.query.request.Condition;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.table.Column;
import io.livegrid.table.Type;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** TanStack Table's state. A filter's value means what the table's automatic filter for such a column does with it. */
public final class TanStack {
    private static final int USUAL_PAGE_SIZE = 10;

    private TanStack() {}

    /** The rest of the state is about how rows look, and is ignored. */
    public static Adapted adapt(Input state, Translation translation) {
        if (state.isPresent()) {
            state.object(
                    "sorting",
                    "columnFilters",
                    "globalFilter",
                    "pagination",
                    "grouping",
                    "expanded",
                    "columnVisibility",
                    "columnOrder",
                    "columnPinning",
                    "columnSizing",
                    "columnSizingInfo",
                    "columnResizing",
                    "rowPinning",
                    "rowSelection",
                    "cellSelection");
        }
        if (!Translation.isBlank(translation.value(state.get("grouping")))) {
            throw Problem.invalid(
                    Pointer.to("grouping"), "This route gives flat rows. For groups, use groupBy in a query.");
        }
        Input pagination = state.get("pagination");
        pagination.optional(given -> given.object("pageIndex", "pageSize"));
        QueryRequest.Builder query = translation.page(
                pagination.get("pageIndex").optional(Input::count).orElse(0L),
                pagination.get("pageSize").optional(Input::count).orElse((long) USUAL_PAGE_SIZE),
                pagination.pointer());
        query.sort = translation.sorting(state.get("sorting"));
        query.filter = new Condition.And(state.get("columnFilters").optional(Input::items).orElse(List.of()).stream()
                .map(filter -> condition(filter, translation))
                .toList());
        Input phrase = state.get("globalFilter");
        query.search = translation.phrases(phrase.optional(Input::id).stream().toList(), false, phrase.pointer());
        return new Adapted(
                query.build(),
                slice -> new Document()
                        .put("rows", Adapted.flatRows(slice))
                        .put("rowCount", slice.total().rows())
                        .put("pageCount", Adapted.pages(slice, query.limit)));
    }

    private static Condition condition(Input filter, Translation translation) {
        Column column = translation.column(filter.object("id", "value").get("id"));
        Input given = filter.get("value");
        Object value = translation.value(given);
        if (Translation.isBlank(value)) {
            return Translation.ALL;
        }
        if (value instanceof List<?> pair
                && pair.size() == 2
                && (column.type().isNumber() || column.type().isTemporal() || isRangeOfAmounts(column, pair))) {
            return between(column, pair, given, translation);
        }
        if (value instanceof List || column.type() == Type.LIST) {
            return translation.oneOf(column, translation.values(given), given);
        }
        return Operator.CONTAINS.appliesTo(column.type()) && value instanceof String
                ? translation.test(column, Operator.CONTAINS, value, given)
                : translation.test(column, Operator.EQ, operand(column, value, translation), given);
    }

    /** Two strings are a choice of two values. */
    private static boolean isRangeOfAmounts(Column column, List<?> pair) {
        return column.hasOwnOrder() && pair.stream().anyMatch(BigDecimal.class::isInstance);
    }

    private static Condition between(Column column, List<?> pair, Input given, Translation translation) {
        Object low = operand(column, pair.getFirst(), translation);
        Object high = operand(column, pair.get(1), translation);
        if (low == null && high == null) {
            return Translation.ALL;
        }
        Condition range = translation.test(column, Operator.BETWEEN, Arrays.asList(low, high), given);
        // The table takes the ends in either order.
        return low == null || high == null
                ? range
                : new Condition.Or(
                        List.of(range, translation.test(column, Operator.BETWEEN, List.of(high, low), given)));
    }

    /** A Date arrives as ISO text or as milliseconds. */
    private static @Nullable Object operand(Column column, @Nullable Object value, Translation translation) {
        if (Translation.isBlank(value) || !Translation.isDay(column)) {
            return Translation.isBlank(value) ? null : value;
        }
        String text = String.valueOf(value);
        try {
            Instant instant =
                    text.matches("-?[0-9]{1,15}") ? Instant.ofEpochMilli(Long.parseLong(text)) : Instant.parse(text);
            return translation.spell(column, instant);
        } catch (DateTimeException notAnInstant) {
            return value;
        }
    }
}
