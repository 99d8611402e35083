package io.livegrid.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.access.Caller;
import io.livegrid.access.Tokens;
import io.livegrid.catalog.Catalog;
import io.livegrid.catalog.ExportThrottle;
import io.livegrid.options.ServerOptions;
import io.livegrid.problem.Problem;
import io.livegrid.store.Rooms;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.runtime.ShutdownEvent;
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

    private final LiveContext context;
    private final Map<String, SocketSession> sessions = new ConcurrentHashMap<>();

    LiveSocket(
            Catalog catalog,
            Rooms rooms,
            Optional<Tokens> tokens,
            ServerOptions options,
            Vertx vertx,
            ExecutorService workers,
            ExportThrottle throttle) {
        LiveScheduler scheduler = new LiveScheduler(vertx, workers, throttle);
        this.context = new LiveContext(
                new SharedWindows(catalog, scheduler), rooms, scheduler, options.limits(), catalog.quotas(), tokens);
        repeat(
                options.operation().pingTime(),
                () -> pingOrDrop(options.operation().longestSilence()));
        repeat(LAG_PERIOD, this::reportLags);
    }

    /** Clients then connect again, and reach a server that is staying. */
    void drain(@Observes ShutdownDelayInitiatedEvent event) {
        sessions.values().forEach(session -> session.hangUp(STOPPING));
    }

    void stop(@Observes ShutdownEvent event) {
        context.scheduler().stop();
    }

    @OnOpen
    void onOpen(WebSocketConnection connection) {
        try {
            sessions.put(connection.id(), new SocketSession(connection, context, callerOf(connection)));
        } catch (Problem busy) {
            SocketSession.turnAway(connection, busy);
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
        SocketSession session = sessions.get(connection.id());
        if (session != null) {
            session.receive(message);
        }
    }

    @OnPongMessage
    @NonBlocking
    void onPong(Buffer data, WebSocketConnection connection) {
        SocketSession session = sessions.get(connection.id());
        if (session != null) {
            session.pong(data);
        }
    }

    @OnClose
    void onClose(WebSocketConnection connection) {
        SocketSession session = sessions.remove(connection.id());
        if (session != null) {
            session.close();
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
        context.scheduler().vertx().setPeriodic(period.toMillis(), timer -> {
            if (!sessions.isEmpty() && idle.tryAcquire()) {
                context.scheduler().now(() -> {
                    try {
                        work.run();
                    } finally {
                        idle.release();
                    }
                });
            }
        });
    }

    private void reportLags() {
        long now = System.nanoTime();
        sessions.values().forEach(session -> session.reportLag(now));
    }

    private void pingOrDrop(Duration time) {
        sessions.forEach((id, session) -> {
            if (session.isSilentFor(time) && sessions.remove(id, session)) {
                session.hangUp(SILENT);
            } else {
                session.ping();
            }
        });
    }

    private @Nullable Caller callerOf(WebSocketConnection connection) {
        String token = Tokens.inHeader(connection.handshakeRequest().header("Authorization"));
        try {
            return context.identify(Objects.requireNonNullElse(token, ""));
        } catch (Problem noneYet) {
            return null;
        }
    }
}
