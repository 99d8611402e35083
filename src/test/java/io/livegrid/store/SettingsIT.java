package io.livegrid.store;

import static io.livegrid.testing.Json.ids;
import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Served;
import io.restassured.response.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SettingsIT {
    private static final String COLUMNS = "name text, price numeric, day date, extra jsonb, paid boolean, tags text[]";
    private static final String ROWS = """
            VALUES (1, 'red', 7, date '2026-01-04', jsonb '{"a": "blue"}', true, '{x}'::text[]),
                   (2, 'blue', 8, NULL, NULL, false, '{red}')""";

    @Test
    void settingsComeBackAsTheyWerePutOnAnyServer() {
        String table = Served.MEMORY.table(COLUMNS, ROWS);
        assertThat(read(Served.SQL, table)).isEqualTo(json("{}"));
        String settings = """
                {label: 'Prix € 😀 \\u0000 "; --', sort: [{id: 'price', desc: true}], parentColumn: null,
                 orderColumn: 'price', cards: {title: 'name', fields: ['day']},
                 actions: [{label: 'Mail', url: 'mailto:{name}', when: {column: 'paid', op: 'eq', value: true}}],
                 columns: {price: {format: {kind: 'currency', currency: 'EUR'}, footer: 'sum', group: ['A', 'B']},
                           tags: {options: [{value: 'x', icon: '⭐', color: '#00ff00'}], pinned: true},
                           day: {format: {kind: 'date', pattern: 'dd.MM.yyyy'}, link: '/days/{day}?row={id}'}}}""";
        assertThat(Api.ok(put(Served.MEMORY, table, settings))).isEqualTo(json(settings));
        assertThat(read(Served.SQL, table)).isEqualTo(json(settings));
        assertThat(Served.SQL.api().describe(table).get("settings")).isEqualTo(json(settings));
        assertThat(Api.ok(Served.MEMORY.api().get("/api/tables")).findValues("settings"))
                .contains(json(settings));
    }

    @Test
    void aWrongSettingIsRefusedAtItsPlaceAndChangesNothing() {
        String table = Served.MEMORY.table(COLUMNS, ROWS);
        Api.ok(put(Served.MEMORY, table, "{label: 'kept'}"));
        """
        [] |
        {lable: 'x'} | /lable
        {label: ' '} | /label
        {sort: [{id: 'nope'}]} | /sort/0/id
        {orderColumn: 'name'} | /orderColumn
        {orderColumn: 'id'} | /orderColumn
        {cards: {fields: ['name', 'nope']}} | /cards/fields/1
        {actions: [{label: 'a'}]} | /actions/0/url
        {actions: [{label: 'a', url: '/{nope}'}]} | /actions/0/url
        {rowColors: [{color: 'red', when: {not: {column: 'day', op: 'gt', value: 1}}}]} | /rowColors/0/when/not/value
        {rowColors: [{color: 'url(x)', when: {column: 'day', op: 'isEmpty'}}]} | /rowColors/0/color
        {columns: {'a/b': {}}} | /columns/a~1b
        {columns: {name: {footer: 'sum'}}} | /columns/name/footer
        {columns: {name: {searchable: 'no'}}} | /columns/name/searchable
        {columns: {name: {width: 100, maxWidth: 50}}} | /columns/name/maxWidth
        {columns: {name: {operators: ['eq', 'gt']}}} | /columns/name/operators/1
        {columns: {name: {format: {kind: 'percent'}}}} | /columns/name/format/kind
        {columns: {price: {format: {kind: 'currency'}}}} | /columns/price/format/currency
        {columns: {price: {format: {kind: 'number', pattern: 'x'}}}} | /columns/price/format/pattern
        {columns: {price: {options: [{value: 'dear'}]}}} | /columns/price/options/0/value
        """.lines().map(line -> line.split(" \\| ?", -1)).forEach(line -> {
            Response refusal = put(Served.MEMORY, table, line[0]);
            assertThat(refusal.statusCode()).as(line[0]).isEqualTo(400);
            assertThat(refusal.jsonPath().getString("pointer")).isEqualTo(line[1]);
        });
        Api.problem(put(Served.MEMORY, table, "{label: '" + "x".repeat(1 << 20) + "'}"), 413, "too-large");
        Api.problem(put(Served.MEMORY, "nowhere", "{}"), 404, "not-found");
        assertThat(read(Served.MEMORY, table)).isEqualTo(json("{label: 'kept'}"));
    }

    @Test
    void aUrlIsHttpMailtoOrRelative() {
        String table = Served.MEMORY.table(COLUMNS, ROWS);
        String settings = "{columns: {name: {link: '%s'}}}";
        for (String url :
                new String[] {"HTTPS://{name}.example.com/", "mailto:{name}", "a/b:c", "?q={name}", "#{id}"}) {
            Api.ok(put(Served.MEMORY, table, settings.formatted(url)));
        }
        for (String url : new String[] {
            "javascript:alert(1)",
            " javascript:x",
            "java\\tscript:x",
            "data:text/html,x",
            "{name}:x",
            "http{name}://x",
            "//example.com",
            "/\\\\example.com",
            "https://",
            "/{name",
            ""
        }) {
            JsonNode problem = Api.problem(put(Served.MEMORY, table, settings.formatted(url)), 400, "invalid-request");
            assertThat(problem.get("pointer").asText()).isEqualTo("/columns/name/link");
        }
    }

    @Test
    void settingsOfADroppedColumnAreLeftOutUntilItIsBack() {
        String table = Served.MEMORY.table(COLUMNS, ROWS);
        String settings = """
                {sort: [{id: 'price'}, {id: 'name'}], orderColumn: 'price',
                 actions: [{label: 'a', url: '/{price}'}, {label: 'b', url: '/{id}'}],
                 columns: {price: {searchable: true}, day: {label: 'Day', format: {kind: 'date'}}}}""";
        Api.ok(put(Served.MEMORY, table, settings));
        Served.database().execute("ALTER TABLE " + table + " DROP price, ALTER day TYPE text");
        JsonNode left = read(Served.MEMORY, table);
        assertThat(left).isEqualTo(json("""
                {sort: [{id: 'name'}], actions: [{label: 'b', url: '/{id}'}], columns: {day: {label: 'Day'}}}"""));
        assertThat(Served.MEMORY.ids(table, "{search: 'blue'}")).containsExactly("2");

        Served.database().execute("ALTER TABLE " + table + " ADD price integer, ALTER day TYPE date USING day::date");
        assertThat(read(Served.MEMORY, table)).isEqualTo(json(settings));
    }

    @ParameterizedTest
    @EnumSource(Served.class)
    void searchableDecidesWhereWordsAreLookedFor(Served server) {
        String table = server.table(COLUMNS, ROWS);
        assertThat(server.ids(table, "{search: 'blue OR 2026-01-04 OR true'}")).containsExactly("2");
        assertThat(server.ids(table, "{search: '7'}")).containsExactly("1");
        Api.ok(put(server, table, """
                {columns: {name: {searchable: false}, price: {searchable: false},
                           extra: {searchable: true}, day: {searchable: true}, paid: {searchable: true}}}"""));
        assertThat(server.ids(table, "{search: 'blue'}")).containsExactly("1");
        assertThat(server.ids(table, "{search: 'red'}")).containsExactly("2");
        assertThat(server.ids(table, "{search: '7'}")).isEmpty();
        assertThat(server.ids(table, "{search: '2026-01-04 TRUE'}")).containsExactly("1");
        assertThat(server.ids(table, "{search: 'name:blue'}")).containsExactly("2");
    }

    @Test
    void openSubscriptionsOnEveryServerFollowSearchable() {
        String table = Served.MEMORY.table(COLUMNS, ROWS);
        try (LiveClient here = Served.MEMORY.api().connect();
                LiveClient there = Served.SQL.api().connect()) {
            assertThat(ids(here.subscribe("a", table, "{search: 'red'}"))).containsExactly("1", "2");
            assertThat(ids(there.subscribe("a", table, "{search: 'red'}"))).containsExactly("1", "2");
            Api.ok(put(Served.MEMORY, table, "{columns: {tags: {searchable: false}}}"));
            assertThat(here.next().get("order")).isEqualTo(json("['1']"));
            assertThat(there.next().get("order")).isEqualTo(json("['1']"));
        }
    }

    @Test
    void settingsInANewerFormatAreNeitherReadNorOverwritten() {
        String table = Served.MEMORY.table(COLUMNS, "");
        Served.database().execute("INSERT INTO livegrid.table_settings VALUES ('" + table + "', 'r', 2, '[2]')");
        assertThat(read(Served.MEMORY, table)).isEqualTo(json("{}"));
        Api.problem(put(Served.MEMORY, table, "{}"), 409, "conflict");
        assertThat(Served.database().column("SELECT content FROM livegrid.table_settings WHERE format = 2"))
                .containsExactly("[2]");
    }

    private static Response put(Served server, String table, String settings) {
        return server.api().send("PUT", Api.path(table) + "/settings", settings);
    }

    private static JsonNode read(Served server, String table) {
        return Api.ok(server.api().get(Api.path(table) + "/settings"));
    }
}
