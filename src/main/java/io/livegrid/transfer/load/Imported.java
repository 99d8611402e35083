package io.livegrid.transfer.load;

import io.livegrid.query.result.Slice;
import io.livegrid.table.Table;
import java.util.List;

/**
 * What an import did, or in a preview would do.
 *
 * @param rows the file's data rows
 * @param firstRows the first of them, in a preview
 */
public record Imported(Table table, long rows, List<String> notes, List<Slice.Row> firstRows) {}
