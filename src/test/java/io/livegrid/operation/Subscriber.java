package io.livegrid.operation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Watches the {@link Ledger} as a page would, connecting again when it must, and checks every frame. */
final class Subscriber implements AutoCloseable {
    final AtomicInteger frames = new AtomicInteger();
    final List<Integer> closeStatuses = new CopyOnWriteArrayList<>();
    private final URI server;
    private final Thread thread = new Thread(this::run);
    private volatile String shown = "nothing";
    private volatile LiveClient socket;
    private volatile Throwable fault;
    private volatile boolean closed;

    Subscriber(URI server) {
        this.server = server;
        thread.setDaemon(true);
        thread.start();
    }

    /** What it shows as live. Throws what it has found wrong with any frame. */
    String shown() {
        if (fault != null) {
            throw new IllegalStateException("A frame was wrong", fault);
        }
        return shown;
    }

    LiveClient socket() {
        return socket;
    }

    @Override
    public void close() {
        closed = true;
    }

    private void run() {
        while (!closed && fault == null) {
            try (LiveClient connected = new Api(server).connect().withStatus()) {
                socket = connected;
                connected.send("{type: 'subscribe', id: 's', table: 'ledger', query: " + Ledger.QUERY + "}");
                follow(connected);
            } catch (CompletionException serverIsAway) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
            } catch (RuntimeException | AssertionError wrong) {
                fault = wrong;
            }
            shown = "disconnected";
        }
    }

    private void follow(LiveClient connected) {
        while (!closed) {
            JsonNode frame = connected.poll(Duration.ofMillis(200));
            if (frame == null) {
                continue;
            }
            frames.incrementAndGet();
            switch (frame.get("type").asText()) {
                case "closed" -> {
                    closeStatuses.add(frame.get("status").asInt());
                    return;
                }
                case "error" -> {
                    assertThat(frame.get("status").asInt()).as(frame::toString).isEqualTo(503);
                    shown = frame.toString();
                }
                default ->
                    shown = frame.path("state").asText().equals("stale")
                            ? "stale"
                            : Ledger.summary(connected.view("s"));
            }
        }
    }
}
