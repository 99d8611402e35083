package io.livegrid.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.database.CopyText;
import io.livegrid.launch.embedded.EmbeddedDatabase;
import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;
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
            if (rows("SELECT 1 FROM pg_class WHERE relname = 'indexed_reference'")
                    .isEmpty()) {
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
            Server server = newServer(
                    List.of("-Xmx2g"), "--limits.count-time", "30s", "--memory", engine.equals("sql") ? "0" : "1g");
            servers.put(engine, server);
            server.awaitEngine("orders", engine);
        }
        return servers.get(engine);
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

    /** The same rows twice: plain, and with the indexes that an expert would add for these queries. */
    private void fill() throws Exception {
        Report.progress("Making the orders");
        execute(
                "DROP TABLE IF EXISTS orders, indexed",
                "DROP TYPE IF EXISTS order_status",
                "CREATE TYPE order_status AS ENUM ('" + String.join("', '", Orders.STATUSES) + "')",
                "CREATE TABLE orders " + Orders.COLUMNS);
        CopyIn copy = copies().copyIn("COPY orders FROM STDIN");
        for (long id = 1; id <= Orders.ROWS; id++) {
            StringBuilder line = new StringBuilder();
            CopyText.append(Orders.row(id, 0), line);
            byte[] bytes = line.toString().getBytes(UTF_8);
            copy.writeToCopy(bytes, 0, bytes.length);
        }
        copy.endCopy();
        execute(
                "CREATE COLLATION IF NOT EXISTS human (provider = icu, locale = 'und-u-kn-true')",
                        "CREATE EXTENSION IF NOT EXISTS pg_trgm",
                "CREATE TABLE indexed (LIKE orders INCLUDING ALL)", "INSERT INTO indexed TABLE orders",
                "CREATE INDEX ON indexed (country, price DESC, id) INCLUDE (quantity)",
                        "CREATE INDEX ON indexed (customer COLLATE human, id)",
                "CREATE INDEX ON indexed (quantity) INCLUDE (country, price)",
                        "CREATE INDEX ON indexed USING gin (customer gin_trgm_ops)",
                "CREATE INDEX indexed_reference ON indexed USING gin (reference gin_trgm_ops)", "VACUUM ANALYZE");
    }
}
