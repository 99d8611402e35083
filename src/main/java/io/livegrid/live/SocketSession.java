package io.livegrid.live;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.access.Caller;
import io.livegrid.access.Quota;
import io.livegrid.access.Quotas;
import io.livegrid.json.Document;
import io.livegrid.json.Input;
import io.livegrid.json.JsonHeapEstimate;
import io.livegrid.limits.Limits;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.table.Version;
import io.quarkus.websockets.next.CloseReason;
import io.quarkus.websockets.next.WebSocketConnection;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One socket's subscriptions, and the messages that steer them. */
final class SocketSession {
    private static final CloseReason NO_TOKEN = new CloseReason(1008, "No valid token");

    private final WebSocketConnection socket;
    private final LiveContext context;
    private final LiveScheduler scheduler;
    private final Limits limits;
    private final SocketAuth socketAuth;

    @GuardedBy("this")
    private final Map<String, Subscription> subscriptions = new HashMap<>();

    private final Outbox outbox;

    @GuardedBy("this")
    private Quota.Permit permit;

    @GuardedBy("this")
    private @Nullable String holder;

    private volatile long heardAt = System.nanoTime();

    @GuardedBy("this")
    private boolean closed;

    /** Throws {@code busy} if there is no room for the socket. {@code caller} is null until a token comes. */
    SocketSession(WebSocketConnection socket, LiveContext context, @Nullable Caller caller) {
        this.permit = context.quotas().sockets().take(caller, 1);
        this.holder = caller == null ? null : caller.id();
        this.socket = socket;
        this.context = context;
        this.scheduler = context.scheduler();
        this.limits = context.limits();
        this.socketAuth = new SocketAuth(caller, scheduler, this::expired, () -> hangUp(NO_TOKEN));
        Executor writer = scheduler.recurring();
        this.outbox = new Outbox(socket, socketAuth::isValid, this::onEnded, () -> writer.execute(this::write));
    }

    /** Called on the event loop. */
    void pong(Buffer data) {
        heard();
        outbox.pong(data);
    }

    synchronized void ping() {
        if (!closed) {
            outbox.ping();
        }
    }

    /** Tells each subscription that has fallen behind, or has caught up. */
    synchronized void reportLag(long now) {
        if (closed || !socketAuth.isValid()) {
            return;
        }
        outbox.pingIfNeeded();
        // A copy, since sending may end a subscription.
        for (Subscription subscription : subscriptions.values().toArray(Subscription[]::new)) {
            String status = subscription.statusNow(outbox.nanosDelayed(subscription, now), now);
            if (status != null) {
                notice(status);
            }
        }
    }

    private void heard() {
        heardAt = System.nanoTime();
    }

    boolean isSilentFor(Duration time) {
        return System.nanoTime() - heardAt > time.toNanos();
    }

    void receive(byte[] json) {
        heard();
        Quota memory = context.quotas().requestMemory();
        Input input = Input.parse("", Pointer.ROOT);
        try (Quota.Permit held = memory.take(socketAuth.isValid() ? socketAuth.caller() : null, 0)) {
            if (json.length > limits.jsonBytes()) {
                throw new Problem(
                        ErrorCode.TOO_LARGE,
                        "A message holds at most " + limits.jsonBytes()
                                + " bytes. Send less, or raise the server's limit.");
            }
            long weight = JsonHeapEstimate.of(json, memory.most());
            held.growTo(weight < Quotas.SMALL_BYTES ? 0 : weight);
            input = Input.parse(json, Pointer.ROOT);
            Message message = Message.read(input, limits);
            if (message instanceof Message.SignIn auth) {
                renew(context.identify(auth.token()));
            } else {
                act(message);
            }
        } catch (RuntimeException failure) {
            refuse(input, Problem.from(failure));
        }
    }

    /** Frees everything at once, since a peer that is gone will not answer. */
    void hangUp(CloseReason reason) {
        close();
        if (!socket.isClosed()) {
            var _ = socket.close(reason).subscribeAsCompletionStage();
        }
    }

    synchronized void close() {
        closed = true;
        socketAuth.end();
        permit.close();
        subscriptions.values().forEach(Subscription::end);
        subscriptions.clear();
        outbox.clear();
    }

    private synchronized void renew(Caller caller) {
        if (!closed) {
            if (!caller.id().equals(holder)) {
                changeHolder(caller);
            }
            socketAuth.renew(caller);
            subscriptions.values().forEach(subscription -> subscription.renew(caller));
            notice(new Document().put("type", "authenticated").toString());
        }
    }

    @GuardedBy("this")
    private void changeHolder(Caller caller) {
        permit.close();
        try {
            permit = context.quotas().sockets().take(caller, 1);
            holder = caller.id();
        } catch (Problem busy) {
            turnAway(socket, busy);
            close();
            throw busy;
        }
    }

    /** Says why, and closes with "try again later". */
    static void turnAway(WebSocketConnection socket, Problem busy) {
        var _ = socket.sendText(Message.error(null, null, busy))
                .chain(() -> socket.close(new CloseReason(1013, "Busy")))
                .subscribeAsCompletionStage();
    }

    private synchronized void expired() {
        notice(Message.error(null, null, SocketAuth.missing()));
    }

    private synchronized void act(Message message) {
        if (closed) {
            return;
        }
        if (message instanceof Message.Ping) {
            notice(new Document().put("type", "pong").toString());
            return;
        }
        if (message instanceof Message.Unsubscribe unsubscribe) {
            end(unsubscribe.id());
            return;
        }
        Caller caller = socketAuth.caller();
        if (message instanceof Message.Subscribe subscribe) {
            subscribe(caller, subscribe);
        } else if (message instanceof Message.Range range) {
            subscription(range.id()).scroll(range.scroll(), range.seq());
        } else if (message instanceof Message.Select select) {
            subscription(select.id()).select(select.selection(), select.seq());
        }
    }

    @GuardedBy("this")
    private Subscription subscription(String id) {
        Subscription subscription = subscriptions.get(id);
        if (subscription == null) {
            throw new Problem(
                    ErrorCode.NOT_FOUND,
                    Pointer.to("id"),
                    "This socket has no subscription " + Problem.quote(id) + ". Subscribe first.");
        }
        return subscription;
    }

    @GuardedBy("this")
    private void subscribe(Caller caller, Message.Subscribe message) {
        context.windows().requireReadable(caller, message.table(), message.room() != null);
        Subscription replaced = subscriptions.get(message.id());
        Problem.requireAtMost(
                subscriptions.size() + (replaced == null ? 1 : 0),
                limits.subscriptions(),
                Pointer.to("id"),
                "subscriptions on a socket");
        Quota.Permit viewPlace = replaced == null ? context.quotas().views().take(caller, 1) : replaced.handOver();
        try {
            Subscription added = new Subscription(
                    caller,
                    viewPlace,
                    message,
                    replaced == null ? Version.NONE : replaced.seen(),
                    context.windows(),
                    context.rooms(),
                    scheduler,
                    this::onReady);
            end(message.id());
            subscriptions.put(message.id(), added);
        } catch (RuntimeException failure) {
            viewPlace.close();
            throw failure;
        }
    }

    private synchronized void refuse(Input input, Problem problem) {
        String id = leniently(() -> input.get("id").text());
        if (id != null && "subscribe".equals(leniently(() -> input.get("type").text()))) {
            end(id);
        }
        notice(Message.error(
                id == null || id.length() > Message.LONGEST_ID ? null : id,
                leniently(() -> input.get("seq").count()),
                problem));
    }

    private static <T> @Nullable T leniently(Supplier<T> field) {
        try {
            return field.get();
        } catch (Problem unreadable) {
            return null;
        }
    }

    @GuardedBy("this")
    private void end(String id) {
        Subscription subscription = subscriptions.remove(id);
        if (subscription != null) {
            subscription.end();
            outbox.forget(subscription);
        }
    }

    @GuardedBy("this")
    private void notice(String message) {
        if (!closed) {
            outbox.notice(message);
        }
    }

    private synchronized void onReady(Subscription subscription) {
        if (!subscription.isEnded()) {
            outbox.offer(subscription);
        }
    }

    private synchronized void onEnded(Subscription subscription) {
        subscriptions.remove(subscription.id, subscription);
    }

    private synchronized void write() {
        if (!closed) {
            outbox.write();
        }
    }
}
