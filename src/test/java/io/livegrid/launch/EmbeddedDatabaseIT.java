package io.livegrid.launch;

import static io.restassured.RestAssured.get;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.launch.embedded.PostgresArchive;
import io.livegrid.launch.embedded.PostgresServer;
import io.livegrid.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One data folder through a life of mishaps. Each test leaves a server running on it for the next. */
class EmbeddedDatabaseIT {
    @TempDir
    static Path folder;

    private static Path data;
    private static ServerProcess server;
    private static PostgresServer postgres;

    @BeforeAll
    static void firstStart() throws Exception {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        data = folder.toRealPath().resolve("ann's data");
        start();
        postgres = new PostgresServer(PostgresArchive.unpack(data), data.resolve("pgdata"));
        assertThat(server.output())
                .contains("added the orders table")
                .containsPattern("Tables: +customers, orders, products");
        execute("CREATE TABLE notes (text text PRIMARY KEY)");
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
        postgres.stop();
    }

    @Test
    void demoIsReadyAndKeepsChanging() throws Exception {
        get(server.uri("/q/health/ready")).then().statusCode(200);
        assertThat(value("SELECT count(*) FROM orders")).isEqualTo("100000");
        awaitDemoWrite();
    }

    @Test
    void databaseIsDurableLocalAndReadyForReplication() throws Exception {
        assertThat(value("""
                SELECT string_agg(name || '=' || setting, ' ' ORDER BY name) FROM pg_settings WHERE name IN
                    ('fsync', 'listen_addresses', 'server_encoding', 'synchronous_commit', 'wal_level')"""))
                .isEqualTo(
                        "fsync=on listen_addresses=127.0.0.1 server_encoding=UTF8 synchronous_commit=on wal_level=logical");
        assertThat(value("SHOW unix_socket_directories")).isEmpty();
        assertThat(value("SHOW server_version")).isEqualTo(PostgresArchive.VERSION);
        assertThat(value("SELECT lower('ÉÖ')")).isEqualTo("éö");
        url(password()).connectForReplication().close();
    }

    @Test
    void passwordIsRequiredAndNeverShown() throws Exception {
        assertThatExceptionOfType(SQLException.class)
                .isThrownBy(() -> url("guess").connect())
                .withMessageContaining("password authentication failed");
        assertThat(Files.getPosixFilePermissions(data.resolve("livegrid.pgpass")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(server.output())
                .contains("ann'\\''s data/livegrid.pgpass' psql")
                .doesNotContain(password());
    }

    @Test
    void secondServerOnTheFolderIsRefused() throws Exception {
        ProcessHandle before = postgres.process().orElseThrow();
        try (ServerProcess second = ServerProcess.launch(folder, Map.of(), "--data-dir", data.toString())) {
            assertThat(second.awaitExit()).isEqualTo(1);
            assertThat(second.output()).hasLineCount(1).contains("Another Livegrid is using " + data);
        }
        assertThat(postgres.process()).contains(before);
    }

    @Test
    void cleanStopEndsTheDatabaseLastAndEvenALostPasswordLosesNoData() throws Exception {
        execute("INSERT INTO notes VALUES ('before the stop')");
        String printed = server.output();
        server.close();
        assertThat(server.output())
                .as("no complaint about a database that left early")
                .isEqualTo(printed);
        assertThat(Files.readString(postgres.log())).endsWith("database system is shut down\n");

        Files.delete(data.resolve("livegrid.pgpass"));
        start();
        assertThat(server.output()).contains("kept the orders table");
        assertNoteKept("before the stop");
    }

    @Test
    void startsAfterTheServerWasKilled() throws Exception {
        execute("INSERT INTO notes VALUES ('before one kill')");
        ProcessHandle orphan = postgres.process().orElseThrow();
        DatabaseUrl before = url(password());
        server.kill();

        start();
        assertThat(postgres.process().orElseThrow()).isNotEqualTo(orphan);
        assertThat(url(password())).hasToString(before.toString());
        assertNoteKept("before one kill");
    }

    @Test
    void startsAfterBothWereKilledAndTheProcessIdWasReused() throws Exception {
        execute("INSERT INTO notes VALUES ('before two kills')");
        server.kill();
        killDatabase();
        Process bystander = new ProcessBuilder("sleep", "300").start();
        try {
            Path lock = data.resolve("pgdata/postmaster.pid");
            Files.writeString(lock, Files.readString(lock).replaceFirst("\\d+", Long.toString(bystander.pid())));

            start();
            assertThat(bystander.isAlive()).isTrue();
        } finally {
            bystander.destroy();
        }
        assertThat(Files.readString(postgres.log())).contains("automatic recovery");
        assertNoteKept("before two kills");
    }

    @Test
    void databaseThatDiesIsStartedAgain() throws Exception {
        killDatabase();
        await().atMost(60, SECONDS).ignoreExceptions().until(() -> value("SELECT 1") != null);
        awaitDemoWrite();
    }

    private static void start() {
        server = ServerProcess.start(folder, "--demo", "--data-dir", data.toString());
    }

    private static void killDatabase() throws IOException {
        ProcessHandle postmaster = postgres.process().orElseThrow();
        List<ProcessHandle> all =
                Stream.concat(Stream.of(postmaster), postmaster.children()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
    }

    private static void awaitDemoWrite() throws Exception {
        String firstPage = "SELECT string_agg(orders::text, '' ORDER BY id) FROM orders WHERE id <= 20";
        String before = value(firstPage);
        await().atMost(30, SECONDS).until(() -> !value(firstPage).equals(before));
    }

    private static void assertNoteKept(String note) throws Exception {
        assertThat(value("SELECT string_agg(text, ',') FROM notes")).contains(note);
    }

    private static String password() throws IOException {
        return Files.readString(data.resolve("livegrid.pgpass")).strip().split(":")[4];
    }

    /** The address that the server printed for psql. */
    private static DatabaseUrl url(String password) {
        String printed = server.output().replaceFirst("(?s).* psql (\\S+).*", "$1");
        return DatabaseUrl.parse(printed, Map.of("PGPASSWORD", password));
    }

    private static void execute(String sql) throws Exception {
        try (Connection connection = url(password()).connect()) {
            connection.createStatement().execute(sql);
        }
    }

    private static String value(String sql) throws Exception {
        try (Connection connection = url(password()).connect();
                ResultSet rows = connection.createStatement().executeQuery(sql)) {
            rows.next();
            return rows.getString(1);
        }
    }
}
