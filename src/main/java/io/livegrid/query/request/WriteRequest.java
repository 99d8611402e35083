package io.livegrid.query.request;

import io.livegrid.problem.Pointer;
import io.livegrid.query.RowId;
import io.livegrid.query.Write;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A write as the caller wrote it, not yet bound to a table. {@link Write} is the bound form. */
public sealed interface WriteRequest {
    /**
     * Cells by column name.
     *
     * @param values strings, nulls and {@link Structured} values
     */
    record Given(Map<String, @Nullable Object> values, Pointer pointer) {}

    /**
     * Any JSON but a string or null. What it means depends on its column.
     *
     * @param json its text, for a json column
     * @param plain in the form of {@link Condition.Test#value}; throws if it has none
     */
    record Structured(Supplier<String> json, Supplier<@Nullable Object> plain) {}

    record Edit(RowId row, Given set, Given expect) {}

    record Insert(List<Given> rows) implements WriteRequest {}

    record Patch(List<Edit> edits) implements WriteRequest {}

    record Delete(RowId row) implements WriteRequest {}

    record Move(
            RowId row,
            RowId neighbour,
            boolean after,
            @Nullable String orderColumn) implements WriteRequest {}

    /**
     * A change to the rows that a query selects.
     *
     * @param set null to delete them
     */
    record Bulk(
            QueryRequest query, long expectCount, @Nullable Given set) implements WriteRequest {}
}
