package io.livegrid.testing;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The packaged jar or the native binary, run as a user runs it. It takes a free port unless the arguments name one. */
public final class ServerProcess implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("ready at (\\S+)\\R");
    private static final int PATIENCE_SECONDS = 120;

    private final Process process;
    private final Path output;

    private ServerProcess(Process process, Path output) {
        this.process = process;
        this.output = output;
    }

    /** Starts the server in {@code folder} and waits until it is ready. */
    public static ServerProcess start(Path folder, String... arguments) {
        return launch(folder, Map.of(), arguments).awaitReady();
    }

    /** Starts the server and waits for nothing. */
    public static ServerProcess launch(Path folder, Map<String, String> variables, String... arguments) {
        String binary = System.getProperty("packaged.binary");
        // The binary reads no variable for its heap.
        Stream<String> heap = Stream.of(
                        variables.getOrDefault("JDK_JAVA_OPTIONS", "").split(" "))
                .filter(option -> option.startsWith("-Xmx"));
        List<String> program = binary != null
                ? Stream.concat(Stream.of(binary), heap).toList()
                : java("-XX:SharedArchiveFile=" + classArchive());
        return launch(program, folder, variables, arguments);
    }

    /** Tests are too short for the optimising compiler to earn its keep. */
    private static List<String> java(String archiveOption) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-Xlog:cds*=off",
                archiveOption,
                "-jar",
                System.getProperty("packaged.jar"));
    }

    /** The classes that a start loads, which nearly halves each of the many later starts. */
    private static Path classArchive() {
        long built = new File(System.getProperty("packaged.jar")).lastModified();
        Path archive = BuildFolder.PATH.resolve("classes.jsa");
        return BuildFolder.alone("classes", () -> {
            if (archive.toFile().lastModified() < built) {
                try (TestDatabase database = TestCluster.shared().createDatabase()) {
                    launch(
                                    java("-XX:ArchiveClassesAtExit=" + archive),
                                    BuildFolder.PATH,
                                    Map.of(),
                                    "--database",
                                    database.url().toString())
                            .awaitReady()
                            .close();
                }
            }
            return archive;
        });
    }

    private static ServerProcess launch(
            List<String> program, Path folder, Map<String, String> variables, String... arguments) {
        List<String> command = new ArrayList<>(program);
        command.addAll(List.of(arguments));
        try {
            Path output = Files.createTempFile(folder, "server", ".log");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile());
            builder.environment().keySet().removeIf(name -> name.matches("(LIVEGRID_|PG).*|.*JAVA.*_OPTIONS"));
            builder.environment().put("LIVEGRID_PORT", "0");
            builder.environment().putAll(variables);
            Process process = builder.start();
            Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
            return new ServerProcess(process, output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public ServerProcess awaitReady() {
        await().atMost(PATIENCE_SECONDS, SECONDS)
                .until(() -> !process.isAlive() || READY.matcher(output()).find());
        uri("/");
        return this;
    }

    /** Waits for the server to end by itself, and returns its exit status. */
    public int awaitExit() {
        await().atMost(PATIENCE_SECONDS, SECONDS).until(() -> !process.isAlive());
        return process.exitValue();
    }

    public URI uri(String path) {
        Matcher ready = READY.matcher(output());
        if (!ready.find()) {
            throw new AssertionError("The server did not start:\n" + output());
        }
        return URI.create(ready.group(1)).resolve(path);
    }

    /** All that it has printed, on both streams. */
    public String output() {
        try {
            return Files.readString(output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@code kill}, without waiting. */
    public void signal() {
        process.destroy();
    }

    /** As {@code kill -9}. An embedded database lives on until the next start in its folder. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    /** Asks the server to stop, as {@code kill} does, and waits for it. */
    @Override
    public void close() {
        process.destroy();
        try {
            awaitExit();
        } finally {
            process.destroyForcibly();
        }
    }
}
