package io.livegrid.catalog;

import org.jspecify.annotations.Nullable;

/**
 * How a table is served.
 *
 * @param replica null while SQL serves it
 * @param note why it is not in memory
 */
record Placement(
        @Nullable Replica replica,
        boolean streamed,
        @Nullable String note) {

    static Placement polled(String note) {
        return new Placement(null, false, note);
    }

    static Placement streamed(String note) {
        return new Placement(null, true, note);
    }

    static Placement inMemory(Replica replica) {
        return new Placement(replica, true, null);
    }
}
