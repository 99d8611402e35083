package io.livegrid.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;

/** Relays one connection on loopback, and passes the server's bytes on at a fixed rate. The rest queue in the kernel. */
final class SlowLink implements AutoCloseable {
    private static final int PACKET_BYTES = 1_500;

    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final Socket far;

    SlowLink(URI server, int bytesPerSecond) throws IOException {
        far = new Socket(server.getHost(), server.getPort());
        far.setTcpNoDelay(true);
        new Thread(() -> relay(bytesPerSecond)).start();
    }

    URI base() {
        return URI.create("http://127.0.0.1:" + listener.getLocalPort());
    }

    @Override
    public void close() throws IOException {
        listener.close();
        far.close();
    }

    private void relay(int bytesPerSecond) {
        try (Socket near = listener.accept()) {
            near.setTcpNoDelay(true);
            new Thread(new FutureTask<>(() -> near.getInputStream().transferTo(far.getOutputStream()))).start();
            byte[] packet = new byte[PACKET_BYTES];
            for (int count; (count = far.getInputStream().read(packet)) > 0; ) {
                LockSupport.parkNanos(count * 1_000_000_000L / bytesPerSecond);
                near.getOutputStream().write(packet, 0, count);
            }
        } catch (IOException closed) {
            // The scene is over.
        }
    }
}
