package io.livegrid.catalog;

import io.livegrid.query.Days;
import io.livegrid.query.Query;
import io.livegrid.query.QueryBinder;
import io.livegrid.query.QueryRequest;
import io.livegrid.table.Table;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** The one place where a request becomes a query. It binds again when the table or the day has changed. */
final class Binding {
    private record Bound(Query query, Days days) {}

    private final QueryRequest request;
    private final Clock clock;
    private volatile @Nullable Bound bound;

    Binding(QueryRequest request, Clock clock) {
        this.request = request;
        this.clock = clock;
    }

    QueryRequest request() {
        return request;
    }

    Query to(Table table) {
        Days days = today();
        Bound last = bound;
        if (last != null && last.days.equals(days) && last.query.table().equals(table)) {
            return last.query;
        }
        bound = null;
        Query query = new QueryBinder(table, days).bind(request);
        bound = new Bound(query, days);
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
