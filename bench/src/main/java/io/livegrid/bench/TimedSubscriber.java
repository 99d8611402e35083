package io.livegrid.bench;

import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** One socket with one view. It picks two values out of each frame, as parsing them all would starve the server. */
final class TimedSubscriber {
    private final Changes changes;
    private final double[] delays;
    private final WebSocket socket;
    private final CompletableFuture<Void> snapshot = new CompletableFuture<>();
    private final CompletableFuture<Void> done = new CompletableFuture<>();
    private int seen;
    private volatile String sum;

    TimedSubscriber(WebSocketClient client, URI base, String query, Changes changes) {
        this.changes = changes;
        this.delays = new double[changes.count()];
        this.socket = client.connect(base.getPort(), base.getHost(), "/api/live")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
        socket.textMessageHandler(this::receive);
        socket.writeTextMessage(
                ("{'type': 'subscribe', 'id': 'a', 'seq': 1, 'table': '" + Changes.TABLE + "', 'query': " + query + "}")
                        .replace('\'', '"'));
    }

    void awaitSnapshot() {
        snapshot.orTimeout(1, TimeUnit.MINUTES).join();
    }

    void stall() {
        socket.pause();
    }

    /** For each transaction, the milliseconds until a frame that held it. */
    double[] awaitDelays() {
        done.orTimeout(2, TimeUnit.MINUTES).join();
        return delays;
    }

    String sum() {
        return sum;
    }

    private void receive(String frame) {
        long now = System.nanoTime();
        // The view's own aggregates come just before the pinned row, and after those of any groups in a snapshot.
        int total = frame.lastIndexOf("\"sum\":\"", frame.indexOf("\"pinned\""));
        if (total >= 0) {
            int start = total + "\"sum\":\"".length();
            sum = frame.substring(start, frame.indexOf('"', start));
        }
        int pinned = frame.indexOf("\"pinned\"");
        if (pinned >= 0) {
            int start = frame.indexOf("\"quantity\":", pinned) + "\"quantity\":".length();
            for (int reached = Integer.parseInt(frame, start, frame.indexOf(',', start), 10); seen < reached; seen++) {
                delays[seen] = (now - changes.committedAt(seen + 1)) / 1e6;
            }
        }
        snapshot.complete(null);
        if (seen == delays.length) {
            done.complete(null);
        }
    }
}
