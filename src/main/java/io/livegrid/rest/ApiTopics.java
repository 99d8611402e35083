package io.livegrid.rest;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import io.smallrye.openapi.api.SmallRyeOpenAPI;
import java.util.List;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;

/**
 * Adds the topics under src/main/openapi to META-INF/openapi.yaml, during the build. Quarkus has a setting for further
 * files, additional-docs-directory, but in a packaged build it finds none.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class ApiTopics implements OASFilter {
    private static final List<String> TOPICS = List.of("adapters", "files", "live", "views", "writes");

    @Override
    public void filterOpenAPI(OpenAPI description) {
        OpenAPI model = description;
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
        description.setPaths(model.getPaths());
        description.setComponents(model.getComponents());
    }
}
