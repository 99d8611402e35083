package io.livegrid.operation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.livegrid.options.StartOptions;
import io.livegrid.testing.Api;
import io.livegrid.testing.JarOnly;
import io.livegrid.testing.Json;
import io.livegrid.testing.Ports;
import io.livegrid.testing.Scrape;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import io.restassured.RestAssured;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the manifests to Kubernetes' model and to the server. It needs kubectl, but no cluster and no Docker. */
class KubernetesIT {
    /** The model keeps unknown fields in a map. Without that, they are errors. */
    private static final YAMLMapper STRICT = YAMLMapper.builder()
            .annotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            })
            .build();

    private static final List<Class<? extends HasMetadata>> KINDS = List.of(
            ConfigMap.class,
            Deployment.class,
            HorizontalPodAutoscaler.class,
            Ingress.class,
            Namespace.class,
            NetworkPolicy.class,
            PodDisruptionBudget.class,
            Secret.class,
            Service.class);

    @Test
    void aMisspeltFieldIsAnError() {
        assertThatThrownBy(
                        () -> STRICT.readValue("spec: {template: {spec: {containers: [{imag: x}]}}}", Deployment.class))
                .hasMessageContaining("imag");
    }

    @Test
    void thePartsReferToEachOther() throws IOException {
        List<HasMetadata> all = render("k8s");
        Deployment deployment = named(all, Deployment.class);
        Map<String, String> labels =
                deployment.getSpec().getTemplate().getMetadata().getLabels();
        Service service = named(all, Service.class);
        var backend = named(all, Ingress.class)
                .getSpec()
                .getRules()
                .get(0)
                .getHttp()
                .getPaths()
                .get(0)
                .getBackend()
                .getService();

        assertThat(deployment.getSpec().getReplicas()).isEqualTo(2);
        assertThat(service.getSpec().getSelector()).isEqualTo(labels);
        assertThat(named(all, PodDisruptionBudget.class).getSpec().getSelector().getMatchLabels())
                .isEqualTo(labels);
        assertThat(named(all, HorizontalPodAutoscaler.class)
                        .getSpec()
                        .getScaleTargetRef()
                        .getName())
                .isEqualTo(deployment.getMetadata().getName());
        assertThat(backend.getName()).isEqualTo(service.getMetadata().getName());
        assertThat(backend.getPort().getName())
                .isEqualTo(service.getSpec().getPorts().get(0).getName());
        assertThat(service.getSpec().getPorts().get(0).getTargetPort().getStrVal())
                .isEqualTo("http");
        assertThat(pod(all).getVolumes().get(0).getConfigMap().getName())
                .isEqualTo(named(all, ConfigMap.class).getMetadata().getName());
        assertThat(pod(all).getContainers().get(0).getSecurityContext().getReadOnlyRootFilesystem())
                .isTrue();
    }

    @Test
    void theNativeOverlayKeepsItsImageWhateverTheBaseIsGiven(@TempDir Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("k8s"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.toString()));
            }
        }
        Files.writeString(
                folder.resolve("k8s/base/kustomization.yaml"),
                "    newName: example.com/grid\n",
                StandardOpenOption.APPEND);
        assertThat(pod(render(folder + "/k8s")).getContainers().get(0).getImage())
                .isEqualTo("example.com/grid:0.1.0");
        assertThat(pod(render(folder + "/k8s/native")).getContainers().get(0).getImage())
                .isEqualTo("livegrid-native:0.1.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Dockerfile", "Dockerfile.native"})
    void whatAnImageCopiesIsInTheBuildContext(String dockerfile) throws IOException {
        assertThat(Files.readAllLines(Path.of(dockerfile)).stream()
                        .filter(line -> line.startsWith("COPY "))
                        .map(line -> "!" + line.split(" ")[1]))
                .isNotEmpty()
                .isSubsetOf(Files.readAllLines(Path.of(".dockerignore")));
    }

    @Test
    void theTrialIsAnonymousAndSoHasNoWayIn(@TempDir Path folder) throws IOException {
        List<HasMetadata> all = render("k8s/trial");
        Path config = Files.writeString(
                folder.resolve("config"), named(all, ConfigMap.class).getData().get("livegrid.yaml"));
        assertThat(StartOptions.read(List.of("--config", config.toString()), Map.of())
                        .allowAnonymous())
                .isTrue();
        assertThat(all).noneMatch(Ingress.class::isInstance).anyMatch(NetworkPolicy.class::isInstance);
        assertThat(pod(all).getContainers()
                        .get(0)
                        .getEnv()
                        .get(0)
                        .getValueFrom()
                        .getSecretKeyRef()
                        .getName())
                .isEqualTo(named(all, Secret.class).getMetadata().getName());
    }

    @Test
    @JarOnly
    void theContainersCommandRunsWithTheManifestsSettings(@TempDir Path root) throws Exception {
        List<HasMetadata> all = render("k8s");
        Container container = pod(all).getContainers().get(0);
        try (TestDatabase database = TestCluster.shared().createDatabase()) {
            database.execute("CREATE TABLE items (id int PRIMARY KEY)");
            Map<String, String> variables = new HashMap<>();
            for (EnvVar variable : container.getEnv()) {
                variables.put(
                        variable.getName(),
                        variable.getValueFrom() == null
                                ? variable.getValue()
                                : database.url().toString());
            }
            assertThat(container.getPorts())
                    .extracting(port -> port.getName() + " " + port.getContainerPort())
                    .containsExactly(
                            "http " + variables.get("LIVEGRID_PORT"),
                            "metrics " + variables.get("LIVEGRID_METRICS_PORT"));
            Api api = onFreePort(variables, "LIVEGRID_PORT");
            Api metrics = onFreePort(variables, "LIVEGRID_METRICS_PORT");
            Path log = root.resolve("log");
            Process server = run(all, variables, root, log);
            try {
                await().atMost(Duration.ofMinutes(2))
                        .ignoreExceptions()
                        .until(() -> !server.isAlive() || status(api, container.getStartupProbe()) == 200);
                assertThat(server.isAlive()).as(Files.readString(log)).isTrue();
                assertThat(status(api, container.getReadinessProbe())).isEqualTo(200);
                Api.problem(api.get("/api/tables"), 401, "unauthenticated");
                // Not through Api, since the API's description does not hold for this port.
                URI onMetricsPort = metrics.base().resolve("/api/tables");
                assertThat(RestAssured.get(onMetricsPort).statusCode()).isEqualTo(404);

                double heap = Scrape.sum(metrics, "jvm_memory_max_bytes", "area=\"heap\"");
                assertThat(Scrape.sum(metrics, "livegrid_mirror_budget_bytes")).isBetween(0.4 * heap, 0.6 * heap);
                assertThat(heap).isLessThan(0.65 * memoryLimit(container));

                server.destroy();
                await().until(() -> status(api, container.getReadinessProbe()) == 503);
                assertThat(status(api, container.getLivenessProbe())).isEqualTo(200);
                assertThat(server.waitFor(pod(all).getTerminationGracePeriodSeconds(), TimeUnit.SECONDS))
                        .isTrue();
                // Java itself says that it has read its variable.
                assertThat(Files.readAllLines(log).stream()
                                .filter(line -> !line.contains("Picked up JDK_JAVA_OPTIONS"))
                                .map(line -> Json.json(line).get("message").asText()))
                        .anyMatch(message -> message.startsWith("Livegrid is ready"));
            } finally {
                server.destroyForcibly();
            }
        }
    }

    /** The image's command, with {@code root} for its file system, on loopback, and told the pod's memory limit. */
    private static Process run(List<HasMetadata> all, Map<String, String> variables, Path root, Path log)
            throws IOException {
        String dockerfile = Files.readString(Path.of("Dockerfile"));
        Container container = pod(all).getContainers().get(0);
        long user = pod(all).getSecurityContext().getRunAsUser();
        assertThat(dockerfile)
                .contains("USER " + user + ":", "COPY target/livegrid.jar /app/livegrid.jar", "LIVEGRID_HOST=0.0.0.0");

        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxr-xr-x"));
        Files.copy(
                Path.of(System.getProperty("packaged.jar")),
                Files.createDirectory(root.resolve("app")).resolve("livegrid.jar"));
        Files.copy(Path.of("java.options"), root.resolve("app/java.options"));
        Path mounted = Files.createDirectories(
                Path.of(root + container.getVolumeMounts().get(0).getMountPath()));
        for (Map.Entry<String, String> file :
                named(all, ConfigMap.class).getData().entrySet()) {
            Files.writeString(mounted.resolve(file.getKey()), file.getValue());
        }
        Path tmp = Files.setPosixFilePermissions(
                Files.createDirectory(root.resolve("tmp")), PosixFilePermissions.fromString("rwxrwxrwx"));
        variables.compute("LIVEGRID_CONFIG", (name, path) -> root + path);
        variables.merge(
                "JDK_JAVA_OPTIONS",
                " -XX:TieredStopAtLevel=1 -XX:MaxRAM=" + memoryLimit(container) + " -Djava.io.tmpdir=" + tmp,
                String::concat);
        if (!System.getProperty("os.name").equals("Linux")) {
            variables.merge("JDK_JAVA_OPTIONS", " -XX:+IgnoreUnrecognizedVMOptions", String::concat);
        }
        variables.put("LIVEGRID_HOST", "127.0.0.1");

        List<String> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(List.of(Programs.find("setpriv"), "--reuid=" + user, "--regid=" + user, "--clear-groups"));
        }
        for (String word : Json.each(Json.json(dockerfile.split("ENTRYPOINT")[1]), "")) {
            command.add(
                    word.equals("java")
                            ? System.getProperty("java.home") + "/bin/java"
                            : word.replace("/app/", root + "/app/"));
        }
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(root.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().clear();
        builder.environment().putAll(variables);
        return builder.start();
    }

    private static Api onFreePort(Map<String, String> variables, String name) {
        variables.put(name, Integer.toString(Ports.free()));
        return new Api(URI.create("http://127.0.0.1:" + variables.get(name)));
    }

    private static long memoryLimit(Container container) {
        return Quantity.getAmountInBytes(container.getResources().getLimits().get("memory"))
                .longValue();
    }

    private static int status(Api api, Probe probe) {
        assertThat(probe.getHttpGet().getPort().getStrVal()).isEqualTo("http");
        return api.get(probe.getHttpGet().getPath()).statusCode();
    }

    private static PodSpec pod(List<HasMetadata> all) {
        return named(all, Deployment.class).getSpec().getTemplate().getSpec();
    }

    private static <T extends HasMetadata> T named(List<HasMetadata> all, Class<T> kind) {
        return all.stream()
                .filter(each ->
                        kind.isInstance(each) && each.getMetadata().getName().startsWith("livegrid"))
                .map(kind::cast)
                .findFirst()
                .orElseThrow();
    }

    private static List<HasMetadata> render(String folder) throws IOException {
        Process kubectl = new ProcessBuilder(Programs.find("kubectl"), "kustomize", folder)
                .redirectErrorStream(true)
                .start();
        String rendered = new String(kubectl.getInputStream().readAllBytes(), UTF_8);
        assertThat(kubectl.onExit().join().exitValue()).as(rendered).isZero();
        List<HasMetadata> all = new ArrayList<>();
        for (String document : rendered.split("(?m)^---$")) {
            JsonNode head = STRICT.readTree(document);
            Class<? extends HasMetadata> kind = KINDS.stream()
                    .filter(each ->
                            HasMetadata.getKind(each).equals(head.get("kind").asText()))
                    .findFirst()
                    .orElseThrow();
            assertThat(head.get("apiVersion").asText()).isEqualTo(HasMetadata.getApiVersion(kind));
            all.add(STRICT.readValue(document, kind));
        }
        return all;
    }
}
