package io.livegrid;

import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Served;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the docs' examples. Each curl command must work, and its answer must hold all that the JSON block after it shows.
 * Each page starts with the table that api.md creates, and the guide to links with its own.
 */
class DocsIT {
    private static final Pattern EXAMPLE = Pattern.compile(
            "```sh\ncurl (?:-X (\\w+) )?'?localhost:8080([^ '\n]+)'?(?: -d '([^']*)')?\n```(?:\n\n```json\n(.*?)```)?",
            Pattern.DOTALL);

    @ParameterizedTest
    @MethodSource("pagesWithExamples")
    void examplesGiveTheAnswersThatAreShown(Path page) throws IOException {
        String setUp = Files.readString(page.endsWith("links.md") ? page : Path.of("docs/reference/api.md"))
                .split("```sql\n")[1]
                .split("```")[0];
        Served.database().execute("DROP TABLE IF EXISTS sales, orders, customers", "DROP TYPE IF EXISTS stage", setUp);
        run(page, Served.MEMORY.api());
    }

    @Test
    void theReadmesQueryAndSubscriptionWorkOnTheDemo(@TempDir Path folder) throws IOException {
        Path readme = Path.of("README.md");
        try (TestDatabase database = TestCluster.shared().createDatabase();
                ServerProcess server = ServerProcess.start(
                        folder, "--demo", "--database", database.url().toString());
                LiveClient client = new Api(server.uri("/")).connect()) {
            assertThat(run(readme, new Api(server.uri("/"))).get(0).get("rows")).hasSize(3);
            client.send(Files.readString(readme).split("JSON.stringify\\(")[1].split("\\)\\);")[0]);
            assertThat(client.next().get("rows")).hasSize(20);
            assertThat(client.until(frame -> frame.has("rows")).get("type").asText())
                    .isEqualTo("update");
        }
    }

    static List<Path> pagesWithExamples() throws IOException {
        List<Path> pages = new ArrayList<>();
        try (Stream<Path> all = Files.walk(Path.of("docs"))) {
            for (Path page :
                    all.filter(path -> path.toString().endsWith(".md")).sorted().toList()) {
                if (Files.readString(page).contains("```sh\ncurl")) {
                    pages.add(page);
                }
            }
        }
        return pages;
    }

    private static List<JsonNode> run(Path page, Api api) throws IOException {
        String text = Files.readString(page);
        List<JsonNode> answers = new ArrayList<>();
        for (Matcher example = EXAMPLE.matcher(text); example.find(); ) {
            String body = example.group(3);
            String method = Objects.requireNonNullElse(example.group(1), body == null ? "GET" : "POST");
            // The content type is the one that curl sends by itself.
            Response response = (body == null
                            ? api.request()
                            : api.request()
                                    .contentType("application/x-www-form-urlencoded")
                                    .body(body))
                    .request(method, example.group(2));
            JsonNode shown = json(Objects.requireNonNullElse(example.group(4), "{}"));
            JsonNode answer = shown.has("code")
                    ? Api.problem(
                            response,
                            shown.get("status").asInt(),
                            shown.get("code").asText())
                    : Api.ok(response);
            assertThat(cutTo(shown, answer)).as(example.group()).isEqualTo(shown);
            answers.add(answer);
        }
        assertThat(answers).as("every curl command in " + page).hasSize(text.split("\ncurl ").length - 1);
        return answers;
    }

    /** The answer without the fields that the docs leave out. */
    private static JsonNode cutTo(JsonNode shown, JsonNode answer) {
        JsonNode cut = answer.deepCopy();
        if (cut instanceof ObjectNode object) {
            object.retain(shown.properties().stream().map(Map.Entry::getKey).toList());
            object.properties().forEach(field -> field.setValue(cutTo(shown.get(field.getKey()), field.getValue())));
        } else if (cut instanceof ArrayNode array) {
            IntStream.range(0, Math.min(array.size(), shown.size()))
                    .forEach(i -> array.set(i, cutTo(shown.get(i), array.get(i))));
        }
        return cut;
    }
}
