package io.livegrid.database;

import io.vertx.pgclient.PgConnectOptions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.postgresql.Driver;
import org.postgresql.PGConnection;

/** Where a database is and how to sign in to it, for the JDBC driver and the reactive client alike. */
public final class DatabaseUrl {
    private static final String APPLICATION_NAME = "livegrid";
    private static final Map<String, String> VARIABLES =
            Map.of("password", "PGPASSWORD", "sslmode", "PGSSLMODE", "sslrootcert", "PGSSLROOTCERT");

    private final Map<String, String> parts;
    private final String host;
    private final int port;
    private final String user;
    private final String name;
    private final int connectSeconds;
    private final Tls tls;

    private DatabaseUrl(Map<String, String> parts) {
        this.parts = Map.copyOf(parts);
        host = parts.getOrDefault("host", "localhost");
        if (!host.matches("[\\w.:%-]+")) {
            throw new IllegalArgumentException(
                    "The URL must name one host, by name or address. Unix sockets and lists of hosts do not work.");
        }
        port = number(parts.getOrDefault("port", "5432"), 1, 65_535, "The port");
        user = parts.getOrDefault("user", System.getProperty("user.name"));
        name = parts.getOrDefault("dbname", user);
        connectSeconds = number(parts.getOrDefault("connect_timeout", "10"), 0, 86_400, "connect_timeout");
        tls = Tls.of(parts);
    }

    /**
     * Reads a {@code postgres://} URL as libpq does, and skips parameters that are meant for other clients.
     *
     * @throws IllegalArgumentException with a message for the user, which never holds the password
     */
    public static DatabaseUrl parse(String url) {
        return parse(url, System.getenv());
    }

    /** The same, with PGPASSWORD, PGSSLMODE and PGSSLROOTCERT taken from {@code environment}. */
    public static DatabaseUrl parse(String url, Map<String, String> environment) {
        Map<String, String> parts = new HashMap<>(UrlParts.split(url));
        VARIABLES.forEach((keyword, variable) -> {
            String value = environment.get(variable);
            if (value != null && !value.isEmpty()) {
                parts.putIfAbsent(keyword, value);
            }
        });
        return new DatabaseUrl(parts);
    }

    public String user() {
        return user;
    }

    /** The name of the database. */
    public String name() {
        return name;
    }

    /** Host and port, as a URL writes them. */
    public String address() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    /**
     * Blocks to open a connection. A pooler may lend its sessions to other applications, so change no setting beyond a
     * transaction. Start one that reads or writes values with {@link SessionSettings#sql}.
     */
    public Connection connect() throws SQLException {
        return open(jdbcProperties(), DatabaseUrl::allowForPooler);
    }

    /** Blocks to open a session for logical replication that has the {@link SessionSettings}. */
    public Connection connectForReplication() throws SQLException {
        Properties properties = jdbcProperties();
        properties.setProperty("replication", "database");
        properties.setProperty("assumeMinServerVersion", "14");
        properties.setProperty("preferQueryMode", "simple");
        return open(properties, statement -> statement.execute(SessionSettings.sql(false)));
    }

    /** Fresh options for the reactive client, whose sessions are to be used as those of {@link #connect}. */
    public PgConnectOptions reactiveOptions() {
        Map<String, String> startup = new HashMap<>(
                Map.of("application_name", APPLICATION_NAME, "client_encoding", "UTF8", "DateStyle", "ISO"));
        if (parts.containsKey("options")) {
            startup.put("options", parts.get("options"));
        }
        PgConnectOptions options = new PgConnectOptions()
                .setHost(host)
                .setPort(port)
                .setUser(user)
                .setPassword(parts.getOrDefault("password", ""))
                .setDatabase(name)
                .setConnectTimeout(connectSeconds * 1000)
                .setTcpKeepAlive(true)
                .setProperties(startup);
        tls.configure(options);
        return options;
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

    private Connection open(Properties properties, Opening opening) throws SQLException {
        // Not through DriverManager, which hides a driver from other class loaders than the one that loaded it.
        String url = "jdbc:postgresql://" + address() + "/" + UrlParts.encode(name);
        Connection connection = Objects.requireNonNull(new Driver().connect(url, properties));
        try (Statement statement = connection.createStatement()) {
            opening.run(statement);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private static int number(String text, int least, int most, String what) {
        int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (value < least || value > most) {
            throw new IllegalArgumentException(what + " in the URL must be from " + least + " to " + most + ".");
        }
        return value;
    }
}
