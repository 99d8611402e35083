package io.livegrid.rest;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.ids;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.Served;
import io.restassured.response.Response;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writes to tables that have a life of their own. */
class TriggersAndConstraintsIT {
    private final Api api = Served.MEMORY.api();

    private Response send(String method, String table, String route, String body) {
        return api.send(method, Api.path(table) + route, body);
    }

    /** Each @ stands for the table's name. */
    private static void execute(String table, String sql) {
        Served.database().execute(sql.replace("@", table));
    }

    private static void trigger(String table, String definition, String body) {
        execute(
                table,
                "CREATE FUNCTION f@() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN " + body + "; END $$; CREATE "
                        + definition + " FOR EACH ROW EXECUTE FUNCTION f@()");
    }

    private static List<String> stored(String table, String expression) {
        return Served.database().column("SELECT " + expression + " FROM " + table + " ORDER BY id");
    }

    private static String bulk(int count, String change) {
        return "{query: {search: 'id:>1'}, selection: {all: true}, expectCount: " + count + ", " + change + "}";
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDeleteThatBecomesAnUpdateIsASuccess(boolean byRule) {
        String table = Served.MEMORY.table("gone int DEFAULT 0", "VALUES (0), (1), (2), (3)");
        String update = "UPDATE @ SET gone = gone + 1 WHERE id = OLD.id";
        if (byRule) {
            execute(table, "CREATE RULE soft AS ON DELETE TO @ DO INSTEAD " + update);
        } else {
            trigger(table, "TRIGGER soft BEFORE DELETE ON @", update + "; RETURN NULL");
        }
        assertThat(Api.ok(api.request().delete(Api.path(table) + "/rows/1"))
                        .get("count")
                        .asInt())
                .isEqualTo(1);
        Api.problem(api.post(table, "/bulk", bulk(3, "delete: true")), 409, "conflict");
        assertThat(Api.ok(api.post(table, "/bulk", bulk(2, "delete: true")))
                        .get("count")
                        .asInt())
                .isEqualTo(2);
        assertThat(stored(table, "gone")).containsExactly("0", "1", "1", "1");
    }

    @Test
    void aDeleteThatATriggerOnlySkipsIsAConflictAndChangesNothing() {
        String table = Served.MEMORY.table("n int", "VALUES (1), (2), (3)");
        trigger(table, "TRIGGER keep BEFORE DELETE ON @", "RETURN CASE WHEN OLD.id <> 3 THEN OLD END");
        Api.problem(api.request().delete(Api.path(table) + "/rows/3"), 409, "conflict");
        Api.problem(api.post(table, "/bulk", bulk(2, "delete: true")), 409, "conflict");
        assertThat(stored(table, "id")).containsExactly("1", "2", "3");
    }

    @Test
    void rulesThatAlsoDoSomethingRunForEveryKindOfWrite() {
        String table = Served.MEMORY.table("n int", "VALUES (1), (2), (3)");
        execute(table, """
                CREATE TABLE log@ (id serial, what text);
                CREATE RULE i AS ON INSERT TO @ DO ALSO INSERT INTO log@ (what) VALUES ('i' || NEW.id);
                CREATE RULE u AS ON UPDATE TO @ DO ALSO INSERT INTO log@ (what) VALUES ('u' || OLD.id);
                CREATE RULE s AS ON DELETE TO @ DO ALSO SELECT pg_notify('gone', ''), OLD.id;
                CREATE RULE d AS ON DELETE TO @ DO ALSO INSERT INTO log@ (what) VALUES ('d' || OLD.id)""");
        Api.ok(api.post(table, "/bulk", bulk(2, "set: {n: 7}")));
        assertThat(stored(table, "n")).containsExactly(null, "7", "7");
        Api.ok(api.post(table, "/bulk", bulk(2, "delete: true")));
        Api.ok(api.post(table, "/rows", "{id: 4}"));
        Api.ok(api.upload(table, "&mode=append", "id,n\n5,5".getBytes(UTF_8)));
        assertThat(stored(table, "id")).containsExactly("1", "4", "5");
        assertThat(stored("log" + table, "what")).containsExactlyInAnyOrder("u2", "u3", "d2", "d3", "i4", "i5");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TRIGGER t AFTER INSERT OR UPDATE OF n ON @",
                "CONSTRAINT TRIGGER t AFTER INSERT OR UPDATE OF n ON @ INITIALLY DEFERRED"
            })
    void theAnswerShowsRowsAsAfterTriggersLeftThem(String definition) {
        String table = Served.MEMORY.table("n int, total int", "");
        trigger(table, definition, "UPDATE @ SET total = (SELECT sum(n) FROM @); RETURN NULL");
        assertThat(each(
                        Api.ok(api.post(table, "/rows", "[{id: 2, n: 1}, {id: 1, n: 2}]"))
                                .get("rows"),
                        "/data/total"))
                .containsExactly("3", "3");
        JsonNode patched =
                Api.ok(send("PATCH", table, "/rows", "[{id: '2', set: {n: 10}}, {id: '1', set: {id: 3, n: 20}}]"));
        assertThat(ids(patched)).containsExactly("2", "3");
        assertThat(each(patched.get("rows"), "/data/total")).containsExactly("30", "30");
    }

    @Test
    void aBrokenConstraintIsPutPlainlyAndPointsAtItsCell() {
        String table = Served.newName();
        execute(table, """
                CREATE DOMAIN d@ AS int CONSTRAINT small CHECK (VALUE < 10);
                CREATE TABLE @ (id int PRIMARY KEY, name text NOT NULL, price numeric(6, 2) CONSTRAINT positive CHECK (price > 0),
                    boss int CONSTRAINT has_boss REFERENCES @ INITIALLY DEFERRED, size d@, ip inet,
                    span int4range, CONSTRAINT apart EXCLUDE USING gist (span WITH &&));
                CREATE UNIQUE INDEX one_name_@ ON @ (lower(name));
                INSERT INTO @ (id, name, boss, span) VALUES (1, 'a', NULL, '[1,5)'), (2, 'b', 1, NULL)""");
        String cases = """
                POST  | /rows   | [{id: 3, name: 'c'}, {id: 1, name: 'd'}, {id: 4, name: 'e'}] | /1/id | Another row already has the same "id"
                POST  | /rows   | [{id: 3, name: 'c'}, {id: 3, name: 'd'}]            | /1/id      | Another row already has the same "id"
                POST  | /rows   | {id: 3, name: 'A'}                                  | /name      | Another row already has the same "name"
                POST  | /rows   | [{id: 3, name: 'c, d'}, {id: 4}]                    | /1/name    | "name" cannot be empty
                PATCH | /rows/1 | {set: {name: null}}                                 | /set/name  | "name" cannot be empty
                PATCH | /rows   | [{id: 1, set: {price: 1}}, {id: 2, set: {price: -1}}] | /1/set/price | This value of "price" is not allowed
                PATCH | /rows   | [{id: 1, set: {size: 1}}, {id: 2, set: {size: 10}}] | /1/set/size | This value of "size" is not allowed
                PATCH | /rows   | [{id: 1, set: {boss: 9}}, {id: 2, set: {boss: 2}}]  | /0/set/boss | The row that "boss" would refer to does not exist
                PATCH | /rows/1 | {set: {id: 7}}                                      | /set/id    | Rows of "@" still refer to this row
                PATCH | /rows/2 | {set: {span: '[4,6)'}}                              | /set/span  | Another row clashes with this one in "span"
                POST  | /bulk   | {selection: {all: true}, expectCount: 2, set: {price: 0}} | /set/price | This value of "price" is not allowed
                """;
        cases.replace("@", table).lines().map(line -> line.split(" *\\| ", -1)).forEach(parts -> {
            JsonNode problem = Api.problem(send(parts[0], table, parts[1], parts[2]), 409, "constraint");
            assertThat(problem.path("pointer").asText()).as(parts[2]).isEqualTo(parts[3]);
            assertThat(problem.get("detail").asText())
                    .startsWith(parts[4])
                    .contains(problem.get("constraint").asText());
        });
        assertThat(Api.problem(api.request().delete(Api.path(table) + "/rows/1"), 409, "constraint")
                        .get("detail")
                        .asText())
                .startsWith("Rows of \"" + table + "\" still refer to this row (constraint \"has_boss\").");
        assertThat(Api.problem(
                                send("PATCH", table, "/rows", "[{id: 1, set: {ip: '::1'}}, {id: 2, set: {ip: 'x'}}]"),
                                400,
                                "invalid-value")
                        .get("pointer")
                        .asText())
                .isEqualTo("/1/set/ip");
        assertThat(stored(table, "concat(name, price, size, ip)")).containsExactly("a", "b");
    }

    @Test
    void theConstraintsOfPartitionsPointAtCellsToo() {
        String table = Served.newName();
        execute(
                table,
                "CREATE TABLE @ (id int PRIMARY KEY) PARTITION BY RANGE (id); CREATE TABLE p@ PARTITION OF @ FOR VALUES FROM (0) TO (10)");
        Map.of("1", "Another row already has the same \"id\"", "10", "No partition takes this value of \"id\"")
                .forEach((id, cause) -> {
                    JsonNode problem = Api.problem(
                            api.post(table, "/rows", "[{id: 1}, {id: " + id + "}, {id: 2}]"), 409, "constraint");
                    assertThat(problem.get("pointer").asText()).isEqualTo("/1/id");
                    assertThat(problem.get("detail").asText()).startsWith(cause);
                });
    }
}
