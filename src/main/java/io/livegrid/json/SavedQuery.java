package io.livegrid.json;

import com.fasterxml.jackson.core.JsonPointer;
import io.livegrid.limits.Limits;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Days;
import io.livegrid.query.Scope;
import io.livegrid.query.bind.QueryBinder;
import io.livegrid.query.compute.ComputedColumns;
import io.livegrid.query.compute.Namespace;
import io.livegrid.query.expression.Dependencies;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.time.Clock;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A stored query, which must still open after its table has been altered.
 *
 * @param searchColumns the columns that its search named when it was saved. If {@code size} is dropped, {@code size:3}
 *     would parse as a plain word, and silently find nothing
 */
public record SavedQuery(RawJson json, List<String> searchColumns) {
    public static final SavedQuery NONE = new SavedQuery(RawJson.EMPTY, List.of());

    /** A query that works, and a sentence for each reason that a part was left out. */
    public record Opened(RawJson query, List<String> notes) {}

    /** Accepts only a query that works on the table now. */
    public static SavedQuery read(Input input, Namespace names, Limits limits) {
        for (String field : List.of("cursor", "after")) {
            if (input.get(field).isPresent()) {
                throw Problem.invalid(
                        input.get(field).pointer(), "A saved query outlives its " + field + ". Leave it out.");
            }
        }
        QueryRequest request = QueryJson.forRest(limits).read(input);
        try {
            QueryBinder binder = binder(names, request);
            binder.bind(request);
            return new SavedQuery(input.verbatim(), binder.columnsInSearch(request));
        } catch (Problem problem) {
            throw problem.under(input.pointer());
        }
    }

    /** Without the parts that name single rows or groups. */
    public SavedQuery withoutRows() {
        JsonTrimmer query = new JsonTrimmer(json);
        query.drop("pinned");
        query.drop("selection");
        return new SavedQuery(query.result(), searchColumns).withoutGroups();
    }

    public SavedQuery withoutGroups() {
        JsonTrimmer query = new JsonTrimmer(json);
        if (query.at(JsonPointer.compile("/expanded")).isArray()) {
            query.drop("expanded");
        }
        return new SavedQuery(query.result(), searchColumns);
    }

    /** The other tables that it reads, of which the caller may not see all rows. The query must work on the table. */
    public Set<String> linkedWithHiddenRows(Namespace names, Limits limits) {
        QueryRequest request = QueryJson.forRest(limits).read(json.parse());
        Scope scope = ComputedColumns.onAnyDay(names).scopeWith(request.computed());
        // The computed columns of settings are in every query, but count only where it may name them.
        String text = json.text().toLowerCase(Locale.ROOT);
        List<Column> named = scope.table().columns().stream()
                .filter(column -> !column.isComputed()
                        || !column.name().matches("[\\w ]+")
                        || text.contains(column.name().toLowerCase(Locale.ROOT)))
                .toList();
        return Dependencies.withHiddenRows(scope.with(named))
                .filter(table -> !table.equals(names.table().name()))
                .collect(Collectors.toSet());
    }

    /** Removes the parts that are no longer valid. The notes omit the reasons if they could reveal hidden names. */
    public Opened open(Namespace names, Limits limits) {
        boolean computes =
                json.parse().has("computed") || !names.definitions().computed().isEmpty();
        boolean explained =
                computes ? names.hidesNoNames() : names.scope().hidden().isEmpty();
        JsonTrimmer query = new JsonTrimmer(json);
        Set<String> notes = new LinkedHashSet<>();
        Consumer<Input> check = input -> {
            QueryRequest request = QueryJson.forRest(limits).read(input);
            QueryBinder binder = binder(names, request);
            if (input.has("search")) {
                requireSearchColumns(binder.tableFor(request));
            }
            binder.bind(request);
        };
        for (Optional<Problem> found = query.refusal(check); found.isPresent(); found = query.refusal(check)) {
            JsonPointer place = JsonTrimmer.place(found.get());
            String field = place.matches() ? "query" : place.getMatchingProperty();
            query.cut(field.equals("filter") ? conditionAround(query, place) : query.partAround(place, 2));
            if (field.equals("groupBy") || field.equals("tree")) {
                dropExpanded(query, field);
            }
            notes.add((field.equals("search") ? "The search" : "Part of " + Problem.quote(field)) + " is left out."
                    + (explained ? " " + found.get().detail() : ""));
        }
        return new Opened(query.result(), List.copyOf(notes));
    }

    private void requireSearchColumns(Table table) {
        for (String column : searchColumns) {
            if (table.column(column).isEmpty()) {
                throw Problem.invalid(Pointer.to("search"), "The table has no column " + Problem.quote(column) + ".");
            }
        }
    }

    /** The expanded paths or ids are invalid once the grouping or tree has changed. */
    private static void dropExpanded(JsonTrimmer query, String field) {
        if (query.at(JsonPointer.compile("/expanded")).isArray()
                || query.at(JsonPointer.compile("/" + field)).isMissingNode()) {
            query.drop("expanded");
        }
    }

    private static JsonPointer conditionAround(JsonTrimmer query, JsonPointer place) {
        JsonPointer part = place;
        while (!query.at(part).isObject()) {
            part = part.head();
        }
        return part;
    }

    private static QueryBinder binder(Namespace names, QueryRequest request) {
        return new QueryBinder(names, Days.now(request.timeZone(), Clock.systemUTC()));
    }
}
