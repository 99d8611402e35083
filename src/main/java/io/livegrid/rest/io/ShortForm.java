package io.livegrid.rest.io;

import io.livegrid.json.Document;
import io.livegrid.json.FilterJson;
import io.livegrid.json.Input;
import io.livegrid.json.QueryJson;
import io.livegrid.json.SliceJson;
import io.livegrid.limits.Limits;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Query;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.SortItem;
import io.livegrid.query.result.Slice;
import io.livegrid.rest.filter.Responses;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A query in a URL, and its answer as flat rows in numbered pages. */
public final class ShortForm {
    private static final int USUAL_PAGE_SIZE = 50;
    /** Proxies and clients refuse longer headers. */
    private static final int LONGEST_LINKS = 4_000;

    private final Parameters parameters;
    private final QueryJson queries;
    private final QueryRequest request;
    private final long page;

    /** {@code others} are further parameters, which the route reads itself. */
    public ShortForm(String uri, Limits limits, String... others) {
        Stream<String> own =
                Stream.of("q", "sort", "page", "per_page", "cursor", "filter", "columns", "computed", "tz", "after");
        this.parameters =
                new Parameters(uri, Stream.concat(own, Stream.of(others)).toArray(String[]::new));
        this.queries = QueryJson.forRest(limits);
        this.page = parameters.number("page", 1, 1);
        QueryRequest.Builder query = new QueryRequest.Builder();
        query.limit = queries.limit(
                parameters.number("per_page", 1, Math.min(USUAL_PAGE_SIZE, limits.rows())), Pointer.to("per_page"));
        Problem.requireAtMost(page, Query.GREATEST_OFFSET / query.limit, Pointer.to("page"), "pages");
        query.cursor = parameters.get("cursor").orElse(null);
        query.offset = query.cursor == null ? (page - 1) * query.limit : 0;
        parameters.get("q").ifPresent(text -> query.search = queries.search(text, Pointer.to("q")));
        parameters
                .get("filter")
                .ifPresent(json -> query.filter = FilterJson.read(Input.parse(json, Pointer.to("filter")), limits));
        query.computed = parameters.computed();
        parameters.get("sort").ifPresent(text -> query.sort = sort(text, limits));
        parameters.get("columns").ifPresent(text -> query.columns = columns(text));
        parameters.get("tz").ifPresent(name -> query.timeZone = QueryJson.timeZone(name, Pointer.to("tz")));
        parameters.get("after").ifPresent(text -> query.after = QueryJson.version(text, Pointer.to("after")));
        this.request = query.build();
    }

    public Parameters parameters() {
        return parameters;
    }

    public QueryRequest request() {
        return request;
    }

    /** Points a query's problem at the parameter that caused it. */
    public static Slice inParameters(Throwable failure) {
        Problem problem = Problem.from(failure);
        throw Pointer.to("search").equals(problem.pointer()) ? problem.at(Pointer.to("q")) : problem;
    }

    public Response answer(Slice slice) {
        int size = request.limit();
        long pages = (slice.total().rows() + size - 1) / size;
        Document body = new Document()
                .put(
                        "data",
                        slice.rows().stream()
                                .map(row -> SliceJson.data(slice.columns(), row))
                                .toList())
                .put("total", slice.total().rows())
                .putIfPresent("total_estimated", slice.total().estimated() ? true : null)
                .put("page", (slice.offset() + size - 1) / size + 1)
                .put("per_page", size)
                .put("total_pages", pages)
                .put("next_cursor", slice.next())
                .put("prev_cursor", slice.previous());
        String links = links(slice, Math.max(1, pages));
        return Responses.json(200, body)
                .header("Link", links.length() <= LONGEST_LINKS ? links : null)
                .build();
    }

    private String links(Slice slice, long lastPage) {
        StringJoiner links = new StringJoiner(", ").add(link("first", "page", 1));
        boolean byCursor = request.cursor() != null;
        if (byCursor ? slice.previous() != null : page > 1) {
            links.add(
                    byCursor
                            ? link("prev", "cursor", slice.previous())
                            : link("prev", "page", Math.min(lastPage, page - 1)));
        }
        if (slice.next() != null) {
            links.add(byCursor ? link("next", "cursor", slice.next()) : link("next", "page", page + 1));
        }
        return links.add(link("last", "page", lastPage)).toString();
    }

    private String link(String relation, String name, @Nullable Object value) {
        return "<" + parameters.urlWith(name, String.valueOf(value), "page", "cursor") + ">; rel=\"" + relation + "\"";
    }

    /** A JSON array can name what a list cannot: a column with a comma, or a sort's other options. */
    private List<SortItem> sort(String text, Limits limits) {
        if (text.startsWith("[")) {
            return queries.sort(Input.parse(text, Pointer.to("sort")));
        }
        List<String> names = List.of(text.split(",", -1));
        Problem.requireAtMost(names.size(), limits.sortColumns(), Pointer.to("sort"), "sort columns");
        return names.stream()
                .map(name -> name.startsWith("-") ? SortItem.by(name.substring(1), true) : SortItem.by(name, false))
                .toList();
    }

    private List<String> columns(String text) {
        return text.startsWith("[")
                ? queries.names(Input.parse(text, Pointer.to("columns")))
                : List.of(text.split(",", -1));
    }
}
