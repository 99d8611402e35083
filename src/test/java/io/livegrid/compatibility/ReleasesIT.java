package io.livegrid.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.livegrid.testing.Api;
import io.livegrid.testing.JarOnly;
import io.livegrid.testing.Ports;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each release stored opens whole, and what it answered is still answered. {@link ReleaseRecorder} adds one. */
class ReleasesIT {
    static final Path RELEASES = Path.of("src/test/resources/releases");

    /** A position in the log, wording for people, and how a table is served just now. */
    private static final Set<String> FREE = Set.of("version", "detail", "note", "engine", "live");

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(RELEASES)) {
            return folders.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsDataOpensAndItsRequestsAndMetricsWork(Path release, @TempDir Path folder) throws IOException {
        try (TestDatabase database = TestCluster.shared().createDatabase()) {
            database.execute(Files.readString(release.resolve("database.sql")));
            try (ServerProcess server = ServerProcess.start(folder, "--writable", "--database", "" + database.url());
                    Script script = new Script(new Api(server.uri("/")), database::execute)) {
                assertAnswersAsRecorded(release, script);
                List<String> series = Files.readAllLines(release.resolve("metrics.txt"));
                await().untilAsserted(() ->
                        assertThat(metrics(new Api(server.uri("/")))).containsAll(series));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    @JarOnly
    void itsEmbeddedDatabaseOpensWithItsPasswordAndPort(Path release, @TempDir Path folder) throws IOException {
        // Under root, PostgreSQL may run as another user, who must reach its folder.
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        RecordedDataFolder data = RecordedDataFolder.read(release);
        int port = Ports.free();
        data.restore(folder.toRealPath(), port, Files.readString(release.resolve("database.sql")));
        try (ServerProcess server = ServerProcess.start(folder);
                Script script = new Script(new Api(server.uri("/")), sql -> data.execute(port, sql))) {
            assertAnswersAsRecorded(release, script);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsFlagsAreKnown(Path release, @TempDir Path folder) throws IOException {
        assertThat(flags(folder)).containsAll(Files.readAllLines(release.resolve("flags.txt")));
    }

    /** Each flag, with the kind of value that it takes. */
    static List<String> flags(Path folder) {
        try (ServerProcess help = ServerProcess.launch(folder, Map.of(), "--help")) {
            help.awaitExit();
            return Pattern.compile("(?m)^ +(--[a-z.-]+( [A-Z]+)?)")
                    .matcher(help.output())
                    .results()
                    .map(flag -> flag.group(1))
                    .toList();
        }
    }

    /** Each series' name, with the names of its labels. */
    static List<String> metrics(Api api) {
        return api.get("/q/metrics")
                .asString()
                .lines()
                .filter(line -> line.startsWith("livegrid_"))
                .map(line -> line.replaceAll("=\"[^\"]*\"| \\S+$", ""))
                .distinct()
                .sorted()
                .toList();
    }

    private static void assertAnswersAsRecorded(Path release, Script script) throws IOException {
        SoftAssertions softly = new SoftAssertions();
        String step = null;
        JsonNode answer = null;
        for (String line : Files.readAllLines(release.resolve("requests.txt"))) {
            if (line.startsWith(Script.ANSWER)) {
                assertHolds(answer, new ObjectMapper().readTree(line.substring(2)), step + " at ", softly);
            } else {
                step = line;
                answer = script.play(line);
            }
        }
        softly.assertAll();
    }

    /** An object may have gained fields. Nothing else may differ. */
    private static void assertHolds(JsonNode now, JsonNode then, String where, SoftAssertions softly) {
        if (then.isObject() && now.isObject()) {
            then.properties().forEach(field -> {
                String at = where + "/" + field.getKey();
                if (FREE.contains(field.getKey()) && !field.getValue().isContainerNode()) {
                    softly.assertThat(now.has(field.getKey())).as(at).isTrue();
                } else {
                    assertHolds(now.path(field.getKey()), field.getValue(), at, softly);
                }
            });
        } else if (then.isArray() && now.isArray() && then.size() == now.size()) {
            for (int i = 0; i < then.size(); i++) {
                assertHolds(now.get(i), then.get(i), where + "/" + i, softly);
            }
        } else {
            softly.assertThat(now.toString()).as("%s", where).isEqualTo(then.toString());
        }
    }
}
