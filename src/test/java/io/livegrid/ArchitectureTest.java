package io.livegrid;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package, and those that it may use. */
    private static final String ARROWS = """
            table:
            database:
            limits:
            problem:
            query: table problem
            access: table problem limits query
            mirror: table query
            json: table problem limits query
            sql: table problem limits query database
            replication: table database
            options: problem limits database access
            catalog: table problem limits query database options mirror sql replication access
            store: table problem limits query database options json access
            live: table problem limits query options json catalog store access
            transfer: table problem limits query database json sql access
            adapt: table problem limits query json
            rest: table problem limits query options json catalog access store transfer adapt
            jvm: table problem limits query mirror json
            launch: table problem limits json query database options catalog store transfer access jvm
            """;

    private static final int MOST_FILES = 23;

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
                .resideInAnyPackage(
                        "io.livegrid.table..", "io.livegrid.problem..", "io.livegrid.query..", "io.livegrid.mirror..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..", "io.vertx..", "io.smallrye..", "jakarta..", "java.sql..", "com.fasterxml..")
                .check(SOURCE);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("io.livegrid.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void eachPackageIsSmallAndSaysWhatItIsForAndNoNameIsUsedTwice() throws IOException {
        try (Stream<Path> tree = Files.walk(Path.of("src/main/java"))) {
            List<Path> files = tree.filter(Files::isRegularFile).toList();
            files.stream()
                    .collect(Collectors.groupingBy(Path::getParent))
                    .forEach((folder, held) -> assertThat(held)
                            .hasSizeLessThanOrEqualTo(MOST_FILES)
                            .contains(folder.resolve("package-info.java")));
            assertThat(files.stream().map(file -> file.getFileName().toString()))
                    .filteredOn(name -> !name.equals("package-info.java"))
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void namesSayWhatAClassIs() {
        classes().should().haveNameNotMatching(".*(Utils?|Helper|Manager|Impl)").check(SOURCE);
    }

    private static String area(String packageName) {
        return packageName.split("\\.")[2];
    }
}
