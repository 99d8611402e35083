package io.livegrid.rest.filter;

import io.livegrid.access.Caller;
import io.livegrid.access.Quotas;
import io.livegrid.catalog.Catalog;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Lets API requests in while there is room, and times them. */
@Singleton
final class AdmissionFilter {
    private static final Set<String> ACTIONS = Set.of(
            "query", "values", "rows", "bulk", "views", "settings", "export", "ag-grid", "tanstack", "tablecn", "mui");
    private static final Duration[] BUCKETS = LongStream.of(
                    1, 2, 5, 10, 25, 50, 100, 250, 500, 1_000, 2_500, 10_000, 30_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    /** A URL is held as text, decoded, and as the request that it spells. */
    private static final int BYTES_FOR_EACH_URL_CHARACTER = 8;

    private record Series(String route, boolean reads, int statusClass) {}

    private final Quotas quotas;
    private final MeterRegistry registry;
    private final Map<Series, Timer> timers = new ConcurrentHashMap<>();
    private final GracefulShutdown stopping;

    AdmissionFilter(Catalog catalog, MeterRegistry registry, GracefulShutdown stopping) {
        this.stopping = stopping;
        this.quotas = catalog.quotas();
        this.registry = registry;
    }

    void install(@Observes Filters filters) {
        filters.register(this::admit, AuthenticationFilter.AFTER_GUARD - 1);
    }

    private void admit(RoutingContext context) {
        String path = context.normalizedPath();
        if (stopping.hasBegun() && context.request().version() != HttpVersion.HTTP_2) {
            // Otherwise a proxy would keep the connection, and send on it just as it is closed.
            context.response().putHeader("Connection", "close");
        }
        try {
            if (path.equals(AuthenticationFilter.SOCKET)) {
                admitSocket(AuthenticationFilter.callerIfKnown(context));
            } else if (path.startsWith("/api")) {
                admitRequest(context, path);
            }
        } catch (Problem busy) {
            Responses.refuse(context, busy);
            return;
        }
        context.next();
    }

    /** Only a look, while a refusal can still be a status. The socket takes its place once it is open. */
    private void admitSocket(@Nullable Caller caller) {
        if (stopping.hasBegun()) {
            throw new Problem(ErrorCode.BUSY, "This server is stopping. Connect again, to reach another.");
        }
        quotas.sockets().take(caller, 1).close();
    }

    private void admitRequest(RoutingContext context, String path) {
        long start = System.nanoTime();
        Caller caller = AuthenticationFilter.caller(context);
        if (stopping.isDrained()) {
            throw new Problem(ErrorCode.BUSY, "This server is stopping. Ask again, to reach another.");
        }
        RequestScope exchange = RequestScope.of(context);
        exchange.hold(quotas.requests().take(caller, 1));
        exchange.onEnd(() -> {
            Series series = new Series(
                    route(path),
                    context.request().method().equals(HttpMethod.GET),
                    context.response().getStatusCode() / 100);
            timers.computeIfAbsent(series, this::timer).record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        });
        long urlBytes =
                (long) BYTES_FOR_EACH_URL_CHARACTER * context.request().uri().length();
        if (urlBytes >= Quotas.SMALL_BYTES) {
            exchange.hold(quotas.requestMemory().take(caller, urlBytes));
        }
    }

    private Timer timer(Series series) {
        return Timer.builder("livegrid.request")
                .description("From a request's admission to the end of its answer")
                .tags(
                        "route",
                        series.route,
                        "method",
                        series.reads ? "GET" : "other",
                        "status",
                        series.statusClass + "xx")
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
    }

    /** One of a few words, since a path can hold anything, a row's id included. */
    private static String route(String path) {
        String[] parts = path.split("/", 6);
        if (parts.length > 4) {
            return ACTIONS.contains(parts[4]) ? parts[4] : "other";
        }
        return path.startsWith("/api/tables") ? "tables" : path.equals("/api/imports") ? "imports" : "other";
    }
}
