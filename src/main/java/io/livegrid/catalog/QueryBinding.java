package io.livegrid.catalog;

import io.livegrid.access.Caller;
import io.livegrid.mirror.Mirror;
import io.livegrid.query.Days;
import io.livegrid.query.Query;
import io.livegrid.query.bind.QueryBinder;
import io.livegrid.query.compute.Schema;
import io.livegrid.query.expression.Dependencies;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.table.Table;
import java.time.Clock;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one place where a request becomes a query, within its caller's rights. It binds again when a table, its settings or
 * the day change.
 */
final class QueryBinding {
    /**
     * @param linked what the query reads of each table that its links lead to
     * @param suitsMirror whether a mirror can answer it
     */
    record Bound(Query query, Map<String, Dependencies.Use> linked, boolean suitsMirror) {}

    private record Cached(Bound bound, Table table, Schema schema, Days days) {}

    private final Caller caller;
    private final QueryRequest request;
    private final Clock clock;
    private volatile @Nullable Cached cached;

    QueryBinding(Caller caller, QueryRequest request, Clock clock) {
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

    /** Gives the same object for as long as it means the same. */
    @SuppressWarnings("ReferenceEquality") // A schema is replaced when it changes.
    Bound to(TableFinder.Found found) {
        Table table = found.source().table();
        Schema schema = found.names().schema();
        Days days = today();
        Cached last = cached;
        if (last != null && last.days.equals(days) && last.schema == schema && last.table.equals(table)) {
            return last.bound;
        }
        cached = null;
        Query query = new QueryBinder(found.names(), days).bind(request);
        Bound bound = last != null && last.bound.query.equals(query)
                ? last.bound
                : new Bound(query, Dependencies.of(query.scope()), Mirror.serves(query));
        cached = new Cached(bound, table, schema, days);
        return bound;
    }

    boolean isFromAnotherDay() {
        Cached last = cached;
        return last != null && !last.days.equals(today());
    }

    private Days today() {
        return Days.now(request.timeZone(), clock);
    }
}
