package io.livegrid.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Served;
import io.restassured.response.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputIT {
    private static Api api;
    private static String table;

    @BeforeAll
    static void createTable() {
        api = Served.MEMORY.api();
        table = Served.MEMORY.table("name text, price numeric, day date", "VALUES (1, 'a', 1, '2026-01-04')");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            []                                                      | invalid-request | ``               | an object
            {limt: 1}                                               | invalid-request | /limt            | "limit"
            {limit: -1}                                             | invalid-request | /limit           | whole number
            {limit: 1.5}                                            | invalid-request | /limit           | whole number
            {limit: 10001}                                          | limit-exceeded  | /limit           | 10000
            {offset: 99999999999999999999}                          | limit-exceeded  | /offset          | too large
            {columns: ['nmae']}                                     | unknown-column  | /columns/0       | "name"
            {sort: [{id: 'name', desc: 'yes'}]}                     | invalid-request | /sort/0/desc     | true or false
            {sort: [{id: 'price', aggregate: 'sum'}]}               | invalid-request | /sort/0/aggregate | groupBy
            {aggregates: {name: ['sum']}}                           | invalid-request | /aggregates/name/0 | numbers
            {filter: {}}                                            | invalid-request | /filter/column   | missing
            {filter: {and: [null]}}                                 | invalid-request | /filter/and/0    | an object
            {filter: {column: 'name', op: 'equals', value: 1}}      | invalid-request | /filter/op       | "eq"
            {filter: {column: 'name', op: 'gt', value: 'a'}}        | invalid-request | /filter/op       | contains
            {filter: {column: 'name', op: 'eq'}}                    | invalid-request | /filter/value    | needs a value
            {filter: {column: 'name', op: 'eq', value: '\\u0000'}}  | invalid-value   | /filter/value    | NUL
            {filter: {column: 'price', op: 'in', value: [1, 'x']}}  | invalid-value   | /filter/value/1  | a number
            {filter: {column: 'price', op: 'eq', value: 1e999999}}  | invalid-value   | /filter/value    | range
            {filter: {column: 'day', op: 'eq', value: '2026-02-30'}} | invalid-value  | /filter/value    | calendar
            {timeZone: 'Mars/Olympus'}                              | invalid-value   | /timeZone        | Europe/Berlin
            {cursor: 'nonsense'}                                    | invalid-request | /cursor          | damaged
            {after: 'yesterday'}                                    | invalid-request | /after           | version
            {groupBy: ['name'], tree: 'id'}                         | invalid-request | /tree            | not both
            {groupBy: ['name'], expanded: ['a']}                    | invalid-request | /expanded/0      | path
            {selection: {all: true, ids: []}}                       | invalid-request | /selection/ids   | except
            """)
    void aBadQueryIsToldItsCauseAndPlace(String query, String code, String pointer, String hint) {
        JsonNode problem = Api.problem(api.post(table, "/query", query), 400, code);
        assertThat(problem.get("pointer").asText()).isEqualTo(pointer);
        assertThat(problem.get("detail").asText()).contains(hint);
    }

    @Test
    void eachLimitIsAllowedAndOneMoreIsNot() {
        String test = "{column: 'id', op: 'eq', value: 1}";
        Map<Integer, IntFunction<String>> limits = Map.of(
                1_000, size -> "{filter: {or: [" + repeat(test, size - 1) + "]}}",
                32, size -> "{filter: " + "{not: ".repeat(size - 1) + test + "}".repeat(size),
                10_000, size -> "{filter: {column: 'name', op: 'in', value: [" + repeat("'a'", size) + "]}}",
                2_000, size -> "{search: '" + "a".repeat(size) + "'}",
                8, size -> "{sort: [" + repeat("{id: 'name'}", size) + "]}",
                100_000,
                        size -> "{selection: {ids: ["
                                + IntStream.range(0, size)
                                        .mapToObj(Integer::toString)
                                        .collect(joining(",")) + "]}}");
        limits.forEach((most, query) -> {
            api.query(table, query.apply(most));
            Served.SQL.query(table, query.apply(most));
            Api.problem(api.post(table, "/query", query.apply(most + 1)), 400, "limit-exceeded");
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{",
                "{\"limit\": 1} x",
                "{\"limit\": 1, \"limit\": 2}",
                "limit=1",
                "\u0000\u0000\u0000{\u0001",
                "1e9999999999"
            })
    void aBodyThatIsNotJsonIsRefused(String body) {
        Api.problem(raw(body), 400, "invalid-request");
    }

    @Test
    void sizesAreRefusedWithADocument() {
        assertThat(Api.ok(raw("")).get("total").asInt()).isEqualTo(1);
        Api.problem(raw("[".repeat(100_000)), 400, "limit-exceeded");
        Api.problem(raw(" ".repeat((10 << 20) + 1)), 413, "too-large");
        Api.problem(raw(" ".repeat(30 << 20)), 413, "too-large");
        Api.problem(
                api.request().body(new ByteArrayInputStream(new byte[30 << 20])).post(Api.path(table) + "/query"),
                413,
                "too-large");
        Api.problem(api.get(Api.path(table) + "/rows?q=" + "a".repeat(64 << 10)), 413, "too-large");
    }

    @Test
    void badRoutesAndParametersGetDocumentsToo() throws IOException {
        assertThat(Api.problem(api.get(Api.path(table + "x")), 404, "not-found")
                        .get("detail")
                        .asText())
                .contains("Did you mean");
        Api.problem(api.get("/api/tables/%00"), 404, "not-found");
        Api.problem(api.get("/api/nothing"), 404, "not-found");
        Api.problem(api.get(Api.path(table) + "/query"), 405, "method-not-allowed");
        for (String parameters : List.of("page=0", "per_page=x", "perPage=5", "filter=%7B", "page=1&page=2")) {
            Api.problem(api.get(Api.path(table) + "/rows?" + parameters), 400, "invalid-request");
        }
        for (String path : List.of("/api/tables/%zz", Api.path(table) + "/rows?q=5%")) {
            assertThat(exchange(path, "localhost")).startsWith("HTTP/1.1 400").contains("invalid-request");
        }
    }

    @Test
    void aUrlMayHoldWhatBrowsersLeaveUnescaped() throws IOException {
        assertThat(exchange(Api.path(table) + "/rows?filter={%22and%22:[]}&q=ä", "localhost"))
                .contains("\"total\":1");
    }

    @Test
    void aForeignHostIsRefusedOnLoopback() throws IOException {
        assertThat(exchange("/api/tables", "evil.example.com"))
                .startsWith("HTTP/1.1 403")
                .contains("forbidden");
        assertThat(exchange("/api/tables", "localhost.example.com")).startsWith("HTTP/1.1 403");
        assertThat(exchange("/api/tables", "[::1]:8080")).startsWith("HTTP/1.1 200");
    }

    @Test
    void onlyOwnAndListedOriginsGetIn() {
        for (String origin : List.of("https://evil.example.com", "null", "http://127.0.0.1:1")) {
            Response refused = api.request().header("Origin", origin).get("/api/tables");
            Api.problem(refused, 403, "forbidden");
            assertThat(refused.header("Access-Control-Allow-Origin")).isNull();
            Response explained = api.request().header("Origin", origin).get("/sign-in");
            assertThat(Api.problem(explained, 403, "forbidden").get("detail").asText())
                    .contains("--allow-origin");
            assertThat(explained.header("Access-Control-Allow-Origin")).isEqualTo("*");
            assertThatThrownBy(() -> new LiveClient(api.base(), Map.of("Origin", origin)))
                    .hasStackTraceContaining("403");
        }
        Api.ok(api.request()
                .header("Origin", "http://" + api.base().getAuthority())
                .get("/api/tables"));
        String listed = "https://app.example.com";
        new LiveClient(api.base(), Map.of("Origin", listed)).close();
        assertThat(api.request()
                        .header("Origin", listed)
                        .get("/api/tables/none")
                        .header("Access-Control-Allow-Origin"))
                .isEqualTo(listed);
        Response preflight = api.request()
                .header("Origin", listed)
                .header("Access-Control-Request-Method", "POST")
                .options(Api.path(table) + "/query");
        assertThat(preflight.statusCode()).isEqualTo(204);
        assertThat(preflight.header("Access-Control-Allow-Methods")).contains("POST");
    }

    private static Response raw(String body) {
        return api.request().body(body.getBytes(UTF_8)).post(Api.path(table) + "/query");
    }

    /** A request that an HTTP client would not let through. */
    private static String exchange(String path, String host) throws IOException {
        try (Socket socket = new Socket(api.base().getHost(), api.base().getPort())) {
            socket.getOutputStream()
                    .write(("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static String repeat(String item, int times) {
        return String.join(",", Collections.nCopies(times, item));
    }
}
