package io.livegrid.launch;

import static io.livegrid.testing.Json.each;
import static io.restassured.RestAssured.get;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livegrid.testing.Api;
import io.livegrid.testing.JarOnly;
import io.livegrid.testing.Ports;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartIT {
    @TempDir
    Path folder;

    @Test
    void servesTheDatabaseThatAVariableNamesWithTheLimitsOfAFile() throws IOException {
        Files.writeString(folder.resolve("livegrid.yaml"), "livegrid: {limits: {url-size: 200k}}");
        try (TestDatabase database = TestCluster.shared().createDatabase()) {
            database.execute("CREATE TABLE people (id int PRIMARY KEY)");
            Map<String, String> variables = Map.of("LIVEGRID_DATABASE", database.url() + "?password=secret");
            try (ServerProcess server = ServerProcess.launch(folder, variables, "--config", "livegrid.yaml")) {
                get(server.awaitReady().uri("/q/health/ready")).then().statusCode(200);
                get(server.uri("/q/health/ready?" + "a".repeat(199 << 10)))
                        .then()
                        .statusCode(200);
                assertThat(server.output())
                        .contains(database.url() + " (read-only")
                        .containsPattern("Tables: +people")
                        .doesNotContain("secret", "psql");
            }
        }
        assertThat(folder.resolve("livegrid-data")).doesNotExist();
    }

    @Test
    void theDemoHasItsViewsAsSoonAsItIsReadyAndStopsAtThatMoment() throws IOException {
        int port = Ports.free();
        Api api = new Api(URI.create("http://127.0.0.1:" + port));
        try (TestDatabase database = TestCluster.shared().createDatabase();
                ServerProcess server = ServerProcess.launch(
                        folder,
                        Map.of(),
                        "--demo",
                        "--port",
                        "" + port,
                        "--database",
                        database.url().toString())) {
            await().atMost(Duration.ofMinutes(2))
                    .ignoreExceptions()
                    .until(() -> api.get("/q/health/ready").statusCode() == 200);
            assertThat(each(Api.ok(api.get("/api/tables/orders/views")).get("views"), "/name"))
                    .contains("Cards");
            server.signal();
            server.awaitExit();
            assertThat(server.output()).doesNotContain("ERROR");
        }
    }

    @Test
    void demoLetsGoOfATableThatTakesItsPlace() {
        try (TestDatabase database = TestCluster.shared().createDatabase();
                ServerProcess server = ServerProcess.start(
                        folder, "--demo", "--database", database.url().toString())) {
            database.execute("BEGIN", "DROP TABLE orders", "CREATE TABLE orders (id int)", "COMMIT");
            await().atMost(30, SECONDS).until(() -> server.output().contains("INFO  The demo has stopped writing"));
        }
    }

    @ParameterizedTest
    @CsvSource({"--help, --allow-origin LIST", "--version, Livegrid \\d+\\.\\d+\\.\\d+"})
    void tellsAboutItselfAndStartsNothing(String flag, String pattern) {
        try (ServerProcess server = ServerProcess.launch(folder, Map.of(), flag)) {
            assertThat(server.awaitExit()).isZero();
            assertThat(server.output()).containsPattern(pattern);
        }
        assertThat(folder.resolve("livegrid-data")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --dmeo                    | Did you mean --demo?
            --config missing.yaml     | missing.yaml (no such file)
            --host 0.0.0.0            | add --allow-anonymous
            """)
    void badArgumentIsOneLine(String arguments, String advice) {
        assertBadStart(advice, arguments.split(" "));
    }

    @Test
    void takenPortIsOneLine() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertBadStart("choose another --port", "--port", Integer.toString(taken.getLocalPort()));
        }
    }

    @Test
    void missingDatabaseIsOneLine() {
        String url =
                "postgres://postgres:secret@127.0.0.1:" + TestCluster.shared().port() + "/shop";
        assertBadStart("has no database \"shop\"", "--database", url);
    }

    @Test
    @EnabledIfSystemProperty(named = "packaged.binary", matches = ".+")
    void theBinaryAsksForADatabaseInOneLine() {
        assertBadStart("Give --database URL", "--demo");
    }

    @Test
    @JarOnly
    void unusableDataFolderIsOneLine() throws IOException {
        assertBadStart("Choose a --data-dir without", "--data-dir", "$HOME");
        Files.createFile(folder.resolve("taken"));
        assertBadStart("taken (a file is in the way)", "--data-dir", "taken");
    }

    @Test
    @JarOnly
    void someoneElsesClusterIsLeftAlone() throws IOException {
        Path cluster = Files.createDirectories(folder.resolve("own/pgdata"));
        Files.writeString(cluster.resolve("PG_VERSION"), "18\n");
        assertBadStart("is not a folder that Livegrid made", "--data-dir", "own/pgdata");
        assertBadStart("is not a folder that Livegrid made", "--data-dir", "own");
        assertThat(cluster.toFile().list()).containsExactly("PG_VERSION");
    }

    @Test
    void aFailureWhileTheTablesAreReadIsOneLine() {
        try (TestDatabase database = TestCluster.shared().createDatabase()) {
            String role = "blind_" + database.name();
            database.execute("CREATE ROLE " + role + " LOGIN", "REVOKE SELECT ON pg_inherits FROM PUBLIC");
            assertBadStart(
                    "permission denied", "--database", database.urlFor(role).toString());
        }
    }

    @Test
    void noHostOfTheKindAskedForIsOneLine() {
        try (TestDatabase database = TestCluster.shared().createDatabase()) {
            assertBadStart(
                    "does not fit target_session_attrs=standby",
                    "--database",
                    database.url() + "?target_session_attrs=standby");
        }
    }

    private void assertBadStart(String advice, String... arguments) {
        try (ServerProcess server = ServerProcess.launch(folder, Map.of(), arguments)) {
            assertThat(server.awaitExit()).isEqualTo(1);
            assertThat(server.output()).hasLineCount(1).contains(advice).doesNotContain("secret");
        }
        assertThat(folder.resolve("livegrid-data")).doesNotExist();
    }
}
