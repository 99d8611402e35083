package io.livegrid.store;

import io.livegrid.database.ReactivePool;
import io.livegrid.json.Input;
import io.livegrid.options.ServerOptions;
import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.vertx.sqlclient.Pool;
import jakarta.inject.Singleton;

/** Gives Hibernate connections to the server's database, in place of those that Quarkus would configure. */
@Singleton
final class StorePool implements PgPoolCreator {
    private static final int CONNECTIONS = 3;

    private final ServerOptions options;

    StorePool(ServerOptions options) {
        this.options = options;
    }

    @Override
    public Pool create(Input input) {
        return new ReactivePool(
                        input.vertx(),
                        options.database(),
                        CONNECTIONS,
                        options.limits().sqlTime())
                .pool();
    }
}
