package io.livegrid.launch;

import io.livegrid.access.Quota;
import io.livegrid.catalog.Catalog;
import io.livegrid.catalog.CatalogMetrics;
import io.livegrid.options.ServerOptions;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheus.PrometheusMeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The metrics that describe the server's state, and the port that serves metrics alone. */
@Singleton
final class Gauges {
    private static final long SAMPLE_MILLIS = 1_000;

    private final Catalog catalog;
    private final PrometheusMeterRegistry registry;
    private final MultiGauge inMemory;
    private final MultiGauge mirrorBytes;
    private final MultiGauge mirrorLoads;
    private final MultiGauge linkLoads;
    private final MultiGauge mirrorAnswers;
    private final MultiGauge sqlAnswers;
    private List<String> tables = List.of();

    Gauges(Catalog catalog, PrometheusMeterRegistry registry) {
        this.catalog = catalog;
        this.registry = registry;
        this.inMemory = MultiGauge.builder("livegrid.table.in.memory")
                .description("1 if the mirror serves the table, 0 if SQL does")
                .register(registry);
        this.mirrorBytes = MultiGauge.builder("livegrid.mirror.bytes")
                .description("The heap that a table's mirror takes")
                .register(registry);
        this.mirrorLoads = MultiGauge.builder("livegrid.mirror.loads")
                .description("How often a table has been copied into memory")
                .register(registry);
        this.linkLoads = MultiGauge.builder("livegrid.mirror.link.loads")
                .description("How often another table has been copied into a table's mirror")
                .register(registry);
        this.mirrorAnswers = MultiGauge.builder("livegrid.mirror.answers")
                .description("How many answers a table's mirror has given")
                .register(registry);
        this.sqlAnswers = MultiGauge.builder("livegrid.sql.answers")
                .description("How many answers about a table SQL has given")
                .register(registry);
    }

    void start(@Observes StartupEvent start, ServerOptions options, Vertx vertx) {
        CatalogMetrics metrics = catalog.metrics();
        Gauge.builder("livegrid.database.reachable", () -> catalog.isReachable() ? 1 : 0)
                .register(registry);
        Gauge.builder("livegrid.replication.streaming", () -> metrics.isStreaming() ? 1 : 0)
                .register(registry);
        Gauge.builder("livegrid.replication.lag.seconds", metrics::lagSeconds).register(registry);
        Gauge.builder("livegrid.replication.lag.bytes", metrics::lagBytes).register(registry);
        Gauge.builder("livegrid.mirror.budget.bytes", options::memoryBytes).register(registry);
        FunctionCounter.builder("livegrid.mirror.failures", metrics, CatalogMetrics::mirrorFailures)
                .description("Mirrors that were lost to a fault, and so loaded again")
                .register(registry);
        for (Quota quota : catalog.quotas().all()) {
            String name = quota.what().toLowerCase(Locale.ROOT).replace(' ', '_');
            Gauge.builder("livegrid.quota.used", quota::used).tag("quota", name).register(registry);
            Gauge.builder("livegrid.quota.limit", quota::most)
                    .tag("quota", name)
                    .register(registry);
        }
        sample();
        vertx.setPeriodic(SAMPLE_MILLIS, timer -> sample());
        options.operation()
                .metricsPort()
                .ifPresent(port -> vertx.createHttpServer()
                        .requestHandler(request -> scrape(vertx, request))
                        .listen(port, options.host())
                        .toCompletionStage()
                        .toCompletableFuture()
                        .join());
    }

    private void sample() {
        CatalogMetrics metrics = catalog.metrics();
        List<String> now = catalog.tableNames();
        if (!now.equals(tables)) {
            tables = now;
            inMemory.register(byTable(name -> metrics.isInMemory(name) ? 1 : 0));
            mirrorBytes.register(byTable(metrics::mirrorBytes));
            mirrorLoads.register(byTable(metrics::mirrorLoads));
            linkLoads.register(byTable(metrics::linkLoads));
            mirrorAnswers.register(byTable(name -> metrics.answers(name, true)));
            sqlAnswers.register(byTable(name -> metrics.answers(name, false)));
        }
    }

    private List<MultiGauge.Row<?>> byTable(Function<String, Number> figure) {
        return tables.stream()
                .<MultiGauge.Row<?>>map(name -> MultiGauge.Row.of(Tags.of("table", name), () -> figure.apply(name)))
                .toList();
    }

    private void scrape(Vertx vertx, HttpServerRequest request) {
        if (!"/q/metrics".equals(request.path())) {
            request.response().setStatusCode(404).end();
            return;
        }
        vertx.<String>executeBlocking(() -> registry.scrape())
                .onComplete(
                        text -> request.response()
                                .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                                .end(text),
                        failure -> request.response().setStatusCode(500).end());
    }
}
