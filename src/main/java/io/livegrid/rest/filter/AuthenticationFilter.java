package io.livegrid.rest.filter;

import io.livegrid.access.Caller;
import io.livegrid.access.Tokens;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds out who sends each request. A route can get a caller only from here, and data only with a caller. */
@Singleton
public final class AuthenticationFilter {
    static final int AFTER_GUARD = OriginFilter.BEFORE_ALL_ROUTES - 1;
    static final String SOCKET = "/api/live";
    private static final String CALLER = Caller.class.getName();

    private final @Nullable Tokens tokens;

    AuthenticationFilter(Optional<Tokens> tokens) {
        this.tokens = tokens.orElse(null);
    }

    public static Caller caller(RoutingContext context) {
        Caller caller = callerIfKnown(context);
        if (caller == null) {
            throw missing();
        }
        return caller;
    }

    /** Null for a socket whose token is yet to come, and outside the API. */
    static @Nullable Caller callerIfKnown(RoutingContext context) {
        return context.get(CALLER);
    }

    void install(@Observes Filters filters) {
        filters.register(this::identify, AFTER_GUARD);
    }

    private void identify(RoutingContext context) {
        Tokens checker = tokens;
        if (checker == null) {
            admit(context, Caller.ADMIN);
            return;
        }
        String path = context.normalizedPath();
        String header = context.request().getHeader("Authorization");
        // Metrics name every table. A browser cannot give a socket a header, so its token comes as a message.
        boolean forAdmins = path.startsWith("/q/metrics");
        if (!(forAdmins || path.startsWith("/api")) || (header == null && path.equals(SOCKET))) {
            context.next();
            return;
        }
        context.response().putHeader("Cache-Control", "no-store");
        String token = Tokens.inHeader(header);
        if (token == null) {
            Responses.refuse(context, missing());
            return;
        }
        Caller known = checker.remembered(token);
        Future<Caller> caller = known != null
                ? Future.succeededFuture(known)
                : context.vertx().executeBlocking(() -> checker.verify(token), false);
        caller.andThen(found -> {
                    if (found.succeeded() && forAdmins) {
                        found.result().requireAdmin("reads the metrics here. Scrape them on --metrics-port");
                    }
                })
                .onComplete(
                        found -> admit(context, found), failure -> Responses.refuse(context, Problem.from(failure)));
    }

    private static void admit(RoutingContext context, Caller caller) {
        // The client may have left while its token was checked.
        if (!RequestScope.of(context).hasEnded()) {
            context.put(CALLER, caller).next();
        }
    }

    private static Problem missing() {
        return new Problem(
                ErrorCode.UNAUTHENTICATED, "This server needs a token. Send Authorization: Bearer and a JWT.");
    }
}
