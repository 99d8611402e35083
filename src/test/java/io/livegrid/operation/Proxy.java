package io.livegrid.operation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A TCP proxy on loopback, whose connections can be cut or made to hang. */
final class Proxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final int target;
    private volatile CompletableFuture<Void> flowing = CompletableFuture.completedFuture(null);
    private volatile boolean refusing;

    Proxy(int target) throws IOException {
        this.target = target;
        threads.execute(this::accept);
    }

    int port() {
        return listener.getLocalPort();
    }

    /** Ends every connection, and each new one until {@link #heal}. */
    void cut() {
        refusing = true;
        open.forEach(this::end);
    }

    /** Passes nothing on until {@link #heal}, and loses nothing. */
    void stall() {
        flowing = new CompletableFuture<>();
    }

    void heal() {
        refusing = false;
        flowing.complete(null);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
        flowing.complete(null);
        threads.shutdownNow();
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                Socket client = listener.accept();
                threads.execute(() -> connect(client));
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void connect(Socket client) {
        try {
            Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
            open.addAll(List.of(client, server));
            if (refusing) {
                end(client);
            }
            threads.execute(() -> pump(server, client));
            pump(client, server);
        } catch (IOException targetIsDown) {
            end(client);
        }
    }

    private void pump(Socket from, Socket to) {
        byte[] bytes = new byte[16 << 10];
        try {
            to.setTcpNoDelay(true);
            for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
                flowing.join();
                to.getOutputStream().write(bytes, 0, count);
            }
        } catch (IOException ended) {
            end(from);
        }
        end(from);
        end(to);
    }

    private void end(Socket socket) {
        open.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
