package io.livegrid.adapt;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.livegrid.json.Document;
import io.livegrid.json.Input;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Operator;
import io.livegrid.query.request.Condition;
import io.livegrid.query.request.Nesting;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.SortItem;
import io.livegrid.query.result.Slice;
import io.livegrid.query.result.Summary;
import io.livegrid.table.Column;
import io.livegrid.table.TextOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A request of AG Grid's infinite or server-side row model. With row groups, it asks for one group's children. */
public final class AgGrid {
    private static final String GROUP_COLUMN = "ag-Grid-AutoColumn";
    private static final int USUAL_BLOCK = 100;
    private static final Map<String, Aggregate> FUNCTIONS = Map.of(
            "sum",
            Aggregate.SUM,
            "avg",
            Aggregate.MEAN,
            "min",
            Aggregate.MIN,
            "max",
            Aggregate.MAX,
            "count",
            Aggregate.COUNT);

    private final Translation translation;
    private final Input request;
    private final List<Column> groups;
    private final List<Input> keys;
    private final Map<String, Aggregate> values = new LinkedHashMap<>();

    private final boolean pivotMode;
    private final AgGridPivot pivot;

    private AgGrid(Input request, String separator, Translation translation) {
        this.translation = translation;
        this.request = request;
        this.groups = items("rowGroupCols", translation.limits.groupColumns()).stream()
                .map(this::column)
                .toList();
        this.keys = items("groupKeys", groups.size());
        for (Input value : items("valueCols", translation.limits.listValues())) {
            values.put(
                    column(value).name(),
                    requireNonNull(FUNCTIONS.get(value.get("aggFunc")
                            .oneOf(
                                    "aggFunc",
                                    FUNCTIONS.keySet().stream().sorted().toList(),
                                    name -> name))));
        }
        this.pivotMode = request.get("pivotMode").flag();
        this.pivot = new AgGridPivot(separator, List.copyOf(values.keySet()));
    }

    /** The separator goes between the parts of a pivot field's name. */
    public static Adapted adapt(Input request, String separator, Translation translation) {
        request.object(
                "startRow",
                "endRow",
                "sortModel",
                "filterModel",
                "rowGroupCols",
                "groupKeys",
                "valueCols",
                "pivotCols",
                "pivotMode",
                "context");
        return new AgGrid(request, separator, translation).adapt();
    }

    private Adapted adapt() {
        long start = request.get("startRow").optional(Input::count).orElse(0L);
        long end = request.get("endRow").optional(Input::count).orElse(start + USUAL_BLOCK);
        if (end < start) {
            throw Problem.invalid(
                    Pointer.to("endRow"),
                    "endRow is before startRow. Give the index after the last row that you want.");
        }
        QueryRequest.Builder query = translation.window(start, end - start, Pointer.to("endRow"));
        query.filter = filter();
        Column grouped = keys.size() < groups.size() ? groups.get(keys.size()) : null;
        query.sort = items("sortModel", translation.limits.sortColumns()).stream()
                .flatMap(item -> sortItem(item, grouped).stream())
                .toList();
        if (grouped == null && !pivotMode) {
            return new Adapted(query.build(), slice -> answer(Adapted.flatRows(slice), slice.size()));
        }
        if (grouped == null) {
            query.limit = 0;
        } else {
            query.nesting = new Nesting(List.of(grouped.name()), null, false, List.of(), false);
        }
        if (pivotMode) {
            query.pivot = items("pivotCols", translation.limits.listValues()).stream()
                    .map(described -> column(described).name())
                    .toList();
        }
        query.aggregates = values.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, value -> List.of(value.getValue())));
        return new Adapted(query.build(), slice -> summarise(slice, grouped != null, start));
    }

    /** A row for each group. A pivot without groups is one row of totals. */
    private Document summarise(Slice slice, boolean grouped, long start) {
        Slice.PivotColumns columns = slice.pivot();
        List<String> fields = columns == null ? List.of() : pivot.fields(columns);
        Document answer;
        if (grouped) {
            answer = answer(
                    slice.rows().stream()
                            .map(row -> requireNonNull(row.group()))
                            .map(group -> groupRow(group)
                                    .putAll(pivot.cells(fields, requireNonNullElse(group.cells(), List.of()))))
                            .toList(),
                    slice.size());
        } else {
            Document totals = figures(slice.aggregates())
                    .putAll(pivot.cells(fields, columns == null ? List.of() : columns.totals()));
            answer = answer(start == 0 ? List.of(totals) : List.of(), 1);
        }
        // The grid replaces its columns with each list, and a group's own may be fewer.
        return answer.putIfPresent("pivotResultFields", columns != null && keys.isEmpty() ? fields : null);
    }

    private Condition filter() {
        List<Condition> parts =
                new ArrayList<>(List.of(new AgGridFilters(translation).ofModel(request.get("filterModel"))));
        for (int i = 0; i < keys.size(); i++) {
            // The grid turns a null key into "".
            Object key = translation.value(keys.get(i));
            parts.add(translation.test(
                    groups.get(i), "".equals(key) ? Operator.IS_EMPTY : Operator.EQ, key, keys.get(i)));
        }
        return new Condition.And(parts);
    }

    private Optional<SortItem> sortItem(Input item, @Nullable Column grouped) {
        String id = item.get("colId").text();
        boolean descending = item.get("sort").oneOf("direction", List.of(false, true), down -> down ? "desc" : "asc");
        item.get("type").optional(type -> type.oneOf("sort type", List.of("default"), name -> name));
        if (id.startsWith(GROUP_COLUMN)) {
            return Optional.ofNullable(grouped)
                    .filter(column -> id.equals(GROUP_COLUMN) || id.equals(GROUP_COLUMN + "-" + column.name()))
                    .map(column -> SortItem.by(column.name(), descending));
        }
        if (pivotMode
                && id.contains(pivot.separator())
                && !translation.columnNames().contains(id)) {
            throw Problem.invalid(
                    item.get("colId").pointer(),
                    "Groups cannot be sorted by one column of a pivot. Sort them by their values or their totals.");
        }
        Column column = translation.column(item.get("colId"));
        Aggregate aggregate = grouped == null || grouped.equals(column) ? null : values.get(id);
        return Optional.of(new SortItem(id, descending, false, TextOrder.NATURAL, List.of(), aggregate, false));
    }

    private static Document groupRow(Slice.Group group) {
        return new Document()
                .put("childCount", group.count())
                .putAll(figures(group.aggregates()))
                .put(group.column().name(), group.path().getFirst());
    }

    private static Document figures(List<Summary> summaries) {
        Document figures = new Document();
        summaries.forEach(summary ->
                figures.put(summary.measure().column().name(), summary.values().getFirst()));
        return figures;
    }

    private static Document answer(List<Document> rows, long count) {
        return new Document().put("rowData", rows).put("rowCount", count);
    }

    private Column column(Input described) {
        return translation.column(described.get(described.get("field").isPresent() ? "field" : "id"));
    }

    private List<Input> items(String field, int most) {
        return request.get(field)
                .optional(given -> given.list(most, "items in " + field, item -> item))
                .orElse(List.of());
    }
}
