package io.livegrid.database;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every kind of connection must treat a URL alike. The server's certificate names 127.0.0.1, and not localhost. */
class TlsTest {
    private static final String ENCRYPTION =
            "SELECT CASE WHEN ssl THEN 'encrypted' ELSE 'plain' END FROM pg_stat_ssl WHERE pid = pg_backend_pid()";

    @TempDir
    static Path folder;

    private static TestCluster cluster;
    private static Vertx vertx;

    @BeforeAll
    static void startServerWithTls() throws Exception {
        vertx = Vertx.vertx();
        cluster = TestCluster.start(Map.of());
        cluster.createDatabase().execute("CREATE ROLE ann LOGIN REPLICATION PASSWORD 'p@ss/wörd'");
        selfSign("server");
        selfSign("other");
        for (String name : new String[] {"server.crt", "server.key"}) {
            Path file = Files.copy(folder.resolve(name), cluster.dataDir().resolve(name));
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
            Files.setOwner(file, Files.getOwner(cluster.dataDir()));
        }
        Files.writeString(cluster.dataDir().resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
        cluster.restart(Map.of("ssl", "on"));
    }

    @AfterAll
    static void stop() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
        cluster.close();
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, sslmode=disable, plain",
        "127.0.0.1, sslmode=allow, plain",
        "127.0.0.1, sslmode=prefer, encrypted",
        "127.0.0.1, sslmode=require, encrypted",
        "127.0.0.1, sslmode=require&channel_binding=require, encrypted",
        "127.0.0.1, sslmode=require&sslrootcert=DIR/other.crt, refused",
        "localhost, sslmode=verify-ca&sslrootcert=DIR/server.crt, encrypted",
        "127.0.0.1, sslmode=verify-ca&sslrootcert=DIR/other.crt, refused",
        "127.0.0.1, sslmode=verify-full&sslrootcert=DIR/server.crt, encrypted",
        "localhost, sslmode=verify-full&sslrootcert=DIR/server.crt, refused",
        "127.0.0.1, sslmode=verify-full, refused",
        "127.0.0.1, sslrootcert=system, refused"
    })
    void serverWithTls(String host, String query, String expected) throws Exception {
        String url = "postgres://ann:p%40ss%2Fw%C3%B6rd@" + host + ":" + cluster.port() + "/postgres?" + query;
        assertOutcome(url.replace("DIR", folder.toString()), expected);
    }

    @ParameterizedTest
    @CsvSource({"server, require, encrypted", "other, require, refused", "other, prefer, encrypted"})
    void requireVerifiesWithTheRootCertificateInTheHomeFolder(
            String root, String mode, String expected, @TempDir Path home) throws Exception {
        Files.copy(
                folder.resolve(root + ".crt"),
                Files.createDirectory(home.resolve(".postgresql")).resolve("root.crt"));
        String url = "postgres://ann:p%40ss%2Fw%C3%B6rd@127.0.0.1:" + cluster.port() + "/postgres?sslmode=" + mode;

        assertOutcome(DatabaseUrl.parse(url, Map.of("HOME", home.toString())), expected);
    }

    @Test
    void serverWithoutTlsIsRefusedOnlyWhenTlsIsRequired() throws Exception {
        try (TestDatabase database = TestCluster.shared().createDatabase()) {
            assertOutcome(database.url() + "?sslmode=prefer", "plain");
            assertOutcome(database.url() + "?sslmode=require", "refused");
        }
    }

    private static void assertOutcome(String text, String expected) throws Exception {
        assertOutcome(DatabaseUrl.parse(text, Map.of("HOME", folder.toString())), expected);
    }

    private static void assertOutcome(DatabaseUrl url, String expected) throws Exception {
        assertThat(jdbc(url::connect)).as("JDBC").isEqualTo(expected);
        assertThat(jdbc(url::connectForReplication)).as("replication").isEqualTo(expected);
        assertThat(reactive(url)).as("reactive").isEqualTo(expected);
    }

    private static String jdbc(Callable<Connection> connect) throws Exception {
        try (Connection connection = connect.call();
                ResultSet rows = connection.createStatement().executeQuery(ENCRYPTION)) {
            rows.next();
            return rows.getString(1);
        } catch (SQLException e) {
            return refusal(e);
        }
    }

    private static String reactive(DatabaseUrl url) throws Exception {
        try {
            return PgConnection.connect(vertx, url.reactiveOptions())
                    .compose(
                            connection -> connection.query(ENCRYPTION).execute().eventually(() -> connection.close()))
                    .map(rows -> rows.iterator().next().getString(0))
                    .toCompletionStage()
                    .toCompletableFuture()
                    .get(30, SECONDS);
        } catch (ExecutionException e) {
            return refusal(e);
        }
    }

    /** Only a failure of TLS counts. */
    private static String refusal(Exception failure) {
        return failure.getMessage().matches("(?s).*(SSL|could not be verified).*") ? "refused" : failure.toString();
    }

    private static void selfSign(String name) throws Exception {
        Path store = folder.resolve(name + ".p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process process = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=" + name,
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        "changeit")
                .start();
        assertThat(process.waitFor()).isZero();
        char[] password = "changeit".toCharArray();
        KeyStore keys = KeyStore.getInstance(store.toFile(), password);
        writePem(name + ".crt", "CERTIFICATE", keys.getCertificate("mykey").getEncoded());
        writePem(name + ".key", "PRIVATE KEY", keys.getKey("mykey", password).getEncoded());
    }

    private static void writePem(String name, String kind, byte[] bytes) throws IOException {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
        Files.writeString(
                folder.resolve(name), "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n".formatted(kind, body));
    }
}
