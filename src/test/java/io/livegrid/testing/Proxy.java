package io.livegrid.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;

/** A TCP proxy on loopback, whose connections can be cut or made to hang. */
public final class Proxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket();
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile int target;
    private volatile boolean replicationOnly;
    private volatile CompletableFuture<Void> flowing = CompletableFuture.completedFuture(null);
    private volatile boolean refusing;

    public Proxy(int target) throws IOException {
        this(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), target);
    }

    public Proxy(InetSocketAddress address, int target) throws IOException {
        listener.bind(address, 200);
        this.target = target;
        threads.execute(this::accept);
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Ends every connection, and each new one until {@link #heal}. */
    public void cut() {
        refusing = true;
        open.forEach(this::end);
    }

    /** Passes nothing on until {@link #heal}, and loses nothing. */
    public void stall() {
        replicationOnly = false;
        flowing = new CompletableFuture<>();
    }

    /** The same, for PostgreSQL's replication connections alone. */
    public void stallReplication() {
        replicationOnly = true;
        flowing = new CompletableFuture<>();
    }

    /** New connections go to this port. Those that are open stay. */
    public void leadTo(int port) {
        target = port;
    }

    public void heal() {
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
            AtomicBoolean replicates = new AtomicBoolean();
            threads.execute(() -> pump(server, client, replicates));
            pump(client, server, replicates);
        } catch (IOException targetIsDown) {
            end(client);
        }
    }

    private void pump(Socket from, Socket to, AtomicBoolean replicates) {
        byte[] bytes = new byte[16 << 10];
        try {
            to.setTcpNoDelay(true);
            for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
                if (new String(bytes, 0, Math.min(count, 100), ISO_8859_1).contains("IDENTIFY_SYSTEM")) {
                    replicates.set(true);
                }
                if (!replicationOnly || replicates.get()) {
                    flowing.join();
                }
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
