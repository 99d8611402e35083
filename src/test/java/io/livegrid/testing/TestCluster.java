package io.livegrid.testing;

import static org.awaitility.Awaitility.await;

import io.livegrid.launch.embedded.PostgresArchive;
import io.livegrid.launch.embedded.PostgresServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * A real PostgreSQL server on loopback, ready for logical replication, that lets any role in without a password.
 * It is the embedded version unless {@code -Dtest.postgres.bin=DIR} names other programs.
 */
public final class TestCluster implements AutoCloseable {
    static final String SUPERUSER = "postgres";

    private static final Map<String, String> SETTINGS = Map.of(
            "wal_level", "logical",
            "max_replication_slots", "64",
            "max_wal_senders", "64",
            "max_connections", "300",
            "shared_buffers", "64MB",
            "fsync", "off");

    /** Waits for its input to close, which even a killed JVM does, then stops the server and deletes its folder. */
    private static final String JANITOR = """
            trap '' INT TERM HUP
            read -r _
            lock="$1/data/postmaster.pid"
            [ -f "$lock" ] && kill -QUIT "$(head -n 1 "$lock")"
            for _ in $(seq 100); do [ -f "$lock" ] && sleep 0.1; done
            rm -rf "$1"
            """;

    private static TestCluster shared;

    private final Map<String, String> settings = new HashMap<>(SETTINGS);
    private final AtomicInteger databases = new AtomicInteger();
    private final Path folder;
    private final Process janitor;
    private final PostgresServer server;
    private final int port;

    private TestCluster() throws IOException {
        folder = Files.createTempDirectory("livegrid-test").toRealPath();
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        janitor = new ProcessBuilder("sh", "-c", JANITOR, "janitor", folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        server = new PostgresServer(programs(), dataDir());
        port = PostgresServer.freePort(0);
    }

    /** The server for tests that need only a database. Never stop or close it. */
    public static synchronized TestCluster shared() {
        if (shared == null) {
            shared = start(Map.of());
        }
        return shared;
    }

    /** A server of the test's own, with settings such as {@code wal_level=replica}. */
    public static TestCluster start(Map<String, String> settings) {
        try {
            TestCluster cluster = new TestCluster();
            cluster.server.create(List.of("--username=" + SUPERUSER, "--auth=trust", "--no-sync"));
            cluster.settings.putAll(settings);
            cluster.start();
            return cluster;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A streaming standby of this server, which is restarted for the copy. */
    public TestCluster addStandby() {
        try {
            TestCluster standby = new TestCluster();
            standby.becomeStandbyOf(this);
            return standby;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Replaces the data of this server, which is not running, with the other's. It goes by the name "standby". */
    public void becomeStandbyOf(TestCluster source) throws IOException {
        source.stop();
        String copy = "rm -rf \"$2\" && cp -a \"$1\" \"$2\" && touch \"$2/standby.signal\"";
        Process copying = new ProcessBuilder("sh", "-c", copy, "copy", "" + source.dataDir(), "" + dataDir())
                .start()
                .onExit()
                .join();
        if (copying.exitValue() != 0) {
            throw new IOException("The data could not be copied");
        }
        settings.putAll(source.settings);
        settings.put("wal_retrieve_retry_interval", "100ms");
        settings.put("primary_conninfo", "host=127.0.0.1 user=postgres application_name=standby port=" + source.port);
        source.settings.remove("primary_conninfo");
        source.start();
        start();
    }

    /** Starts again after {@link #stop}, on the same port. */
    public void start() {
        try {
            server.start(port, settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void stop() {
        try {
            server.stop();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@code kill -9} of the server and all its sessions. {@link #restart} then recovers it from its log. */
    public void kill() throws IOException {
        Path lock = dataDir().resolve("postmaster.pid");
        ProcessHandle postmaster = ProcessHandle.of(
                        Long.parseLong(Files.readAllLines(lock).get(0)))
                .orElseThrow();
        // Or it might start one more session, which would live on and keep the shared memory from a restart.
        new ProcessBuilder("sh", "-c", "kill -STOP " + postmaster.pid())
                .start()
                .onExit()
                .join();
        List<ProcessHandle> all =
                Stream.concat(Stream.of(postmaster), postmaster.descendants()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
        // One that has ended has no command, even before it is reaped.
        await().until(() ->
                all.stream().allMatch(process -> process.info().command().isEmpty()));
    }

    public void restart() {
        restart(Map.of());
    }

    /** Restarts with these settings changed. */
    public void restart(Map<String, String> changed) {
        stop();
        settings.putAll(changed);
        start();
    }

    public TestDatabase createDatabase() {
        return createDatabase("");
    }

    /** @param options the rest of {@code CREATE DATABASE}, such as {@code ENCODING 'LATIN1' TEMPLATE template0} */
    public TestDatabase createDatabase(String options) {
        String name = "test_" + databases.incrementAndGet();
        maintenance().execute("CREATE DATABASE " + name + " " + options);
        return new TestDatabase(this, name);
    }

    public int port() {
        return port;
    }

    public Path dataDir() {
        return folder.resolve("data");
    }

    @Override
    public void close() {
        try {
            janitor.getOutputStream().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        janitor.onExit().join();
    }

    boolean isRunning() {
        return Files.exists(dataDir().resolve("postmaster.pid"));
    }

    TestDatabase maintenance() {
        return new TestDatabase(this, "postgres");
    }

    private static Path programs() {
        String chosen = System.getProperty("test.postgres.bin", "");
        return chosen.isEmpty()
                ? BuildFolder.alone("postgres", () -> PostgresArchive.unpack(BuildFolder.PATH))
                : Path.of(chosen);
    }
}
