package io.livegrid.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import io.vertx.core.http.WebSocketConnectOptions;
import io.vertx.core.http.impl.WebSocketInternal;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * A client of the live channel that applies frames as the API describes, and checks each as it does. Like a browser, it
 * offers compression and answers pings.
 */
public final class LiveClient implements AutoCloseable {
    private static final Vertx VERTX =
            Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1).setUseDaemonThread(true));
    private static final WebSocketClient SOCKETS = VERTX.createWebSocketClient(new WebSocketClientOptions()
            .setTryUsePerMessageCompression(true)
            .setMaxConnections(10_000)
            .setMaxFrameSize(64 << 20)
            .setMaxMessageSize(64 << 20));
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
    private final Map<String, ObjectNode> views = new HashMap<>();
    private final WebSocket socket;
    private volatile String extensions;
    private volatile boolean mayRewind;
    private volatile boolean wantsStatus;

    public LiveClient(URI base, Map<String, String> headers) {
        WebSocketConnectOptions options = new WebSocketConnectOptions()
                .setHost(base.getHost())
                .setPort(base.getPort())
                .setURI("/api/live")
                .setAllowOriginHeader(headers.containsKey("Origin"));
        headers.forEach(options::addHeader);
        CompletableFuture<WebSocket> opened = new CompletableFuture<>();
        // On the event loop, so that the handlers are set before anything arrives.
        VERTX.runOnContext(start -> SOCKETS.connect(options)
                .onSuccess(open -> {
                    extensions = open.headers().get("Sec-WebSocket-Extensions");
                    open.textMessageHandler(this::receive).exceptionHandler(reported -> {});
                    open.closeHandler(closed -> inbox.add("{type: 'closed', status: "
                            + Objects.requireNonNullElse(open.closeStatusCode(), 1006) + "}"));
                    opened.complete(open);
                })
                .onFailure(opened::completeExceptionally));
        socket = opened.join();
    }

    /** Also gives status frames, which are otherwise skipped, since a busy machine can make any view stale. */
    public LiveClient withStatus() {
        wantsStatus = true;
        return this;
    }

    /** The extensions that the server has agreed to, or null. */
    public String extensions() {
        return extensions;
    }

    public void send(String message) {
        sendRaw(Json.json(message).toString());
    }

    public void sendRaw(String message) {
        socket.writeTextMessage(message)
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    /** Subscribes with seq 1, and returns the snapshot. */
    public JsonNode subscribe(String id, String table, String query) {
        send("{type: 'subscribe', id: '%s', seq: 1, table: '%s', query: %s}".formatted(id, table, query));
        return snapshot(id);
    }

    /** The same, as a member of a room. */
    public JsonNode join(String id, String table, String room, String query) {
        send("{type: 'subscribe', id: '%s', seq: 1, table: '%s', room: '%s', query: %s}"
                .formatted(id, table, room, query));
        return snapshot(id);
    }

    /** Selects, and returns the frame or error that answers. */
    public JsonNode select(String id, int seq, String selection) {
        send("{type: 'select', id: '%s', seq: %d, selection: %s}".formatted(id, seq, selection));
        return until(frame -> frame.path("seq").asInt() == seq);
    }

    private JsonNode snapshot(String id) {
        JsonNode snapshot = until(frame ->
                frame.path("id").asText().equals(id) && frame.path("seq").asInt() == 1);
        assertThat(snapshot.get("type").asText()).as(snapshot::toString).isEqualTo("snapshot");
        return snapshot;
    }

    /** Waits for the next frame, and applies it. */
    public JsonNode next() {
        JsonNode frame = poll(PATIENCE);
        assertThat(frame).as(() -> "a frame after " + views).isNotNull();
        return frame;
    }

    /** The same, but null if none comes in time. */
    public JsonNode poll(Duration patience) {
        try {
            String text = inbox.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
            return text == null ? null : apply(Json.json(text));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Applies frames until one passes the test, and returns it. */
    public JsonNode until(Predicate<JsonNode> test) {
        JsonNode frame = next();
        while (!test.test(frame)) {
            frame = next();
        }
        return frame;
    }

    /** Applies frames until what the client holds for a subscription passes the test, and returns that. */
    public JsonNode untilView(String id, Predicate<JsonNode> test) {
        while (view(id) == null || !test.test(view(id))) {
            next();
        }
        return view(id);
    }

    public ObjectNode view(String id) {
        return views.get(id);
    }

    /** Lets versions fall, as they may in a failover. */
    public void allowRewind(boolean allowed) {
        mayRewind = allowed;
    }

    /** Stops reading, so that the server's writes back up. */
    public void pause() {
        channel().config().setAutoRead(false);
    }

    public void resume() {
        channel().config().setAutoRead(true);
    }

    @Override
    public void close() {
        // With no closing handshake, as when a tab is killed.
        context().close();
    }

    private void receive(String frame) {
        if (wantsStatus || !frame.startsWith("{\"type\":\"status\"")) {
            inbox.add(frame);
        }
    }

    private Channel channel() {
        return context().channel();
    }

    private ChannelHandlerContext context() {
        return ((WebSocketInternal) socket).channelHandlerContext();
    }

    private JsonNode apply(JsonNode frame) {
        String type = frame.get("type").asText();
        // "closed" is this client's own marker.
        if (!type.equals("closed")) {
            ApiSchema.checkFrame(frame);
        }
        if (!type.equals("snapshot") && !type.equals("update")) {
            return frame;
        }
        ObjectNode held = views.get(frame.get("id").asText());
        if (held != null && !mayRewind) {
            assertThat(frame.get("version").asText())
                    .as("never an older state")
                    .isGreaterThanOrEqualTo(held.get("version").asText());
        }
        views.put(
                frame.get("id").asText(),
                type.equals("snapshot") ? frame.deepCopy() : updated(held.deepCopy(), frame.deepCopy()));
        return frame;
    }

    private static ObjectNode updated(ObjectNode view, ObjectNode update) {
        Map<String, ObjectNode> lines = new HashMap<>();
        view.get("rows").forEach(line -> lines.put(line.get("id").asText(), (ObjectNode) line));
        for (JsonNode line : update.path("rows")) {
            ObjectNode old = lines.put(line.get("id").asText(), (ObjectNode) line);
            if (old != null && line.has("data")) {
                line.get("data")
                        .properties()
                        .forEach(cell -> assertThat(cell.getValue())
                                .as("only changed cells")
                                .isNotEqualTo(old.get("data").get(cell.getKey())));
                ((ObjectNode) line).set("data", old.withObject("data").setAll((ObjectNode) line.get("data")));
            }
        }
        List<String> order = update.has("order") ? Json.each(update.get("order"), "") : Json.ids(view);
        assertThat(lines.keySet()).as("a line for each id").containsAll(order);
        view.putArray("rows").addAll(order.stream().map(lines::get).toList());
        update.remove(List.of("rows", "order"));
        update.properties().forEach(field -> {
            if (field.getValue().isNull()) {
                view.remove(field.getKey());
            } else {
                view.set(field.getKey(), field.getValue());
            }
        });
        return view;
    }
}
