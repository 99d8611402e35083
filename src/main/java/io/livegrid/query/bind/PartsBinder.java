package io.livegrid.query.bind;

import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Cursor;
import io.livegrid.query.Days;
import io.livegrid.query.Facet;
import io.livegrid.query.Filter;
import io.livegrid.query.Grouping;
import io.livegrid.query.Measure;
import io.livegrid.query.Operand;
import io.livegrid.query.Pivot;
import io.livegrid.query.Query;
import io.livegrid.query.Scope;
import io.livegrid.query.SortKey;
import io.livegrid.query.TextPattern;
import io.livegrid.query.Window;
import io.livegrid.query.request.Condition;
import io.livegrid.query.request.FacetRequest;
import io.livegrid.query.request.Nesting;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.Selection;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the parts of a request against a table that has its computed columns already. */
final class PartsBinder {
    private final Scope scope;
    private final Table table;
    private final Days days;
    private final Map<String, Boolean> searchable;

    /** @param searchable by column name, overrides whether plain search words look in that column */
    PartsBinder(Scope scope, Days days, Map<String, Boolean> searchable) {
        this.searchable = searchable;
        this.scope = scope;
        this.table = scope.table();
        this.days = days;
    }

    Query bind(QueryRequest request, List<Column> computed) {
        Filter searched =
                scope.narrow(new SearchParser(request.search(), new SearchTerms(table, days, searchable)).parse());
        Filter filter = Filter.and(List.of(filter(request, null), searched));
        Nesting nesting = request.nesting();
        SortBinder sorts =
                new SortBinder(table, days, request.sort(), !nesting.groupBy().isEmpty());
        List<SortKey> sort = sorts.forRows();
        List<String> pinned = request.pinned();
        Selection selection = request.selection();
        String cursor = request.cursor();
        return new Query(
                scope,
                computed,
                filter,
                sort,
                request.columns() == null ? table.columns() : columns(request.columns(), Pointer.to("columns")),
                measures(request.aggregates(), Pointer.to("aggregates")),
                measures(request.pageAggregates(), Pointer.to("pageAggregates")),
                facets(request, searched),
                nesting.groupBy().isEmpty() ? null : grouping(nesting, sorts),
                request.pivot().isEmpty() ? null : pivot(request.pivot(), sorts),
                nesting.tree() == null ? null : tree(nesting, nesting.tree()),
                pinned == null ? null : new Query.Pinned(Filter.ids(table, pinned, Pointer.to("pinned")), scope.rows()),
                selection == null ? null : Filter.and(List.of(selection.bind(table, Pointer.to("selection")), filter)),
                cursor == null
                        ? new Window(request.offset(), request.limit(), null)
                        : Cursor.decode(cursor, table, sort, request.limit()));
    }

    /** The request's filter, without its top-level conditions on {@code except} alone. A facet ignores those. */
    private Filter filter(QueryRequest request, @Nullable String except) {
        Condition condition = request.filter();
        if (condition != null && except != null) {
            List<Condition> parts = condition instanceof Condition.And and ? and.parts() : List.of(condition);
            condition = new Condition.And(
                    parts.stream().filter(part -> !part.isAbout(except)).toList());
        }
        return condition == null ? Filter.ALL : new FilterBinder(table, days).bind(condition, Pointer.to("filter"));
    }

    private List<Column> columns(List<String> names, Pointer pointer) {
        Set<Column> columns = new LinkedHashSet<>();
        for (int i = 0; i < names.size(); i++) {
            columns.add(FilterBinder.column(table, names.get(i), pointer.child(i)));
        }
        return List.copyOf(columns);
    }

    private List<Measure> measures(Map<String, List<Aggregate>> wanted, Pointer pointer) {
        List<Measure> measures = new ArrayList<>();
        wanted.forEach((name, aggregates) -> {
            Column column = FilterBinder.column(table, name, pointer.child(name));
            for (int i = 0; i < aggregates.size(); i++) {
                aggregates.get(i).requireFits(column, pointer.child(name).child(i));
            }
            measures.add(new Measure(column, aggregates.stream().distinct().toList()));
        });
        return List.copyOf(measures);
    }

    private List<Facet> facets(QueryRequest request, Filter searched) {
        Set<Facet> facets = new LinkedHashSet<>();
        for (int i = 0; i < request.facets().size(); i++) {
            FacetRequest facet = request.facets().get(i);
            Column column = FilterBinder.column(
                    table, facet.column(), Pointer.to("facets").child(i));
            TextPattern contains =
                    facet.contains().isEmpty() ? null : TextPattern.like(List.of("", facet.contains(), ""), false);
            facets.add(new Facet(
                    column,
                    Filter.and(List.of(filter(request, column.name()), searched)),
                    contains,
                    facet.histogram()));
        }
        return List.copyOf(facets);
    }

    private List<Column> levels(List<String> names, String field) {
        List<Column> columns = columns(names, Pointer.to(field));
        if (columns.size() < names.size()) {
            throw Problem.invalid(Pointer.to(field), field + " names a column twice. Name each column once.");
        }
        return columns;
    }

    private Pivot pivot(List<String> names, SortBinder sorts) {
        return new Pivot(levels(names, "pivot").stream().map(sorts::forPivotOn).toList());
    }

    private Grouping grouping(Nesting nesting, SortBinder sorts) {
        List<Column> columns = levels(nesting.groupBy(), "groupBy");
        Set<List<@Nullable Object>> expanded = new HashSet<>();
        for (int i = 0; i < nesting.expanded().size(); i++) {
            expanded.add(path(
                    columns, nesting.expanded().get(i), Pointer.to("expanded").child(i)));
        }
        List<Grouping.Level> levels = columns.stream().map(sorts::forGroupsOf).toList();
        return new Grouping(levels, nesting.allExpanded(), expanded, nesting.footers());
    }

    private List<@Nullable Object> path(List<Column> columns, @Nullable Object given, Pointer pointer) {
        if (!(given instanceof List<?> values) || values.isEmpty() || values.size() > columns.size()) {
            throw Problem.invalid(
                    pointer, "Give a group's path: an array with at most one value for each column of groupBy.");
        }
        List<@Nullable Object> path = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            Column column = columns.get(i);
            path.add(Values.identity(column, Operand.value(column, values.get(i), days, pointer.child(i))));
        }
        return path;
    }

    private Query.Tree tree(Nesting nesting, String parent) {
        Column column = FilterBinder.column(table, parent, Pointer.to("tree"));
        if (table.key().size() != 1) {
            throw Problem.invalid(
                    Pointer.to("tree"), "A tree needs a table whose key is one column, for the parent column to hold.");
        }
        List<String> ids = new ArrayList<>();
        for (Object id : nesting.expanded()) {
            if (!(id instanceof String || id instanceof BigDecimal)) {
                throw Problem.invalid(Pointer.to("expanded").child(ids.size()), "In a tree, expanded lists row ids.");
            }
            ids.add(id.toString());
        }
        return new Query.Tree(
                column, nesting.allExpanded() ? Filter.ALL : Filter.ids(table, ids, Pointer.to("expanded")));
    }
}
