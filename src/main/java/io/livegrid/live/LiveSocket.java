package io.livegrid.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.catalog.Catalog;
import io.livegrid.options.ServerOptions;
import io.livegrid.query.Limits;
import io.livegrid.store.Rooms;
import io.quarkus.websockets.next.OnBinaryMessage;
import io.quarkus.websockets.next.OnClose;
import io.quarkus.websockets.next.OnTextMessage;
import io.quarkus.websockets.next.WebSocket;
import io.quarkus.websockets.next.WebSocketConnection;
import io.vertx.core.Vertx;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;

/** The live channel. Its callbacks return nothing, so Quarkus runs them on worker threads, in order for each socket. */
@WebSocket(path = "/api/live")
public class LiveSocket {
    private final Timers timers;
    private final Windows windows;
    private final Rooms rooms;
    private final Limits limits;
    private final Map<String, Client> clients = new ConcurrentHashMap<>();

    LiveSocket(Catalog catalog, Rooms rooms, ServerOptions options, Vertx vertx, ExecutorService workers) {
        this.timers = new Timers(vertx, workers);
        this.windows = new Windows(catalog, timers);
        this.rooms = rooms;
        this.limits = options.limits();
    }

    @OnTextMessage
    void onText(String message, WebSocketConnection connection) {
        onBytes(message.getBytes(UTF_8), connection);
    }

    @OnBinaryMessage
    void onBytes(byte[] message, WebSocketConnection connection) {
        clients.computeIfAbsent(
                        connection.id(),
                        id -> new Client(
                                text -> connection.sendText(text).subscribeAsCompletionStage(),
                                windows,
                                rooms,
                                timers,
                                limits))
                .receive(message);
        if (connection.isClosed()) {
            onClose(connection);
        }
    }

    @OnClose
    void onClose(WebSocketConnection connection) {
        Client client = clients.remove(connection.id());
        if (client != null) {
            client.close();
        }
    }
}
