package io.livegrid.live;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.access.Caller;
import io.livegrid.access.Rights;
import io.livegrid.catalog.Catalog;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.table.Version;
import java.util.HashMap;
import java.util.Map;

/** The open windows. Subscribers with equal rights and requests get the same one. */
final class SharedWindows {
    private record Key(Rights rights, String table, QueryRequest request, boolean inRoom) {}

    final LiveMetrics meters = new LiveMetrics();
    private final Catalog catalog;
    private final LiveScheduler timers;

    @GuardedBy("this")
    private final Map<Key, SharedWindow> open = new HashMap<>();

    SharedWindows(Catalog catalog, LiveScheduler timers) {
        this.catalog = catalog;
        this.timers = timers;
    }

    synchronized SharedWindow.Member join(
            Caller caller, String table, QueryRequest request, boolean inRoom, Version seen, Runnable onResult) {
        return open.computeIfAbsent(
                        new Key(caller.rightsOn(table), table, request, inRoom),
                        key -> new SharedWindow(
                                onChange -> catalog.follow(caller, table, request, onChange),
                                inRoom
                                        ? new RoomState(catalog, caller, table, requireNonNull(request.selection()))
                                        : null,
                                timers,
                                () -> closeIfEmpty(key)))
                .join(seen.max(request.after()), onResult);
    }

    void requireReadable(Caller caller, String table) {
        catalog.requireReadable(caller, table);
    }

    private synchronized void closeIfEmpty(Key key) {
        SharedWindow window = open.get(key);
        if (window != null && window.isEmpty()) {
            open.remove(key);
            window.close();
        }
    }
}
