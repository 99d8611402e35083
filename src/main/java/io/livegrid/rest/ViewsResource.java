package io.livegrid.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.access.Caller;
import io.livegrid.catalog.Catalog;
import io.livegrid.json.Document;
import io.livegrid.limits.Limits;
import io.livegrid.options.ServerOptions;
import io.livegrid.query.compute.Namespace;
import io.livegrid.rest.filter.AuthenticationFilter;
import io.livegrid.rest.filter.Responses;
import io.livegrid.rest.io.JsonBodies;
import io.livegrid.store.SavedView;
import io.livegrid.store.ViewJson;
import io.livegrid.store.Views;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestPath;

/** A table's saved views. */
@Path("/api/tables")
public class ViewsResource {

    /** To whom views are shown, and on which part of their table. */
    private record Shown(Caller caller, Namespace names) {}

    private final Catalog catalog;
    private final Views views;
    private final JsonBodies bodies;
    private final Limits limits;

    ViewsResource(Catalog catalog, Views views, JsonBodies bodies, ServerOptions options) {
        this.catalog = catalog;
        this.views = views;
        this.bodies = bodies;
        this.limits = options.limits();
    }

    @GET
    @Path("/{table}/views")
    public CompletionStage<Response> list(@RestPath String table, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return on(caller, table, found -> views.list(caller, found.table()), this::listed);
    }

    @POST
    @Path("/{table}/views")
    public CompletionStage<Response> create(@RestPath String table, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return bodies.json(context)
                .thenCompose(body -> on(caller, table, found -> views.create(caller, found, body), this::created));
    }

    @GET
    @Path("/{table}/views/{id}")
    public CompletionStage<Response> read(@RestPath String table, @RestPath String id, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return on(caller, table, found -> views.get(caller, found.table(), id), this::ok);
    }

    @PATCH
    @Path("/{table}/views/{id}")
    public CompletionStage<Response> update(@RestPath String table, @RestPath String id, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return bodies.json(context)
                .thenCompose(body -> on(caller, table, found -> views.update(caller, found, id, body), this::ok));
    }

    @DELETE
    @Path("/{table}/views/{id}")
    public CompletionStage<Response> delete(@RestPath String table, @RestPath String id, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return on(
                caller,
                table,
                found -> views.delete(caller, found.table(), id),
                (shown, done) -> Response.noContent().build());
    }

    private <T> CompletableFuture<Response> on(
            Caller caller,
            String name,
            Function<Namespace, CompletableFuture<T>> work,
            BiFunction<Shown, T, Response> answer) {
        return catalog.describe(caller, name)
                .thenCompose(info -> work.apply(info.names())
                        .thenApply(result -> answer.apply(new Shown(caller, info.names()), result)));
    }

    private Response listed(Shown shown, List<SavedView> all) {
        return Responses.ok(new Document()
                .put("views", all.stream().map(view -> json(shown, view)).toList()));
    }

    private Response created(Shown shown, SavedView view) {
        String name = URLEncoder.encode(shown.names.table().name(), UTF_8).replace("+", "%20");
        return Responses.json(201, json(shown, view))
                .header("Location", "/api/tables/" + name + "/views/" + view.id())
                .build();
    }

    private Response ok(Shown shown, SavedView view) {
        return Responses.ok(json(shown, view));
    }

    private Document json(Shown shown, SavedView view) {
        return ViewJson.answer(view, shown.caller, shown.names, limits);
    }
}
