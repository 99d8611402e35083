package io.livegrid.database;

import io.vertx.core.Vertx;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.impl.SocketConnectionBase;
import io.vertx.sqlclient.impl.SqlConnectionInternal;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A pool of the reactive client, whose connections all go to the URL's current server. */
public final class ReactivePool implements AutoCloseable {
    private static final int MOST_WAITING = 1_000;
    private static final int IDLE_SECONDS = 20;

    private final DatabaseUrl url;
    private final Set<SocketConnectionBase> open = ConcurrentHashMap.newKeySet();
    private final TlsOffer tls;
    private final Pool pool;

    /** @param timeLimit of a statement, and of the wait for a connection */
    public ReactivePool(Vertx vertx, DatabaseUrl url, int size, Duration timeLimit) {
        int seconds = (int) Math.max(1, timeLimit.toSeconds());
        PoolOptions sizes = new PoolOptions()
                .setMaxSize(size)
                .setMaxWaitQueueSize(MOST_WAITING)
                .setIdleTimeout(IDLE_SECONDS)
                .setConnectionTimeout(seconds);
        this.url = url;
        this.tls = new TlsOffer(vertx, url.reactiveOptions().getConnectTimeout());
        this.pool = PgBuilder.pool()
                .with(sizes)
                .connectingTo(() -> {
                    PgConnectOptions options = url.reactiveOptions();
                    // PostgreSQL ends a statement at the time limit, so a longer silence means that the network is
                    // gone.
                    options.setReadIdleTimeout(seconds + IDLE_SECONDS + 5);
                    return tls.settle(options);
                })
                .withConnectHandler(this::track)
                .using(vertx)
                .build();
        url.onMove(() -> {
            tls.forget();
            open.forEach(ReactivePool::cut);
        });
    }

    public Pool pool() {
        return pool;
    }

    @Override
    public void close() {
        pool.close().onComplete(closed -> tls.close());
    }

    /** The pool has no way to evict a connection, so its socket is kept at hand. */
    private void track(SqlConnection fresh) {
        SocketConnectionBase connection =
                (SocketConnectionBase) ((SqlConnectionInternal) fresh).unwrap().unwrap();
        open.add(connection);
        var _ = connection
                .socket()
                .channelHandlerContext()
                .channel()
                .closeFuture()
                .addListener(closed -> open.remove(connection));
        // Closing hands it to the pool.
        fresh.close();
        if (!url.isCurrent(connection.server())) {
            cut(connection);
        }
    }

    private static void cut(SocketConnectionBase connection) {
        var _ = connection.socket().channelHandlerContext().close();
    }
}
