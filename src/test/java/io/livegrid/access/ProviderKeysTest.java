package io.livegrid.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.livegrid.problem.Problem;
import io.livegrid.testing.Issuer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProviderKeysTest {
    private static final Issuer FIRST = new Issuer();
    private static final Issuer SECOND = new Issuer();

    private final AtomicInteger fetches = new AtomicInteger();
    private volatile String body;
    private volatile String cacheControl = "public, max-age=3600";
    private HttpServer provider;
    private Tokens tokens;

    @BeforeEach
    void start() throws IOException {
        provider = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        provider.createContext("/", exchange -> {
            fetches.incrementAndGet();
            exchange.getResponseHeaders().add("Cache-Control", cacheControl);
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
            exchange.close();
        });
        provider.start();
        URI url = URI.create("http://127.0.0.1:" + provider.getAddress().getPort() + "/");
        tokens = new Tokens(new Auth(null, url, null, null, "roles", List.of(), null, Rules.NONE));
    }

    @AfterEach
    void stop() {
        provider.stop(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<html>Starting</html>", "{}", "{\"keys\": []}", "{\"keys\": [{\"kty\": \"RSA\"}]}"})
    void aBadFirstAnswerIsNotTheTokensFaultAndIsNotKept(String bad) {
        body = bad;
        assertThat(status(FIRST.token("ann", ""))).isEqualTo(503);

        body = FIRST.jwks();
        await().until(() -> status(FIRST.token("ann", "")) == 200);
    }

    @Test
    void aWithdrawnKeyStopsWorkingAfterMaxAgeAlsoForATokenThatHasPassed() {
        String token = FIRST.token("ann", "");
        cacheControl = "max-age=1";
        body = FIRST.jwks();
        assertThat(status(token)).isEqualTo(200);

        body = SECOND.jwks();
        await().until(() -> status(token) == 401);
    }

    @Test
    void freshKeysAreNotFetchedAgain() {
        body = FIRST.jwks();
        await().during(Duration.ofMillis(700)).until(() -> status(FIRST.token(UUID.randomUUID() + "", "")) == 200);
        assertThat(fetches).hasValue(1);
    }

    @Test
    void theLastGoodKeysOutlastAnOutage() {
        cacheControl = "max-age=0";
        body = FIRST.jwks();
        assertThat(status(FIRST.token("ann", ""))).isEqualTo(200);

        body = "down";
        await().until(() -> status(FIRST.token("bob", "")) == 200 && fetches.get() > 1);
        assertThat(status(FIRST.token("cat", ""))).isEqualTo(200);
    }

    private int status(String token) {
        Problem problem = catchThrowableOfType(Problem.class, () -> tokens.verify(token));
        return problem == null ? 200 : problem.code().status();
    }
}
