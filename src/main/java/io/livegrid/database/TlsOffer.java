package io.livegrid.database;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.NetSocket;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import io.vertx.sqlclient.SqlConnectOptions;
import java.util.concurrent.TimeUnit;

/**
 * Asks a server whether it has TLS, on behalf of {@code sslmode=prefer}. The reactive client would ask by itself, but
 * it leaves the socket open when the answer is no. That keeps a PostgreSQL process waiting for a minute, and can delay
 * the database's shutdown for as long.
 */
final class TlsOffer implements AutoCloseable {
    private static final int REQUEST_BYTES = 8;
    private static final int REQUEST_CODE = 80_877_103;

    private final NetClient client;
    private volatile boolean offered;

    TlsOffer(Vertx vertx, int timeoutMillis) {
        this.client = vertx.createNetClient(new NetClientOptions()
                .setConnectTimeout(timeoutMillis)
                .setIdleTimeout(timeoutMillis)
                .setIdleTimeoutUnit(TimeUnit.MILLISECONDS));
    }

    /** The options for the next connection. A no is never remembered, so TLS is used as soon as the server has it. */
    Future<SqlConnectOptions> settle(PgConnectOptions options) {
        if (options.getSslMode() != SslMode.PREFER || offered) {
            return Future.succeededFuture(options);
        }
        return client.connect(options.getSocketAddress())
                .compose(TlsOffer::isOffered)
                .map(answer -> {
                    offered = answer;
                    return answer ? options : options.setSslMode(SslMode.DISABLE);
                });
    }

    /** Another server may not have it. */
    void forget() {
        offered = false;
    }

    @Override
    public void close() {
        client.close();
    }

    static Future<Boolean> isOffered(NetSocket socket) {
        Promise<Boolean> answer = Promise.promise();
        socket.handler(reply -> answer.tryComplete(reply.getByte(0) != 'N'));
        socket.exceptionHandler(answer::tryFail);
        socket.closeHandler(closed -> answer.tryFail("The database closed the connection."));
        // The socket may have closed before it had these handlers, and then only the write tells.
        socket.write(Buffer.buffer().appendInt(REQUEST_BYTES).appendInt(REQUEST_CODE))
                .onFailure(answer::tryFail);
        return answer.future().onComplete(done -> socket.close());
    }
}
