package io.livegrid.rest;

import io.livegrid.access.Caller;
import io.livegrid.catalog.Catalog;
import io.livegrid.json.Input;
import io.livegrid.json.QueryJson;
import io.livegrid.json.SliceJson;
import io.livegrid.limits.Limits;
import io.livegrid.options.ServerOptions;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.request.FacetRequest;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.result.Slice;
import io.livegrid.rest.filter.AuthenticationFilter;
import io.livegrid.rest.filter.Responses;
import io.livegrid.rest.io.JsonBodies;
import io.livegrid.rest.io.ShortForm;
import io.livegrid.table.Values;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import org.jboss.resteasy.reactive.RestPath;

/** The routes that read slices. */
@Path("/api/tables")
public class QueryResource {
    private final Catalog catalog;
    private final JsonBodies bodies;
    private final QueryJson queries;
    private final Limits limits;
    private final ExecutorService workers;

    QueryResource(Catalog catalog, JsonBodies bodies, ServerOptions options, ExecutorService workers) {
        this.catalog = catalog;
        this.bodies = bodies;
        this.limits = options.limits();
        this.queries = QueryJson.forRest(limits);
        this.workers = workers;
    }

    @POST
    @Path("/{table}/query")
    public CompletionStage<Response> query(@RestPath String table, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return bodies.json(context)
                .thenCompose(body -> catalog.query(caller, table, queries.read(body)))
                .thenApply(slice -> Responses.ok(SliceJson.of(slice)));
    }

    @POST
    @Path("/{table}/values")
    public CompletionStage<Response> values(@RestPath String table, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return bodies.json(context)
                .thenCompose(body ->
                        catalog.query(caller, table, valuesRequest(body)).exceptionally(QueryResource::inValuesRequest))
                .thenApply(slice -> Responses.ok(SliceJson.facet(slice.facets().getFirst())));
    }

    @GET
    @Path("/{table}/rows")
    public CompletionStage<Response> rows(@RestPath String table, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return CompletableFuture.supplyAsync(
                        () -> new ShortForm(context.request().uri(), limits), workers)
                .thenCompose(form -> catalog.query(caller, table, form.request())
                        .exceptionally(ShortForm::inParameters)
                        .thenApply(form::answer));
    }

    /** A grid passes its whole query, of which only the part that picks rows matters here. */
    private QueryRequest valuesRequest(Input body) {
        QueryRequest given =
                queries.read(body.object("column", "query", "contains").get("query"));
        String contains = body.get("contains").optional(Input::text).orElse("");
        Problem.requireAtMost(contains.length(), limits.searchLength(), Pointer.to("contains"), "characters");
        if (!Values.isStorable(contains)) {
            throw new Problem(ErrorCode.INVALID_VALUE, Pointer.to("contains"), Values.NOT_STORABLE);
        }
        QueryRequest.Builder values = new QueryRequest.Builder(given.matchesOnly());
        values.facets = List.of(new FacetRequest(body.get("column").text(), contains, true));

        return values.build();
    }

    private static Slice inValuesRequest(Throwable failure) {
        Problem problem = Problem.from(failure);
        throw Pointer.to("facets").child(0).equals(problem.pointer())
                ? problem.at(Pointer.to("column"))
                : problem.under(Pointer.to("query"));
    }
}
