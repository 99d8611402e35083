package io.livegrid.query.request;

import io.livegrid.query.Aggregate;
import io.livegrid.table.Version;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A query as the caller wrote it: well-formed and within the limits, but not yet checked against a table. A live view
 * keeps this form, and binds it again when the table or the day changes.
 *
 * @param computed expressions by the names of their columns, in the caller's order
 * @param columns null for all of them
 * @param after the answer must include all writes up to this version
 */
public record QueryRequest(
        Map<String, String> computed,
        @Nullable Condition filter,
        Search search,
        List<SortItem> sort,
        @Nullable List<String> columns,
        Map<String, List<Aggregate>> aggregates,
        Map<String, List<Aggregate>> pageAggregates,
        List<FacetRequest> facets,
        Nesting nesting,
        List<String> pivot,
        @Nullable List<String> pinned,
        @Nullable Selection selection,
        ZoneId timeZone,
        long offset,
        int limit,
        @Nullable String cursor,
        Version after) {

    public static final int DEFAULT_LIMIT = 100;

    /** The same query with another offset and limit, and no cursor. */
    public QueryRequest withWindow(long newOffset, int newLimit) {
        Builder copy = new Builder(this);
        copy.offset = newOffset;
        copy.limit = newLimit;
        copy.cursor = null;
        return copy.build();
    }

    /** Just the part that decides which rows match, with an empty window. */
    public QueryRequest matchesOnly() {
        Builder part = new Builder();
        part.computed = computed;
        part.columns = List.of();
        part.filter = filter;
        part.search = search;
        part.timeZone = timeZone;
        part.after = after;
        part.limit = 0;
        return part.build();
    }

    public QueryRequest withSelection(@Nullable Selection newSelection) {
        Builder copy = new Builder(this);
        copy.selection = newSelection;
        return copy.build();
    }

    /** Each field starts at its default in the API. */
    public static final class Builder {
        public Map<String, String> computed = Map.of();
        public @Nullable Condition filter;
        public Search search = Search.NONE;
        public List<SortItem> sort = List.of();
        public @Nullable List<String> columns;
        public Map<String, List<Aggregate>> aggregates = Map.of();
        public Map<String, List<Aggregate>> pageAggregates = Map.of();
        public List<FacetRequest> facets = List.of();
        public Nesting nesting = Nesting.NONE;
        public List<String> pivot = List.of();
        public @Nullable List<String> pinned;
        public @Nullable Selection selection;
        public ZoneId timeZone = ZoneOffset.UTC;
        public long offset;
        public int limit = DEFAULT_LIMIT;
        public @Nullable String cursor;
        public Version after = Version.NONE;

        public Builder() {}

        public Builder(QueryRequest request) {
            computed = request.computed;
            filter = request.filter;
            search = request.search;
            sort = request.sort;
            columns = request.columns;
            aggregates = request.aggregates;
            pageAggregates = request.pageAggregates;
            facets = request.facets;
            nesting = request.nesting;
            pivot = request.pivot;
            pinned = request.pinned;
            selection = request.selection;
            timeZone = request.timeZone;
            offset = request.offset;
            limit = request.limit;
            cursor = request.cursor;
            after = request.after;
        }

        public QueryRequest build() {
            return new QueryRequest(
                    computed,
                    filter,
                    search,
                    sort,
                    columns,
                    aggregates,
                    pageAggregates,
                    facets,
                    nesting,
                    pivot,
                    pinned,
                    selection,
                    timeZone,
                    offset,
                    limit,
                    cursor,
                    after);
        }
    }
}
