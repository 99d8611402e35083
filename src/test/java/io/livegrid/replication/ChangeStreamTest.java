package io.livegrid.replication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ChangeStreamTest {
    private static final Duration SILENCE = Duration.ofSeconds(2);

    private final TestDatabase database = TestCluster.shared().createDatabase();
    private ChangeStream stream;

    @AfterEach
    void close() {
        stream.close();
        database.close();
    }

    @Test
    void idleStreamStaysOpenAndHoldsNoLogBack() throws InterruptedException {
        Slot slot = start(database.url());
        database.execute("CREATE TABLE unpublished AS SELECT generate_series(1, 1000)");
        String written = database.column("SELECT pg_current_wal_flush_lsn()").get(0);
        await().untilAsserted(() -> assertThat(database.column("SELECT confirmed_flush_lsn >= '" + written
                        + "' AND temporary FROM pg_replication_slots WHERE database = current_database()"))
                .containsExactly("t"));
        await().during(SILENCE.multipliedBy(2)).until(() -> stream.state().slot() == slot);
    }

    @Test
    void connectionThatFallsSilentIsGivenUp() throws IOException, InterruptedException {
        try (Relay relay = new Relay(TestCluster.shared().port())) {
            Slot slot =
                    start(DatabaseUrl.parse("postgres://postgres@127.0.0.1:" + relay.port() + "/" + database.name()));
            relay.silenceOpenConnections();
            await().atMost(Duration.ofSeconds(30))
                    .untilAsserted(
                            () -> assertThat(stream.state().slot()).isNotNull().isNotSameAs(slot));
        }
    }

    private Slot start(DatabaseUrl url) throws InterruptedException {
        stream = new ChangeStream(url, SILENCE, () -> {});
        stream.start(Duration.ZERO);
        return await().atMost(Duration.ofSeconds(30)).until(() -> stream.state().slot(), slot -> slot != null);
    }

    /** Passes bytes to a port on loopback, until it drops them as a broken network does. */
    private static final class Relay implements AutoCloseable {
        private final ServerSocket listener = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
        private final List<Socket> sockets = new CopyOnWriteArrayList<>();
        private final List<Socket> silenced = new CopyOnWriteArrayList<>();

        Relay(int target) throws IOException {
            new Thread(() -> accept(target)).start();
        }

        int port() {
            return listener.getLocalPort();
        }

        void silenceOpenConnections() {
            silenced.addAll(sockets);
        }

        @Override
        public void close() throws IOException {
            listener.close();
            for (Socket socket : sockets) {
                socket.close();
            }
        }

        private void accept(int target) {
            try {
                while (true) {
                    Socket client = listener.accept();
                    Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
                    sockets.addAll(List.of(client, server));
                    new Thread(() -> pass(client, server)).start();
                    new Thread(() -> pass(server, client)).start();
                }
            } catch (IOException closed) {
                // The test is over.
            }
        }

        private void pass(Socket from, Socket to) {
            byte[] buffer = new byte[8192];
            try {
                for (int count; (count = from.getInputStream().read(buffer)) > 0 && !silenced.contains(from); ) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            } catch (IOException closed) {
                // One end has gone.
            }
        }
    }
}
