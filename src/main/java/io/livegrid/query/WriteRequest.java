package io.livegrid.query;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A write as the caller wrote it, before it has met a table. {@link Write} is what gets done. */
public sealed interface WriteRequest {
    /**
     * Cells by column name.
     *
     * @param values in the form of {@link Condition.Test#value}
     */
    record Given(Map<String, @Nullable Object> values, Pointer pointer) {}

    /** A row's id. One from the URL has no pointer. */
    record RowId(String id, @Nullable Pointer pointer) {}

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
