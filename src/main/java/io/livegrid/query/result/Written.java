package io.livegrid.query.result;

import io.livegrid.table.Column;
import io.livegrid.table.Version;
import java.util.List;

/**
 * What a committed write did.
 *
 * @param rows as they were stored, with all columns; none for a delete or a bulk change
 * @param version a read with this as its {@code after} shows the write, on any server
 */
public record Written(List<Column> columns, List<Slice.Row> rows, long count, Version version) {}
