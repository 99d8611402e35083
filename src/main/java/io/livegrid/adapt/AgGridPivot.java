package io.livegrid.adapt;

import io.livegrid.json.Document;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Pivot;
import io.livegrid.query.result.Slice;
import io.livegrid.query.result.Summary;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A pivot's cells as the fields of AG Grid's rows. The grid makes its columns by splitting their names. */
record AgGridPivot(String separator, List<String> valueColumns) {
    /** For each of the pivot's columns, a field for each value column. */
    List<String> fields(Slice.PivotColumns pivot) {
        if (pivot.more()) {
            throw Problem.invalid(
                    Pointer.to("pivotCols"),
                    "The pivot has more than " + Pivot.MOST_COLUMNS + " columns. Filter it, or pivot on fewer values.");
        }
        Set<List<String>> labels = new LinkedHashSet<>();
        for (List<@Nullable Object> path : pivot.columns()) {
            List<String> keys =
                    new ArrayList<>(path.stream().map(AgGridPivot::label).toList());
            String last = keys.getLast();
            // A text may spell the label of another key, whose figures it would replace.
            for (int copy = 2; !labels.add(List.copyOf(keys)); copy++) {
                keys.set(keys.size() - 1, last + " (" + copy + ")");
            }
        }
        return labels.stream()
                .flatMap(keys -> valueColumns.stream().map(value -> field(keys, value)))
                .toList();
    }

    /** @param fields as {@link #fields} gave them */
    Document cells(List<String> fields, List<? extends Slice.@Nullable PivotCell> cells) {
        Document row = new Document();
        for (int i = 0; i < cells.size(); i++) {
            Slice.PivotCell cell = cells.get(i);
            for (Summary summary : cell == null ? List.<Summary>of() : cell.aggregates()) {
                int value = valueColumns.indexOf(summary.measure().column().name());
                row.put(
                        fields.get(i * valueColumns.size() + value),
                        summary.values().getFirst());
            }
        }
        return row;
    }

    private static String label(@Nullable Object key) {
        return "".equals(key) ? "\"\"" : Objects.toString(key, "");
    }

    private String field(List<String> keys, String valueColumn) {
        List<String> parts =
                Stream.concat(keys.stream(), Stream.of(valueColumn)).toList();
        for (String part : parts) {
            if (part.contains(separator)) {
                throw Problem.invalid(
                        Pointer.to("separator"),
                        "The grid would split " + Problem.quote(part) + " at " + Problem.quote(separator)
                                + ". Give it another serverSidePivotResultFieldSeparator, and this route the same as separator.");
            }
        }
        return String.join(separator, parts);
    }
}
