package io.livegrid.rest;

import io.livegrid.access.Caller;
import io.livegrid.json.Document;
import io.livegrid.rest.filter.AuthenticationFilter;
import io.livegrid.rest.filter.Responses;
import io.smallrye.common.annotation.NonBlocking;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

/** Who the server takes the caller for, so that a page offers only what will work. */
@Path("/api/caller")
public class CallerResource {
    @GET
    @NonBlocking
    public Response describe(RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return Responses.ok(new Document()
                .put("id", caller.id())
                .put("roles", caller.roles().stream().sorted().toList())
                .put("admin", caller.isAdmin())
                .put("expires", caller.isAnonymous() ? null : caller.expires().toString()));
    }
}
