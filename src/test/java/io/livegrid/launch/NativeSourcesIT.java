package io.livegrid.launch;

import static io.livegrid.testing.Json.each;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.ibm.icu.text.Collator;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.livegrid.table.TextOrder;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/** Checks what the build hands to GraalVM's native-image, which itself need not be installed. */
@DisabledIfSystemProperty(named = "quick", matches = ".*")
class NativeSourcesIT {
    private static final Path SOURCES = Path.of("target/native-sources");
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.livegrid");

    @Test
    void everyResourceThatOrderingAndDetectingTextOpensIsIncluded() throws Exception {
        Set<String> opened = new TreeSet<>();
        URL[] path = Stream.of(TextOrder.class, Collator.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader fresh = new URLClassLoader(path, ClassLoader.getPlatformClassLoader()) {
            @Override
            public URL findResource(String name) {
                URL found = super.findResource(name);
                if (found != null) {
                    opened.add(name);
                }
                return found;
            }
        }) {
            Class<?> order = fresh.loadClass(TextOrder.class.getName());
            order.getMethod("key", String.class)
                    .invoke(order.getField("NATURAL").get(null), "Émile 10 한글 😀");
            Class<?> detector = fresh.loadClass("com.ibm.icu.text.CharsetDetector");
            detector.getMethod("detectAll")
                    .invoke(detector.getMethod("setText", byte[].class)
                            .invoke(detector.getConstructor().newInstance(), new byte[] {-32, -80}));
        }
        assertThat(opened).anyMatch(name -> name.endsWith("ucadata.icu")).allMatch(included());
    }

    @Test
    void theMigrationsAndThePageAreIncluded() throws IOException {
        try (ZipFile jar = new ZipFile(SOURCES.resolve("livegrid.jar").toFile())) {
            List<String> needed = jar.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(entry -> entry.getName())
                    .filter(name -> name.startsWith("db/migration/")
                            || name.startsWith("demo/")
                            || name.startsWith("META-INF/resources/"))
                    .toList();
            assertThat(needed).anyMatch(name -> name.endsWith(".sql")).allMatch(included());
        }
    }

    @Test
    void classesThatAreLoadedByNameAreRegisteredAndExist() throws Exception {
        List<String> named = new ArrayList<>(List.of(
                NativeHints.class.getAnnotation(RegisterForReflection.class).classNames()));
        SOURCE.stream()
                .filter(type -> type.isAnnotatedWith("jakarta.persistence.Entity"))
                .forEach(entity -> named.add(entity.getName()));
        for (String name : named) {
            Class.forName(name);
        }
        assertThat(each(metadata("reflect-config.json"), "/name"))
                .containsAll(named)
                .contains("org.postgresql.ssl.DefaultJavaSSLFactory", "java.sql.Connection");
        assertThat(each(metadata("proxy-config.json"), "/interfaces/0")).contains("java.sql.Connection");
    }

    /** So no record of the API has to be registered, however many are added. */
    @Test
    void jacksonNeverBindsOurClassesByReflection() {
        assertThat(SOURCE.stream()
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .filter(call ->
                                call.getTargetOwner().getPackageName().startsWith("com.fasterxml.jackson.databind"))
                        .map(call -> call.getName()))
                .contains("readTree")
                .noneMatch(name -> name.matches("(read|convert|update)Values?|treeToValue|valueToTree"));
        assertThat(SOURCE.stream()
                        .flatMap(type -> type.getMethods().stream())
                        .filter(method -> method.isMetaAnnotatedWith("jakarta.ws.rs.HttpMethod"))
                        .flatMap(method -> method.getAllInvolvedRawTypes().stream()))
                .isNotEmpty()
                .noneMatch(type -> type.getPackageName().startsWith("io.livegrid"));
    }

    @Test
    void noStaticFieldHoldsWhatBelongsToOneRun() {
        assertThat(SOURCE.stream()
                        .flatMap(type -> type.getStaticInitializer().stream())
                        .flatMap(initializer -> initializer.getCallsFromSelf().stream())
                        .map(call -> call.getTarget().getFullName()))
                .noneMatch(
                        name -> name.matches(
                                ".*(Random|Thread\\.|Executor|Runtime\\.|HttpClient|nanoTime|currentTime|\\.now\\(|getenv|com\\.ibm\\.icu).*"));
    }

    @Test
    void theBuilderIsToldOfCharacterSetsAndOfIcu() throws IOException {
        assertThat(Files.readString(SOURCES.resolve("native-image.args")))
                .contains(
                        "AddAllCharsets", "--initialize-at-run-time=com.ibm.icu", "--enable-url-protocols=http,https");
    }

    private static Predicate<String> included() throws IOException {
        List<String> patterns = each(metadata("resource-config.json").at("/resources/includes"), "/pattern");
        return name -> patterns.stream().anyMatch(name::matches);
    }

    private static JsonNode metadata(String name) throws IOException {
        try (ZipFile jar = new ZipFile(SOURCES.resolve("livegrid.jar").toFile())) {
            return new ObjectMapper().readTree(jar.getInputStream(jar.getEntry("META-INF/native-image/" + name)));
        }
    }
}
