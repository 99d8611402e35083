package io.livegrid.transfer;

import static io.livegrid.testing.Json.json;
import static io.livegrid.transfer.Imports.api;
import static io.livegrid.transfer.Imports.content;
import static io.livegrid.transfer.Imports.create;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Served;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import io.restassured.response.Response;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportModesIT {
    private static Response upload(String table, String options, String file) {
        return api().upload(table, options, file.getBytes(UTF_8));
    }

    @Test
    void anImportedTableIsEditableAndKeepsTheFilesOrderThroughAppends() {
        String table = create("Name,Qty\nz,1\na,2\n").get("table").asText();
        Api.problem(upload(table, "", "x\n1"), 409, "table-exists");
        Api.ok(api().post(table, "/rows", "{Name: 'new'}"));
        Api.ok(upload(table, "&mode=append", "qty ;NAME\n007;m\n"));
        assertThat(content(table)).isEqualTo("Name:text Qty:integer ['z', 1] ['a', 2] ['new', null] ['m', 7]");
        assertThat(Api.problem(upload(table, "&mode=append", "Nmae\nx"), 400, "invalid-file")
                        .get("detail")
                        .asText())
                .contains("Did you mean \"Name\"");
    }

    @Test
    void anUpsertChangesTheColumnsThatTheFileHas() {
        String table = Served.MEMORY.table(
                "name text NOT NULL DEFAULT '?', price numeric(5, 2)", "VALUES (1, 'a', 1), (2, 'b', 2)");
        Api.ok(upload(table, "&mode=upsert", "id,price\n2,2.5\n3,3\n"));
        String after = "id:integer name:text price:decimal [1, 'a', '1.00'] [2, 'b', '2.50'] [3, '?', '3.00']";
        assertThat(content(table)).isEqualTo(after);
        assertThat(Api.problem(upload(table, "&mode=upsert", "id,price\n1,9\n\n1,8\n"), 409, "constraint")
                        .get("detail")
                        .asText())
                .startsWith("Line 4");
        assertThat(Api.problem(upload(table, "&mode=replace", "id,price\n1,9\n2,1.005\n"), 400, "invalid-file")
                        .get("detail")
                        .asText())
                .startsWith("Line 3, column \"price\"");
        assertThat(Api.problem(upload(table, "&mode=replace", "id,price\n1,9\n2,1000\n"), 400, "invalid-file")
                        .get("detail")
                        .asText())
                .startsWith("Line 3, column \"price\"");
        assertThat(content(table)).isEqualTo(after);
    }

    @Test
    void aReplacementIsOneChangeToSubscribersAndMayReshapeAnImportedTable() {
        String table = Served.MEMORY.awaitEngine(create("&key=code", "code,n\na,1\nb,2\n".getBytes(UTF_8))
                .get("table")
                .asText());
        try (LiveClient client = api().connect()) {
            client.subscribe("a", table, "{limit: 1}");
            Api.ok(upload(
                    table,
                    "&mode=replace",
                    "code,n\n"
                            + IntStream.range(0, 20_000)
                                    .mapToObj(i -> "c" + i + ",1\n")
                                    .collect(joining())));
            assertThat(client.next().get("total").asInt()).isEqualTo(20_000);
            Api.ok(upload(table, "&mode=replace", "code,n\nz,many\n"));
            assertThat(client.next().get("rows")).isEqualTo(json("[{id: 'z', data: {code: 'z', n: 'many'}}]"));
        }
    }

    @Test
    void rowsThatOthersReferToAreNotReplaced() {
        String table = Served.MEMORY.table("v text", "VALUES (1, 'a')");
        Served.MEMORY.table("parent int REFERENCES " + table + " ON DELETE CASCADE", "VALUES (1, 1)");
        Api.problem(upload(table, "&mode=replace", "id\n1\n"), 409, "conflict");
    }

    @Test
    void aPreviewWritesNothing() {
        String table = Served.newName();
        assertThat(Api.ok(upload(table, "&preview=true", "a;b\n1,5;4 Jan 2026\n"))
                        .get("rows"))
                .isEqualTo(json("[{id: '1', data: {_row: '1', a: '1.5', b: '2026-01-04'}}]"));
        Api.problem(api().get(Api.path(table)), 404, "not-found");
    }

    @Test
    void anUploadThatIsCutOffImportsNothing() throws IOException {
        String table = Served.newName();
        try (Socket socket = new Socket(api().base().getHost(), api().base().getPort())) {
            socket.getOutputStream()
                    .write(("POST /api/imports?table=" + table
                                    + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\na\n1\n")
                            .getBytes(UTF_8));
            socket.shutdownOutput();
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .doesNotContain("201");
        }
        assertThat(Api.ok(upload(table, "", "b\n2\n")).get("rowCount").asInt()).isEqualTo(1);
    }

    @Test
    void aServerThatIsKilledInAReplacementLeavesTheOldRows(@TempDir Path folder) {
        String table = Served.MEMORY.table("v int", "VALUES (1, 1)");
        Served.database()
                .execute(
                        "CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(0.2); RETURN NEW; END'",
                        "CREATE TRIGGER stall BEFORE INSERT ON " + table + " FOR EACH ROW EXECUTE FUNCTION stall()");
        String copying = "SELECT pid FROM pg_stat_activity WHERE query LIKE 'COPY%" + table + "%FROM STDIN'";
        try (ServerProcess server = ServerProcess.start(
                folder, "--database", Served.database().url().toString(), "--writable", "--memory", "0")) {
            byte[] file =
                    ("id\n" + IntStream.range(0, 15).mapToObj(i -> i + "\n").collect(joining())).getBytes(UTF_8);
            CompletableFuture.runAsync(() -> new Api(server.uri("/")).upload(table, "&mode=replace", file));
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> !Served.database().column(copying).isEmpty());
            server.kill();
        }
        await().atMost(Duration.ofSeconds(30))
                .until(() -> Served.database().column(copying).isEmpty());
        assertThat(content(table)).isEqualTo("id:integer v:integer [1, 1]");
    }

    @Test
    void aFileAtTheStartIsImportedOnceAndKeptAfterThat(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("My Sales.csv"), "a\n1\n");
        Files.writeString(folder.resolve("bad.csv"), "a,b\n1,\"2\n");
        try (TestDatabase database = TestCluster.shared().createDatabase()) {
            for (String said : List.of("imported 1 rows", "kept the table My Sales")) {
                try (ServerProcess server = ServerProcess.start(
                        folder, "My Sales.csv", "--database", database.url().toString(), "--writable")) {
                    assertThat(server.output()).contains(said);
                    assertThat(new Api(server.uri("/"))
                                    .query("My Sales", "{}")
                                    .get("total")
                                    .asInt())
                            .isEqualTo(1);
                }
            }
            Map.of("bad.csv", "Line 2, column 2", "none.csv", "Cannot read").forEach((file, cause) -> {
                ServerProcess refused = ServerProcess.launch(
                        folder, Map.of(), file, "--database", database.url().toString(), "--writable");
                assertThat(refused.awaitExit()).isEqualTo(1);
                assertThat(refused.output().strip()).hasLineCount(1).contains(cause);
            });
        }
    }
}
