package io.livegrid.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.testing.Api;
import io.livegrid.testing.Issuer;
import io.livegrid.testing.Json;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server with a secret of its own, and the rule for all tables. */
class SecretIT {
    private static final String CONFIG = """
            livegrid:
              auth: {secret-file: secret}
              access:
                "*": {write: [viewer], rows: {owner: sub}}
                payroll: {read: [finance]}
            """;

    @TempDir
    Path folder;

    @Test
    void twoCommandsGiveAProtectedServerAndAWayIn() throws Exception {
        Files.writeString(folder.resolve("livegrid.yaml"), CONFIG);
        try (TestDatabase database = TestCluster.shared().createDatabase()) {
            database.execute(
                    "CREATE TABLE notes (id int PRIMARY KEY, owner text)",
                    "INSERT INTO notes VALUES (1, 'ann'), (2, 'bob')",
                    "CREATE TABLE payroll (id int PRIMARY KEY, owner text) PARTITION BY RANGE (id)",
                    "CREATE TABLE payroll_rest PARTITION OF payroll DEFAULT",
                    "CREATE TABLE ownerless (id int PRIMARY KEY)");
            try (ServerProcess server = ServerProcess.start(
                    folder,
                    "--config",
                    "livegrid.yaml",
                    "--writable",
                    "--database",
                    database.url().toString())) {
                assertThat(Files.getPosixFilePermissions(folder.resolve("secret")))
                        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
                assertThat(server.output()).contains("\"ownerless\" is closed").doesNotContain("not served");
                Api anonymous = new Api(server.uri("/"));
                Api ann = anonymous.as(
                        run(0, "--config", "livegrid.yaml", "--issue-token", "ann", "--roles", "viewer,x"));
                String secret = Files.readString(folder.resolve("secret")).strip();
                Api bob = anonymous.as(token("HS256", secret));

                assertThat(Json.each(Api.ok(ann.get("/api/tables")).get("tables"), "/name"))
                        .containsExactly("notes");
                assertThat(Json.ids(ann.query("notes", "{}"))).containsExactly("1");
                Api.problem(ann.post("payroll", "/query", "{}"), 404, "not-found");
                Api.problem(ann.post("payroll_rest", "/query", "{}"), 404, "not-found");
                Api.problem(ann.upload("payroll_rest", "&mode=append", "id\n1\n".getBytes(UTF_8)), 404, "not-found");
                try (LiveClient annsSocket = ann.connect();
                        LiveClient bobsSocket = bob.connect()) {
                    assertThat(Json.ids(annsSocket.subscribe("s", "notes", "{}")))
                            .containsExactly("1");
                    annsSocket.send("{type: 'subscribe', id: 'p', table: 'payroll_rest'}");
                    assertThat(annsSocket.next().get("code").asText()).isEqualTo("not-found");
                    assertThat(Json.ids(bobsSocket.subscribe("s", "notes", "{}")))
                            .containsExactly("2");
                }
                for (String bad :
                        List.of(token("HS256", secret + "x"), token("HS512", secret), new Issuer().token("bob", ""))) {
                    Api.problem(anonymous.as(bad).get("/api/tables"), 401, "unauthenticated");
                }
            }
        }
    }

    @Test
    void aShortSecretIsRefusedAndKept() throws IOException {
        Files.writeString(folder.resolve("secret"), "x".repeat(31) + " \n");
        assertThat(run(1, "--auth.secret-file", "secret", "--issue-token", "ann"))
                .contains("at least 32");
        assertThat(folder.resolve("secret")).content().startsWith("xxx");
        assertThat(run(1, "--issue-token", "ann")).contains("--auth.secret-file");
    }

    private String run(int status, String... arguments) {
        ServerProcess command = ServerProcess.launch(folder, Map.of(), arguments);
        assertThat(command.awaitExit()).as(command::output).isEqualTo(status);
        return command.output().strip();
    }

    /** Signed as another program would. */
    private static String token(String algorithm, String secret) throws GeneralSecurityException {
        Base64.Encoder base64 = Base64.getUrlEncoder().withoutPadding();
        String signed = Stream.of(
                        "{alg: '%s'}".formatted(algorithm),
                        "{sub: 'bob', roles: 'viewer', exp: %d}"
                                .formatted(Instant.now().getEpochSecond() + 3600))
                .map(part -> base64.encodeToString(Json.json(part).toString().getBytes(UTF_8)))
                .collect(Collectors.joining("."));
        Mac mac = Mac.getInstance(algorithm.replace("HS", "HmacSHA"));
        mac.init(new SecretKeySpec(secret.getBytes(UTF_8), mac.getAlgorithm()));
        return signed + "." + base64.encodeToString(mac.doFinal(signed.getBytes(UTF_8)));
    }
}
