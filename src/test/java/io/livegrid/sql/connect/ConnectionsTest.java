package io.livegrid.sql.connect;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.database.DatabaseUrl;
import io.vertx.core.Vertx;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ConnectionsTest {
    private static final int TLS_REQUEST = 80_877_103;
    private static final int PLAIN_START = 3 << 16;
    private static final int PATIENCE_MILLIS = 15_000;

    private final Vertx vertx = Vertx.vertx();

    @AfterEach
    void closeVertx() {
        vertx.close();
    }

    @Test
    void socketOnWhichTlsWasDeclinedIsClosed() throws IOException {
        assertThat(requestAfter('N')).isEqualTo(PLAIN_START);
    }

    @Test
    void tlsIsUsedWhereItIsOffered() throws IOException {
        assertThat(requestAfter('S')).isEqualTo(TLS_REQUEST);
    }

    /** Answers the question for TLS, sees its socket closed, and gives the first request of the next. */
    private int requestAfter(char answer) throws IOException {
        try (ServerSocket server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
                Connections connections = new Connections(
                        vertx,
                        DatabaseUrl.parse("postgres://ann@127.0.0.1:" + server.getLocalPort() + "/d?sslmode=prefer"),
                        1,
                        Duration.ofSeconds(30),
                        Runnable::run)) {
            server.setSoTimeout(PATIENCE_MILLIS);
            connections.borrow(CompletableFuture::completedFuture);
            try (Socket first = server.accept()) {
                assertThat(request(first)).isEqualTo(TLS_REQUEST);
                first.getOutputStream().write(answer);
                assertThat(first.getInputStream().read()).isEqualTo(-1);
            }
            try (Socket second = server.accept()) {
                return request(second);
            }
        }
    }

    private static int request(Socket socket) throws IOException {
        socket.setSoTimeout(PATIENCE_MILLIS);
        DataInputStream input = new DataInputStream(socket.getInputStream());
        input.readInt(); // length
        return input.readInt();
    }
}
