package io.livegrid.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Makes a release's fixtures with that release's own jar. It runs only when named, as CONTRIBUTING.md shows. */
class ReleaseRecorder {
    @Test
    void record(@TempDir Path folder) throws Exception {
        Path release = ReleasesIT.RELEASES.resolve(System.getProperty("release"));
        Files.write(release.resolve("flags.txt"), ReleasesIT.flags(folder));
        try (TestDatabase database = TestCluster.shared().createDatabase();
                ServerProcess server = ServerProcess.start(folder, "--writable", "--database", "" + database.url());
                Script script = new Script(new Api(server.uri("/")), database::execute)) {
            for (String line : Files.readAllLines(release.resolve("store.txt"))) {
                JsonNode answer = script.play(line);
                assertThat(answer == null ? 0 : answer.path("status").asInt())
                        .as("%s gives %s", line, answer)
                        .isLessThan(300);
            }
            script.play("SEND {\"type\": \"unsubscribe\", \"id\": \"a\"}");
            Files.write(release.resolve("database.sql"), dump(database));
            Path requests = release.resolve("requests.txt");
            Files.write(requests, withAnswers(Files.readAllLines(requests), script));
            Files.write(release.resolve("metrics.txt"), ReleasesIT.metrics(new Api(server.uri("/"))));
        }
    }

    @Test
    void recordDataFolder(@TempDir Path folder) throws Exception {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        try (ServerProcess server = ServerProcess.start(folder)) {
            RecordedDataFolder.of(folder.toRealPath(), server.output())
                    .write(ReleasesIT.RELEASES.resolve(System.getProperty("release")));
        }
    }

    /** {@code $next} in a step becomes the cursor of the answer before it. */
    private static List<String> withAnswers(List<String> lines, Script script) throws IOException {
        List<String> recorded = new ArrayList<>();
        String cursor = "";
        for (String line :
                lines.stream().filter(line -> !line.startsWith(Script.ANSWER)).toList()) {
            String step = line.replace("$next", cursor);
            recorded.add(step);
            JsonNode answer = script.play(step);
            if (answer != null) {
                recorded.add(Script.ANSWER + answer);
                cursor = answer.at("/body/next").asText();
            }
        }
        return recorded;
    }

    private static List<String> dump(TestDatabase database) throws IOException {
        String program =
                Path.of(System.getProperty("test.postgres.bin"), "pg_dump").toString();
        Process dump = new ProcessBuilder(program, "--inserts", "--no-owner", "--dbname", "" + database.url()).start();
        // Without comments, and without the commands that only psql knows.
        List<String> lines = dump.inputReader(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isEmpty() && !line.startsWith("--") && !line.startsWith("\\"))
                .toList();
        assertThat(dump.onExit().join().exitValue()).isZero();
        return lines;
    }
}
