package io.livegrid.operation;

import static io.livegrid.testing.Json.each;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Ports;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real PgBouncer gives each transaction another session, which it also lends to other applications. */
class PoolerIT {
    private static final int SESSIONS = 4;
    private static final String CONFIGURATION = """
            [databases]
            * = host=127.0.0.1 port=%d
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = %d
            unix_socket_dir =
            auth_type = trust
            auth_file = users
            pool_mode = transaction
            default_pool_size = %d
            server_round_robin = 1
            ignore_startup_parameters = %s
            """;

    /** All but the settings that PgBouncer itself puts right for each client, and the statements that it names. */
    private static final String TRACES = """
            SELECT name FROM pg_settings WHERE source = 'session' AND name NOT IN
                ('application_name', 'client_encoding', 'DateStyle', 'standard_conforming_strings', 'TimeZone')
            UNION ALL SELECT statement FROM pg_prepared_statements WHERE name NOT LIKE 'PGBOUNCER%'
            UNION ALL SELECT 'a role' WHERE current_setting('role') <> 'none'
            UNION ALL SELECT 'a lock' FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()""";

    private final int port = Ports.free();

    @TempDir
    Path folder;

    /** A pooler that is told to ignore the parameter gives an ordinary session to a request for replication. */
    @ParameterizedTest
    @ValueSource(strings = {"", "replication"})
    void everythingWorksAndNoSessionKeepsATrace(String ignoredParameters) throws Exception {
        String program = Programs.find("pgbouncer");
        try (TestDatabase database = TestCluster.shared().createDatabase()) {
            database.execute(
                    "CREATE TABLE items (id integer PRIMARY KEY, weight float8, mark bytea, wait interval)",
                    "ALTER DATABASE " + database.name() + " SET extra_float_digits = -3",
                    "ALTER DATABASE " + database.name() + " SET bytea_output = escape",
                    "ALTER DATABASE " + database.name() + " SET IntervalStyle = sql_standard");
            DatabaseUrl url = DatabaseUrl.parse("postgres://postgres@127.0.0.1:" + port + "/" + database.name());
            Process pooler = start(program, ignoredParameters);
            try {
                // This also opens all the sessions.
                await().ignoreExceptions().until(() -> traces(url, SESSIONS).isEmpty());
                try (ServerProcess server = ServerProcess.start(folder, "--database", url.toString(), "--writable")) {
                    use(new Api(server.uri("/")), database);
                }
                assertThat(traces(url, SESSIONS)).isEmpty();
            } finally {
                pooler.destroyForcibly();
            }
        }
    }

    private static void use(Api api, TestDatabase database) {
        // The interval means something else in the database's own style.
        String file = "id,weight,mark,wait\r\n1,0.30000000000000004,\\x61,-1 days 02:00:00\r\n";
        Api.ok(api.upload("items", "&mode=append", file.getBytes(UTF_8)));
        assertThat(api.post("items", "/export?format=csv", "{}").asString())
                .contains("1,0.30000000000000004,\\x61,", "-1 days +02:00:00");

        try (LiveClient client = api.connect()) {
            client.subscribe("all", "items", "{}");
            // Drivers name a statement that they have sent a few times.
            for (int id = 2; id <= 20; id++) {
                Api.ok(api.post("items", "/rows", "{id: " + id + "}"));
                assertThat(api.query("items", "{}").get("total").asInt()).isEqualTo(id);
                Api.ok(api.post("items", "/views", "{name: 'View " + id + "', query: {}}"));
            }
            database.execute("DELETE FROM items WHERE id > 2");
            client.untilView(
                    "all",
                    view -> view.get("total").asInt() == 2 && view.at("/rows/1").isObject());
        }
        assertThat(each(Api.ok(api.get("/api/tables/items/views")).get("views"), "/name"))
                .hasSize(19);
        // PgBouncer passes replication on from version 1.23.
        JsonNode table = api.describe("items");
        if (table.get("live").asText().equals("poll")) {
            assertThat(table.get("note").asText()).endsWith("Connect to the database directly.");
        }
    }

    /** Each call holds a session, so the next one gets another. */
    private static List<String> traces(DatabaseUrl url, int sessions) throws SQLException {
        List<String> found = new ArrayList<>();
        try (Connection connection = url.connect();
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            try (ResultSet rows = statement.executeQuery(TRACES)) {
                while (rows.next()) {
                    found.add(rows.getString(1));
                }
            }
            found.addAll(sessions > 1 ? traces(url, sessions - 1) : List.of());
            connection.setAutoCommit(true);
        }
        return found;
    }

    private Process start(String program, String ignoredParameters) throws IOException {
        Files.writeString(folder.resolve("users"), "\"postgres\" \"\"\n");
        Files.writeString(
                folder.resolve("pgbouncer.ini"),
                CONFIGURATION.formatted(TestCluster.shared().port(), port, SESSIONS, ignoredParameters));
        List<String> command = new ArrayList<>(List.of(program, "pgbouncer.ini"));
        if (System.getProperty("user.name").equals("root")) {
            // It refuses to run as root.
            command.add("--user=nobody");
            folder.toFile().setExecutable(true, false);
        }
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("pgbouncer.log").toFile())
                .start();
    }
}
