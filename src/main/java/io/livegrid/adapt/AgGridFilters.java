package io.livegrid.adapt;

import io.livegrid.json.Input;
import io.livegrid.problem.Problem;
import io.livegrid.query.Operator;
import io.livegrid.query.request.Condition;
import io.livegrid.table.Column;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** AG Grid's filter models, with the meaning that its own filters have by default. */
final class AgGridFilters {
    private static final Pattern MIDNIGHT = Pattern.compile("(\\S+) 00:00:00");
    private static final Map<String, Operator> PLAIN = Map.of(
            "contains",
            Operator.CONTAINS,
            "notContains",
            Operator.NOT_CONTAINS,
            "startsWith",
            Operator.STARTS_WITH,
            "endsWith",
            Operator.ENDS_WITH,
            "lessThan",
            Operator.LT,
            "lessThanOrEqual",
            Operator.LTE,
            "greaterThan",
            Operator.GT,
            "greaterThanOrEqual",
            Operator.GTE);

    private final Translation translation;

    AgGridFilters(Translation translation) {
        this.translation = translation;
    }

    /** Either a model for each column, or one tree of the advanced filter. */
    Condition ofModel(Input model) {
        if (!model.isPresent()) {
            return Translation.ALL;
        }
        if (model.get("filterType").isText()) {
            return of(model, null, 1);
        }
        return new Condition.And(model.names().stream()
                .map(name -> of(
                        model.get(name),
                        translation.column(name, model.get(name).pointer()),
                        1))
                .toList());
    }

    private Condition of(Input model, @Nullable Column owner, int depth) {
        Problem.requireAtMost(depth, translation.limits.filterDepth(), model.pointer(), "levels in a filter");
        if (!model.isPresent()) {
            return Translation.ALL;
        }
        if (model.has("filterModels")) {
            return new Condition.And(model.get("filterModels").items().stream()
                    .map(part -> of(part, owner, depth + 1))
                    .toList());
        }
        if (model.has("conditions") || model.has("condition1")) {
            List<Input> given = model.has("conditions")
                    ? model.get("conditions").items()
                    : List.of(model.get("condition1"), model.get("condition2"));
            List<Condition> parts = given.stream()
                    .filter(Input::isPresent)
                    .map(part -> of(part, owner, depth + 1))
                    .toList();
            boolean all = model.get(owner == null ? "type" : "operator")
                    .oneOf("operator", List.of(true, false), and -> and ? "AND" : "OR");
            return all ? new Condition.And(parts) : new Condition.Or(parts);
        }
        Column column = owner != null ? owner : translation.column(model.get("colId"));
        return model.has("values") ? set(column, model) : simple(column, model);
    }

    private Condition set(Column column, Input model) {
        List<?> values = model.get("values").isPresent() ? translation.values(model.get("values")) : List.of();
        Condition listed = translation.oneOf(
                column, values.stream().filter(Objects::nonNull).toList(), model);
        // The list shows all empty values as one, and sends null for it.
        Condition any = values.stream().anyMatch(Objects::isNull)
                ? new Condition.Or(List.of(listed, translation.test(column, Operator.IS_EMPTY, null, model)))
                : listed;
        boolean none = model.get("type")
                .optional(
                        type -> type.oneOf("filter option", List.of(false, true), not -> not ? "isNoneOf" : "isAnyOf"))
                .orElse(false);
        return none ? new Condition.Not(any) : any;
    }

    private Condition simple(Column column, Input model) {
        String type = model.get("type").text();
        Operator plain = PLAIN.get(type);
        if (plain != null) {
            return translation.test(column, plain, operand(column, model, false), model);
        }
        Condition filled = translation.test(column, Operator.IS_NOT_EMPTY, null, model);
        return switch (type) {
            case "blank" -> new Condition.Not(filled);
            case "notBlank" -> filled;
            case "true", "false" -> translation.test(column, Operator.EQ, type.equals("true"), model);
            case "equals" -> equalTo(column, model);
            // A missing text is unequal to any, and a missing number or date is neither equal nor unequal.
            case "notEqual" ->
                new Condition.And(List.of(
                        new Condition.Not(equalTo(column, model)), isWorded(column) ? Translation.ALL : filled));
            case "inRange" ->
                new Condition.And(List.of(
                        translation.test(column, Operator.GT, operand(column, model, false), model),
                        translation.test(column, Operator.LT, operand(column, model, true), model)));
            default ->
                translation.test(
                        column,
                        Operator.BETWEEN,
                        DatePresets.range(type, translation.days.today())
                                .orElseThrow(() -> Problem.invalid(
                                        model.get("type").pointer(),
                                        "The filter option " + Problem.quote(type)
                                                + " cannot be translated. Use one of AG Grid's own.")),
                        model);
        };
    }

    private Condition equalTo(Column column, Input model) {
        Object value = operand(column, model, false);
        return isWorded(column) && value instanceof String text
                ? translation.sameText(column, text, model)
                : translation.test(column, Operator.EQ, value, model);
    }

    /** A date picker without a clock sends midnight, and means the day. */
    private Object operand(Column column, Input model, boolean upper) {
        Input given =
                model.get(model.has("dateFrom") ? (upper ? "dateTo" : "dateFrom") : upper ? "filterTo" : "filter");
        Object value = translation.value(given);
        if (value == null) {
            throw Problem.invalid(given.pointer(), "This filter has no value. Give one, or use blank.");
        }
        Matcher day = MIDNIGHT.matcher(value.toString());
        return Translation.isDay(column) && day.matches() ? day.group(1) : value;
    }

    private static boolean isWorded(Column column) {
        return Operator.LIKE.appliesTo(column.type());
    }
}
