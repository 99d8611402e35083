package io.livegrid.sql;

import io.livegrid.database.DatabaseUrl;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** A pool of the reactive client, which lends a connection for one transaction. */
final class Connections implements AutoCloseable {
    private static final int MOST_WAITING = 1_000;
    private static final int IDLE_SECONDS = 20;

    private final TlsOffer tls;
    private final Pool pool;
    private final Executor workers;

    Connections(Vertx vertx, DatabaseUrl url, int size, Duration timeLimit, Executor workers) {
        // PostgreSQL ends a statement at the time limit, so a longer silence means that the network is gone.
        PgConnectOptions options = url.reactiveOptions();
        options.setReadIdleTimeout((int) timeLimit.toSeconds() + IDLE_SECONDS + 5);
        PoolOptions sizes = new PoolOptions()
                .setMaxSize(size)
                .setMaxWaitQueueSize(MOST_WAITING)
                .setIdleTimeout(IDLE_SECONDS)
                .setConnectionTimeout((int) Math.max(1, timeLimit.toSeconds()));
        this.tls = new TlsOffer(vertx, options);
        this.pool = PgBuilder.pool()
                .with(sizes)
                .connectingTo(tls::options)
                .using(vertx)
                .build();
        this.workers = workers;
    }

    /** Lends a connection to work that begins a transaction. What the work has not committed is rolled back. */
    <T> CompletableFuture<T> borrow(Function<Session, CompletableFuture<T>> work) {
        return Session.bridge(pool.getConnection(), workers)
                .thenCompose(connection -> CompletableFuture.completedFuture(new Session(connection, workers))
                        .thenCompose(work)
                        .whenComplete((result, failure) ->
                                connection.query("ROLLBACK").execute().onComplete(ended -> connection.close())));
    }

    @Override
    public void close() {
        pool.close().onComplete(closed -> tls.close());
    }
}
