package io.livegrid;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package, and those that it may use. */
    private static final String ARROWS = """
            table:
            database:
            access: table query
            query: table
            mirror: table query
            json: table query
            sql: table query database
            replication: table database
            options: query database access
            catalog: table query database options mirror sql replication access
            store: table query database options json access
            live: table query options json catalog store access
            transfer: table query database json sql access
            adapt: table query json
            rest: table query options json catalog access store transfer adapt
            launch: table json query database options catalog store transfer access
            """;

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.livegrid");

    @Test
    void packagesUseOnlyThoseBeneathThem() {
        Map<String, List<String>> allowed = new HashMap<>();
        ARROWS.lines().map(line -> List.of(line.split(":? |:"))).forEach(words -> allowed.put(words.get(0), words));
        SOURCE.forEach(type -> {
            assertThat(allowed).containsKey(area(type.getPackageName()));
            type.getDirectDependenciesFromSelf().stream()
                    .filter(use -> use.getTargetClass().getPackageName().startsWith("io.livegrid."))
                    .forEach(use -> assertThat(area(use.getTargetClass().getPackageName()))
                            .as(use.getDescription())
                            .isIn(allowed.get(area(type.getPackageName()))));
        });
    }

    @Test
    void theModelAndTheMirrorKnowNoFrameworkDatabaseOrJson() {
        noClasses()
                .that()
                .resideInAnyPackage("io.livegrid.table..", "io.livegrid.query..", "io.livegrid.mirror..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..", "io.vertx..", "io.smallrye..", "jakarta..", "java.sql..", "com.fasterxml..")
                .check(SOURCE);
    }

    @Test
    void namesSayWhatAClassIs() {
        classes().should().haveNameNotMatching(".*(Utils?|Helper|Manager|Impl)").check(SOURCE);
    }

    private static String area(String packageName) {
        return packageName.split("\\.")[2];
    }
}
