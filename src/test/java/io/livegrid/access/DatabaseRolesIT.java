package io.livegrid.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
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
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Callers who run as a role of PostgreSQL. The server's own role has no rights but those that it can take. */
class DatabaseRolesIT {

    private static final Issuer ISSUER = new Issuer();
    private static final String CONFIG = """
            livegrid:
              auth: {public-key-file: key.pem, database-roles: [member, 'Odd "role"', unmade, stranger]}
              access:
                ruled: {read: [nobody], rows: {owner: sub}}
                ledger: {read: [nobody], rows: {owner: sub}}
            """;
    private static final String SCHEMA = """
            CREATE ROLE gateway LOGIN NOINHERIT REPLICATION;
            CREATE ROLE member; CREATE ROLE "Odd ""role\"""; CREATE ROLE unlisted; CREATE ROLE stranger;
            GRANT member, "Odd ""role\""", unlisted TO gateway;
            GRANT CREATE ON DATABASE %s TO gateway;
            CREATE FUNCTION claim(name text) RETURNS text LANGUAGE sql STABLE
                RETURN nullif(current_setting('request.jwt.claims', true), '')::jsonb ->> name;
            CREATE TABLE teams (id int PRIMARY KEY, name text, budget int);
            INSERT INTO teams VALUES (1, 'red', 10), (2, 'blue', 20);
            ALTER TABLE teams ENABLE ROW LEVEL SECURITY;
            CREATE POLICY own ON teams USING (name = claim('team'));
            GRANT SELECT (id, name) ON teams TO member;
            CREATE TABLE notes (id int PRIMARY KEY, owner text DEFAULT claim('sub'), team int REFERENCES teams, body text);
            ALTER TABLE notes ENABLE ROW LEVEL SECURITY;
            CREATE POLICY own ON notes USING (owner = claim('sub'));
            CREATE POLICY notices ON notes FOR SELECT USING (body = 'notice');
            GRANT SELECT, INSERT, UPDATE (body, owner), DELETE ON notes TO member;
            CREATE TABLE inbox (id int PRIMARY KEY);
            GRANT SELECT, DELETE ON inbox TO member;
            CREATE TABLE ledger (id int PRIMARY KEY, owner text) PARTITION BY RANGE (id);
            CREATE TABLE ledger_rest PARTITION OF ledger DEFAULT;
            GRANT SELECT, INSERT, UPDATE, DELETE ON ledger_rest TO member;
            GRANT SELECT ON ledger TO unlisted, "Odd ""role\""";
            CREATE TABLE ruled (id int PRIMARY KEY, owner text);
            INSERT INTO ruled VALUES (1, 'ann'), (2, 'bob');
            GRANT SELECT ON ruled TO member;
            CREATE TABLE payroll (id int PRIMARY KEY);
            GRANT SELECT ON payroll TO unlisted, stranger;
            CREATE VIEW session AS SELECT current_user::text AS role, claim('sub') AS subject, claim('team') AS team;
            GRANT SELECT ON session TO PUBLIC;
            CREATE TABLE mirrored (id int PRIMARY KEY, secret text);
            INSERT INTO mirrored VALUES (1, 'x');
            ALTER TABLE mirrored OWNER TO gateway""";

    @TempDir
    static Path folder;

    private static TestDatabase database;
    private static ServerProcess server;
    private final Api ann = as("ann", "roles: ['member'], team: 'red'");
    private final Api bob = as("bob", "roles: ['other', 'member'], team: 'blue'");

    @BeforeAll
    static void start() throws IOException {
        Files.writeString(folder.resolve("key.pem"), ISSUER.pem());
        Files.writeString(folder.resolve("livegrid.yaml"), CONFIG);
        database = TestCluster.shared().createDatabase();
        database.execute(SCHEMA.formatted(database.name()));
        String url = database.urlFor("gateway").toString();
        server = ServerProcess.start(folder, "--config", "livegrid.yaml", "--writable", "--database", url);
    }

    @AfterAll
    static void stop() {
        server.close();
        database.close();
    }

    @BeforeEach
    void fill() {
        database.execute(
                "DELETE FROM notes",
                "INSERT INTO notes VALUES (1, 'ann', 1, 'a'), (2, 'bob', 2, 'b'), (3, 'ann', 2, 'notice')");
    }

    @Test
    void policiesDecideTheRowsOfQueriesLinksAndExports() {
        JsonNode hers = ann.query("notes", "{computed: {name: 'team.name'}}");
        assertThat(Json.ids(hers)).containsExactly("1", "3");
        assertThat(hers.get("total").asInt()).isEqualTo(2);
        assertThat(hers.at("/rows/0/data/name").asText()).isEqualTo("red");
        assertThat(hers.at("/rows/1/data/name").isNull()).isTrue();
        assertThat(bob.query("teams", "{computed: {n: 'count(notes)'}}")
                        .at("/rows/0/data/n")
                        .asInt())
                .isEqualTo(2);
        assertThat(ann.query("teams", "{computed: {n: 'count(notes)'}}")
                        .at("/rows/0/data/n")
                        .asInt())
                .isEqualTo(1);
        Api.problem(ann.get("/api/tables/notes/rows/2"), 404, "not-found");
        assertThat(bob.get("/api/tables/notes/export?format=csv").asString())
                .contains("2,bob", "notice")
                .doesNotContain("1,ann");
    }

    @Test
    void grantsDecideTheTablesAndColumnsAndARuleCanOnlyHideMore() {
        assertThat(tables(ann)).contains("notes", "teams").doesNotContain("payroll", "mirrored");
        Api.problem(ann.post("payroll", "/query", "{}"), 404, "not-found");
        JsonNode teams = ann.describe("teams");
        assertThat(Json.each(teams.get("columns"), "/name")).containsExactly("id", "name");
        assertThat(teams.get("writable").asBoolean()).isFalse();
        assertThat(ann.describe("notes").get("writable").asBoolean()).isTrue();
        Api.problem(ann.post("teams", "/query", "{sort: [{id: 'budget'}]}"), 400, "unknown-column");
        assertThat(Json.ids(ann.query("ruled", "{}"))).containsExactly("1");
        Api.problem(ann.upload("ledger_rest", "&mode=append", "id,owner\n1,bob\n".getBytes(UTF_8)), 404, "not-found");
    }

    @Test
    void writesAndImportsRunAsTheRole() {
        assertThat(Api.ok(bob.post("notes", "/rows", "{id: 4}"))
                        .at("/rows/0/data/owner")
                        .asText())
                .isEqualTo("bob");
        Api.ok(bob.upload("notes", "&mode=append", "id,body\n5,e\n".getBytes(UTF_8)));
        Api.ok(bob.send("PATCH", "/api/tables/notes/rows", "[{id: '2', set: {body: 'mine'}}]"));
        Api.ok(bob.request().delete("/api/tables/notes/rows/4"));

        Api.problem(bob.post("notes", "/rows", "{id: 6, owner: 'ann'}"), 403, "forbidden");
        Api.problem(bob.upload("notes", "&mode=append", "id,owner\n6,ann\n".getBytes(UTF_8)), 403, "forbidden");
        Api.problem(bob.send("PATCH", "/api/tables/notes/rows", "[{id: '2', set: {team: 1}}]"), 403, "forbidden");
        Api.problem(bob.send("PATCH", "/api/tables/notes/rows", "[{id: '1', set: {body: 'x'}}]"), 404, "not-found");
        Api.problem(bob.request().delete("/api/tables/notes/rows/1"), 404, "not-found");
        // He may read the notice, but no more.
        Api.problem(bob.send("PATCH", "/api/tables/notes/rows", "[{id: '3', set: {body: 'x'}}]"), 409, "conflict");
        Api.problem(bob.request().delete("/api/tables/notes/rows/3"), 409, "conflict");
        Api.problem(bob.upload("notes", "&mode=upsert", "id,body\n2,y\n3,x\n".getBytes(UTF_8)), 409, "conflict");
        Api.ok(bob.upload("notes", "&mode=upsert", "id,body\n2,mine\n3,notice\n".getBytes(UTF_8)));
        Api replacing = as("bob", "roles: ['admin', 'member']");
        Api.problem(replacing.upload("notes", "&mode=replace", "id,body\n9,x\n".getBytes(UTF_8)), 409, "conflict");
        Api.problem(
                bob.post("notes", "/bulk", "{selection: {all: true}, expectCount: 3, delete: true}"), 409, "conflict");
        assertThat(database.column("SELECT concat_ws(' ', id, owner, body) FROM notes ORDER BY id"))
                .containsExactly("1 ann a", "2 bob mine", "3 ann notice", "5 bob e");
    }

    @Test
    void anAdminWithARoleRenamesAndDropsWhatItImported() {
        Api admin = as("root", "roles: ['admin', 'member']");
        database.execute("GRANT CREATE ON SCHEMA public TO member");
        Api.ok(admin.upload("made", "", "a\n1\n".getBytes(UTF_8)));
        Api.ok(admin.post("made", "/views", "{name: 'Mine'}"));
        assertThat(admin.get("/api/imports/tables").asString()).contains("made");
        Api.ok(admin.send("PATCH", "/api/imports/tables/made", "{name: 'moved'}"));
        JsonNode dropped = Api.ok(admin.request().delete("/api/imports/tables/moved?confirm=moved"));
        assertThat(dropped.get("savedViews").asInt()).isEqualTo(1);
    }

    @Test
    void aDeleteNeedsNoRightToUpdate() {
        database.execute("INSERT INTO inbox VALUES (1)");
        Api.ok(ann.request().delete("/api/tables/inbox/rows/1"));
        assertThat(database.column("TABLE inbox")).isEmpty();
    }

    @Test
    void onlyAListedRoleIsTakenAndNothingStaysInTheSession() {
        Api admin = as("root", "roles: ['admin']");
        Api odd = as("odd", "roles: ['Odd \"role\"'], team: \"'; RESET ROLE; --\"");
        // More often than the pool has connections.
        for (int i = 0; i < 10; i++) {
            assertThat(session(ann)).isEqualTo(Json.json("{role: 'member', subject: 'ann', team: 'red'}"));
            assertThat(session(admin)).isEqualTo(Json.json("{role: 'gateway', subject: null, team: null}"));
        }
        assertThat(session(odd).get("role").asText()).isEqualTo("Odd \"role\"");
        assertThat(session(odd).get("team").asText()).isEqualTo("'; RESET ROLE; --");
        assertThat(session(as("both", "roles: ['admin', 'member']")).get("role").asText())
                .isEqualTo("member");
        for (String role : List.of("unlisted", "gateway", "postgres", "unmade", "stranger")) {
            assertThat(tables(as("eve", "roles: ['" + role + "']"))).as(role).isEmpty();
        }
        assertThat(tables(admin)).containsExactlyInAnyOrder("mirrored", "session");
        assertThat(server.output()).contains("GRANT \"unmade\" TO \"gateway\"", "GRANT \"stranger\"");
    }

    @Test
    void eachLiveViewFollowsItsOwnClaims() {
        try (LiveClient hers = ann.connect();
                LiveClient his = bob.connect();
                LiveClient hersElsewhere =
                        as("ann", "roles: ['member'], team: 'blue'").connect()) {
            assertThat(Json.ids(hers.subscribe("t", "teams", "{}"))).containsExactly("1");
            assertThat(Json.ids(hersElsewhere.subscribe("t", "teams", "{}"))).containsExactly("2");
            assertThat(Json.ids(hers.subscribe("n", "notes", "{}"))).containsExactly("1", "3");
            assertThat(Json.ids(his.subscribe("n", "notes", "{}"))).containsExactly("2", "3");
            database.execute("UPDATE notes SET owner = 'bob' WHERE id = 1");
            hers.untilView("n", view -> Json.ids(view).equals(List.of("3")));
            his.untilView("n", view -> Json.ids(view).equals(List.of("1", "2", "3")));

            hers.send("{type: 'subscribe', id: 'r', seq: 1, table: 'payroll', room: 'review'}");
            hers.until(frame -> frame.path("code").asText().equals("not-found"));
        }
    }

    @Test
    void aMirroredTableFollowsItsGrantsAndALaterPolicy() {
        Api admin = as("root", "roles: ['admin']");
        await().until(() -> admin.describe("mirrored").get("engine").asText().equals("memory"));
        database.execute("GRANT SELECT ON mirrored TO member");
        try (LiveClient hers = ann.connect()) {
            assertThat(hers.subscribe("m", "mirrored", "{}").at("/rows/0/data").has("secret"))
                    .isTrue();
            assertThat(ann.describe("mirrored").get("engine").asText()).isEqualTo("sql");
            database.execute("INSERT INTO mirrored VALUES (2, 'y')");
            hers.untilView("m", view -> Json.ids(view).size() == 2);
            database.execute("REVOKE SELECT ON mirrored FROM member; GRANT SELECT (id) ON mirrored TO member");
            hers.untilView("m", view -> !view.at("/rows/0/data").has("secret"));
            database.execute(
                    "CREATE POLICY first ON mirrored USING (id = 1); ALTER TABLE mirrored ENABLE ROW LEVEL SECURITY");
            hers.untilView("m", view -> Json.ids(view).equals(List.of("1")));
            database.execute("REVOKE ALL ON mirrored FROM member");
            hers.until(frame -> frame.path("code").asText().equals("not-found"));
        }
    }

    @Test
    void aSharedViewStaysWithItsAuthorSinceItMayQuoteRows() {
        Api.ok(ann.post("notes", "/views", "{name: 'About a', visibility: 'shared'}"));
        assertThat(Api.ok(ann.get("/api/tables/notes/views")).get("views")).hasSize(1);
        assertThat(Api.ok(bob.get("/api/tables/notes/views")).get("views")).isEmpty();
    }

    private static Api as(String subject, String claims) {
        return new Api(server.uri("/")).as(ISSUER.token(subject, claims));
    }

    private static List<String> tables(Api caller) {
        return Json.each(Api.ok(caller.get("/api/tables")).get("tables"), "/name");
    }

    private static JsonNode session(Api caller) {
        return caller.query("session", "{}").at("/rows/0/data");
    }
}
