package io.livegrid.rest;

import io.livegrid.access.Caller;
import io.livegrid.catalog.Catalog;
import io.livegrid.catalog.RowAccess;
import io.livegrid.json.Input;
import io.livegrid.json.SliceJson;
import io.livegrid.json.WriteJson;
import io.livegrid.options.ServerOptions;
import io.livegrid.query.request.WriteRequest;
import io.livegrid.query.result.Written;
import io.livegrid.rest.filter.AuthenticationFilter;
import io.livegrid.rest.filter.Responses;
import io.livegrid.rest.io.JsonBodies;
import io.livegrid.rest.io.Parameters;
import io.livegrid.store.SettingsStore;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestPath;

/** Single rows, and all writes. */
@Path("/api/tables")
public class RowsResource {
    private final RowAccess rows;
    private final SettingsStore settings;
    private final JsonBodies bodies;
    private final WriteJson writes;

    RowsResource(Catalog catalog, SettingsStore settings, JsonBodies bodies, ServerOptions options) {
        this.settings = settings;
        this.rows = catalog.rows();
        this.bodies = bodies;
        this.writes = new WriteJson(options.limits());
    }

    @GET
    @Path("/{table}/rows/{id}")
    public CompletionStage<Response> read(@RestPath String table, @RestPath String id, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return rows.find(caller, table, WriteJson.inUrl(id))
                .thenApply(found -> Responses.ok(SliceJson.row(found.columns(), found.row())));
    }

    @POST
    @Path("/{table}/rows")
    public CompletionStage<Response> insert(@RestPath String table, RoutingContext context) {
        return write(table, context, writes::insert)
                .thenApply(
                        written -> Responses.json(201, WriteJson.rows(written)).build());
    }

    @PATCH
    @Path("/{table}/rows/{id}")
    public CompletionStage<Response> patch(@RestPath String table, @RestPath String id, RoutingContext context) {
        return write(table, context, body -> writes.patch(id, body))
                .thenApply(WriteJson::rows)
                .thenApply(Responses::ok);
    }

    @PATCH
    @Path("/{table}/rows")
    public CompletionStage<Response> patchMany(@RestPath String table, RoutingContext context) {
        return write(table, context, writes::patchMany)
                .thenApply(WriteJson::rows)
                .thenApply(Responses::ok);
    }

    @DELETE
    @Path("/{table}/rows/{id}")
    public CompletionStage<Response> delete(@RestPath String table, @RestPath String id, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return rows.write(caller, table, new WriteRequest.Delete(WriteJson.inUrl(id)))
                .thenApply(WriteJson::count)
                .thenApply(Responses::ok);
    }

    @POST
    @Path("/{table}/rows/{id}/move")
    public CompletionStage<Response> move(@RestPath String table, @RestPath String id, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return bodies.json(context)
                .thenCombine(settings.of(table), (body, current) -> writes.move(id, body, current.orderColumn()))
                .thenCompose(move -> rows.write(caller, table, move))
                .thenApply(WriteJson::rows)
                .thenApply(Responses::ok);
    }

    @GET
    @Path("/{table}/row")
    public CompletionStage<Response> readByParameter(@RestPath String table, RoutingContext context) {
        return read(table, id(context), context);
    }

    @PATCH
    @Path("/{table}/row")
    public CompletionStage<Response> patchByParameter(@RestPath String table, RoutingContext context) {
        return patch(table, id(context), context);
    }

    @DELETE
    @Path("/{table}/row")
    public CompletionStage<Response> deleteByParameter(@RestPath String table, RoutingContext context) {
        return delete(table, id(context), context);
    }

    @POST
    @Path("/{table}/row/move")
    public CompletionStage<Response> moveByParameter(@RestPath String table, RoutingContext context) {
        return move(table, id(context), context);
    }

    @POST
    @Path("/{table}/bulk")
    public CompletionStage<Response> bulk(@RestPath String table, RoutingContext context) {
        return write(table, context, writes::bulk).thenApply(WriteJson::count).thenApply(Responses::ok);
    }

    private CompletableFuture<Written> write(
            String table, RoutingContext context, Function<Input, WriteRequest> reader) {
        Caller caller = AuthenticationFilter.caller(context);
        return bodies.json(context).thenCompose(body -> rows.write(caller, table, reader.apply(body)));
    }

    /** No path can hold an empty id, and browsers and proxies resolve "." and "..", so an id may be a parameter. */
    private static String id(RoutingContext context) {
        return new Parameters(context.request().uri(), "id").required("id");
    }
}
