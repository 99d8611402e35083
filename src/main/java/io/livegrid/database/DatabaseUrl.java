package io.livegrid.database;

import io.vertx.core.net.SocketAddress;
import io.vertx.pgclient.PgConnectOptions;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import org.postgresql.Driver;
import org.postgresql.PGConnection;

/** Where a database is and how to sign in to it, for the JDBC driver and the reactive client alike. */
public final class DatabaseUrl {
    /** How the sessions show in {@code pg_stat_activity}. */
    public static final String APPLICATION_NAME = "livegrid";

    private static final Map<String, String> VARIABLES = Map.of(
            "password",
            "PGPASSWORD",
            "sslmode",
            "PGSSLMODE",
            "sslrootcert",
            "PGSSLROOTCERT",
            "target_session_attrs",
            "PGTARGETSESSIONATTRS");

    private final Map<String, String> parts;
    private final List<Host> hosts;
    private final Failover failover;
    private final OpenSessions sessions = new OpenSessions();
    private final String user;
    private final String name;
    private final int connectSeconds;
    private final Tls tls;

    private DatabaseUrl(Map<String, String> parts, Path home) {
        this.parts = Map.copyOf(parts);
        hosts = hosts(parts.getOrDefault("host", ""), parts.getOrDefault("port", ""));
        failover = new Failover(hosts, TargetSessionAttrs.of(parts.getOrDefault("target_session_attrs", "any")));
        failover.onMove(sessions::abortAll);
        user = parts.getOrDefault("user", System.getProperty("user.name"));
        name = parts.getOrDefault("dbname", user);
        connectSeconds = number(parts.getOrDefault("connect_timeout", "10"), 0, 86_400, "connect_timeout");
        tls = Tls.of(parts, home);
    }

    /**
     * Reads a {@code postgres://} URL as libpq does, and skips parameters that are meant for other clients.
     *
     * @throws IllegalArgumentException with a message for the user, which never holds the password
     */
    public static DatabaseUrl parse(String url) {
        return parse(url, System.getenv());
    }

    /** The same, with HOME and libpq's variables, such as PGPASSWORD, taken from {@code environment}. */
    public static DatabaseUrl parse(String url, Map<String, String> environment) {
        Map<String, String> parts = new HashMap<>(UrlParts.split(url));
        VARIABLES.forEach((keyword, variable) -> {
            String value = environment.get(variable);
            if (value != null && !value.isEmpty()) {
                parts.putIfAbsent(keyword, value);
            }
        });
        return new DatabaseUrl(parts, Path.of(environment.getOrDefault("HOME", System.getProperty("user.home"))));
    }

    public String user() {
        return user;
    }

    /** The name of the database. */
    public String name() {
        return name;
    }

    /** The hosts and their ports, as a URL writes them. */
    public String address() {
        return hosts.stream().map(Host::toString).collect(Collectors.joining(","));
    }

    /** The host and port that sessions go to now. */
    public String currentAddress() {
        return failover.host().toString();
    }

    /** Whether the current server was a standby when the last session was opened. */
    public boolean isStandby() {
        Failover.Server server = failover.current();
        return server != null && server.standby();
    }

    public WalFunctions wal() {
        Failover.Server server = failover.current();
        return server == null ? WalFunctions.STANDARD : server.wal();
    }

    /**
     * The listener runs when {@link #connect} finds that the URL leads to another server than before, and has ended the
     * blocking sessions with that one. It must not block.
     */
    public void onMove(Runnable listener) {
        failover.onMove(listener);
    }

    /**
     * Blocks to open a connection. A pooler may lend its sessions to other applications, so change no setting beyond a
     * transaction. The session starts in UTC, whatever the database has set.
     */
    public Connection connect() throws SQLException {
        Connection connection =
                sessions.track(failover.connect(host -> open(host, jdbcProperties(), DatabaseUrl::allowForPooler)));
        connection.setNetworkTimeout(Runnable::run, 0);
        return connection;
    }

    /**
     * Blocks to open a session for logical replication on the current server, with the {@link SessionSettings}. It fails
     * with a syntax error, and has set nothing, if a pooler gave it an ordinary session instead.
     */
    public Connection connectForReplication() throws SQLException {
        Properties properties = jdbcProperties();
        properties.setProperty("replication", "database");
        properties.setProperty("preferQueryMode", "simple");
        return sessions.track(open(failover.host(), properties, statement -> {
            statement.execute("IDENTIFY_SYSTEM");
            statement.execute(SessionSettings.sql(false));
        }));
    }

    /** Fresh options for the reactive client, whose sessions are to be used as those of {@link #connect}. */
    public PgConnectOptions reactiveOptions() {
        // No DateStyle, which would override the database's order of day and month.
        Map<String, String> startup =
                new HashMap<>(Map.of("application_name", APPLICATION_NAME, "client_encoding", "UTF8"));
        if (parts.containsKey("options")) {
            startup.put("options", parts.get("options"));
        }
        Failover.Server server = failover.current();
        Host host = server == null ? hosts.getFirst() : server.host();
        PgConnectOptions options = (server == null
                        ? new PgConnectOptions()
                        : new ResolvedConnectOptions(server.address()))
                .setHost(host.name())
                .setPort(host.port())
                .setUser(user)
                .setPassword(parts.getOrDefault("password", ""))
                .setDatabase(name)
                .setConnectTimeout(connectSeconds * 1000)
                .setTcpKeepAlive(true)
                .setProperties(startup);
        tls.configure(options);
        return options;
    }

    /** Whether a connection of the reactive client went where a new one would. */
    boolean isCurrent(SocketAddress reached) {
        Failover.Server server = failover.current();
        return server == null
                || (reached.port() == server.host().port()
                        && server.address().getHostAddress().equals(reached.hostAddress()));
    }

    /** The URL without its password and parameters, safe to log. */
    @Override
    public String toString() {
        return "postgres://" + UrlParts.encode(user) + "@" + address() + "/" + UrlParts.encode(name);
    }

    private Properties jdbcProperties() {
        Properties properties = new Properties();
        properties.setProperty("user", user);
        // Never absent, or this driver would read ~/.pgpass and sign in where the reactive client cannot.
        properties.setProperty("password", parts.getOrDefault("password", ""));
        properties.setProperty("ApplicationName", APPLICATION_NAME);
        // Otherwise the driver sends the name with a SET, which would stay in a pooler's session.
        properties.setProperty("assumeMinServerVersion", "14");
        properties.setProperty("connectTimeout", Integer.toString(connectSeconds));
        properties.setProperty("loginTimeout", Integer.toString(connectSeconds));
        properties.setProperty("tcpKeepAlive", "true");
        properties.setProperty("channelBinding", parts.getOrDefault("channel_binding", "prefer"));
        if (parts.containsKey("options")) {
            properties.setProperty("options", parts.get("options"));
        }
        tls.configure(properties);
        return properties;
    }

    private interface Opening {
        void run(Statement statement) throws SQLException;
    }

    /**
     * A pooler makes up the process id that it gives at sign-in. Behind one, a statement's name may be unknown to the
     * next session, or stand for another client's statement, so none is named.
     */
    private static void allowForPooler(Statement statement) throws SQLException {
        PGConnection connection = statement.getConnection().unwrap(PGConnection.class);
        try (ResultSet row = statement.executeQuery("SELECT pg_backend_pid()")) {
            if (row.next() && row.getInt(1) != connection.getBackendPID()) {
                connection.setPrepareThreshold(0);
            }
        }
    }

    private Connection open(Host host, Properties properties, Opening opening) throws SQLException {
        DriverZone.install();
        // Not through DriverManager, which hides a driver from other class loaders than the one that loaded it.
        String url = "jdbc:postgresql://" + host + "/" + UrlParts.encode(name);
        Connection connection = Objects.requireNonNull(new Driver().connect(url, properties));
        try (Statement statement = connection.createStatement()) {
            connection.setNetworkTimeout(Runnable::run, connectSeconds * 1000);
            opening.run(statement);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private static List<Host> hosts(String nameList, String portList) {
        String[] names = nameList.split(",", -1);
        String[] ports = portList.split(",", -1);
        if (ports.length != 1 && ports.length != names.length) {
            throw new IllegalArgumentException("The URL must give one port for all its hosts, or one for each.");
        }
        List<Host> hosts = new ArrayList<>();
        for (int i = 0; i < names.length; i++) {
            if (!names[i].matches("[\\w.:%-]*")) {
                throw new IllegalArgumentException(
                        "The URL must give each host by name or address. Unix sockets do not work.");
            }
            String port = ports[i % ports.length];
            hosts.add(new Host(
                    names[i].isEmpty() ? "localhost" : names[i],
                    port.isEmpty() ? 5432 : number(port, 1, 65_535, "The port")));
        }
        return List.copyOf(hosts);
    }

    private static int number(String text, int least, int most, String what) {
        int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (value < least || value > most) {
            throw new IllegalArgumentException(what + " in the URL must be from " + least + " to " + most + ".");
        }
        return value;
    }
}
