package io.livegrid.transfer;

import static io.livegrid.testing.Json.json;
import static io.livegrid.transfer.Imports.api;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.livegrid.testing.Api;
import io.livegrid.testing.Served;
import io.restassured.response.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ExportIT {
    private static String csv(String table, String body) {
        Response response = api().post(table, "/export", body);
        assertThat(response.statusCode()).as(response::asString).isEqualTo(200);
        return new String(response.asByteArray(), UTF_8).replace("\r\n", "|");
    }

    @Test
    void csvKeepsTextFromRunningAndNullApartFromEmpty() {
        String table = Served.MEMORY.table(
                "\"=t\" text, n int",
                "VALUES (1, '=1+1', -20), (2, '한글', NULL), (3, '', 1), (4, NULL, 2), (5, '''@a', 3), (6, '42', 4)");
        assertThat(csv(table, "{query: {columns: ['=t', 'n'], limit: 1}}"))
                .isEqualTo("\ufeff'=t,n|'=1+1,-20|한글,|\"\",1|,2|''@a,3|\"42\",4|");
        Response response = api().get(Api.path(table) + "/export?format=json&q=n:%3C0&columns=n");
        assertThat(Api.ok(response)).isEqualTo(json("[{n: -20}]"));
        assertThat(response.header("Content-Disposition"))
                .matches("attachment; filename=\"" + table + "-[-0-9]{10}\\.json\"");
        Api.problem(api().post(table, "/export?format=pdf", "{}"), 400, "invalid-request");
        assertThat(Api.problem(api().post(table, "/export", "{query: {columns: ['x']}}"), 400, "unknown-column")
                        .get("pointer")
                        .asText())
                .isEqualTo("/query/columns/0");
    }

    @Test
    void rowsComeInTheOrderOfTheView() {
        String table = Served.MEMORY.table(
                "g text, parent int", "VALUES (1, 'a', 3), (2, 'b', NULL), (3, 'b', NULL), (4, 'b', 2)");
        String query = "{query: {columns: ['id'], %s}}";
        assertThat(
                        csv(
                                table,
                                query.formatted(
                                        "groupBy: ['g'], sort: [{id: 'id', aggregate: 'count', desc: true}, {id: 'id', desc: true}]")))
                .endsWith("id|4|3|2|1|");
        assertThat(csv(table, query.formatted("tree: 'parent'"))).endsWith("id|2|4|3|1|");
        assertThat(csv(table, "{query: {columns: ['id'], search: 'b'}, selection: {all: true, except: ['3']}}"))
                .endsWith("id|2|4|");
    }

    @Test
    void anExportThatFailsMidwayNeverLooksComplete() throws Exception {
        String table = Served.MEMORY.table("v int", "SELECT i, i FROM generate_series(1, 100000) i");
        HttpResponse<InputStream> response = stalledExport(table);
        Served.database().column("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE " + exporting(table));
        assertThatThrownBy(() -> response.body().transferTo(OutputStream.nullOutputStream()))
                .isInstanceOf(IOException.class);
    }

    @Test
    void aClientThatLeavesFreesItsConnection() throws Exception {
        String table = Served.MEMORY.table("v int", "SELECT i, i FROM generate_series(1, 100000) i");
        stalledExport(table).body().close();
        await().atMost(Duration.ofSeconds(20))
                .until(() -> Served.database()
                        .column("SELECT pid FROM pg_stat_activity WHERE " + exporting(table))
                        .isEmpty());
    }

    /** An export of 100 MB that nobody reads, so that PostgreSQL is left waiting to write. */
    private static HttpResponse<InputStream> stalledExport(String table) throws Exception {
        Served.database()
                .execute("CREATE VIEW wide_" + table + " AS SELECT id, repeat('x', 1000) AS text FROM " + table);
        HttpRequest request = HttpRequest.newBuilder(api().base().resolve(Api.path("wide_" + table) + "/export"))
                .version(HttpClient.Version.HTTP_1_1)
                .build();
        HttpResponse<InputStream> response =
                HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofInputStream());
        await().atMost(Duration.ofSeconds(20))
                .until(() -> !Served.database()
                        .column("SELECT pid FROM pg_stat_activity WHERE wait_event = 'ClientWrite' AND "
                                + exporting(table))
                        .isEmpty());
        return response;
    }

    private static String exporting(String table) {
        return "query LIKE 'COPY%wide_" + table + "%'";
    }
}
