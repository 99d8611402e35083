package io.livegrid.table;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One inserted, updated or deleted row. Cells are PostgreSQL's text, in the order of the table's columns.
 *
 * @param before at least the key cells of the row that is replaced or deleted; null for an insert
 * @param after the new row; null for a delete
 * @param kept the cells of {@code after} that were not sent because they are large and did not change
 */
@SuppressWarnings("ArrayRecordComponent") // Made for each changed row, and never compared.
public record RowChange(
        @Nullable String @Nullable [] before, @Nullable String @Nullable [] after, BitSet kept) {}
