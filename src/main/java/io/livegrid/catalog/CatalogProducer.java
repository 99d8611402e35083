package io.livegrid.catalog;

import io.livegrid.access.Auth;
import io.livegrid.options.ServerOptions;
import io.quarkus.runtime.Startup;
import io.vertx.core.Vertx;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;

/** Opens the server's catalog at start, and closes it at the end. */
@Singleton
class CatalogProducer {

    @Produces
    @Singleton
    @Startup
    Catalog open(Vertx vertx, ServerOptions options) {
        return new Catalog(
                vertx,
                options.database(),
                options.tables(),
                options.auth().map(Auth::databaseRoles).orElse(List.of()),
                options.writable(),
                options.memoryBytes(),
                options.limits(),
                Clock.systemUTC());
    }

    void close(@Disposes Catalog catalog) {
        catalog.close();
    }
}
