package io.livegrid.store;

import io.livegrid.options.ServerOptions;
import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import jakarta.inject.Singleton;

/** Gives Hibernate connections to the server's database, in place of those that Quarkus would configure. */
@Singleton
final class StorePool implements PgPoolCreator {
    private static final int CONNECTIONS = 3;
    private static final int MOST_WAITING = 1_000;
    private static final int IDLE_SECONDS = 20;

    private final ServerOptions options;

    StorePool(ServerOptions options) {
        this.options = options;
    }

    @Override
    public Pool create(Input input) {
        int patience = (int) Math.max(1, options.limits().sqlTime().toSeconds());
        PgConnectOptions connect = options.database().reactiveOptions();
        connect.setReadIdleTimeout(patience + IDLE_SECONDS);
        PoolOptions sizes = new PoolOptions()
                .setMaxSize(CONNECTIONS)
                .setMaxWaitQueueSize(MOST_WAITING)
                .setIdleTimeout(IDLE_SECONDS)
                .setConnectionTimeout(patience);
        return PgBuilder.pool()
                .with(sizes)
                .connectingTo(connect)
                .using(input.vertx())
                .build();
    }
}
