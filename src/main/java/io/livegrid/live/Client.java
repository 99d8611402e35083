package io.livegrid.live;

import io.livegrid.access.Caller;
import io.livegrid.access.Quota;
import io.livegrid.access.Quotas;
import io.livegrid.json.Document;
import io.livegrid.json.Input;
import io.livegrid.json.Weight;
import io.livegrid.query.ErrorCode;
import io.livegrid.query.Limits;
import io.livegrid.query.Pointer;
import io.livegrid.query.Problem;
import io.livegrid.table.Version;
import io.quarkus.websockets.next.CloseReason;
import io.quarkus.websockets.next.WebSocketConnection;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One socket's subscriptions. One message is on its way at a time, and the next is made only when that has left. */
final class Client {
    /** Errors for a client that sends and never reads are dropped beyond this. */
    private static final int MOST_NOTICES = 1_000;

    private static final CloseReason NO_TOKEN = new CloseReason(1008, "No valid token");

    private final WebSocketConnection socket;
    private final Channel channel;
    private final Timers timers;
    private final Limits limits;
    private final Pass pass;

    private final Map<String, Subscription> subscriptions = new HashMap<>();
    private final Set<Subscription> ready = new LinkedHashSet<>();
    private final Queue<String> notices = new ArrayDeque<>();
    private Quota.Permit place;
    private @Nullable String holder;
    private volatile long heardAt = System.nanoTime();
    // Each side sets its own flag before it reads the other's, so no message is left waiting.
    private volatile boolean writing;
    private volatile boolean moreToWrite;
    private boolean closed;

    /** Throws {@code busy} if there is no room for the socket. {@code caller} is null until a token comes. */
    Client(WebSocketConnection socket, Channel channel, @Nullable Caller caller) {
        this.place = channel.quotas().sockets().take(caller, 1);
        this.holder = caller == null ? null : caller.id();
        this.socket = socket;
        this.channel = channel;
        this.timers = channel.timers();
        this.limits = channel.limits();
        this.pass = new Pass(caller, timers, this::expired, () -> hangUp(NO_TOKEN));
    }

    void heard() {
        heardAt = System.nanoTime();
    }

    boolean isSilentFor(Duration time) {
        return System.nanoTime() - heardAt > time.toNanos();
    }

    void receive(byte[] json) {
        heard();
        Quota memory = channel.quotas().requestMemory();
        Input input = Input.parse("", Pointer.ROOT);
        try (Quota.Permit held = memory.take(pass.isValid() ? pass.caller() : null, 0)) {
            if (json.length > limits.jsonBytes()) {
                throw new Problem(
                        ErrorCode.TOO_LARGE,
                        "A message holds at most " + limits.jsonBytes()
                                + " bytes. Send less, or raise the server's limit.");
            }
            long weight = Weight.of(json, memory.most());
            held.growTo(weight < Quotas.SMALL_BYTES ? 0 : weight);
            input = Input.parse(json, Pointer.ROOT);
            Message message = Message.read(input, limits);
            if (message instanceof Message.Auth auth) {
                renew(channel.identify(auth.token()));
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
            var unused = socket.close(reason).subscribeAsCompletionStage();
        }
    }

    synchronized void close() {
        closed = true;
        pass.end();
        place.close();
        subscriptions.values().forEach(Subscription::end);
        subscriptions.clear();
        ready.clear();
        notices.clear();
    }

    private synchronized void renew(Caller caller) {
        if (!closed) {
            if (!caller.id().equals(holder)) {
                changeHolder(caller);
            }
            pass.renew(caller);
            subscriptions.values().forEach(subscription -> subscription.renew(caller));
            notice(new Document().put("type", "authenticated").toString());
        }
    }

    private void changeHolder(Caller caller) {
        place.close();
        try {
            place = channel.quotas().sockets().take(caller, 1);
            holder = caller.id();
        } catch (Problem busy) {
            turnAway(socket, busy);
            close();
            throw busy;
        }
    }

    /** Says why, and closes with "try again later". */
    static void turnAway(WebSocketConnection socket, Problem busy) {
        var unused = socket.sendText(Message.error(null, null, busy))
                .chain(() -> socket.close(new CloseReason(1013, "Busy")))
                .subscribeAsCompletionStage();
    }

    private synchronized void expired() {
        notice(Message.error(null, null, Pass.missing()));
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
        Caller caller = pass.caller();
        if (message instanceof Message.Subscribe subscribe) {
            subscribe(caller, subscribe);
        } else if (message instanceof Message.Range range) {
            subscription(range.id()).scroll(range.scroll(), range.seq());
        } else if (message instanceof Message.Select select) {
            subscription(select.id()).select(select.selection(), select.seq());
        }
    }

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

    private void subscribe(Caller caller, Message.Subscribe message) {
        channel.windows().requireReadable(caller, message.table());
        Subscription replaced = subscriptions.get(message.id());
        Problem.requireAtMost(
                subscriptions.size() + (replaced == null ? 1 : 0),
                limits.subscriptions(),
                Pointer.to("id"),
                "subscriptions on a socket");
        Quota.Permit viewPlace = replaced == null ? channel.quotas().views().take(caller, 1) : replaced.handOver();
        Subscription added = new Subscription(
                caller,
                viewPlace,
                message,
                replaced == null ? Version.NONE : replaced.seen(),
                channel.windows(),
                channel.rooms(),
                timers,
                this::onReady);
        end(message.id());
        subscriptions.put(message.id(), added);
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

    private void end(String id) {
        Subscription subscription = subscriptions.remove(id);
        if (subscription != null) {
            subscription.end();
            ready.remove(subscription);
        }
    }

    private void notice(String message) {
        if (notices.size() < MOST_NOTICES) {
            notices.add(message);
        }
        write();
    }

    private synchronized void onReady(Subscription subscription) {
        if (!subscription.isEnded()) {
            ready.add(subscription);
            write();
        }
    }

    private void write() {
        moreToWrite = true;
        if (writing || closed) {
            return;
        }
        String message = nextMessage();
        moreToWrite = !notices.isEmpty() || !ready.isEmpty();
        if (message != null) {
            writing = true;
            var unused =
                    socket.sendText(message).subscribeAsCompletionStage().whenComplete((done, failure) -> written());
        }
    }

    /** Called on the event loop, where no frame may be made and no monitor awaited. */
    private void written() {
        writing = false;
        if (moreToWrite) {
            timers.now(() -> {
                synchronized (this) {
                    write();
                }
            });
        }
    }

    private @Nullable String nextMessage() {
        String message = notices.poll();
        while (message == null && !ready.isEmpty() && pass.isValid()) {
            Subscription subscription = ready.iterator().next();
            ready.remove(subscription);
            message = subscription.next();
            if (subscription.isEnded()) {
                subscriptions.remove(subscription.id, subscription);
            } else if (message != null && !subscription.isUpToDate()) {
                ready.add(subscription);
            }
        }
        return message;
    }
}
