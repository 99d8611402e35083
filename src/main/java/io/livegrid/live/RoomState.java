package io.livegrid.live;

import static java.util.Objects.requireNonNull;

import io.livegrid.access.Caller;
import io.livegrid.catalog.Catalog;
import io.livegrid.json.RawJson;
import io.livegrid.json.SelectionJson;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.Selection;
import io.livegrid.query.result.Slice;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A room's selection as one member may know it: without the ids of rows that are hidden from that member. */
final class RoomState {
    private final Catalog catalog;
    private final Caller caller;
    private final String table;
    private final Selection selection;
    private final @Nullable RawJson whole;

    RoomState(Catalog catalog, Caller caller, String table, Selection selection) {
        this.catalog = catalog;
        this.caller = caller;
        this.table = table;
        this.selection = selection;
        this.whole =
                caller.rightsOn(table).seesAllRows() || selection.ids().isEmpty() ? SelectionJson.of(selection) : null;
    }

    CompletableFuture<WindowContent> addTo(Slice slice) {
        if (whole != null) {
            return CompletableFuture.completedFuture(new WindowContent(slice, whole));
        }
        QueryRequest.Builder visible = new QueryRequest.Builder();
        visible.pinned = selection.ids();
        visible.columns = List.of();
        visible.limit = 0;
        return catalog.query(caller, table, visible.build()).thenApply(found -> {
            List<String> ids =
                    requireNonNull(found.pinned()).stream().map(Slice.Row::id).toList();
            return new WindowContent(slice, SelectionJson.of(new Selection(selection.all(), ids)));
        });
    }
}
