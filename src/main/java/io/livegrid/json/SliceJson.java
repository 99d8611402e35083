package io.livegrid.json;

import io.livegrid.query.Facet;
import io.livegrid.query.Histogram;
import io.livegrid.query.result.Slice;
import io.livegrid.query.result.Summary;
import io.livegrid.table.Column;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query's answer as JSON. */
public final class SliceJson {
    private SliceJson() {}

    public static Document of(Slice slice) {
        return new Document()
                .put("rows", rows(slice.columns(), slice.rows()))
                .putAll(beside(slice))
                .put("next", slice.next())
                .put("previous", slice.previous())
                .put("version", slice.version().toString());
    }

    /** The fields other than the rows, the cursors and the version. */
    public static Document beside(Slice slice) {
        Document facets = new Document();
        slice.facets().forEach(facet -> facets.put(facet.column().name(), facet(facet)));
        Slice.Selected selected = slice.selection();
        return new Document()
                .put("offset", slice.offset())
                .put("total", slice.total().rows())
                .putIfPresent("totalEstimated", slice.total().estimated() ? true : null)
                .put("size", slice.size())
                .put("unfiltered", slice.unfiltered().rows())
                .putIfPresent("unfilteredEstimated", slice.unfiltered().estimated() ? true : null)
                .putIfPresent("aggregates", slice.aggregates().isEmpty() ? null : summaries(slice.aggregates()))
                .putIfPresent(
                        "pageAggregates", slice.pageAggregates().isEmpty() ? null : summaries(slice.pageAggregates()))
                .putIfPresent("facets", slice.facets().isEmpty() ? null : facets)
                .putIfPresent("types", slice.computed().isEmpty() ? null : types(slice.computed()))
                .putIfPresent("pivot", slice.pivot() == null ? null : pivot(slice.pivot()))
                .putIfPresent("pinned", slice.pinned() == null ? null : rows(slice.columns(), slice.pinned()))
                .putIfPresent("selection", selected == null ? null : selected(selected));
    }

    public static List<Document> rows(List<Column> columns, List<Slice.Row> rows) {
        return rows.stream().map(row -> row(columns, row)).toList();
    }

    public static Document row(List<Column> columns, Slice.Row row) {
        return row.group() != null ? groupLine(row.id(), row.group()) : row(row, data(columns, row));
    }

    /** A data row with the given cells. */
    public static Document row(Slice.Row row, Document data) {
        Document line = new Document().put("id", row.id()).put("data", data);
        Slice.Branch branch = row.branch();
        return branch == null ? line : line.put("depth", branch.depth()).put("children", branch.children());
    }

    public static Document data(List<Column> columns, Slice.Row row) {
        Document data = new Document();
        for (int i = 0; i < columns.size(); i++) {
            data.put(columns.get(i).name(), row.cells().get(i));
        }
        return data;
    }

    public static Document facet(Facet.Answer answer) {
        if (answer instanceof Facet.Frequent frequent) {
            return new Document()
                    .put(
                            "values",
                            frequent.values().stream()
                                    .map(each -> new Document()
                                            .put("value", each.value())
                                            .put("count", each.count()))
                                    .toList())
                    .put("more", frequent.more());
        }
        Facet.Range range = (Facet.Range) answer;
        return new Document()
                .put("min", range.min())
                .put("max", range.max())
                .putIfPresent(
                        "histogram",
                        range.histogram() == null
                                ? null
                                : range.histogram().stream().map(SliceJson::bar).toList());
    }

    private static Document bar(Histogram.Bar bar) {
        return new Document().put("from", bar.from()).put("to", bar.to()).put("count", bar.count());
    }

    public static Document selected(Slice.Selected selected) {
        return new Document().put("count", selected.count()).put("aggregates", summaries(selected.aggregates()));
    }

    private static Document groupLine(String id, Slice.Group group) {
        Document head = new Document()
                .put("column", group.column().name())
                .put("value", group.path().getLast())
                .put("path", group.path())
                .put("count", group.count())
                .put("expanded", group.expanded());
        return new Document()
                .put("id", id)
                .put("group", head)
                .put("aggregates", summaries(group.aggregates()))
                .putIfPresent("cells", group.cells() == null ? null : cells(group.cells()))
                .putIfPresent("footer", group.footer() ? true : null);
    }

    private static Document types(List<Column> columns) {
        Document types = new Document();
        columns.forEach(column -> types.put(column.name(), column.type().label()));
        return types;
    }

    private static Document pivot(Slice.PivotColumns pivot) {
        return new Document()
                .put("columns", pivot.columns())
                .put("more", pivot.more())
                .put("totals", cells(pivot.totals()));
    }

    private static List<@Nullable Document> cells(List<? extends Slice.@Nullable PivotCell> cells) {
        List<@Nullable Document> documents = new ArrayList<>(cells.size());
        for (Slice.PivotCell cell : cells) {
            documents.add(
                    cell == null
                            ? null
                            : new Document()
                                    .put("count", cell.count())
                                    .put("aggregates", summaries(cell.aggregates())));
        }
        return documents;
    }

    private static Document summaries(List<Summary> summaries) {
        Document byColumn = new Document();
        for (Summary summary : summaries) {
            Document values = new Document();
            for (int i = 0; i < summary.values().size(); i++) {
                values.put(
                        summary.measure().aggregates().get(i).label(),
                        summary.values().get(i));
            }
            byColumn.put(summary.measure().column().name(), values);
        }
        return byColumn;
    }
}
