package io.livegrid.rest;

import io.livegrid.access.Caller;
import io.livegrid.catalog.Catalog;
import io.livegrid.json.RawJson;
import io.livegrid.rest.filter.AuthenticationFilter;
import io.livegrid.rest.io.JsonBodies;
import io.livegrid.store.SettingsStore;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletionStage;
import org.jboss.resteasy.reactive.RestPath;

/** How a table is shown. */
@Path("/api/tables")
public class SettingsResource {
    private final Catalog catalog;
    private final SettingsStore settings;
    private final JsonBodies bodies;

    SettingsResource(Catalog catalog, SettingsStore settings, JsonBodies bodies) {
        this.catalog = catalog;
        this.settings = settings;
        this.bodies = bodies;
    }

    @GET
    @Path("/{table}/settings")
    public CompletionStage<Response> read(@RestPath String table, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return settings.catchUp()
                .thenCompose(done -> catalog.describe(caller, table))
                .thenApply(info -> ok(settings.shown(info.names()).json()));
    }

    @PUT
    @Path("/{table}/settings")
    public CompletionStage<Response> replace(@RestPath String table, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return bodies.json(context)
                .thenCompose(body -> catalog.describeAfterRefresh(caller, table)
                        .thenCompose(info -> settings.put(caller, info.names(), body)))
                .thenApply(SettingsResource::ok);
    }

    private static Response ok(RawJson json) {
        return Response.ok(json.text().getBytes(StandardCharsets.UTF_8), MediaType.APPLICATION_JSON)
                .build();
    }
}
