package io.livegrid.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import io.restassured.response.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Validates answers and frames against the OpenAPI description. {@link Api} and {@link LiveClient} pass it all that they
 * receive, so every integration test also tests the description.
 *
 * <p>The published schemas are open, so that an answer may gain fields. Here they are closed: a field that the
 * description lacks is an error.
 */
public final class ApiSchema {
    private static final JsonNode DOCUMENT = read();
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            registry -> registry.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().preloadSchema(false).build()));
    private static final Map<String, Schema> COMPILED = new ConcurrentHashMap<>();
    private static final String PROBLEM = "/components/responses/Problem";

    private ApiSchema() {}

    public static JsonNode schemas() {
        return DOCUMENT.at("/components/schemas").deepCopy();
    }

    public static void checkFrame(JsonNode frame) {
        check("/components/schemas/Frame", frame);
    }

    /** Checks the status, the media type and the body. Paths outside the API, such as the page's, are let through. */
    public static void checkAnswer(String method, String path, Response response) {
        Optional<String> operation = operation(method, path);
        if (operation.isEmpty()
                && (!path.startsWith("/api/") || List.of("HEAD", "OPTIONS").contains(method))) {
            return;
        }
        int status = response.statusCode();
        String described = operation
                .map(found -> resolve(found + "/responses/" + (status < 400 ? status : "default")))
                .orElse(PROBLEM);
        assertThat(DOCUMENT.at(described).isObject())
                .as("%s %s is described with the status %d", method, path, status)
                .isTrue();
        if (!DOCUMENT.at(described).has("content")) {
            return;
        }
        String mediaType = response.contentType().split(";")[0];
        String content = described + "/content" + token(mediaType);
        assertThat(DOCUMENT.at(content).isObject())
                .as("%s %s is described with the status %d as %s", method, path, status, mediaType)
                .isTrue();
        if (mediaType.endsWith("json")) {
            check(content + "/schema", Json.json(new String(response.asByteArray(), UTF_8)));
        }
    }

    /** What is wrong with a value, by the schema at a JSON Pointer into the description. */
    public static List<String> errors(String schema, JsonNode value) {
        return COMPILED
                .computeIfAbsent(schema, ApiSchema::compile)
                .validate(value.toString(), InputFormat.JSON)
                .stream()
                .map(Object::toString)
                .toList();
    }

    private static void check(String schema, JsonNode value) {
        assertThat(errors(schema, value))
                .as(() -> "where this departs from the OpenAPI description at " + schema + ": " + value)
                .isEmpty();
    }

    private static Optional<String> operation(String method, String path) {
        return DOCUMENT.get("paths")
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(template -> path.matches(template.replaceAll("\\{\\w+}", "[^/]+") + "/?"))
                .map(template -> "/paths" + token(template) + token(method.toLowerCase(Locale.ROOT)))
                .filter(pointer -> DOCUMENT.at(pointer).isObject())
                .findFirst();
    }

    private static String resolve(String pointer) {
        JsonNode reference = DOCUMENT.at(pointer).path("$ref");
        return reference.isTextual() ? reference.asText().substring(1) : pointer;
    }

    private static String token(String name) {
        return JsonPointer.empty().appendProperty(name).toString();
    }

    private static Schema compile(String pointer) {
        ObjectNode root = DOCUMENT.at(pointer).deepCopy();
        close(root);
        JsonNode schemas = schemas();
        schemas.forEach(ApiSchema::closeChildren);
        root.set("$defs", schemas);
        return REGISTRY.getSchema(root.toString().replace("#/components/schemas/", "#/$defs/"), InputFormat.JSON);
    }

    private static void close(JsonNode schema) {
        if (schema instanceof ObjectNode object) {
            object.put("unevaluatedProperties", false);
            closeChildren(object);
        }
    }

    /** A schema is closed where it is used and not where it is defined, since an allOf may add fields to it. */
    private static void closeChildren(JsonNode schema) {
        schema.path("properties").forEach(ApiSchema::close);
        close(schema.path("additionalProperties"));
        close(schema.path("items"));
        Stream.of("allOf", "anyOf", "oneOf").forEach(list -> schema.path(list).forEach(ApiSchema::closeChildren));
    }

    private static JsonNode read() {
        YAMLMapper yaml = new YAMLMapper();
        try (Stream<Path> topics = Files.list(Path.of("src/main/openapi"))) {
            JsonNode document = yaml.readTree(
                    Path.of("src/main/resources/META-INF/openapi.yaml").toFile());
            for (Path topic : topics.toList()) {
                yaml.readerForUpdating(document)
                        .readValue(topic.resolve("openapi.yaml").toFile());
            }
            return document;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
