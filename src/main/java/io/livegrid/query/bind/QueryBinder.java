package io.livegrid.query.bind;

import io.livegrid.query.Days;
import io.livegrid.query.Query;
import io.livegrid.query.Scope;
import io.livegrid.query.compute.ComputedColumns;
import io.livegrid.query.compute.Namespace;
import io.livegrid.query.expression.Expression;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks a {@link QueryRequest} against what its caller can name, and makes the {@link Query} that engines get. */
public final class QueryBinder {
    private final Namespace names;
    private final Days days;

    public QueryBinder(Table table, Days days) {
        this(Namespace.of(table), days);
    }

    public QueryBinder(Namespace names, Days days) {
        this.names = names;
        this.days = days;
    }

    public Query bind(QueryRequest request) {
        ComputedColumns computed = new ComputedColumns(names, days);
        Scope scope = computed.scopeWith(request.computed());
        List<Column> all = scope.table().columns();
        List<Column> own = all.subList(all.size() - request.computed().size(), all.size());
        Query query =
                new PartsBinder(scope, days, searchable(own)).bind(request, own).withoutUnusedColumns();
        computed.requireAffordable(query.table().columns());
        return query;
    }

    /** The table with the columns that its settings and the request compute. */
    public Table tableFor(QueryRequest request) {
        return new ComputedColumns(names, days).scopeWith(request.computed()).table();
    }

    /** The columns that the request's search names before a colon. */
    public List<String> columnsInSearch(QueryRequest request) {
        SearchTerms terms = new SearchTerms(tableFor(request), days, Map.of());
        new SearchParser(request.search(), terms).parse();
        return terms.named();
    }

    /** Of a request's own columns, plain words look in the texts, unless those show what settings keep from the search. */
    private Map<String, Boolean> searchable(List<Column> own) {
        Map<String, Boolean> settings = names.definitions().searchable();
        Map<String, Boolean> all = own.isEmpty() ? settings : new HashMap<>(settings);
        for (Column column : own) {
            boolean isText = Set.of(Type.TEXT, Type.ENUM, Type.LIST).contains(column.type());
            all.put(
                    column.name(),
                    isText
                            && Expression.of(column)
                                    .storedColumns()
                                    .allMatch(read -> settings.getOrDefault(read.name(), true)));
        }
        return all;
    }
}
