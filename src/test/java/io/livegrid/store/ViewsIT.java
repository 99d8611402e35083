package io.livegrid.store;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.Served;
import io.restassured.response.Response;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ViewsIT {
    private final Api api = Served.MEMORY.api();
    private final String table =
            Served.MEMORY.table("name text, size integer, rank integer", "VALUES (1, 'a', 3, 1), (2, 'b', 4, 2)");
    private final String views = Api.path(table) + "/views";

    @Test
    void aViewIsSavedListedChangedAndDeleted() {
        String layout = "{z: [1.50, 12345678901234567890], a: '\\u0000 😀'}";
        Response created = api.send("POST", views, "{name: 'Mine', query: {limit: 1}, layout: " + layout + "}");
        String path = created.header("Location");
        assertThat(created.statusCode()).as(created::asString).isEqualTo(201);
        assertThat(Api.ok(Served.SQL.api().get(path)))
                .isEqualTo(Api.ok(created))
                .isEqualTo(json("""
                        {id: '%s', name: 'Mine', description: null, visibility: 'private', builtIn: false, roles: [],
                         owner: 'admin', editable: true, query: {limit: 1}, layout: %s, notes: []}""".formatted(path.substring(views.length() + 1), layout)));

        save("{name: 'Later'}");
        save("{name: 'For all', builtIn: true, roles: ['finance']}");
        Api.ok(api.send("PATCH", path, "{name: 'Ours', visibility: 'shared', query: null}"));
        JsonNode listed = Api.ok(api.get(views)).get("views");
        assertThat(each(listed, "/name")).containsExactly("For all", "Ours", "Later");
        assertThat(each(listed, "/visibility")).containsExactly("shared", "shared", "private");
        assertThat(listed.at("/1/query")).isEqualTo(json("{}"));
        assertThat(listed.at("/1/layout")).isEqualTo(json(layout));

        String other = Served.MEMORY.table("name text", "");
        Api.problem(api.request().delete(path.replace(table, other)), 404, "not-found");
        assertThat(api.request().delete(path).statusCode()).isEqualTo(204);
        Api.problem(api.get(path), 404, "not-found");
        Api.problem(api.get(views + "/1-1-1-1-1%00"), 404, "not-found");
    }

    @Test
    void aWrongViewIsRefusedAtItsPlace() {
        """
        {} | /name
        {name: ''} | /name
        {name: 'a', id: 'b'} | /id
        {name: 'a', visibility: 'public'} | /visibility
        {name: 'a', builtIn: true, visibility: 'private'} | /visibility
        {name: 'a', roles: ['x']} | /roles
        {name: 'a', layout: []} | /layout
        {name: 'a', query: {sort: [{id: 'nope'}]}} | /query/sort/0/id
        {name: 'a', query: {search: '('}} | /query/search
        {name: 'a', query: {limit: -1}} | /query/limit
        {name: 'a', query: {cursor: 'x'}} | /query/cursor
        """.lines().map(line -> line.split(" \\| ")).forEach(line -> {
            Response refusal = api.send("POST", views, line[0]);
            assertThat(refusal.statusCode()).as(line[0]).isEqualTo(400);
            assertThat(refusal.jsonPath().getString("pointer")).isEqualTo(line[1]);
        });
        assertThat(Api.ok(api.get(views)).get("views")).isEmpty();
    }

    @Test
    void viewsAreLimitedInSizeAndNumber() {
        String half = "x".repeat(150_000);
        String path = save("{name: 'a', layout: {a: '" + half + "'}}");
        String query = "{query: {filter: {column: 'name', op: 'eq', value: '" + half + "'}}}";
        Api.problem(api.send("PATCH", path, query), 413, "too-large");
        assertThat(Api.ok(api.get(path)).get("query")).isEmpty();

        Served.database().execute("""
                INSERT INTO livegrid.saved_view (id, table_name, owner, shared, format, content)
                SELECT gen_random_uuid(), '%s', 'admin', false, 1, '' FROM generate_series(1, 198)""".formatted(table));
        save("{name: 'the last'}");
        Api.problem(api.send("POST", views, "{name: 'one more'}"), 400, "limit-exceeded");
    }

    @Test
    void changesToDifferentFieldsAtOnceAllHold() {
        String path = save("{name: 'a'}");
        Stream.of("{name: 'b'}", "{description: 'c'}", "{layout: {d: 1}}", "{query: {limit: 2}}")
                .parallel()
                .forEach(change -> Api.ok(api.send("PATCH", path, change)));
        assertThat(Api.ok(api.get(path)).toString()).contains("\"b\"", "\"c\"", "{\"d\":1}", "{\"limit\":2}");
    }

    @Test
    void aViewOpensWithoutWhatADroppedColumnTookAndStaysWholeInTheStore() {
        String query = """
                {filter: {and: [{column: 'name', op: 'eq', value: 'a'},
                                {not: {or: [{column: 'size', op: 'gt', value: 3}]}}]},
                 search: 'SIZE:3', sort: [{id: 'size'}, {id: 'name'}], columns: ['size'], facets: ['size', 'name'],
                 aggregates: {size: ['sum'], rank: ['sum']}, groupBy: ['size', 'name'], expanded: [[3]]}""";
        String path = save("{name: 'a', query: " + query + "}");
        Served.database().execute("ALTER TABLE " + table + " DROP size");
        JsonNode opened = Api.ok(api.send("PATCH", path, "{name: 'renamed'}"));
        assertThat(opened.get("query")).isEqualTo(json("""
                {filter: {and: [{column: 'name', op: 'eq', value: 'a'}]}, sort: [{id: 'name'}], facets: ['name'],
                 aggregates: {rank: ['sum']}, groupBy: ['name']}"""));
        assertThat(each(opened.get("notes"), "")).hasSize(7).allMatch(note -> note.contains("no column \"size\""));
        assertThat(api.query(table, opened.get("query").toString()).get("total").asInt())
                .isEqualTo(1);

        Served.database().execute("ALTER TABLE " + table + " ADD size integer");
        assertThat(Api.ok(api.get(path)).get("query")).isEqualTo(json(query));
        assertThat(Api.ok(api.get(path)).get("notes")).isEmpty();
    }

    @Test
    void aViewKeepsWhatStillFitsARetypedColumn() {
        String path = save("""
                {name: 'a', query: {filter: {column: 'size', op: 'between', value: [1, 3]}, search: 'size:>1',
                                    sort: [{id: 'size'}], aggregates: {size: ['sum', 'max']}}}""");
        Served.database().execute("ALTER TABLE " + table + " ALTER size TYPE text");
        JsonNode opened = Api.ok(api.get(path));
        assertThat(opened.get("query")).isEqualTo(json("{sort: [{id: 'size'}], aggregates: {size: ['max']}}"));
        assertThat(opened.get("notes")).hasSize(3);
    }

    @Test
    void aViewInANewerFormatIsLeftAlone() {
        String path = save("{name: 'a'}");
        Served.database()
                .execute(
                        "UPDATE livegrid.saved_view SET format = 2, content = '[]' WHERE table_name = '" + table + "'");
        assertThat(Api.ok(api.get(views)).get("views")).isEmpty();
        Api.problem(api.send("PATCH", path, "{name: 'b'}"), 409, "conflict");
        Api.problem(api.request().delete(path), 409, "conflict");
    }

    private String save(String view) {
        return views + "/" + Api.ok(api.send("POST", views, view)).get("id").asText();
    }
}
