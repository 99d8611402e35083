package io.livegrid.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.RestAssured;
import io.restassured.filter.FilterContext;
import io.restassured.response.Response;
import io.restassured.specification.FilterableRequestSpecification;
import io.restassured.specification.FilterableResponseSpecification;
import io.restassured.specification.RequestSpecification;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Map;

/**
 * A running server, as its clients see it. Bodies are written as {@link Json} allows, and every answer is checked by
 * {@link ApiSchema}.
 */
public record Api(URI base, Map<String, String> headers) {
    public Api(URI base) {
        this(base, Map.of());
    }

    /** The same server, for the bearer of a token. */
    public Api as(String token) {
        return new Api(base, Map.of("Authorization", "Bearer " + token));
    }

    public RequestSpecification request() {
        return RestAssured.given()
                .baseUri(base.toString())
                .port(base.getPort())
                .headers(headers)
                .urlEncodingEnabled(false)
                .filter(Api::checked)
                .contentType("application/json; charset=utf-8");
    }

    public Response get(String path) {
        return request().get(path);
    }

    public Response send(String method, String path, String body) {
        return request().body(Json.json(body).toString()).request(method, path);
    }

    public Response post(String table, String route, String body) {
        return send("POST", path(table) + route, body);
    }

    /** Imports a file. {@code options} are further parameters, each with its {@code &}. */
    public Response upload(String table, String options, byte[] file) {
        return request()
                .contentType("application/octet-stream")
                .body(file)
                .post("/api/imports?table=" + encode(table) + options);
    }

    public JsonNode query(String table, String query) {
        return ok(post(table, "/query", query));
    }

    public JsonNode describe(String table) {
        return ok(get(path(table)));
    }

    public LiveClient connect() {
        return new LiveClient(base, headers);
    }

    public static String path(String table) {
        return "/api/tables/" + encode(table);
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    public static JsonNode ok(Response response) {
        assertThat(response.statusCode()).as(response::asString).isBetween(200, 201);
        return body(response);
    }

    /** Checks that the answer is a problem document with this status and code. */
    public static JsonNode problem(Response response, int status, String code) {
        assertThat(response.statusCode()).as(response::asString).isEqualTo(status);
        assertThat(response.contentType()).startsWith("application/problem+json");
        JsonNode problem = body(response);
        assertThat(problem.get("status").asInt()).isEqualTo(status);
        assertThat(problem.get("code").asText()).as(problem::toString).isEqualTo(code);
        assertThat(problem.get("detail").asText()).isNotBlank();
        return problem;
    }

    private static Response checked(
            FilterableRequestSpecification request, FilterableResponseSpecification expected, FilterContext chain) {
        Response response = chain.next(request, expected);
        String path = request.getURI().replaceFirst("^\\w+://[^/]*", "").split("\\?")[0];
        ApiSchema.checkAnswer(request.getMethod(), path, response);
        return response;
    }

    private static JsonNode body(Response response) {
        return Json.json(new String(response.asByteArray(), UTF_8));
    }
}
