package io.livegrid.adapt;

import static java.util.Objects.requireNonNull;

import io.livegrid.json.Document;
import io.livegrid.json.Input;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Operator;
import io.livegrid.query.request.Condition;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.table.Column;
import io.livegrid.table.Type;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The URL state of tablecn, the data table for shadcn/ui. */
public final class Tablecn {
    private static final Pattern RELATIVE = Pattern.compile("([-+]?[0-9]{1,4}) (days|weeks|months)");
    private static final Map<String, Operator> PLAIN = Map.of(
            "iLike",
            Operator.CONTAINS,
            "notILike",
            Operator.NOT_CONTAINS,
            "eq",
            Operator.EQ,
            "ne",
            Operator.NE,
            "lt",
            Operator.LT,
            "lte",
            Operator.LTE,
            "gt",
            Operator.GT,
            "gte",
            Operator.GTE);

    /**
     * The page's parameters.
     *
     * @param page counts from 1
     * @param toolbar the default toolbar's text for each column
     * @param selects the columns whose text is a choice of options, whatever their types
     */
    public record State(
            long page,
            long perPage,
            Input sort,
            Input filters,
            boolean anyFilter,
            Map<String, String> toolbar,
            List<String> selects) {}

    private Tablecn() {}

    public static Adapted adapt(State state, Translation translation) {
        QueryRequest.Builder query = translation.page(state.page() - 1, state.perPage(), Pointer.to("perPage"));
        query.sort = translation.sorting(state.sort());
        List<Condition> parts = state.filters().optional(Input::items).orElse(List.of()).stream()
                .flatMap(filter -> condition(filter, translation).stream())
                .toList();
        List<Condition> all = new ArrayList<>();
        all.add(state.anyFilter() && !parts.isEmpty() ? new Condition.Or(parts) : new Condition.And(parts));
        List<Column> selects = state.selects().stream()
                .map(name -> translation.column(name, Pointer.to("selects")))
                .toList();
        state.toolbar().forEach((name, text) -> {
            Column column = translation.column(name, Pointer.to(name));
            all.add(ofToolbar(column, text, selects.contains(column), translation));
        });
        query.filter = new Condition.And(all);
        return new Adapted(
                query.build(),
                slice -> new Document()
                        .put("data", Adapted.flatRows(slice))
                        .put("pageCount", Adapted.pages(slice, query.limit)));
    }

    /** The toolbar does not say which control a column has, so its type decides. */
    private static Condition ofToolbar(Column column, String text, boolean select, Translation translation) {
        Pointer source = Pointer.to(column.name());
        List<@Nullable Object> items = new ArrayList<>();
        for (String item : text.split(",", -1)) {
            items.add(operand(column, item.replace("%2C", ","), translation));
        }
        Problem.requireAtMost(items.size(), translation.limits.listValues(), source, "values in a list");
        if (!select && (column.type().isNumber() || column.type().isTemporal()) && items.size() <= 2) {
            return items.stream().allMatch(Objects::isNull)
                    ? Translation.ALL
                    : translation.test(
                            column, Operator.BETWEEN, Arrays.asList(items.getFirst(), items.getLast()), source);
        }
        Condition chosen = translation.oneOf(
                column, items.stream().filter(Objects::nonNull).toList(), source);
        return select || column.type() != Type.TEXT
                ? chosen
                : new Condition.Or(List.of(chosen, translation.test(column, Operator.CONTAINS, text, source)));
    }

    /** A filter that is still being filled in gives none. */
    private static Optional<Condition> condition(Input filter, Translation translation) {
        Column column = translation.column(
                filter.object("id", "value", "variant", "operator", "filterId").get("id"));
        List<String> others =
                List.of("inArray", "notInArray", "isBetween", "isRelativeToToday", "isEmpty", "isNotEmpty");
        String operator = filter.get("operator")
                .oneOf(
                        "operator",
                        Stream.concat(PLAIN.keySet().stream().sorted(), others.stream())
                                .toList(),
                        name -> name);
        Input given = filter.get("value");
        if (operator.endsWith("Empty")) {
            return Optional.of(translation.test(
                    column, operator.equals("isEmpty") ? Operator.IS_EMPTY : Operator.IS_NOT_EMPTY, null, filter));
        }
        List<@Nullable Object> values = new ArrayList<>();
        translation.values(given).forEach(value -> values.add(operand(column, value, translation)));
        if (values.stream().allMatch(Objects::isNull)) {
            return Optional.empty();
        }
        return Optional.of(
                switch (operator) {
                    case "inArray" -> translation.oneOf(column, values, given);
                    case "notInArray" -> new Condition.Not(translation.oneOf(column, values, given));
                    case "isBetween" -> translation.test(column, Operator.BETWEEN, values, given);
                    case "isRelativeToToday" -> translation.test(column, Operator.BETWEEN, relative(given), given);
                    default ->
                        translation.test(
                                column,
                                requireNonNull(PLAIN.get(operator)),
                                values.size() == 1 ? values.getFirst() : values,
                                given);
                });
    }

    private static @Nullable Object operand(Column column, @Nullable Object value, Translation translation) {
        if (Translation.isBlank(value)) {
            return null;
        }
        String text = String.valueOf(value);
        return Translation.isDay(column) && text.matches("-?[0-9]{1,15}")
                ? translation.dayOf(Instant.ofEpochMilli(Long.parseLong(text)))
                : value;
    }

    /** That many days, runs of 7 days or runs of 30 from today, and one such long. */
    private static List<String> relative(Input given) {
        Matcher relative = RELATIVE.matcher(given.text());
        if (!relative.matches()) {
            throw new Problem(
                    ErrorCode.INVALID_VALUE,
                    given.pointer(),
                    "This is no relative date. Give one such as \"-1 weeks\", in days, weeks or months.");
        }
        int length = relative.group(2).equals("days") ? 1 : relative.group(2).equals("weeks") ? 7 : 30;
        int first = Integer.parseInt(relative.group(1)) * length;
        return List.of("today%+dd".formatted(first), "today%+dd".formatted(first + length - 1));
    }
}
