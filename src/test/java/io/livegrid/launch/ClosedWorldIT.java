package io.livegrid.launch;

import static io.livegrid.testing.Json.ids;
import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.Issuer;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import io.quarkus.test.junit.QuarkusIntegrationTest;
import io.restassured.RestAssured;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/**
 * Touches, from outside, each path that loads a class, a resource or a character set only when it is first used. It runs
 * against the jar, and with {@code -Dnative} against the binary. What the answers mean is tested elsewhere.
 */
@QuarkusIntegrationTest
@QuarkusTestResource(value = ClosedWorldIT.Surroundings.class, restrictToAnnotatedClass = true)
class ClosedWorldIT {
    private static final Issuer ISSUER = new Issuer();
    private static final String ROW = """
            {name: 'item10', big: '9007199254740993', price: '1.10', ratio: 0.5, paid: true, day: '2026-01-04',
             clock: '09:27:06', at: '2026-01-04T23:30:00Z', local: '2026-01-04T09:27:06', mood: 'calm', tags: ['a'],
             other: '1 day', place: 1}""";

    public static final class Surroundings implements QuarkusTestResourceLifecycleManager {
        static TestDatabase database;

        @Override
        public Map<String, String> start() {
            database = TestCluster.shared().createDatabase();
            database.execute("CREATE TYPE mood AS ENUM ('calm')", """
                    CREATE TABLE things (id serial PRIMARY KEY, name text, big bigint, price numeric, ratio real, paid boolean,
                        day date, clock time, at timestamptz, local timestamp, mood mood, tags text[], other interval, place int)""");
            try {
                Path key = Files.writeString(Path.of("target/closed-world.pem").toAbsolutePath(), ISSUER.pem());
                Files.writeString(Path.of("target/closed-world.yaml"), """
                        livegrid:
                          database: %s
                          writable: true
                          port: 0
                          auth: {public-key-file: '%s', issuer: '%s', audience: livegrid}
                        """.formatted(database.url(), key, Issuer.NAME));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return Map.of();
        }

        @Override
        public void stop() {
            database.close();
        }
    }

    private Api anonymous;
    private Api api;

    @BeforeEach
    void fillTable() {
        anonymous = new Api(URI.create("http://127.0.0.1:" + RestAssured.port));
        api = anonymous.as(ISSUER.token("tester", "roles: ['admin']"));
        Surroundings.database.execute("TRUNCATE things RESTART IDENTITY");
        Api.ok(api.post("things", "/rows", "[" + ROW + ", {name: 'Émile', place: 2}, {name: 'item2', place: 3}]"));
        await().atMost(Duration.ofSeconds(30))
                .until(() -> api.describe("things").get("engine").asText().equals("memory"));
    }

    @Test
    void everyTypeTextOrderAndTimeZonesWork() {
        assertThat(((ObjectNode) api.query("things", "{}").at("/rows/0/data")).<JsonNode>without("id"))
                .isEqualTo(json(ROW));
        assertThat(ids(api.query("things", "{sort: [{id: 'name'}]}"))).containsExactly("2", "3", "1");
        assertThat(ids(api.query("things", "{search: 'at:2026-01-05 OR emile', timeZone: 'Asia/Tokyo', tree: 'big'}")))
                .containsExactly("1", "2");
    }

    @Test
    void everyRouteAnswers() {
        String table = Api.path("things");
        Api.problem(anonymous.get("/api/tables"), 401, "unauthenticated");
        String view = Api.ok(api.post("things", "/views", "{name: 'Mine', query: {}}"))
                .get("id")
                .asText();
        """
                GET /api/tables
                GET /api/caller
                GET /sign-in
                GET $/export?format=csv
                GET /q/openapi?format=json
                GET /q/health/ready
                GET $/rows?q=item
                GET $/rows/1
                GET $/tablecn
                POST $/ag-grid {}
                POST $/mui {}
                POST $/translate?grid=mui {}
                POST $/tanstack {}
                POST $/values {column: 'price'}
                PUT $/settings {orderColumn: 'place'}
                GET $/settings
                POST $/rows/1/move {after: '2'}
                PATCH $/rows/1 {set: {paid: false}}
                PATCH $/rows [{id: '2', set: {paid: false}}]
                POST $/bulk {selection: {ids: ['2']}, expectCount: 1, delete: true}
                DELETE $/rows/3
                GET $/views
                GET $/views/#
                PATCH $/views/# {name: 'Yours'}
                DELETE $/views/#
                """.replace("$", table).replace("#", view).lines().map(line -> line.split(" ", 3)).forEach(call -> assertThat(
                        (call.length == 2
                                        ? api.request().request(call[0], call[1])
                                        : api.send(call[0], call[1], call[2]))
                                .statusCode())
                .as(call[1])
                .isBetween(200, 204));
    }

    @Test
    @DisabledIfSystemProperty(named = "quick", matches = ".*")
    void thePageAndItsScriptAreServed() throws Exception {
        Matcher script = Pattern.compile("src=\"\\.(/assets/[^\"]+)")
                .matcher(anonymous.get("/").asString());
        assertThat(script.find()).isTrue();
        HttpResponse<byte[]> packed = fetch(script.group(1), "br, gzip");
        HttpResponse<byte[]> plain = fetch(script.group(1), "gzip;q=0");
        assertThat(packed.headers().firstValue("Content-Type").orElseThrow()).contains("javascript");
        assertThat(packed.headers().allValues("Content-Encoding")).containsExactly("gzip");
        assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.body())).readAllBytes())
                .isEqualTo(plain.body());
        assertThat(fetch("/assets/missing.js", "gzip").statusCode()).isEqualTo(404);
    }

    private HttpResponse<byte[]> fetch(String path, String encodings) throws Exception {
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(anonymous.base().resolve(path))
                                .header("Accept-Encoding", encodings)
                                .build(),
                        HttpResponse.BodyHandlers.ofByteArray());
    }

    @Test
    void everyMessageAndReplicationWork() {
        try (LiveClient client = anonymous.connect()) {
            client.send("{type: 'auth', token: '" + ISSUER.token("tester", "roles: ['admin']") + "'}");
            assertThat(client.next().get("type").asText()).isEqualTo("authenticated");
            client.send("{type: 'subscribe', id: 'a', seq: 1, table: 'things', room: 'r', query: {}}");
            client.send("{type: 'range', id: 'a', seq: 2, offset: 1, limit: 5}");
            client.send("{type: 'select', id: 'a', seq: 3, selection: {all: true}}");
            client.untilView("a", view -> view.at("/selection/count").asInt() == 3);
            Surroundings.database.execute("DELETE FROM things WHERE id = 2");
            assertThat(ids(client.untilView("a", view -> view.get("total").asInt() == 2)))
                    .containsExactly("3");
            client.send("{type: 'unsubscribe', id: 'a'}");
            client.send("{type: 'range', id: 'a'}");
            assertThat(client.until(frame -> frame.has("code")).get("code").asText())
                    .isEqualTo("not-found");
        }
    }

    @Test
    void everyFormatAndEncodingIsReadAndWritten() {
        for (String format : List.of("csv", "xlsx", "json")) {
            Api.ok(api.upload(
                    format,
                    "",
                    api.post("things", "/export?format=" + format, "{}").asByteArray()));
            assertThat(api.query(format, "{}").at("/rows/1/data/name").asText()).isEqualTo("Émile");
        }
        Map.of(
                        "UTF-16",
                        "é",
                        "windows-1252",
                        "García",
                        "Shift_JIS",
                        "東京都のお客様",
                        "GB18030",
                        "北京市朝阳区",
                        "windows-1251",
                        "Москва",
                        "x-MacRoman",
                        "Café Müller")
                .forEach((encoding, text) -> assertThat(Api.ok(api.upload(
                                        "t", "&preview=true", ("name\n" + text).getBytes(Charset.forName(encoding))))
                                .at("/rows/0/data/name")
                                .asText())
                        .isEqualTo(text));
    }
}
