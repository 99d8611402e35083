package io.livegrid.rest;

import io.livegrid.access.Auth;
import io.livegrid.access.Provider;
import io.livegrid.json.Document;
import io.livegrid.options.ServerOptions;
import io.livegrid.rest.filter.Responses;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells the page where to get a token. It is outside /api, since it is asked by those who have none. */
@Path("/sign-in")
public class SignInResource {
    private final Optional<Auth> auth;

    SignInResource(ServerOptions options) {
        this.auth = options.auth();
    }

    @GET
    @NonBlocking
    public Response describe() {
        return Responses.ok(new Document()
                .put("required", auth.isPresent())
                .put("provider", auth.map(SignInResource::provider).orElse(null)));
    }

    private static @Nullable Document provider(Auth auth) {
        Provider provider = auth.provider();
        return provider == null
                ? null
                : new Document()
                        .put("issuer", auth.issuer())
                        .put("clientId", provider.clientId())
                        .put("scope", provider.scope())
                        .put("audience", auth.audience());
    }
}
