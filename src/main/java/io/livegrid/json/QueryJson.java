package io.livegrid.json;

import io.livegrid.limits.Limits;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Pivot;
import io.livegrid.query.request.FacetRequest;
import io.livegrid.query.request.Nesting;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.Search;
import io.livegrid.query.request.Selection;
import io.livegrid.query.request.SortItem;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.TextOrder;
import io.livegrid.table.Version;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Parses queries and their parts, and enforces the limits. */
public final class QueryJson {
    private static final String[] FIELDS = {
        "computed",
        "filter",
        "search",
        "sort",
        "columns",
        "aggregates",
        "pageAggregates",
        "facets",
        "groupBy",
        "groupFooters",
        "pivot",
        "tree",
        "expanded",
        "pinned",
        "selection",
        "timeZone",
        "offset",
        "limit",
        "cursor",
        "after"
    };

    private final Limits limits;
    private final int mostRows;

    private QueryJson(Limits limits, int mostRows) {
        this.limits = limits;
        this.mostRows = mostRows;
    }

    public static QueryJson forRest(Limits limits) {
        return new QueryJson(limits, limits.rows());
    }

    public static QueryJson forLive(Limits limits) {
        return new QueryJson(limits, limits.liveRows());
    }

    /** An absent query is the one with every default. */
    public QueryRequest read(Input input) {
        if (input.isPresent()) {
            input.object(FIELDS);
        }
        QueryRequest.Builder query = new QueryRequest.Builder();
        query.limit = Math.min(query.limit, mostRows);
        given(input, "computed", field -> query.computed = DefinitionsJson.computed(field));
        given(input, "pivot", field -> query.pivot = pivot(field));
        given(input, "filter", field -> query.filter = FilterJson.read(field, limits));
        given(input, "search", field -> query.search = search(field.text(), field.pointer()));
        given(input, "sort", field -> query.sort = sort(field));
        given(input, "columns", field -> query.columns = names(field));
        given(input, "aggregates", field -> query.aggregates = aggregates(field));
        given(input, "pageAggregates", field -> query.pageAggregates = aggregates(field));
        given(
                input,
                "facets",
                field -> query.facets = names(field).stream()
                        .map(name -> new FacetRequest(name, "", false))
                        .toList());
        given(input, "pinned", field -> query.pinned = field.list(mostRows, "pinned rows", Input::id));
        given(input, "selection", field -> query.selection = selection(field));
        given(input, "timeZone", field -> query.timeZone = timeZone(field.text(), field.pointer()));
        given(input, "offset", field -> query.offset = field.count());
        given(input, "limit", field -> query.limit = limit(field.count(), field.pointer()));
        given(input, "cursor", field -> query.cursor = field.text());
        given(input, "after", field -> query.after = version(field.text(), field.pointer()));
        query.nesting = nesting(input);
        boolean nested = !query.nesting.groupBy().isEmpty() || query.nesting.tree() != null;
        if (query.cursor != null && (nested || query.offset != 0)) {
            throw Problem.invalid(
                    input.get("cursor").pointer(),
                    nested
                            ? "Groups and trees have no cursors. Page through them with offset."
                            : "A cursor takes the place of offset. Give one of the two.");
        }
        return query.build();
    }

    public int limit(long limit, Pointer pointer) {
        Problem.requireAtMost(limit, mostRows, pointer, "rows at a time");
        return (int) limit;
    }

    public Search search(String text, Pointer pointer) {
        Problem.requireAtMost(
                text.codePointCount(0, text.length()), limits.searchLength(), pointer, "characters of search");
        return text.isEmpty() ? Search.NONE : new Search(text, limits.filterDepth());
    }

    public List<SortItem> sort(Input input) {
        return input.list(limits.sortColumns(), "sort columns", this::sortItem);
    }

    public List<String> names(Input input) {
        return input.list(limits.listValues(), "values in a list", Input::text);
    }

    public Selection selection(Input input) {
        return SelectionJson.read(input, limits.selectedIds());
    }

    public static ZoneId timeZone(String name, Pointer pointer) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new Problem(
                    ErrorCode.INVALID_VALUE,
                    pointer,
                    Problem.quote(name)
                            + " is no time zone. Give a name such as Europe/Berlin, or an offset such as +02:00.");
        }
    }

    public static Version version(String text, Pointer pointer) {
        try {
            return Version.parse(text);
        } catch (InvalidValueException e) {
            throw Problem.invalid(pointer, Problem.quote(text) + " is no version. Give " + e.getMessage() + ".");
        }
    }

    private static void given(Input input, String name, Consumer<Input> reader) {
        if (input.get(name).isPresent()) {
            reader.accept(input.get(name));
        }
    }

    private static List<String> pivot(Input input) {
        if (input.items().size() > Pivot.MOST_LEVELS) {
            throw new Problem(
                    ErrorCode.LIMIT_EXCEEDED,
                    input.pointer(),
                    "A pivot has at most " + Pivot.MOST_LEVELS + " columns. Move the others to groupBy.");
        }
        return input.items().stream().map(Input::text).toList();
    }

    private SortItem sortItem(Input input) {
        input.object("id", "desc", "nulls", "mode", "order", "aggregate", "withNulls");
        return new SortItem(
                input.get("id").text(),
                input.get("desc").flag(),
                input.get("nulls")
                        .optional(nulls ->
                                nulls.oneOf("place for nulls", List.of(true, false), first -> first ? "first" : "last"))
                        .orElse(false),
                input.get("mode")
                        .optional(mode -> mode.oneOf(
                                "sort mode",
                                List.of(TextOrder.values()),
                                order -> order.name().toLowerCase(Locale.ROOT)))
                        .orElse(TextOrder.NATURAL),
                values(input.get("order")),
                input.get("aggregate").optional(QueryJson::aggregate).orElse(null),
                input.get("withNulls").flag());
    }

    private Map<String, List<Aggregate>> aggregates(Input input) {
        Map<String, List<Aggregate>> wanted = new LinkedHashMap<>();
        input.names()
                .forEach(name -> wanted.put(
                        name, input.get(name).list(limits.listValues(), "values in a list", QueryJson::aggregate)));
        return wanted;
    }

    private static Aggregate aggregate(Input input) {
        return input.oneOf("aggregate", List.of(Aggregate.values()), Aggregate::label);
    }

    private Nesting nesting(Input query) {
        List<String> groupBy = query.get("groupBy")
                .optional(field -> field.list(limits.groupColumns(), "group columns", Input::text))
                .orElse(List.of());
        String tree = query.get("tree").optional(Input::text).orElse(null);
        if (tree != null && !groupBy.isEmpty()) {
            throw Problem.invalid(
                    query.get("tree").pointer(),
                    "Rows nest in groups or in a tree. Give groupBy or tree, and not both.");
        }
        Input expanded = query.get("expanded");
        return new Nesting(
                groupBy,
                tree,
                !expanded.isArray() && expanded.flag(),
                expanded.isArray() ? values(expanded) : List.of(),
                query.get("groupFooters").flag());
    }

    private List<?> values(Input input) {
        if (!input.isPresent()) {
            return List.of();
        }
        List<@Nullable Object> values = new ArrayList<>();
        input.list(limits.listValues(), "values in a list", Function.identity())
                .forEach(item -> values.add(item.value(limits.listValues())));
        return Collections.unmodifiableList(values);
    }
}
