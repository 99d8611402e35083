package io.livegrid.launch.embedded;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.options.BadStart;
import io.livegrid.options.FileFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** The PostgreSQL that Livegrid runs when it is given none. It holds users' data, so it is durable and locked. */
public final class EmbeddedDatabase implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(EmbeddedDatabase.class);
    private static final String USER = "livegrid";
    private static final String DATABASE = "postgres";
    // By default a new table would go to the schema named after the role, which is the server's own and not served.
    private static final Map<String, String> SETTINGS = Map.of(
            "fsync", "on",
            "synchronous_commit", "on",
            "wal_level", "logical",
            "log_checkpoints", "off",
            "search_path", "public");

    private final DataFolder folder;
    private final PostgresServer server;
    private final String password;
    private final int port;
    private final ScheduledExecutorService watch =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "livegrid-database-watch"));

    private EmbeddedDatabase(DataFolder folder) throws IOException {
        this.folder = folder;
        server = new PostgresServer(PostgresArchive.unpack(folder.path()), folder.cluster());
        if (!Files.exists(folder.cluster())) {
            Files.deleteIfExists(folder.passfile());
            server.create(List.of("--username=" + USER, "--auth=reject", "--locale-provider=icu", "--icu-locale=und"));
        } else if (!server.wasCreatedHere()) {
            throw DataFolder.notOurs(folder.cluster());
        }
        // We hold the folder, so a server that runs on it was left by a Livegrid that was killed.
        server.stop();
        Optional<String> kept = folder.password();
        password = kept.isPresent() ? kept.get() : newPassword();
        port = folder.choosePort();
        server.start(port, SETTINGS);
    }

    /** Blocks until the database in {@code dataDir}, made if need be, accepts connections. */
    public static EmbeddedDatabase start(Path dataDir) {
        try {
            EmbeddedDatabase database = new EmbeddedDatabase(DataFolder.lock(dataDir));
            var _ = database.watch.scheduleWithFixedDelay(database::restartIfDead, 2, 2, TimeUnit.SECONDS);
            return database;
        } catch (IOException e) {
            throw new BadStart(
                    "Cannot start the embedded database in " + FileFault.describe(dataDir, e)
                            + ". Fix that, choose another --data-dir, or give --database URL.",
                    e);
        }
    }

    public DatabaseUrl url() {
        return DatabaseUrl.parse(address(USER + ":" + password) + "?sslmode=disable", Map.of());
    }

    /** A shell command that signs in by the passfile, and so shows no password. */
    public String psqlCommand() {
        String passfile = "'" + folder.passfile().toString().replace("'", "'\\''") + "'";
        return "PGPASSFILE=" + passfile + " psql " + address(USER);
    }

    @Override
    public synchronized void close() {
        watch.shutdown();
        try (folder) {
            server.stop();
        } catch (IOException e) {
            // Quarkus has stopped, and the log with it.
            System.err.println(
                    "livegrid: The embedded database did not stop (" + e.getMessage() + "). See " + server.log());
        }
    }

    private String address(String credentials) {
        return "postgres://" + credentials + "@" + PostgresServer.HOST + ":" + port + "/" + DATABASE;
    }

    /** The passfile is written last, so a start that is cut short, or a lost file, just leads here again. */
    private String newPassword() throws IOException {
        byte[] random = new byte[24];
        new SecureRandom().nextBytes(random);
        String fresh = HexFormat.of().formatHex(random);
        server.executeOffline("ALTER ROLE " + USER + " PASSWORD '" + fresh + "'");
        Files.writeString(
                folder.cluster().resolve("pg_hba.conf"), "host all all " + PostgresServer.HOST + "/32 scram-sha-256\n");
        folder.keepPassword(USER, fresh);
        return fresh;
    }

    private synchronized void restartIfDead() {
        try {
            if (!watch.isShutdown() && server.process().isEmpty()) {
                LOG.warn("The embedded database has stopped. Starting it again.");
                server.stop();
                server.start(port, SETTINGS);
            }
        } catch (IOException | BadStart e) {
            LOG.warnf("The embedded database did not start (%s). See %s", e.getMessage(), server.log());
        }
    }
}
