package io.livegrid.rest;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.ids;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.livegrid.problem.ErrorCode;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Operator;
import io.livegrid.table.Type;
import io.livegrid.testing.Api;
import io.livegrid.testing.Served;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The description is written by hand, so these keep it true. */
class OpenApiIT {
    private static JsonNode document;

    @BeforeAll
    static void fetch() {
        document = Api.ok(Served.MEMORY.api().get("/q/openapi?format=json"));
    }

    @Test
    void itDescribesExactlyTheRoutesThatExist() {
        List<String> described = new ArrayList<>();
        document.get("paths")
                .properties()
                .forEach(path -> path.getValue().properties().forEach(operation -> {
                    assertThat(operation.getValue().path("summary").asText()).isNotBlank();
                    described.add(operation.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey());
                }));
        assertThat(described)
                .containsExactlyInAnyOrderElementsOf(new ClassFileImporter()
                        .importPackages("io.livegrid.rest").stream()
                                .filter(type -> type.isAnnotatedWith(Path.class))
                                .flatMap(type -> Arrays.stream(type.reflect().getDeclaredMethods()))
                                .flatMap(OpenApiIT::routes)
                                .toList());
    }

    @Test
    void generatorsFindATypeForEachChoiceAndNoDefaultThatTheyWouldMakeRequired() {
        JsonNode schemas = document.at("/components/schemas");
        assertThat(schemas.findParents("default")).isEmpty();
        assertThat(schemas.findParents("enum"))
                .filteredOn(schema -> schema.get("enum").valueStream().allMatch(JsonNode::isTextual))
                .isNotEmpty()
                .allMatch(schema -> schema.has("type"));
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        assertThat(document.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> document.at(reference.substring(1)).isObject());
    }

    @Test
    void itsNamesAreThoseOfTheCode() {
        JsonNode schemas = document.at("/components/schemas");
        assertThat(each(schemas.at("/Operator/enum"), ""))
                .isEqualTo(Stream.of(Operator.values()).map(Operator::label).toList());
        assertThat(each(schemas.at("/Aggregate/enum"), ""))
                .isEqualTo(Stream.of(Aggregate.values()).map(Aggregate::label).toList());
        assertThat(each(schemas.at("/ColumnType/enum"), ""))
                .isEqualTo(Stream.of(Type.values()).map(Type::label).toList());
        assertThat(each(schemas.at("/ErrorCode/enum"), ""))
                .isEqualTo(Stream.of(ErrorCode.values()).map(ErrorCode::label).toList());
    }

    @Test
    void itsExampleQueryWorksAndTheAnswerHasOnlyDescribedFields() {
        String table =
                Served.MEMORY.table("status text, country text, price numeric", "VALUES (1, 'placed', 'labs', 2)");
        JsonNode answer = Served.MEMORY.query(
                table, document.at("/components/schemas/Query/examples/0").toString());
        assertThat(ids(answer)).containsExactly("1");
        answer.fieldNames()
                .forEachRemaining(field -> assertThat(document.at("/components/schemas/Slice/properties")
                                .has(field))
                        .as(field)
                        .isTrue());
    }

    private static Stream<String> routes(Method method) {
        String path = method.getDeclaringClass().getAnnotation(Path.class).value()
                + (method.isAnnotationPresent(Path.class)
                        ? method.getAnnotation(Path.class).value()
                        : "");
        return Arrays.stream(method.getAnnotations())
                .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                .filter(Objects::nonNull)
                .map(verb -> verb.value() + " " + path);
    }
}
