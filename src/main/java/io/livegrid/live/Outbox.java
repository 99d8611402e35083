package io.livegrid.live;

import io.quarkus.websockets.next.WebSocketConnection;
import io.vertx.core.buffer.Buffer;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What one socket has to send. One message is being written at a time, and a frame is made only when there is room for
 * it on the way to the client, so nothing queues and a slow client skips states. Its session's lock guards it.
 */
final class Outbox {
    /** Errors for a client that sends and never reads are dropped beyond this. */
    private static final int MOST_NOTICES = 1_000;

    private final WebSocketConnection socket;
    private final BooleanSupplier mayShow;
    private final Consumer<Subscription> onEnded;
    private final Runnable onWritable;
    private final FlowControl flow = new FlowControl(System.nanoTime());

    /** The subscriptions that may have news, and since when. */
    private final Map<Subscription, Long> ready = new LinkedHashMap<>();

    /** The count that acknowledges each subscription's last frame. */
    private final Map<Subscription, Long> lastSent = new HashMap<>();

    /** Small messages, which do not wait for room. */
    private final Queue<String> notices = new ArrayDeque<>();

    // Each side sets its own flag before it reads the other's, so no message is left waiting.
    private volatile boolean writing;
    private volatile boolean moreToWrite;

    /**
     * @param mayShow whether the client may be sent data now
     * @param onEnded is told of a subscription that its own error has ended
     * @param onWritable runs on the event loop, and must have {@link #write} called elsewhere
     */
    Outbox(WebSocketConnection socket, BooleanSupplier mayShow, Consumer<Subscription> onEnded, Runnable onWritable) {
        this.socket = socket;
        this.mayShow = mayShow;
        this.onEnded = onEnded;
        this.onWritable = onWritable;
    }

    void notice(String message) {
        if (notices.size() < MOST_NOTICES) {
            notices.add(message);
        }
        write();
    }

    void offer(Subscription subscription) {
        ready.putIfAbsent(subscription, System.nanoTime());
        write();
    }

    void forget(Subscription subscription) {
        ready.remove(subscription);
        lastSent.remove(subscription);
    }

    void clear() {
        ready.clear();
        lastSent.clear();
        notices.clear();
    }

    /** For how long a subscription's news has been waiting here, or on its way. */
    long nanosDelayed(Subscription subscription, long now) {
        return Math.max(
                now - ready.getOrDefault(subscription, now),
                flow.nanosUnderWay(lastSent.getOrDefault(subscription, 0L), now));
    }

    void write() {
        moreToWrite = true;
        if (writing) {
            return;
        }
        String message = nextMessage();
        moreToWrite = !notices.isEmpty() || !ready.isEmpty();
        if (message != null) {
            writing = true;
            var _ = socket.sendText(message).subscribeAsCompletionStage().whenComplete((done, failure) -> written());
        }
        pingIfNeeded();
    }

    void pingIfNeeded() {
        if (flow.needsPing(System.nanoTime())) {
            ping();
        }
    }

    void ping() {
        Buffer count = Buffer.buffer(Long.BYTES).appendLong(flow.ping(System.nanoTime()));
        var _ = socket.sendPing(count).subscribeAsCompletionStage();
    }

    /** Called on the event loop, without the session's lock. */
    void pong(Buffer data) {
        if (data.length() == Long.BYTES) {
            flow.pong(data.getLong(0), System.nanoTime());
            resume();
        }
    }

    /** Called on the event loop, where no frame may be made and no monitor awaited. */
    private void written() {
        writing = false;
        resume();
    }

    private void resume() {
        if (moreToWrite) {
            onWritable.run();
        }
    }

    private @Nullable String nextMessage() {
        String notice = notices.poll();
        if (notice != null) {
            flow.send(notice.length(), 0);
            return notice;
        }
        while (!ready.isEmpty() && flow.isOpen() && mayShow.getAsBoolean()) {
            Subscription subscription = ready.keySet().iterator().next();
            long readyAt = Objects.requireNonNull(ready.remove(subscription));
            String message = subscription.next();
            long now = System.nanoTime();
            if (message != null) {
                lastSent.put(subscription, flow.send(message.length(), now - readyAt));
            }
            if (subscription.isEnded()) {
                forget(subscription);
                onEnded.accept(subscription);
            } else if (message != null && !subscription.isUpToDate()) {
                ready.put(subscription, now);
            }
            if (message != null) {
                return message;
            }
        }
        return null;
    }
}
