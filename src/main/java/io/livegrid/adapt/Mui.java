package io.livegrid.adapt;

import io.livegrid.json.Document;
import io.livegrid.json.Input;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.request.Condition;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.SortItem;
import java.util.List;
import java.util.stream.Stream;

/** A request of MUI X's data source. */
public final class Mui {
    private static final int USUAL_PAGE_SIZE = 100;

    /** The Pro and Premium grids send these even while they are not in use. */
    private static final List<String> NESTING = List.of("groupKeys", "groupFields", "aggregationModel", "pivotModel");

    private Mui() {}

    public static Adapted adapt(Input request, Translation translation) {
        request.object(Stream.concat(
                        Stream.of("start", "end", "paginationModel", "sortModel", "filterModel"), NESTING.stream())
                .toArray(String[]::new));
        NESTING.forEach(field -> requireUnused(request.get(field)));
        QueryRequest.Builder query = window(request, translation);
        query.sort = request
                .get("sortModel")
                .optional(model -> model.list(translation.limits.sortColumns(), "sort columns", item -> item))
                .orElse(List.of())
                .stream()
                .filter(item -> item.get("sort").isPresent())
                .map(item -> SortItem.by(
                        translation.column(item.get("field")).name(),
                        item.get("sort").oneOf("direction", List.of(false, true), down -> down ? "desc" : "asc")))
                .toList();
        Input model = request.get("filterModel");
        model.optional(given -> given.object(
                "items",
                "logicOperator",
                "quickFilterValues",
                "quickFilterLogicOperator",
                "quickFilterExcludeHiddenColumns"));
        MuiFilters filters = new MuiFilters(translation);
        List<Condition> parts = model.get("items").optional(Input::items).orElse(List.of()).stream()
                .flatMap(item -> filters.of(item).stream())
                .toList();
        query.filter = isOr(model.get("logicOperator")) && !parts.isEmpty()
                ? new Condition.Or(parts)
                : new Condition.And(parts);
        Input words = model.get("quickFilterValues");
        query.search = translation.phrases(
                words.optional(Input::items).orElse(List.of()).stream()
                        .map(Input::id)
                        .toList(),
                isOr(model.get("quickFilterLogicOperator")),
                words.pointer());
        return new Adapted(
                query.build(),
                slice -> new Document()
                        .put("rows", Adapted.flatRows(slice))
                        .put("rowCount", slice.total().rows()));
    }

    private static QueryRequest.Builder window(Input request, Translation translation) {
        Input page = request.get("paginationModel");
        if (!request.get("start").isPresent() && page.isPresent()) {
            return translation.page(
                    page.get("page").count(), page.get("pageSize").count(), page.pointer());
        }
        long start = request.get("start").optional(Input::count).orElse(0L);
        long end = request.get("end").optional(Input::count).orElse(start + USUAL_PAGE_SIZE - 1);
        if (end < start) {
            throw Problem.invalid(
                    Pointer.to("end"), "end is before start. Give the index of the last row that you want.");
        }
        return translation.window(start, end - start + 1, Pointer.to("end"));
    }

    private static void requireUnused(Input field) {
        if (field.isPresent() && !(field.isArray() ? field.items() : field.names()).isEmpty()) {
            throw Problem.invalid(
                    field.pointer(),
                    "This route gives flat rows. For groups, totals and pivots, send a query to /query.");
        }
    }

    private static boolean isOr(Input operator) {
        return operator.optional(given -> given.oneOf("logic operator", List.of(false, true), or -> or ? "or" : "and"))
                .orElse(false);
    }
}
