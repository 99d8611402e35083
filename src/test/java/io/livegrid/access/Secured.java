package io.livegrid.access;

import static org.awaitility.Awaitility.await;

import io.livegrid.testing.Api;
import io.livegrid.testing.Issuer;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A packaged server with sign-in, shared by the tests of access. */
final class Secured {
    static final Issuer ISSUER = new Issuer();
    static final TestDatabase DATABASE = TestCluster.shared().createDatabase();

    private static final String CONFIG = """
            livegrid:
              auth: {public-key-file: key.pem, issuer: "https://id.example.com", audience: livegrid}
              access:
                typo: {read: [viewer, finance], columns: {prise: [finance]}}
                numbered: {write: [editor], rows: {org: org.id}}
                tickets: {read: [viewer, finance]}
                owners: {read: [viewer, finance], rows: {tenant_id: tenant}, columns: {name: [finance]}}
                replies: {read: [viewer, finance], rows: {tenant_id: tenant}, columns: {author: [finance]}}
            """;
    private static final String RULE = """
                %s:
                  read: [viewer, finance]
                  write: [editor, clerk]
                  rows: {tenant_id: tenant}
                  columns: {price: [finance], tenant_id: [editor, finance]}
            """;
    private static final ServerProcess SERVER = start();

    private Secured() {}

    static Api anonymous() {
        return new Api(SERVER.uri("/"));
    }

    static Api admin() {
        return anonymous().as(ISSUER.token("root", "roles: ['admin']"));
    }

    /** {@code roles} are separated by spaces. */
    static Api as(String tenant, String roles) {
        return anonymous().as(token(tenant, roles, ""));
    }

    static String token(String tenant, String roles, String moreClaims) {
        return ISSUER.token(
                tenant + " " + roles,
                "%s tenant: '%s', roles: ['%s']".formatted(moreClaims, tenant, roles.replace(" ", "','")));
    }

    static String output() {
        return SERVER.output();
    }

    /** Makes {@code items} anew: rows 1 and 2 of the tenant a, and row 3 of b. */
    static void resetItems() {
        DATABASE.execute(
                "DROP TABLE IF EXISTS items",
                "CREATE TABLE items (id int PRIMARY KEY, tenant_id text, price int DEFAULT 5, name text, CHECK (price < 50 OR name <> 'dear'))",
                "INSERT INTO items VALUES (1, 'a', 77, 'one'), (2, 'a', 2, 'two'), (3, 'b', 3, 'three')");
        await().until(() -> admin().describe("items").get("engine").asText().equals("memory"));
    }

    private static ServerProcess start() {
        try {
            Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "secured");
            Files.writeString(folder.resolve("key.pem"), ISSUER.pem());
            Files.writeString(
                    folder.resolve("livegrid.yaml"),
                    CONFIG + RULE.formatted("items") + RULE.formatted("mirrored") + RULE.formatted("queried"));
            DATABASE.execute(
                    "CREATE TABLE typo (id int PRIMARY KEY, price int)", "CREATE TABLE payroll (id int PRIMARY KEY)");
            return ServerProcess.start(
                    folder,
                    "--config",
                    "livegrid.yaml",
                    "--writable",
                    "--database",
                    DATABASE.url().toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
