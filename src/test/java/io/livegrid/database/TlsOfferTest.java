package io.livegrid.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TlsOfferTest {
    private final Vertx vertx = Vertx.vertx();

    @AfterEach
    void close() {
        vertx.close();
    }

    @Test
    void aServerThatHasHungUpBeforeItIsAskedIsAFailure() {
        NetServer server = done(vertx.createNetServer()
                        .connectHandler(socket -> {})
                        .listen(0, "127.0.0.1"))
                .join();
        NetSocket socket = done(vertx.createNetClient().connect(server.actualPort(), "127.0.0.1"))
                .join();
        CompletableFuture<Void> closed = new CompletableFuture<>();
        socket.closeHandler(closed::complete).close();
        closed.join();

        assertThat(done(TlsOffer.isOffered(socket)))
                .failsWithin(Duration.ofSeconds(10))
                .withThrowableOfType(ExecutionException.class);
    }

    private static <T> CompletableFuture<T> done(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture();
    }
}
