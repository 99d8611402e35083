package io.livegrid.replication;

import io.livegrid.table.RowChange;
import io.livegrid.table.Version;
import java.util.List;

/**
 * What one commit did to one table. One that did nothing only says how far the stream has come.
 *
 * @param truncated whether the table is emptied before the changes
 * @param mayFollowDdl whether DDL may have come before it
 * @param bytes roughly the memory that it takes
 */
public record TableCommit(
        Version version, boolean truncated, List<RowChange> changes, boolean mayFollowDdl, long bytes) {

    public boolean isEmpty() {
        return !truncated && changes.isEmpty();
    }
}
