package io.livegrid.rest;

import io.livegrid.access.Caller;
import io.livegrid.adapt.Adapted;
import io.livegrid.adapt.AgGrid;
import io.livegrid.adapt.Tablecn;
import io.livegrid.adapt.TanStack;
import io.livegrid.adapt.Translation;
import io.livegrid.catalog.Catalog;
import io.livegrid.json.Input;
import io.livegrid.json.QueryJson;
import io.livegrid.limits.Limits;
import io.livegrid.options.ServerOptions;
import io.livegrid.problem.Pointer;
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
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestPath;

/** Routes that speak the language of other grids. */
@Path("/api/tables")
public class AdapterResource {
    private static final int TABLECN_PAGE_SIZE = 10;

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
        Parameters parameters = new Parameters(context.request().uri(), "tz");
        return bodies.json(context)
                .thenCompose(
                        body -> answer(context, table, parameters, translation -> AgGrid.adapt(body, translation)));
    }

    @POST
    @Path("/{table}/tanstack")
    public CompletionStage<Response> tanStack(@RestPath String table, RoutingContext context) {
        Parameters parameters = new Parameters(context.request().uri(), "tz");
        return bodies.json(context)
                .thenCompose(
                        body -> answer(context, table, parameters, translation -> TanStack.adapt(body, translation)));
    }

    @GET
    @Path("/{table}/tablecn")
    public CompletionStage<Response> tablecn(@RestPath String table, RoutingContext context) {
        Parameters given = new Parameters(
                context.request().uri(), "page", "perPage", "sort", "filters", "joinOperator", "filterFlag", "tz");
        return answer(
                context,
                table,
                given,
                translation -> Tablecn.adapt(
                        new Tablecn.State(
                                given.number("page", 1, 1),
                                given.number("perPage", 1, TABLECN_PAGE_SIZE),
                                Input.parse(given.get("sort").orElse(""), Pointer.to("sort")),
                                Input.parse(given.get("filters").orElse(""), Pointer.to("filters")),
                                given.choice("joinOperator", new String[] {"and", "or"})
                                        .equals(Optional.of("or"))),
                        translation));
    }

    private CompletableFuture<Response> answer(
            RoutingContext context, String table, Parameters parameters, Function<Translation, Adapted> adapter) {
        Caller caller = AuthenticationFilter.caller(context);
        Days days =
                Days.now(QueryJson.timeZone(parameters.get("tz").orElse("UTC"), Pointer.to("tz")), Clock.systemUTC());
        return catalog.describe(caller, table)
                .thenApply(info -> adapter.apply(new Translation(info.table(), days, limits)))
                .thenCompose(adapted ->
                        catalog.query(caller, table, adapted.request()).thenApply(adapted.answer()))
                .thenApply(Responses::ok);
    }
}
