package io.livegrid.rest;

import io.quarkus.runtime.annotations.RegisterForReflection;
import io.smallrye.openapi.api.SmallRyeOpenAPI;
import java.util.List;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASModelReader;
import org.eclipse.microprofile.openapi.models.OpenAPI;

/**
 * Adds the topics under src/main/openapi to META-INF/openapi.yaml. Quarkus has a setting for further files,
 * additional-docs-directory, but in a packaged build it finds none.
 */
@RegisterForReflection
public final class ApiTopics implements OASModelReader {
    private static final List<String> TOPICS = List.of("views", "writes");

    @Override
    public OpenAPI buildModel() {
        OpenAPI model = OASFactory.createOpenAPI();
        for (String topic : TOPICS) {
            model = SmallRyeOpenAPI.builder()
                    .withInitialModel(model)
                    .withCustomStaticFile(
                            () -> ApiTopics.class.getResourceAsStream("/openapi/" + topic + "/openapi.yaml"))
                    .enableModelReader(false)
                    .enableStandardStaticFiles(false)
                    .enableAnnotationScan(false)
                    .enableStandardFilter(false)
                    .build()
                    .model();
        }
        return model;
    }
}
