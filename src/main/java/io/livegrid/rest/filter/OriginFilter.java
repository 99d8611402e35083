package io.livegrid.rest.filter;

import io.livegrid.access.Auth;
import io.livegrid.access.Provider;
import io.livegrid.options.ServerOptions;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sees every request before any route does, socket upgrades too, and keeps out other sites' pages. */
@Singleton
final class OriginFilter {
    static final int BEFORE_ALL_ROUTES = 1_000;
    private static final Pattern LOOPBACK =
            Pattern.compile("localhost|127(\\.[0-9]{1,3}){3}|\\[?(::1|0:0:0:0:0:0:0:1)]?", Pattern.CASE_INSENSITIVE);
    private static final Pattern BROKEN_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

    /** The scripts of the element. Any page may load them, so that one that is not allowed can be told so. */
    private static final Pattern SCRIPT = Pattern.compile("/element\\.js|/assets/[\\w-]+\\.js");

    /** A browser hides a refusal from the page that caused it. This one it may read, and a client asks for it. */
    private static final String EXPLAINS_REFUSAL = "/sign-in";

    private final ServerOptions options;
    private final String policy;
    private final boolean onLoopback;

    OriginFilter(ServerOptions options) {
        this.options = options;
        this.policy =
                policy(options.auth().map(Auth::provider).map(Provider::origins).orElse(List.of()));
        // With sign-in, a name that a site has pointed here gains it nothing, and a proxy may pass on any.
        this.onLoopback =
                options.auth().isEmpty() && (LOOPBACK.matcher(options.host()).matches() || !options.allowAnonymous());
    }

    void install(@Observes Filters filters) {
        filters.register(this::admit, BEFORE_ALL_ROUTES);
    }

    /** The router refuses a path that it cannot decode before any filter runs. */
    void explain(@Observes Router router) {
        router.errorHandler(400, context -> Responses.refuse(context, malformedUrl()));
    }

    /** The page runs only its own files. Images may come from anywhere, since a table's settings name them. */
    private static String policy(List<String> providerOrigins) {
        return "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'"
                + providerOrigins.stream().map(origin -> " " + origin).collect(Collectors.joining())
                + "; img-src 'self' https: http:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    }

    private static Problem malformedUrl() {
        return new Problem(
                ErrorCode.INVALID_REQUEST, "The URL or its Host header is malformed. Write a percent sign as %25.");
    }

    private void admit(RoutingContext context) {
        RequestScope.begin(context);
        HttpServerRequest request = context.request();
        context.response()
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Content-Security-Policy", policy)
                .putHeader("Vary", "Origin");
        try {
            checkHost(request.authority());
            checkOrigin(request);
            checkUrl(request.uri());
        } catch (Problem problem) {
            Responses.refuse(context, problem);
            return;
        }
        if (request.method().equals(HttpMethod.OPTIONS)
                && request.headers().contains("Access-Control-Request-Method")) {
            context.response()
                    .setStatusCode(204)
                    .putHeader("Access-Control-Allow-Methods", "GET, POST, PUT, PATCH, DELETE")
                    .putHeader(
                            "Access-Control-Allow-Headers",
                            Objects.requireNonNullElse(
                                    request.getHeader("Access-Control-Request-Headers"), "content-type"))
                    .putHeader("Access-Control-Max-Age", "600")
                    .end();
        } else {
            context.next();
        }
    }

    /** A site can point its own name at 127.0.0.1. Its pages then count as the same origin, but send that name. */
    private void checkHost(@Nullable HostAndPort authority) {
        String host = authority == null ? "" : authority.host();
        if (onLoopback && !LOOPBACK.matcher(host).matches() && !host.equalsIgnoreCase(options.host())) {
            throw new Problem(
                    ErrorCode.FORBIDDEN,
                    "This server listens on loopback, and does not answer to the name " + Problem.quote(host)
                            + ". Use localhost, or start it with --host and --allow-anonymous.");
        }
    }

    private void checkOrigin(HttpServerRequest request) {
        String origin = request.getHeader("Origin");
        if (origin == null) {
            return;
        }
        if (SCRIPT.matcher(request.path()).matches()) {
            request.response().putHeader("Access-Control-Allow-Origin", "*");
        } else if (options.allowOrigin().contains(origin.toLowerCase(Locale.ROOT))) {
            request.response()
                    .putHeader("Access-Control-Allow-Origin", origin)
                    .putHeader("Access-Control-Expose-Headers", "Link, Location, Retry-After, Content-Disposition");
        } else if (!isOwn(origin, request.authority())) {
            if (request.path().equals(EXPLAINS_REFUSAL)) {
                request.response().putHeader("Access-Control-Allow-Origin", "*");
            }
            throw new Problem(
                    ErrorCode.FORBIDDEN,
                    origin.equals("null")
                            ? "A page that is opened as a file has no origin, and may not use this server. Serve it"
                                    + " over HTTP, and add that origin to --allow-origin."
                            : "Pages from " + Problem.quote(origin)
                                    + " may not use this server. Add that origin to --allow-origin.");
        }
    }

    /** The scheme may differ, since a proxy in front may end TLS. */
    private static boolean isOwn(String origin, @Nullable HostAndPort authority) {
        if (authority == null) {
            return false;
        }
        String own = authority.host() + (authority.port() < 0 ? "" : ":" + authority.port());
        return origin.equalsIgnoreCase("http://" + own) || origin.equalsIgnoreCase("https://" + own);
    }

    private void checkUrl(String uri) {
        int most = options.limits().urlBytes();
        if (uri.length() > most) {
            throw new Problem(ErrorCode.TOO_LARGE, "A URL holds at most " + most + " bytes. POST the query instead.");
        }
        if (BROKEN_ESCAPE.matcher(uri).find()) {
            throw malformedUrl();
        }
    }
}
