package io.livegrid.catalog;

import io.livegrid.access.Caller;
import io.livegrid.query.Days;
import io.livegrid.query.Query;
import io.livegrid.query.bind.QueryBinder;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.table.Table;
import java.time.Clock;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one place where a request becomes a query, within its caller's rights. It binds again when the table, its settings or the day change. */
final class QueryBinding {
    private record Bound(Query query, Table table, Days days, Map<String, Boolean> searchable) {}

    private final Caller caller;
    private final QueryRequest request;
    private final Clock clock;
    private final Map<String, Map<String, Boolean>> searchableByTable;
    private volatile @Nullable Bound bound;

    QueryBinding(
            Caller caller, QueryRequest request, Clock clock, Map<String, Map<String, Boolean>> searchableByTable) {
        this.searchableByTable = searchableByTable;
        this.caller = caller;
        this.request = request;
        this.clock = clock;
    }

    Caller caller() {
        return caller;
    }

    QueryRequest request() {
        return request;
    }

    Query to(Router.Found found) {
        Table table = found.source().table();
        Days days = today();
        Map<String, Boolean> searchable = searchableByTable.getOrDefault(table.name(), Map.of());
        Bound last = bound;
        if (last != null && last.days.equals(days) && last.searchable.equals(searchable) && last.table.equals(table)) {
            return last.query;
        }
        bound = null;
        Query query = new QueryBinder(found.scope(), days, searchable).bind(request);
        bound = new Bound(query, table, days, searchable);
        return query;
    }

    boolean isFromAnotherDay() {
        Bound last = bound;
        return last != null && !last.days.equals(today());
    }

    private Days today() {
        return Days.now(request.timeZone(), clock);
    }
}
