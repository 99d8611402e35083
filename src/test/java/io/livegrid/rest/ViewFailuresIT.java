package io.livegrid.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.Json;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Served;
import io.restassured.response.Response;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Views that fail or are slow. */
class ViewFailuresIT {
    private final Api api = Served.MEMORY.api();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            MATERIALIZED VIEW %s AS SELECT 1 AS n WITH NO DATA                          | has not been populated
            VIEW %s AS SELECT 1 / (i - 1) AS n FROM generate_series(1, 2) i             | division by zero
            VIEW %s AS SELECT concat(i, 'x')::int AS n FROM generate_series(1, 2) i       | invalid input syntax
            VIEW %s AS SELECT (SELECT generate_series(1, 2)) AS n                       | more than one row
            VIEW %s AS SELECT current_setting('app.tenant') AS n                        | app.tenant
            """)
    void anErrorThatWillLastIsNoReasonToRetry(String definition, String reason) {
        String view = Served.newName();
        Served.database().execute("CREATE " + definition.formatted(view));
        for (Response answer : List.of(
                api.post(view, "/query", "{}"),
                api.get(Api.path(view) + "/rows"),
                api.get(Api.path(view) + "/export"),
                api.post(view, "/tanstack", "{}"))) {
            assertThat(Api.problem(answer, 422, "database-error").get("detail").asText())
                    .contains(reason);
            assertThat(answer.header("Retry-After")).isNull();
        }
        try (LiveClient client = api.connect()) {
            client.send("{type: 'subscribe', id: 'a', seq: 1, table: '" + view + "'}");
            assertThat(client.until(frame -> frame.path("type").asText().equals("error"))
                            .toString())
                    .contains("422", "database-error", reason);
        }
    }

    @Test
    void anOpenViewIsToldTheReasonAndRecovers() {
        String table = Served.MEMORY.table("n int", "VALUES (1, 1)");
        Served.database().execute("CREATE VIEW v%s AS SELECT 6 / n AS n FROM %<s".formatted(table));
        try (LiveClient client = api.connect()) {
            client.subscribe("a", "v" + table, "{}");
            Served.database().execute("UPDATE " + table + " SET n = 0");
            assertThat(client.next().toString()).contains("database-error", "division by zero");
            Served.database().execute("UPDATE " + table + " SET n = 2");
            assertThat(client.next().at("/rows/0/data/n").asInt()).isEqualTo(3);
        }
    }

    @Test
    void aWriteThatMeetsABrokenTriggerIsNoReasonToRetry() {
        String table = Served.MEMORY.table("n int", "");
        Served.database()
                .execute(
                        "CREATE FUNCTION f%s() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN DELETE FROM nowhere; END'"
                                .formatted(table),
                        "CREATE TRIGGER t BEFORE INSERT ON %s FOR EACH ROW EXECUTE FUNCTION f%<s()".formatted(table));
        for (Response answer : List.of(
                api.post(table, "/rows", "{id: 1}"), api.upload(table, "&mode=append", "id,n\n1,1".getBytes(UTF_8)))) {
            assertThat(Api.problem(answer, 422, "database-error").get("detail").asText())
                    .contains("nowhere");
        }
    }

    /** The function counts its calls in a setting of the transaction, and says each call's number. */
    @Test
    void aSearchComputesEachCellOfAViewOnce() {
        String table = Served.MEMORY.table("n int", "VALUES (1, 1), (2, 2), (3, 3)");
        Served.database()
                .execute(
                        """
                CREATE FUNCTION f%s(int) RETURNS text STABLE LANGUAGE plpgsql AS $$ BEGIN
                RETURN 'costly call ' || set_config('test.calls', concat(current_setting('test.calls', true), 'i'), true);
                END $$""".formatted(table),
                        "CREATE VIEW v%s AS SELECT id, f%<s(n) AS note FROM %<s".formatted(table));
        JsonNode answer = api.query("v" + table, "{search: 'costly call id:>1'}");
        assertThat(Json.each(answer.get("rows"), "/data/note")).containsExactly("costly call i", "costly call ii");
    }
}
