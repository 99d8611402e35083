package io.livegrid.operation;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** Clients that hang up: before they have said everything, before the answer, or in the middle of it. */
final class Quitters {
    private static final String UPGRADE = "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n"
            + "Sec-WebSocket-Extensions: permessage-deflate; client_max_window_bits\r\n"
            + "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n";
    private static final int AT_ONCE = 8;

    private final URI server;
    private final String table;
    private final Supplier<String> tokens;

    /** @param tokens may give null */
    Quitters(URI server, String table, Supplier<String> tokens) {
        this.server = server;
        this.table = table;
        this.tokens = tokens;
    }

    /** Returns when so many have come and gone. None of them changes a row. */
    void run(int count, long seed) {
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
        try {
            new Random(seed)
                    .longs(count)
                    .mapToObj(own -> CompletableFuture.runAsync(() -> quit(new Random(own)), threads))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            threads.shutdownNow();
        }
    }

    /** A request as it goes over the wire. */
    String request(String method, String path, String headers, String body) {
        String token = tokens.get();
        return method + " " + path + " HTTP/1.1\r\nHost: " + server.getAuthority() + "\r\n" + headers
                + (token == null ? "" : "Authorization: Bearer " + token + "\r\n")
                + "Content-Length: " + body.length() + "\r\n\r\n" + body;
    }

    private void quit(Random random) {
        int kind = random.nextInt(7);
        if (kind == 0) {
            quitSubscription(random);
            return;
        }
        String route = Api.path(table);
        String large = "{\"limit\": 5000" + " ".repeat(50_000) + "}";
        byte[] request = (switch (kind) {
                    case 1 -> request("GET", "/api/live", UPGRADE, "");
                    case 2 -> request("GET", route + "/export", "", "");
                    case 3 -> request("POST", route + "/query", "", large);
                    case 4 -> request("GET", route + "/rows/1", "", "");
                    case 5 -> request("PATCH", route + "/rows", "", "[{\"id\": \"-1\", \"set\": {\"id\": -1}}]");
                    default ->
                        request("POST", "/api/imports?table=tried&preview=true", "", "n\n" + "1\n".repeat(90_000));
                })
                .getBytes(UTF_8);
        try (Socket socket = new Socket(server.getHost(), server.getPort())) {
            // Half of them reset the connection, and half close it.
            socket.setSoLinger(random.nextBoolean(), 0);
            socket.setSoTimeout(1 + random.nextInt(150));
            int sent = random.nextInt(4) == 0 ? random.nextInt(request.length) : request.length;
            socket.getOutputStream().write(request, 0, sent);
            socket.getInputStream().readNBytes(random.nextInt(3) == 0 ? 0 : random.nextInt(200_000));
        } catch (ConnectException refused) {
            throw new UncheckedIOException(refused);
        } catch (IOException patienceRanOut) {
            // That is the point at which this one leaves.
        }
    }

    private void quitSubscription(Random random) {
        String token = tokens.get();
        try (LiveClient client = new Api(server).connect()) {
            if (token != null) {
                client.send("{type: 'auth', token: '%s'}".formatted(token));
            }
            String room = random.nextBoolean() ? "'shared'" : "null";
            client.send("{type: 'subscribe', id: 'a', table: '%s', room: %s, query: {limit: 1000, offset: %d}}"
                    .formatted(table, room, random.nextInt(3)));
            for (int frames = random.nextInt(3); frames > 0; frames--) {
                client.poll(Duration.ofMillis(random.nextInt(100)));
            }
        }
    }
}
