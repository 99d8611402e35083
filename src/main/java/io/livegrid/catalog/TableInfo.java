package io.livegrid.catalog;

import io.livegrid.access.Caller;
import io.livegrid.query.Scope;
import io.livegrid.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A table as one caller sees it, and how it is served just now.
 *
 * @param streamed whether its changes arrive by replication, and are not polled for
 * @param note why it is not in memory, and how to get it there
 */
public record TableInfo(
        Scope scope,
        boolean writable,
        boolean inMemory,
        boolean streamed,
        @Nullable String note) {
    public Table table() {
        return scope.table();
    }

    /** A note may name any column or the table's size, so only an admin reads it. */
    TableInfo seenBy(Caller caller, Scope visible) {
        String shown = caller.isAdmin()
                ? caller.rules().mistakeFor(table()).orElse(note)
                : note == null ? null : "The table is not in memory. An admin is told why.";
        return new TableInfo(
                visible, writable && caller.rightsOn(table().name()).mayWrite(), inMemory, streamed, shown);
    }
}
