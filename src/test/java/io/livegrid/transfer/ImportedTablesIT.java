package io.livegrid.transfer;

import static io.livegrid.transfer.Imports.api;
import static io.livegrid.transfer.Imports.content;
import static io.livegrid.transfer.Imports.create;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.Served;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import io.restassured.response.Response;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens to a table after its import: later files, exports, a new name and its end. */
class ImportedTablesIT {
    private static final String TABLES = "/api/imports/tables";

    private static String imported(String options, String file) {
        return create(options, file.getBytes(UTF_8)).get("table").asText();
    }

    private static Response upload(String table, String options, String file) {
        return api().upload(table, options, file.getBytes(UTF_8));
    }

    private static Response rename(String table, String name) {
        return api().send("PATCH", TABLES + "/" + table, "{name: '" + name + "'}");
    }

    private static Response drop(String table, String confirmation) {
        return api().request().delete(TABLES + "/" + table + "?confirm=" + confirmation);
    }

    @Test
    void aGuessedTypeWidensForALaterFile() {
        String table = imported("", "a,b,c,d\n1,1,1,2026-01-04\n");
        String later = "a,b,c,d\n2.5,3000000000,2.0,2026-01-05 09:00\nN/A,1,1,-\n";
        String before = content(table);
        Api.problem(upload(table, "&mode=append&without=widening", later), 400, "invalid-file");
        Api.ok(upload(table, "&mode=append&preview=true", later));
        Api.problem(upload(table, "&mode=append", later + "1,1,x,\n"), 400, "invalid-file");
        assertThat(content(table)).isEqualTo(before);

        assertThat(Api.ok(upload(table, "&mode=append", later)).get("notes").toString())
                .contains("widened from integer to decimal");
        assertThat(content(table))
                .isEqualTo("a:decimal b:bigint c:integer d:localTimestamp ['1', '1', 1, '2026-01-04T00:00:00']"
                        + " ['2.5', '3000000000', 2, '2026-01-05T09:00:00'] [null, '1', 1, null]");
    }

    @Test
    void aChosenTypeNeverChanges() {
        String altered = imported("", "a\n1\n");
        Served.database().execute("ALTER TABLE " + altered + " ALTER a TYPE bigint");
        for (String table : new String[] {imported("&types=a:integer", "a\n1\n"), altered}) {
            Api.problem(upload(table, "&mode=append", "a\n2.5\n"), 400, "invalid-file");
            Api.problem(upload(table, "&mode=replace", "a\n2.5\n"), 400, "invalid-file");
        }
        Api.problem(upload(Served.MEMORY.table("a int", ""), "&mode=append", "id,a\n1,2.5\n"), 400, "invalid-file");
    }

    @Test
    void aColumnThatWasWidenedMeanwhileIsNotNarrowed() throws SQLException {
        String table = imported("", "a\n1\n");
        try (Connection other = Served.database().connect();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute("LOCK TABLE " + table + " IN ROW EXCLUSIVE MODE");
            var later = CompletableFuture.supplyAsync(() -> upload(table, "&mode=append", "a\n3000000000\n"));
            String waiting = "SELECT mode FROM pg_locks WHERE NOT granted AND relation = '" + table + "'::regclass";
            await().until(() -> Served.database().column(waiting).contains("AccessExclusiveLock"));
            statement.execute("ALTER TABLE %1$s ALTER a TYPE numeric; UPDATE %1$s SET a = 1.5".formatted(table));
            other.commit();
            Api.problem(later.join(), 409, "conflict");
        }
        assertThat(Served.database().column("SELECT a FROM " + table)).containsExactly("1.5");
    }

    @Test
    void yearsOfTwoDigitsThatMayComeFirstAreNotGuessedForAnyDateColumn() {
        String table = imported("", "d\n2026-01-04\n");
        assertThat(Api.problem(upload(table, "&mode=append", "d\n25-01-15\n"), 400, "invalid-file")
                        .toString())
                .contains("two digits");
        Api.problem(upload(Served.newName(), "&types=d:date", "d\n25-01-15\n"), 400, "invalid-file");
        Api.problem(upload(table, "&mode=replace", "d\n25-01-15\n"), 400, "invalid-file");
        Api.ok(upload(table, "&mode=append", "d\n31-12-24\n"));
        Api.ok(upload(table, "&mode=append&dateOrder=ymd", "d\n25-01-15\n"));
        assertThat(content(table)).isEqualTo("d:date ['2026-01-04'] ['2024-12-31'] ['2025-01-15']");
    }

    @Test
    void aTableWithRowSecurityIsNotMadeAnew() {
        String table = imported("", "a\n1\n");
        Served.database().execute("ALTER TABLE " + table + " ENABLE ROW LEVEL SECURITY");
        Api.problem(upload(table, "&mode=replace", "a,b\n1,2\n"), 409, "conflict");
        Api.ok(upload(table, "&mode=replace", "a\n2\n"));
    }

    @Test
    void aTableThatAnothersSettingsRollUpKeepsItsName() {
        String parent = Served.MEMORY.table("a int", "");
        String child = imported("", "parent\n1\n");
        String link = "{links: {to: {table: '" + parent + "', columns: ['parent'], references: ['id']}}}";
        Api.ok(api().send("PUT", Api.path(child) + "/settings", link));
        Api.ok(api().send("PUT", Api.path(parent) + "/settings", "{computed: {n: 'count(" + child + ")'}}"));
        Api.problem(rename(child, Served.newName()), 409, "conflict");
        Api.problem(drop(child, child), 409, "conflict");
        Api.ok(api().send("PUT", Api.path(parent) + "/settings", "{}"));
        Api.ok(drop(child, child));
    }

    @Test
    void unitsBecomeFormatsAndDoNotMix() {
        String table = imported("", "a,b,c\n$5,12.5%,3 kr\n");
        assertThat(api().describe(table).at("/settings/columns").toString().replace('"', '\''))
                .isEqualTo(
                        "{'a':{'format':{'kind':'currency','currency':'USD'}},"
                                + "'b':{'format':{'kind':'percent','decimals':1}},'c':{'format':{'kind':'number','unit':'kr'}}}");
        Api.problem(upload(table, "&mode=append", "a\n€6\n"), 400, "invalid-file");
        Api.ok(upload(table, "&mode=append", "a\nUSD 6\n"));
        assertThat(content(table)).isEqualTo("a:integer b:decimal c:integer [5, '0.125', 3] [6, null, null]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "xlsx", "json"})
    void anExportMakesItsTableAgain(String format) {
        String table = Served.MEMORY.table(
                "n text, d numeric, big bigint, zip text, mark text, fee text, at timestamptz",
                "VALUES (1, 'a', 1.10, 9007199254740993, '12345', 'NA', '$5', '2026-01-04 09:27:06.123456Z'::timestamptz),"
                        + " (2, 'Total', 'NaN'::numeric, 9007199254740993, '1.10', '7', '$5', NULL)");
        byte[] file = api().post(table, "/export?format=" + format, "{}").asByteArray();
        assertThat(content(create("", file))).isEqualTo(content(table));

        file = api().post(table, "/export?format=" + format, "{query: {columns: ['n', 'big']}}")
                .asByteArray();
        assertThat(create("", file).get("rowCount").asInt()).isEqualTo(2);
    }

    @Test
    void viewsAndSettingsFollowARenameAndGoWithADrop() {
        String table = Served.MEMORY.awaitEngine(imported("", "a\n$5\n"));
        String name = Served.newName();
        Api.ok(api().post(table, "/views", "{name: 'Mine', query: {}}"));
        assertThat(Api.ok(rename(table, name)).get("savedViews").asInt()).isEqualTo(1);
        Api.problem(api().get(Api.path(table)), 404, "not-found");
        assertThat(content(name)).isEqualTo("a:integer [5]");
        assertThat(api().describe(name).get("settings").toString()).contains("USD");
        assertThat(api().get(Api.path(name) + "/views").asString()).contains("Mine");

        Api.problem(drop(name, table), 400, "invalid-request");
        JsonNode dropped = Api.ok(drop(name, name));
        assertThat(dropped.get("rowCount").asInt()).isEqualTo(1);
        assertThat(dropped.get("savedViews").asInt()).isEqualTo(1);
        Api.ok(upload(name, "", "a\n1\n"));
        assertThat(api().describe(name).get("settings")).isEmpty();
        assertThat(api().get(Api.path(name) + "/views").asString()).doesNotContain("Mine");
    }

    @Test
    void nothingElseIsRenamedDroppedOrBroken() {
        String own = Served.MEMORY.table("a int", "");
        String table = imported("", "a\n$1\n");
        assertThat(api().get(TABLES).asString()).contains('"' + table + '"').doesNotContain('"' + own + '"');
        Api.problem(drop(own, own), 403, "forbidden");
        Api.problem(rename(own, Served.newName()), 403, "forbidden");
        Api.problem(rename(table, own), 409, "table-exists");
        Api.problem(rename(table, "x".repeat(64)), 400, "invalid-request");

        String settings = Api.path(own) + "/settings";
        Api.ok(api().send(
                        "PUT",
                        settings,
                        "{links: {to: {table: '" + table + "', columns: ['a'], references: ['_row']}}}"));
        Api.problem(rename(table, Served.newName()), 409, "conflict");
        Api.problem(drop(table, table), 409, "conflict");
        Api.ok(api().send("PUT", settings, "{}"));

        Served.database().execute("CREATE VIEW of_" + table + " AS SELECT * FROM " + table);
        Api.problem(drop(table, table), 409, "conflict");
        assertThat(api().describe(table).get("settings").toString()).contains("USD");
    }

    @Test
    void theCommandLineTakesOptionsAndAllSheets(@TempDir Path folder) throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve("book.xlsx"));
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            for (String name : new String[] {"May", "June"}) {
                Worksheet sheet = workbook.newWorksheet(name);
                sheet.value(0, 0, "Betrag");
                sheet.value(1, 0, name.length() + " €");
            }
            workbook.newWorksheet("Empty");
        }
        try (TestDatabase database = TestCluster.shared().createDatabase();
                ServerProcess server = ServerProcess.start(
                        folder,
                        "book.xlsx",
                        "--import.all-sheets",
                        "--import.names=Betrag:sum",
                        "--database",
                        database.url().toString(),
                        "--writable")) {
            Api api = new Api(server.uri("/"));
            assertThat(Api.ok(api.get(TABLES)).get("tables").toString()).isEqualTo("[\"book_June\",\"book_May\"]");
            assertThat(api.query("book_June", "{}").at("/rows/0/data/sum").asInt())
                    .isEqualTo(4);
            assertThat(api.describe("book_May").get("settings").toString()).contains("EUR");
        }
    }
}
