package io.livegrid.access;

import io.livegrid.limits.Capacity;
import io.livegrid.query.request.QueryRequest;
import java.util.List;

/** Everything that a server bounds. Memory is in bytes, and is estimated before the work that needs it begins. */
public record Quotas(
        Quota sockets,
        Quota views,
        Quota requests,
        Quota sql,
        Quota imports,
        Quota exports,
        Quota requestMemory,
        Quota answerMemory,
        Quota viewMemory) {
    /** Work smaller than this is bounded by its count alone, so that large requests cannot starve small ones. */
    public static final long SMALL_BYTES = 32 << 10;

    /** A cell's value, its text, its JSON and what holds them. */
    private static final int CELL_BYTES = 100;

    private static final int USUAL_PIVOT_COLUMNS = 50;

    /** Of the heap beside the mirrors, three quarters are handed out. The rest is the server's own. */
    public static Quotas of(Capacity capacity, long mirrorBytes) {
        long heap = Runtime.getRuntime().maxMemory();
        long spare = Math.max(heap - mirrorBytes, heap / 4);
        int share = capacity.callerShare();
        return new Quotas(
                new Quota("sockets", capacity.sockets(), share),
                new Quota("subscriptions", capacity.views(), share),
                new Quota("requests", capacity.requests(), share),
                new Quota("SQL queries", capacity.sqlQueries(), share),
                new Quota("imports", capacity.transfers(), share),
                new Quota("exports", capacity.transfers(), share),
                new Quota("request memory", spare * 3 / 8, share),
                new Quota("answer memory", spare * 3 / 16, share),
                new Quota("view memory", spare * 3 / 16, share));
    }

    /** About what a request and its answer take, if a row has so many cells. */
    public static long bytesFor(QueryRequest request, int allColumns) {
        int columns = request.columns() == null
                ? allColumns + request.computed().size()
                : request.columns().size();
        // A pivot's width is not known before it is read.
        long cells = request.pivot().isEmpty()
                ? 0L
                : USUAL_PIVOT_COLUMNS * (1L + request.aggregates().size());
        long rows = request.limit()
                + (request.pinned() == null ? 0L : request.pinned().size());
        long ids = request.selection() == null ? 0L : request.selection().ids().size();
        return CELL_BYTES * (rows * (columns + cells + 1) + 2 * ids);
    }

    public List<Quota> all() {
        return List.of(sockets, views, requests, sql, imports, exports, requestMemory, answerMemory, viewMemory);
    }
}
