package io.livegrid.launch;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.options.BadStart;
import io.livegrid.testing.TestCluster;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseCheckTest {
    private static TestCluster cluster;

    @BeforeAll
    static void startServerThatWantsPasswords() throws IOException {
        cluster = TestCluster.start(Map.of());
        cluster.createDatabase().execute("CREATE ROLE ann LOGIN PASSWORD 'secret'");
        Files.writeString(cluster.dataDir().resolve("pg_hba.conf"), "host all ann 127.0.0.1/32 scram-sha-256\n");
        cluster.restart();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ann:secret2 | postgres                 | refused the password of user "ann"
            ann         | postgres                 | wants a password for user "ann". Put it in the URL or in PGPASSWORD.
            ann:secret  | shop                     | has no database "shop"
            ann:secret  | hostname_SSL             | has no database "hostname_SSL"
            bob:secret  | postgres                 | refused the connection (no pg_hba.conf entry
            ann:secret  | postgres?sslmode=require | Check sslmode and sslrootcert
            """)
    void refusalIsExplained(String credentials, String rest, String advice) {
        assertRefused(credentials + "@127.0.0.1:" + cluster.port() + "/" + rest, advice);
    }

    @Test
    void closedPortIsUnreachable() throws IOException {
        try (Socket notListening = new Socket()) {
            notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String address = "127.0.0.1:" + notListening.getLocalPort();
            assertRefused("ann:secret@" + address, "Cannot reach PostgreSQL at " + address + " (Connection refused)");
        }
    }

    @Test
    void serverThatNeverAnswersIsGivenUpOn() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertRefused("ann:secret@127.0.0.1:" + silent.getLocalPort() + "?connect_timeout=1", "timed out");
        }
    }

    private static void assertRefused(String url, String advice) {
        assertThatExceptionOfType(BadStart.class)
                .isThrownBy(() -> DatabaseCheck.require(DatabaseUrl.parse("postgres://" + url, Map.of())))
                .withMessageContaining(advice)
                .withMessageNotContaining("secret");
    }
}
