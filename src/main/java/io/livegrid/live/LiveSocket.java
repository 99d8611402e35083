package io.livegrid.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.access.Caller;
import io.livegrid.access.Tokens;
import io.livegrid.catalog.Catalog;
import io.livegrid.options.ServerOptions;
import io.livegrid.query.Problem;
import io.livegrid.store.Rooms;
import io.quarkus.websockets.next.OnBinaryMessage;
import io.quarkus.websockets.next.OnClose;
import io.quarkus.websockets.next.OnOpen;
import io.quarkus.websockets.next.OnTextMessage;
import io.quarkus.websockets.next.WebSocket;
import io.quarkus.websockets.next.WebSocketConnection;
import io.vertx.core.Vertx;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/** The live channel. Its callbacks return nothing, so Quarkus runs them on worker threads, in order for each socket. */
@WebSocket(path = "/api/live")
public class LiveSocket {
    private final Channel channel;
    private final Map<String, Client> clients = new ConcurrentHashMap<>();

    LiveSocket(
            Catalog catalog,
            Rooms rooms,
            Optional<Tokens> tokens,
            ServerOptions options,
            Vertx vertx,
            ExecutorService workers) {
        Timers timers = new Timers(vertx, workers);
        this.channel = new Channel(new Windows(catalog, timers), rooms, timers, options.limits(), tokens);
    }

    @OnOpen
    void onOpen(WebSocketConnection connection) {
        clients.put(connection.id(), new Client(connection, channel, callerOf(connection)));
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

    @OnClose
    void onClose(WebSocketConnection connection) {
        Client client = clients.remove(connection.id());
        if (client != null) {
            client.close();
        }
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
