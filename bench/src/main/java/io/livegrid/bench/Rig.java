package io.livegrid.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.launch.embedded.EmbeddedDatabase;
import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/** The database and the servers, each started when a section first needs it. */
final class Rig implements AutoCloseable {
    private static final Path DATA = Path.of("target/data").toAbsolutePath();

    private final Map<String, Server> servers = new HashMap<>();
    private EmbeddedDatabase database;
    private Connection connection;

    Connection connection() throws Exception {
        if (connection == null) {
            start();
            if (!rows("SHOW shared_buffers").equals(List.of("2GB"))) {
                execute(
                        "ALTER SYSTEM SET shared_buffers = '2GB'",
                        "ALTER SYSTEM SET work_mem = '256MB'",
                        "ALTER SYSTEM SET max_wal_size = '8GB'",
                        "ALTER SYSTEM SET jit = off");
                connection.close();
                database.close();
                start();
            }
            if (!exists("reference_orders")) {
                fill();
            }
        }
        return connection;
    }

    Connection newConnection() throws Exception {
        connection();
        return database.url().connect();
    }

    /** The command line of psql for this database. */
    String psql() {
        return database.psqlCommand();
    }

    Server newServer(List<String> javaOptions, String... arguments) throws Exception {
        connection();
        return new Server(database.url(), DATA, javaOptions, arguments);
    }

    /** A server whose engine for the orders is {@code memory} or {@code sql}. */
    Server server(String engine) throws Exception {
        if (!servers.containsKey(engine)) {
            Server server = engine.equals("sql") ? newServer(List.of(), "--memory", "0") : newServer(List.of());
            servers.put(engine, server);
            server.awaitEngine("orders", engine);
        }
        return servers.get(engine);
    }

    /** A DuckDB that has just been opened, with the orders. */
    Connection duck() throws Exception {
        Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        try (Statement load = duck.createStatement()) {
            load.execute("CREATE TABLE orders AS FROM read_csv('" + csv() + "', types = {'price': 'DECIMAL(12, 2)'})");
        }
        return duck;
    }

    CopyManager copies() throws Exception {
        return connection().unwrap(PGConnection.class).getCopyAPI();
    }

    Path csv() throws Exception {
        Path file = Path.of("target/orders.csv").toAbsolutePath();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            copies().copyOut("COPY orders TO STDOUT (FORMAT csv, HEADER)", out);
        }
        return file;
    }

    void execute(String... statements) throws SQLException {
        for (String sql : statements) {
            try (Statement statement = connection.createStatement()) {
                statement.execute(sql);
            }
        }
    }

    List<String> rows(String sql) throws SQLException {
        return rows(connection, sql, Integer.MAX_VALUE);
    }

    /** Reads every cell, and gives each row's first few, with spaces between. */
    static List<String> rows(Connection connection, String sql, int cells) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            int width = result.getMetaData().getColumnCount();
            while (result.next()) {
                List<String> row = new ArrayList<>();
                for (int i = 1; i <= width; i++) {
                    row.add(String.valueOf(result.getString(i)));
                }
                rows.add(String.join(" ", row.subList(0, Math.min(cells, width))));
            }
        }
        return rows;
    }

    void stopServers() throws InterruptedException {
        for (Server server : servers.values()) {
            server.close();
        }
        servers.clear();
    }

    @Override
    public void close() throws Exception {
        stopServers();
        if (database != null) {
            connection.close();
            database.close();
        }
    }

    private void start() throws SQLException {
        database = EmbeddedDatabase.start(DATA);
        connection = database.url().connect();
    }

    private boolean exists(String relation) throws SQLException {
        return !rows("SELECT 1 FROM pg_class WHERE relname = '" + relation + "'")
                .isEmpty();
    }

    private void fill() throws Exception {
        Report.progress("Making the orders");
        try (InputStream script = Rig.class.getResourceAsStream("/orders.sql")) {
            execute(
                    "DROP SCHEMA public CASCADE",
                    "CREATE SCHEMA public",
                    new String(script.readAllBytes(), UTF_8),
                    "CREATE COLLATION human (provider = icu, locale = 'und-u-kn-true')",
                    "VACUUM ANALYZE orders",
                    "ALTER INDEX orders_pkey RENAME TO reference_orders");
        }
    }

    /** The same rows again as {@code indexed}, with the indexes that an expert would add for the four queries. */
    void addIndexed() throws Exception {
        connection();
        if (!exists("indexed_reference")) {
            Report.progress("Making the indexes");
            execute(
                    "DROP TABLE IF EXISTS indexed",
                    "CREATE EXTENSION IF NOT EXISTS pg_trgm",
                    "CREATE TABLE indexed (LIKE orders INCLUDING ALL)",
                    "INSERT INTO indexed TABLE orders",
                    "CREATE INDEX ON indexed (country, price DESC, id) INCLUDE (quantity)",
                    "CREATE INDEX ON indexed (customer COLLATE human, id)",
                    "CREATE INDEX ON indexed (quantity) INCLUDE (country, price)",
                    "CREATE INDEX ON indexed USING gin (customer gin_trgm_ops)",
                    "CREATE INDEX indexed_reference ON indexed USING gin (reference gin_trgm_ops)",
                    "VACUUM ANALYZE indexed");
        }
    }
}
