package io.livegrid.sql.connect;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.database.ReactivePool;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** A pool of the reactive client, which lends a connection for one transaction. */
public final class Connections implements AutoCloseable {
    private final DatabaseUrl url;
    private final ReactivePool pool;
    private final Executor workers;

    public Connections(Vertx vertx, DatabaseUrl url, int size, Duration timeLimit, Executor workers) {
        this.url = url;
        this.pool = new ReactivePool(vertx, url, size, timeLimit);
        this.workers = workers;
    }

    /** Lends a connection to work that begins a transaction. What the work has not committed is rolled back. */
    public <T> CompletableFuture<T> borrow(Function<Session, CompletableFuture<T>> work) {
        return Session.bridge(pool.pool().getConnection(), workers)
                .thenCompose(connection -> CompletableFuture.completedFuture(
                                new Session(connection, workers, url.wal()))
                        .thenCompose(work)
                        .whenComplete((result, failure) ->
                                connection.query("ROLLBACK").execute().onComplete(ended -> connection.close())));
    }

    @Override
    public void close() {
        pool.close();
    }
}
