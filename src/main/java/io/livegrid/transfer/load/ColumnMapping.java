package io.livegrid.transfer.load;

import io.livegrid.table.Table;
import java.util.List;

/**
 * Where each column of a file goes.
 *
 * @param numbered whether the key is {@link #ROW}, which the import fills with row numbers
 */
record ColumnMapping(Table table, List<Conversion> conversions, boolean numbered) {
    /** The key of a table that was given none. It keeps the file's order. */
    static final String ROW = "_row";
}
