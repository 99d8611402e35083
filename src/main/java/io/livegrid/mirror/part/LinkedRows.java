package io.livegrid.mirror.part;

import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * The key and some columns of another table, kept inside the mirror that links to it. Two mirrors are never at the same
 * commit, whereas these rows change in the same hold of the lock as the mirror's own.
 */
public final class LinkedRows extends PassivePart {

    private final AtomicBoolean leased = new AtomicBoolean(true);

    /** @param table with just the columns to keep */
    public LinkedRows(Table table) {
        super(new ColumnStore(table), Stream.of(), List.of());
    }

    public boolean holds(Table table, Collection<Column> wanted) {
        return rows.table.name().equals(table.name()) && rows.table.columns().containsAll(wanted);
    }

    void noteLease() {
        leased.set(true);
    }

    /** Whether a query has used it since this was last asked. */
    boolean wasLeased() {
        return leased.getAndSet(false);
    }

    @Override
    public long bytes() {
        return rows.bytes();
    }
}
