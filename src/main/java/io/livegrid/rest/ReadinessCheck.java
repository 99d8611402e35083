package io.livegrid.rest;

import io.livegrid.catalog.Catalog;
import io.livegrid.rest.filter.GracefulShutdown;
import io.smallrye.health.api.AsyncHealthCheck;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Ready once requests are served. Without its database a server still is: it tells clients so, and keeps their sockets. */
@Readiness
@Singleton
final class ReadinessCheck implements AsyncHealthCheck {
    private final Catalog catalog;
    private final GracefulShutdown stopping;

    ReadinessCheck(Catalog catalog, GracefulShutdown stopping) {
        this.stopping = stopping;
        this.catalog = catalog;
    }

    @Override
    public Uni<HealthCheckResponse> call() {
        return Uni.createFrom()
                .item(HealthCheckResponse.named("livegrid")
                        .status(!stopping.hasBegun())
                        .withData("database", catalog.isReachable() ? "reachable" : "unreachable")
                        .build());
    }
}
