package io.livegrid.catalog;

import io.livegrid.access.Caller;
import io.livegrid.query.compute.Namespace;
import io.livegrid.table.Table;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A table as one caller sees it, and how it is served just now.
 *
 * @param required the columns that a new row must give
 * @param streamed whether its changes arrive by replication, and are not polled for
 * @param note why it, or a table that it links to, is not in memory, and how to get it there
 */
public record TableInfo(
        Namespace names,
        Set<String> required,
        boolean writable,
        boolean inMemory,
        boolean streamed,
        @Nullable String note) {
    /** With its stored columns. */
    public Table table() {
        return names.table();
    }

    /** A note may name any column or the table's size, so only an admin reads it. */
    TableInfo seenBy(Caller caller) {
        String shown = caller.isAdmin()
                ? caller.rules().mistakeFor(table()).orElse(note)
                : caller.databaseRole() != null
                        ? note
                        : note == null || inMemory ? null : "The table is not in memory. An admin is told why.";
        Set<String> toGive = new HashSet<>(required);
        names.scope().fixed().forEach(cell -> toGive.remove(cell.column().name()));
        return new TableInfo(
                names, toGive, writable && caller.rightsOn(table().name()).mayWrite(), inMemory, streamed, shown);
    }
}
