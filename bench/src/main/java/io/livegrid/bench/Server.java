package io.livegrid.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.livegrid.database.DatabaseUrl;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;

/** The packaged server in a process of its own, on loopback. */
final class Server implements AutoCloseable {
    static final ObjectMapper JSON = new ObjectMapper();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final URI base;

    private final Process process;

    Server(DatabaseUrl database, Path dataDir, List<String> javaOptions, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        // As ./run does, where the system has them.
        command.addAll(List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages"));
        command.addAll(javaOptions);
        command.addAll(
                List.of("-jar", "target/livegrid.jar", "--port", "0", "--writable", "--database", database.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        String passfile = Files.readString(dataDir.resolve("livegrid.pgpass")).strip();
        builder.environment().put("PGPASSWORD", passfile.substring(passfile.lastIndexOf(':') + 1));
        builder.environment().put("JDK_JAVA_OPTIONS", Objects.toString(System.getenv("BENCH_SERVER_OPTIONS"), ""));
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        BufferedReader output = process.inputReader();
        String line = "";
        while (!line.contains("ready at ")) {
            String next = output.readLine();
            line = requireNonNull(next, "The server did not start: " + line);
        }
        base = URI.create(line.substring(line.indexOf("http")));
        CompletableFuture.runAsync(
                () -> output.lines().filter(later -> !later.startsWith(" ")).forEach(System.err::println),
                work -> new Thread(work).start());
    }

    void awaitEngine(String table, String engine) throws Exception {
        for (int tries = 0;
                !JSON.readTree(send(request("api/tables/" + table), HttpResponse.BodyHandlers.ofByteArray()))
                        .get("engine")
                        .asText()
                        .equals(engine);
                tries++) {
            Timing.same(true, tries < 3_000, "Reaching the engine " + engine);
            Thread.sleep(100);
        }
    }

    /** The query's JSON has single quotes. */
    JsonNode query(String json) throws Exception {
        return query("orders", json);
    }

    /** It blocks on its socket, as the peers' drivers do. HttpClient would add a millisecond of its own. */
    JsonNode query(String table, String json) throws Exception {
        HttpURLConnection post = (HttpURLConnection)
                base.resolve("api/tables/" + table + "/query").toURL().openConnection();
        post.setDoOutput(true);
        post.getOutputStream().write(json.replace('\'', '"').getBytes(UTF_8));
        try (InputStream answer = post.getInputStream()) {
            return JSON.readTree(answer.readAllBytes());
        }
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(base.resolve(path));
    }

    <T> T send(HttpRequest.Builder request, HttpResponse.BodyHandler<T> body) throws Exception {
        HttpResponse<T> response = HTTP.send(request.build(), body);
        Timing.same(2, response.statusCode() / 100, "The status of " + response);
        return response.body();
    }

    /** Waits until work in the background, such as a sort for later pages, no longer takes a core from what is timed. */
    void awaitRest() throws InterruptedException {
        Duration before;
        do {
            before = cpu();
            Thread.sleep(200);
        } while (cpu().minus(before).toMillis() > 20);
    }

    Duration cpu() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    @Override
    public void close() throws InterruptedException {
        process.destroy();
        process.waitFor();
    }
}
