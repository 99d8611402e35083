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

/** The server in a process of its own, on loopback, started as the README does. */
final class Server implements AutoCloseable {
    static final ObjectMapper JSON = new ObjectMapper();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final URI base;

    private final Process process;

    Server(DatabaseUrl database, Path dataDir, List<String> javaOptions, String... arguments) throws IOException {
        String program = Objects.toString(System.getenv("BENCH_SERVER"), "../run");
        List<String> command = new ArrayList<>(List.of(program, "--port", "0", "--database", database.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        String passfile = Files.readString(dataDir.resolve("livegrid.pgpass")).strip();
        builder.environment().put("PGPASSWORD", passfile.substring(passfile.lastIndexOf(':') + 1));
        builder.environment().put("JDK_JAVA_OPTIONS", String.join(" ", javaOptions));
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

    /** The value of a metric for one table. */
    double metric(String name, String table) throws Exception {
        String series = name + "{table=\"" + table + "\"}";
        return send(request("q/metrics"), HttpResponse.BodyHandlers.ofString())
                .lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow();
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

    /** Resident memory, where Linux tells it. */
    double megabytes() throws IOException {
        Path status = Path.of("/proc/" + process.pid() + "/status");
        return !Files.exists(status)
                ? Double.NaN
                : Files.readAllLines(status).stream()
                        .filter(line -> line.startsWith("VmRSS:"))
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                        .sum();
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
