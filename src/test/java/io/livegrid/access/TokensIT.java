package io.livegrid.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.livegrid.problem.Problem;
import io.livegrid.testing.Api;
import io.livegrid.testing.Issuer;
import io.livegrid.testing.Json;
import io.livegrid.testing.LiveClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which tokens pass, on requests and on sockets. */
class TokensIT {
    private static final String ADMIN = "roles: ['admin']";

    @Test
    void onlyAValidTokenPasses() {
        String good = Secured.ISSUER.token("root", ADMIN);
        String[] parts = good.split("\\.");
        String unsigned = Base64.getUrlEncoder().withoutPadding().encodeToString("{\"alg\":\"none\"}".getBytes(UTF_8));
        String[] weaker = Secured.token("a", "viewer", "").split("\\.");
        long now = Instant.now().getEpochSecond();
        List<String> bad = new ArrayList<>(List.of(
                "nonsense",
                unsigned + "." + parts[1] + ".",
                parts[0] + "." + parts[1] + "." + weaker[2],
                new Issuer().token("root", ADMIN)));
        Stream.of(
                        "exp: " + (now - 1),
                        "exp: " + (now - 900),
                        "exp: null",
                        "nbf: " + (now + 900),
                        "sub: null",
                        "iss: 'https://other.example.com'",
                        "iss: null",
                        "aud: 'other'",
                        "aud: null")
                .forEach(claim -> bad.add(Secured.ISSUER.token("root", ADMIN + ", " + claim)));

        Api.ok(Secured.anonymous().as(good).get("/api/tables"));
        for (String token : bad) {
            Api api = Secured.anonymous().as(token);
            var answer = api.get("/api/tables");
            Api.problem(answer, 401, "unauthenticated");
            assertThat(answer.header("WWW-Authenticate")).isEqualTo("Bearer");
            assertThatThrownBy(api::connect).hasStackTraceContaining("401");
            assertThat(Secured.output()).doesNotContain(token);
        }
        for (String path : List.of("//api/tables", "/q/../api/tables", "/%61pi/tables", "/q/metrics")) {
            assertThat(Secured.anonymous().get(path).statusCode()).as(path).isIn(401, 404);
        }
        Api.problem(Secured.as("a", "viewer").get("/q/metrics"), 403, "forbidden");
        assertThat(Secured.anonymous().get("/q/health/ready").statusCode()).isEqualTo(200);
    }

    @Test
    void aSocketGetsDataOnlyWhileItsTokenIsValid() {
        Secured.resetItems();
        try (LiveClient silent = Secured.anonymous().connect();
                LiveClient socket = Secured.anonymous().connect()) {
            socket.send("{type: 'subscribe', id: 's', table: 'items', query: {}}");
            assertThat(socket.next().get("status").asInt()).isEqualTo(401);
            socket.send("{type: 'auth', token: 'nonsense'}");
            assertThat(socket.next().get("status").asInt()).isEqualTo(401);

            String brief =
                    Secured.token("a", "finance", "exp: " + (Instant.now().getEpochSecond() + 4) + ",");
            socket.send("{type: 'auth', token: '%s'}".formatted(brief));
            assertThat(socket.next().get("type").asText()).isEqualTo("authenticated");
            assertThat(socket.subscribe("s", "items", "{}").toString()).contains("price");
            assertThat(socket.next().get("code").asText()).isEqualTo("unauthenticated");
            Secured.DATABASE.execute("UPDATE items SET name = 'late'");
            assertThat(socket.poll(Duration.ofMillis(500))).isNull();

            socket.send("{type: 'auth', token: '%s'}".formatted(Secured.token("b", "viewer", "")));
            assertThat(socket.next().get("type").asText()).isEqualTo("authenticated");
            JsonNode fresh = socket.next();
            assertThat(fresh.get("type").asText()).isEqualTo("snapshot");
            assertThat(fresh.get("rows")).isEqualTo(Json.json("[{id: '3', data: {id: 3, name: 'late'}}]"));

            assertThat(silent.next()).isEqualTo(Json.json("{type: 'closed', status: 1008}"));
            Secured.DATABASE.execute("UPDATE items SET name = 'still here'");
            assertThat(socket.next().toString()).contains("still here");
        }
    }

    @Test
    void aSubscriptionToADroppedTableOutlivesARenewal() {
        Secured.resetItems();
        Secured.DATABASE.execute("CREATE TABLE passing (id int PRIMARY KEY)");
        try (LiveClient socket = Secured.admin().connect()) {
            socket.subscribe("gone", "passing", "{}");
            socket.subscribe("kept", "items", "{}");
            Secured.DATABASE.execute("DROP TABLE passing");
            socket.until(frame -> frame.path("code").asText().equals("not-found"));

            socket.send("{type: 'auth', token: '%s'}".formatted(Secured.ISSUER.token("root", ADMIN)));
            assertThat(Stream.generate(socket::next)
                            .limit(3)
                            .map(frame -> frame.get("type").asText() + " "
                                    + frame.path("id").asText()))
                    .containsExactlyInAnyOrder("authenticated ", "snapshot kept", "error gone");

            Secured.DATABASE.execute("CREATE TABLE passing AS SELECT 5 AS id");
            socket.untilView("gone", view -> view.get("total").asInt() == 1);
        } finally {
            Secured.DATABASE.execute("DROP TABLE IF EXISTS passing");
        }
    }

    @Test
    void keysAreFollowedThroughARotation() throws IOException {
        AtomicReference<Issuer> current = new AtomicReference<>();
        HttpServer provider = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        provider.createContext("/keys", exchange -> {
            byte[] keys = (current.get() == null ? "down" : current.get().jwks()).getBytes(UTF_8);
            exchange.sendResponseHeaders(current.get() == null ? 500 : 200, keys.length);
            exchange.getResponseBody().write(keys);
            exchange.close();
        });
        provider.start();
        try {
            URI url = URI.create("http://127.0.0.1:" + provider.getAddress().getPort() + "/keys");
            Tokens tokens = new Tokens(
                    new Auth(null, url, Issuer.NAME, "livegrid", "realm.roles", List.of(), null, Rules.NONE));
            Issuer first = new Issuer();
            Issuer second = new Issuer();
            assertThatThrownBy(() -> tokens.verify(first.token("ann", ""))).hasMessageContaining("out of reach");

            current.set(first);
            assertThat(tokens.verify(first.token("ann", "realm: {roles: ['x']}"))
                            .roles())
                    .containsExactly("x");
            assertThatThrownBy(() -> tokens.verify(second.token("bob", ""))).isInstanceOf(Problem.class);

            current.set(second);
            await().ignoreExceptions()
                    .until(() -> tokens.verify(second.token("bob", "")).id().equals("bob"));
            assertThatThrownBy(() -> tokens.verify(first.token("cat", ""))).isInstanceOf(Problem.class);
        } finally {
            provider.stop(0);
        }
    }
}
