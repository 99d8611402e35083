package io.livegrid.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.access.Caller;
import io.livegrid.access.Tokens;
import io.livegrid.catalog.Catalog;
import io.livegrid.catalog.RightOfWay;
import io.livegrid.options.ServerOptions;
import io.livegrid.query.Problem;
import io.livegrid.store.Rooms;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.websockets.next.CloseReason;
import io.quarkus.websockets.next.OnBinaryMessage;
import io.quarkus.websockets.next.OnClose;
import io.quarkus.websockets.next.OnError;
import io.quarkus.websockets.next.OnOpen;
import io.quarkus.websockets.next.OnPongMessage;
import io.quarkus.websockets.next.OnTextMessage;
import io.quarkus.websockets.next.WebSocket;
import io.quarkus.websockets.next.WebSocketConnection;
import io.smallrye.common.annotation.NonBlocking;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import jakarta.enterprise.event.Observes;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** The live channel. Quarkus runs its callbacks in order for each socket, and all but the pongs on worker threads. */
@WebSocket(path = "/api/live")
public class LiveSocket {
    private static final Duration LAG_PERIOD = Duration.ofMillis(250);
    private static final CloseReason STOPPING = new CloseReason(1012, "The server is stopping");
    private static final CloseReason SILENT = new CloseReason(1001, "No answer to pings");

    private final Channel channel;
    private final Map<String, Client> clients = new ConcurrentHashMap<>();

    LiveSocket(
            Catalog catalog,
            Rooms rooms,
            Optional<Tokens> tokens,
            ServerOptions options,
            Vertx vertx,
            ExecutorService workers,
            RightOfWay rightOfWay) {
        Timers timers = new Timers(vertx, workers, rightOfWay);
        this.channel =
                new Channel(new Windows(catalog, timers), rooms, timers, options.limits(), catalog.quotas(), tokens);
        repeat(
                options.operation().pingTime(),
                () -> pingOrDrop(options.operation().longestSilence()));
        repeat(LAG_PERIOD, () -> clients.values().forEach(Client::reportLag));
    }

    /** Clients then connect again, and reach a server that is staying. */
    void drain(@Observes ShutdownDelayInitiatedEvent event) {
        clients.values().forEach(client -> client.hangUp(STOPPING));
    }

    @OnOpen
    void onOpen(WebSocketConnection connection) {
        try {
            clients.put(connection.id(), new Client(connection, channel, callerOf(connection)));
        } catch (Problem busy) {
            Client.turnAway(connection, busy);
        }
        if (connection.isClosed()) {
            onClose(connection);
        }
    }

    @OnTextMessage
    void onText(String message, WebSocketConnection connection) {
        onBytes(message.getBytes(UTF_8), connection);
    }

    @OnBinaryMessage
    void onBytes(byte[] message, WebSocketConnection connection) {
        Client client = clients.get(connection.id());
        if (client != null) {
            client.receive(message);
        }
    }

    @OnPongMessage
    @NonBlocking
    void onPong(Buffer data, WebSocketConnection connection) {
        Client client = clients.get(connection.id());
        if (client != null) {
            client.pong(data);
        }
    }

    @OnClose
    void onClose(WebSocketConnection connection) {
        Client client = clients.remove(connection.id());
        if (client != null) {
            client.close();
        }
    }

    /** A connection that breaks is the client's leaving. Quarkus would log it as an error. */
    @OnError
    void onBroken(IOException failure, WebSocketConnection connection) {
        onClose(connection);
    }

    /** On a worker, and one run at a time. */
    private void repeat(Duration period, Runnable work) {
        Semaphore idle = new Semaphore(1);
        channel.timers().vertx().setPeriodic(period.toMillis(), timer -> {
            if (!clients.isEmpty() && idle.tryAcquire()) {
                channel.timers().now(() -> {
                    try {
                        work.run();
                    } finally {
                        idle.release();
                    }
                });
            }
        });
    }

    private void pingOrDrop(Duration time) {
        clients.forEach((id, client) -> {
            if (client.isSilentFor(time) && clients.remove(id, client)) {
                client.hangUp(SILENT);
            } else {
                client.ping();
            }
        });
    }

    private @Nullable Caller callerOf(WebSocketConnection connection) {
        String token = Tokens.inHeader(connection.handshakeRequest().header("Authorization"));
        try {
            return channel.identify(Objects.requireNonNullElse(token, ""));
        } catch (Problem noneYet) {
            return null;
        }
    }
}
