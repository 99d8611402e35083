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
import org.jspecify.annotations.Nullable;

/** The open windows. Subscribers with equal rights and requests get the same one. */
final class SharedWindows {
    /** @param others the rights on all tables, for a window that may follow links */
    private record Key(
            Rights rights, @Nullable Map<String, Rights> others, String table, QueryRequest request, boolean inRoom) {}

    final LiveMetrics meters = new LiveMetrics();

    private final Catalog catalog;
    private final LiveScheduler scheduler;

    @GuardedBy("this")
    private final Map<Key, SharedWindow> open = new HashMap<>();

    SharedWindows(Catalog catalog, LiveScheduler scheduler) {
        this.catalog = catalog;
        this.scheduler = scheduler;
    }

    /**
     * @param followsLinks what {@link #mayFollowLinks} said. If not, callers share the window whatever their rights on
     *     other tables, so it reads with none there, even if settings add a look-up later
     */
    synchronized SharedWindow.Member join(
            Caller caller,
            String table,
            QueryRequest request,
            boolean followsLinks,
            boolean inRoom,
            Version seen,
            Runnable onResult) {
        Caller reader = followsLinks ? caller : caller.onlyFor(table);
        return open.computeIfAbsent(
                        new Key(
                                caller.rightsOn(table),
                                followsLinks ? caller.allRights() : null,
                                table,
                                request,
                                inRoom),
                        key -> new SharedWindow(
                                onChange -> catalog.follow(reader, table, request, onChange),
                                inRoom
                                        ? new RoomState(catalog, reader, table, requireNonNull(request.selection()))
                                        : null,
                                scheduler,
                                () -> closeIfEmpty(key)))
                .join(seen.max(request.after()), onResult);
    }

    boolean mayFollowLinks(String table, QueryRequest request) {
        return catalog.computes(table, request);
    }

    void requireReadable(Caller caller, String table, boolean inRoom) {
        if (inRoom) {
            catalog.requireGranted(caller, table);
        } else {
            catalog.requireReadable(caller, table);
        }
    }

    private synchronized void closeIfEmpty(Key key) {
        SharedWindow window = open.get(key);
        if (window != null && window.isEmpty()) {
            open.remove(key);
            window.close();
        }
    }
}
