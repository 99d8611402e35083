package io.livegrid.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.testing.Api;
import io.livegrid.testing.Json;
import io.restassured.response.Response;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Worked cases of roles, row rules and hidden columns. */
class RulesIT {
    private final Api editor = Secured.as("a", "editor");
    private final Api viewer = Secured.as("a", "viewer");

    @BeforeEach
    void reset() {
        Secured.resetItems();
    }

    @ParameterizedTest
    @ValueSource(strings = {"payroll", "typo"})
    void aTableWithNoRuleOrABrokenOneSeemsNotToExist(String table) {
        assertThat(Json.each(Api.ok(viewer.get("/api/tables")).get("tables"), "/name"))
                .contains("items")
                .doesNotContain(table);
        String absent =
                Api.problem(viewer.get("/api/tables/zzzzzzz"), 404, "not-found").toString();
        assertThat(Api.problem(viewer.post(table, "/query", "{}"), 404, "not-found")
                        .toString())
                .isEqualTo(absent.replace("zzzzzzz", table));
        assertThat(viewer.get(Api.path(table + "s")).asString().replace(table + "s", ""))
                .doesNotContain(table);
        Api.problem(editor.upload(table, "&mode=append", "id\n1".getBytes(UTF_8)), 404, "not-found");
        Secured.admin().query(table, "{}");
    }

    @Test
    void theAdminIsToldWhyATableIsClosed() {
        assertThat(Secured.output()).contains("\"typo\" is closed to all but admins");
        assertThat(Secured.admin().describe("typo").get("note").asText()).contains("no column \"prise\"");
    }

    @Test
    void callersAreToldWhatTheyMayDo() {
        assertThat(viewer.describe("items").get("writable").asBoolean()).isFalse();
        assertThat(editor.describe("items").get("writable").asBoolean()).isTrue();
        assertThat(Api.ok(viewer.get("/api/caller")).toString()).contains("\"roles\":[\"viewer\"],\"admin\":false");
    }

    @Test
    void onlyAnAdminCreatesReplacesOrChangesSettings() {
        Api.problem(editor.upload("fresh", "", "id\n1".getBytes(UTF_8)), 403, "forbidden");
        Api.problem(editor.upload("items", "&mode=replace", "id\n1".getBytes(UTF_8)), 403, "forbidden");
        Api.problem(editor.send("PUT", "/api/tables/items/settings", "{}"), 403, "forbidden");
        Api.problem(editor.send("PATCH", "/api/imports/tables/items", "{name: 'mine'}"), 403, "forbidden");
        assertThat(Api.problem(editor.request().delete("/api/imports/tables/items?confirm=items"), 403, "forbidden")
                        .get("detail")
                        .asText())
                .startsWith("Only an admin");
    }

    @Test
    void aRenameNeverBringsATableUnderARule() {
        Api admin = Secured.admin();
        Api.ok(admin.upload("secrets", "", "id\n1".getBytes(UTF_8)));
        assertThat(Api.ok(editor.get("/api/imports/tables")).get("tables")).isEmpty();
        assertThat(Api.problem(admin.send("PATCH", "/api/imports/tables/secrets", "{name: 'items'}"), 409, "conflict")
                        .get("detail")
                        .asText())
                .contains("access rules");
        Api.ok(admin.request().delete("/api/imports/tables/secrets?confirm=secrets"));
    }

    @Test
    void noWriteMovesARowToAnotherTenantOrTakesOneFromIt() {
        List<String> before = rows();
        for (String value : List.of("'b'", "null")) {
            Api.problem(editor.post("items", "/rows", "{id: 3, tenant_id: %s}".formatted(value)), 403, "forbidden");
            Api.problem(
                    editor.send("PATCH", "/api/tables/items/rows/1", "{set: {tenant_id: %s}}".formatted(value)),
                    403,
                    "forbidden");
            Api.problem(
                    editor.post(
                            "items",
                            "/bulk",
                            "{selection: {all: true}, expectCount: 2, set: {tenant_id: %s}}".formatted(value)),
                    403,
                    "forbidden");
        }
        Api.problem(upsert("id,tenant_id\n1,b"), 403, "forbidden");
        Api.problem(upsert("id,tenant_id\n9,b"), 403, "forbidden");
        Api.problem(upsert("id,name\n3,mine"), 409, "constraint");
        assertThat(rows()).isEqualTo(before);

        Api.ok(upsert("id,tenant_id,name\n1,,uno\n9,,nine"));
        assertThat(rows()).containsExactly("(1,a,77,uno)", "(2,a,2,two)", "(3,b,3,three)", "(9,a,5,nine)");
    }

    @Test
    void aTriggerCannotTakeARowOutOfScopeEither() {
        Secured.DATABASE.execute(
                "CREATE FUNCTION stray() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.tenant_id = ''b''; RETURN NEW; END'",
                "CREATE TRIGGER stray BEFORE INSERT OR UPDATE ON items FOR EACH ROW EXECUTE FUNCTION stray()");
        List<String> before = rows();
        Api.problem(editor.post("items", "/rows", "{id: 9}"), 403, "forbidden");
        Api.problem(editor.send("PATCH", "/api/tables/items/rows/1", "{set: {name: 'x'}}"), 403, "forbidden");
        Api.problem(
                editor.post("items", "/bulk", "{selection: {all: true}, expectCount: 2, set: {name: 'x'}}"),
                403,
                "forbidden");
        Api.problem(upsert("id,name\n1,x"), 403, "forbidden");
        Api.problem(upsert("id,name\n9,x"), 403, "forbidden");
        assertThat(rows()).isEqualTo(before);
    }

    @Test
    void aConstraintDoesNotNameAHiddenColumn() {
        Secured.DATABASE.execute("ALTER TABLE items ALTER price SET NOT NULL, ALTER price DROP DEFAULT");
        for (var refused :
                List.of(editor.post("items", "/rows", "{id: 9}"), upsert("id,name\n9,x"), upsert("id,name\n1,dear"))) {
            assertThat(Api.problem(refused, 409, "constraint").toString()).doesNotContain("price", "77");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            org: {id: 7}          | 1
            org: {id: "7"}        | 1
            other: 7              | 0
            org: {id: [7]}        | 0
            org: {id: 7.5}        | 0
            org: {id: "7 OR 1=1"} | 0
            """)
    void aClaimThatIsMissingOrDoesNotFitMeansNoRows(String claim, int rows) {
        Secured.DATABASE.execute(
                "DROP TABLE IF EXISTS numbered",
                "CREATE TABLE numbered (id int PRIMARY KEY, org int)",
                "INSERT INTO numbered VALUES (1, 7), (2, 8), (3, NULL)");
        Api api = Secured.anonymous().as(Secured.ISSUER.token("x", "roles: 'editor', " + claim));
        assertThat(api.query("numbered", "{}").get("unfiltered").asInt()).isEqualTo(rows);
        assertThat(api.post("numbered", "/rows", "{id: 9}").statusCode()).isEqualTo(rows == 0 ? 403 : 201);
        assertThat(api.upload("numbered", "&mode=append", "id\n10".getBytes(UTF_8))
                        .statusCode())
                .isEqualTo(rows == 0 ? 403 : 201);
    }

    private Response upsert(String file) {
        return editor.upload("items", "&mode=upsert", file.getBytes(UTF_8));
    }

    private static List<String> rows() {
        return Secured.DATABASE.column("SELECT t::text FROM items t ORDER BY id");
    }
}
