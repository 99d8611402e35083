package io.livegrid.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.database.SessionSettings;
import io.livegrid.launch.embedded.PostgresServer;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** One database in a {@link TestCluster}. Each call has a session of its own, so calls work across restarts. */
public final class TestDatabase implements AutoCloseable {
    private final TestCluster cluster;
    private final String name;

    TestDatabase(TestCluster cluster, String name) {
        this.cluster = cluster;
        this.name = name;
    }

    public String name() {
        return name;
    }

    /** PostgreSQL's major version. */
    public int version() {
        return Integer.parseInt(column("SHOW server_version_num").get(0)) / 10_000;
    }

    /** Signs in as the superuser. */
    public DatabaseUrl url() {
        return urlFor(TestCluster.SUPERUSER);
    }

    /** Signs in as a role that the test has made with {@code LOGIN}. Roles belong to the whole cluster. */
    public DatabaseUrl urlFor(String role) {
        String user = URLEncoder.encode(role, UTF_8).replace("+", "%20");
        return DatabaseUrl.parse("postgres://" + user + "@" + PostgresServer.HOST + ":" + cluster.port() + "/" + name);
    }

    public String urlThrough(Proxy proxy) {
        return "postgres://" + TestCluster.SUPERUSER + "@" + PostgresServer.HOST + ":" + proxy.port() + "/" + name;
    }

    /** The same database in a standby. */
    public TestDatabase on(TestCluster other) {
        return new TestDatabase(other, name);
    }

    /** Sets {@code synchronous_standby_names}, which takes hold only once the checkpointer has read it. */
    public void requireStandbys(String names) {
        execute(
                "ALTER SYSTEM SET synchronous_standby_names = '" + names + "'",
                "SELECT pg_reload_conf()",
                "CHECKPOINT",
                "CHECKPOINT");
    }

    /** How many commits of the cluster wait for a standby. */
    public int waitingCommits() {
        return column("SELECT pid FROM pg_stat_activity WHERE wait_event = 'SyncRep'")
                .size();
    }

    /** A session that spells values as the server's transactions do. */
    public Connection connect() throws SQLException {
        Connection connection = url().connect();
        try (Statement statement = connection.createStatement()) {
            statement.execute(SessionSettings.sql(false));
        }
        return connection;
    }

    /** Runs the statements in one session, each committed by itself. */
    public void execute(String... statements) {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.setEscapeProcessing(false);
            for (String sql : statements) {
                statement.execute(sql);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** The first column of each row, as text or null. */
    public List<String> column(String sql) {
        try (Connection connection = connect();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        } catch (SQLException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** Drops the database, ending its sessions. If the cluster is down, its own closing deletes the data. */
    @Override
    public void close() {
        if (cluster.isRunning()) {
            // FORCE alone refuses a database that has an active replication slot.
            cluster.maintenance()
                    .execute(
                            "ALTER DATABASE " + name + " ALLOW_CONNECTIONS false",
                            "SELECT pg_terminate_backend(active_pid, 5000) FROM pg_replication_slots"
                                    + " WHERE database = '" + name + "'",
                            "DROP DATABASE " + name + " WITH (FORCE)");
        }
    }
}
