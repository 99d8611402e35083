package io.livegrid.rest;

import io.livegrid.access.Caller;
import io.livegrid.adapt.Adapted;
import io.livegrid.adapt.AgGrid;
import io.livegrid.adapt.Mui;
import io.livegrid.adapt.Tablecn;
import io.livegrid.adapt.TanStack;
import io.livegrid.adapt.TranslatedJson;
import io.livegrid.adapt.Translation;
import io.livegrid.catalog.Catalog;
import io.livegrid.json.Input;
import io.livegrid.json.QueryJson;
import io.livegrid.limits.Limits;
import io.livegrid.options.ServerOptions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Days;
import io.livegrid.rest.filter.AuthenticationFilter;
import io.livegrid.rest.filter.Responses;
import io.livegrid.rest.io.JsonBodies;
import io.livegrid.rest.io.Parameters;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;

/** Routes that speak the language of other grids. */
@Path("/api/tables")
public class AdapterResource {
    private static final int TABLECN_PAGE_SIZE = 10;
    private static final List<String> TABLECN_PARAMETERS =
            List.of("page", "perPage", "sort", "filters", "joinOperator", "filterFlag", "selects", "tz", "computed");

    private final Catalog catalog;
    private final JsonBodies bodies;
    private final Limits limits;

    AdapterResource(Catalog catalog, JsonBodies bodies, ServerOptions options) {
        this.catalog = catalog;
        this.bodies = bodies;
        this.limits = options.limits();
    }

    @POST
    @Path("/{table}/ag-grid")
    public CompletionStage<Response> agGrid(@RestPath String table, RoutingContext context) {
        Parameters parameters = new Parameters(context.request().uri(), "tz", "computed", "separator");
        String separator = parameters.get("separator").orElse("_");
        return bodies.json(context)
                .thenCompose(body ->
                        answer(context, table, parameters, translation -> AgGrid.adapt(body, separator, translation)));
    }

    @POST
    @Path("/{table}/mui")
    public CompletionStage<Response> mui(@RestPath String table, RoutingContext context) {
        Parameters parameters = new Parameters(context.request().uri(), "tz", "computed");
        return bodies.json(context)
                .thenCompose(body -> answer(context, table, parameters, translation -> Mui.adapt(body, translation)));
    }

    @POST
    @Path("/{table}/tanstack")
    public CompletionStage<Response> tanStack(@RestPath String table, RoutingContext context) {
        Parameters parameters = new Parameters(context.request().uri(), "tz", "computed");
        return bodies.json(context)
                .thenCompose(
                        body -> answer(context, table, parameters, translation -> TanStack.adapt(body, translation)));
    }

    /** Gives the query that one of the routes above would run, so that a client can subscribe to it or export it. */
    @POST
    @Path("/{table}/translate")
    public CompletionStage<Response> translate(@RestPath String table, RoutingContext context) {
        Parameters parameters = new Parameters(context.request().uri(), "grid", "tz", "computed");
        String grid = parameters
                .choice("grid", new String[] {"ag-grid", "mui", "tanstack"})
                .orElseThrow(() -> Problem.invalid(
                        Pointer.to("grid"), "Say whose request this is. Give grid: ag-grid, mui or tanstack."));
        return bodies.json(context)
                .thenCompose(body -> adapt(context, table, parameters, translation -> switch (grid) {
                    case "ag-grid" -> AgGrid.adapt(body, "_", translation);
                    case "mui" -> Mui.adapt(body, translation);
                    default -> TanStack.adapt(body, translation);
                }))
                .thenApply(adapted -> Responses.ok(TranslatedJson.of(adapted.request())));
    }

    @GET
    @Path("/{table}/tablecn")
    public CompletionStage<Response> tablecn(@RestPath String table, RoutingContext context) {
        Parameters given = Parameters.unchecked(context.request().uri());
        return answer(
                context,
                table,
                given,
                translation -> Tablecn.adapt(tablecnState(given, translation.columnNames()), translation));
    }

    private static Tablecn.State tablecnState(Parameters given, List<String> columns) {
        given.requireOnly(
                Stream.concat(TABLECN_PARAMETERS.stream(), columns.stream()).toList());
        Map<String, String> toolbar = new LinkedHashMap<>();
        columns.stream()
                .filter(name -> !TABLECN_PARAMETERS.contains(name))
                .forEach(name -> given.get(name).ifPresent(text -> toolbar.put(name, text)));
        return new Tablecn.State(
                given.number("page", 1, 1),
                given.number("perPage", 1, TABLECN_PAGE_SIZE),
                Input.parse(given.get("sort").orElse(""), Pointer.to("sort")),
                Input.parse(given.get("filters").orElse(""), Pointer.to("filters")),
                given.choice("joinOperator", new String[] {"and", "or"}).equals(Optional.of("or")),
                toolbar,
                given.get("selects").map(names -> List.of(names.split(",", -1))).orElse(List.of()));
    }

    private CompletableFuture<Response> answer(
            RoutingContext context, String table, Parameters parameters, Function<Translation, Adapted> adapter) {
        Caller caller = AuthenticationFilter.caller(context);
        return adapt(context, table, parameters, adapter)
                .thenCompose(adapted ->
                        catalog.query(caller, table, adapted.request()).thenApply(adapted.answer()))
                .thenApply(Responses::ok);
    }

    private CompletableFuture<Adapted> adapt(
            RoutingContext context, String table, Parameters parameters, Function<Translation, Adapted> adapter) {
        Days days =
                Days.now(QueryJson.timeZone(parameters.get("tz").orElse("UTC"), Pointer.to("tz")), Clock.systemUTC());
        Map<String, String> computed = parameters.computed();
        return catalog.describe(AuthenticationFilter.caller(context), table)
                .thenApply(info -> adapter.apply(new Translation(info.names(), computed, days, limits)));
    }
}
