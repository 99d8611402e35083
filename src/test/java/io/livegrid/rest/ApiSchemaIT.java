package io.livegrid.rest;

import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.ApiSchema;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Served;
import io.restassured.builder.ResponseBuilder;
import io.restassured.response.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every integration test relies on {@link ApiSchema}, so these show that it refuses what the description lacks. */
class ApiSchemaIT {
    private static final String QUERY = """
            {groupBy: ['name'], expanded: true, facets: ['name'], aggregates: {id: ['sum']}, selection: {all: true}}""";

    private final Api api = Served.MEMORY.api();

    @ParameterizedTest
    @ValueSource(strings = {"", "/rows/0/group", "/rows/1", "/aggregates/id", "/facets/name/values/0", "/selection"})
    void anUndescribedFieldFailsAtAnyDepth(String place) {
        String table = Served.MEMORY.table("name text", "VALUES (1, 'a')");
        try (LiveClient client = api.connect()) {
            JsonNode snapshot = client.subscribe("a", table, QUERY);
            ((ObjectNode) snapshot.at(place)).put("surplus", 1);
            assertThatThrownBy(() -> ApiSchema.checkFrame(snapshot)).hasMessageContaining("departs from");
        }
    }

    @Test
    void anAnswerFailsWithAnotherBodyStatusOrMediaType() {
        Response real = api.get("/api/caller");
        assertRefused(copy(real).setBody(real.asString().replace("\"admin\"", "\"root\"")), "departs from");
        assertRefused(copy(real).setStatusCode(202), "status 202");
        assertRefused(copy(real).setContentType("text/plain"), "as text/plain");
    }

    @Test
    void aStaleStatusNeedsItsReason() {
        ApiSchema.checkFrame(json("{type: 'status', id: 'a', state: 'stale', reason: 'query', detail: 'Slow.'}"));
        assertThatThrownBy(() -> ApiSchema.checkFrame(json("{type: 'status', id: 'a', state: 'stale'}")))
                .hasMessageContaining("departs from");
    }

    @Test
    void theServerTakesEachDescribedMessage() {
        String table = Served.MEMORY.table("name text", "VALUES (1, 'a')");
        try (LiveClient client = api.connect()) {
            String subscribe = "{type: 'subscribe', id: 'a', seq: 1, table: '%s', room: 'r', query: {}}";
            assertAnswered(client, subscribe.formatted(table), "snapshot");
            assertAnswered(client, "{type: 'range', id: 'a', seq: 2, offset: 0, limit: 5}", "update");
            assertAnswered(client, "{type: 'select', id: 'a', seq: 3, selection: {ids: ['1']}}", "update");
            // An unsubscribe has no answer, so a refusal of it would come in place of the pong.
            send(client, "{type: 'unsubscribe', id: 'a'}");
            assertAnswered(client, "{type: 'ping'}", "pong");
            assertAnswered(client, "{type: 'auth', token: 'unused'}", "authenticated");
        }
    }

    @Test
    void thePublishedDescriptionHasTheSchemasThatAreTested() {
        JsonNode published = Api.ok(api.get("/q/openapi?format=json")).at("/components/schemas");
        JsonNode tested = ApiSchema.schemas();
        assertThat(published.fieldNames()).toIterable().hasSize(tested.size());
        tested.properties()
                .forEach(schema -> assertThat(published.get(schema.getKey()))
                        .as(schema.getKey())
                        .isEqualTo(schema.getValue()));
    }

    @Test
    void everyExampleFitsItsSchema() {
        assertThat(ApiSchema.schemas().findValues("examples")).isNotEmpty();
        ApiSchema.schemas().properties().forEach(schema -> {
            for (JsonNode example : schema.getValue().path("examples")) {
                assertThat(ApiSchema.errors("/components/schemas/" + schema.getKey(), example))
                        .as(schema.getKey())
                        .isEmpty();
            }
        });
    }

    private static void send(LiveClient client, String message) {
        assertThat(ApiSchema.errors("/components/schemas/Message", json(message)))
                .isEmpty();
        client.send(message);
    }

    private static void assertAnswered(LiveClient client, String message, String type) {
        send(client, message);
        JsonNode seq = json(message).path("seq");
        JsonNode answer =
                client.until(frame -> frame.has("code") || (frame.path("seq").equals(seq) && !frame.has("state")));
        assertThat(answer.get("type").asText()).as(answer::toString).isEqualTo(type);
    }

    private static ResponseBuilder copy(Response response) {
        return new ResponseBuilder().clone(response);
    }

    private static void assertRefused(ResponseBuilder answer, String reason) {
        assertThatThrownBy(() -> ApiSchema.checkAnswer("GET", "/api/caller", answer.build()))
                .hasMessageContaining(reason);
    }
}
