package io.livegrid.catalog;

import io.livegrid.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A table, and how it is served just now.
 *
 * @param streamed whether its changes arrive by replication, and are not polled for
 * @param note why it is not in memory, and how to get it there
 */
public record TableInfo(
        Table table,
        boolean writable,
        boolean inMemory,
        boolean streamed,
        @Nullable String note) {}
