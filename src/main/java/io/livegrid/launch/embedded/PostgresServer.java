package io.livegrid.launch.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One PostgreSQL data folder and the server on it, which listens on loopback only. Every method blocks.
 *
 * <p>The server is started by {@code pg_ctl}, which gives it a session of its own. Ctrl-C in the terminal therefore
 * reaches Livegrid alone, which can finish its work before it stops the database.
 */
public final class PostgresServer {
    public static final String HOST = "127.0.0.1";

    private static final String SETTINGS_FILE = "livegrid.conf";
    private static final String LOG_FILE = "server.log";
    /** Recovery after a crash can take minutes on a slow disk. */
    private static final String PATIENCE = "--timeout=600";

    private final Path programs;
    private final Path data;
    private final Account account;

    public PostgresServer(Path programs, Path data) {
        this.programs = programs;
        this.data = data;
        this.account = Account.detect();
    }

    /** {@code preferred} if it is free on loopback, else any port that is. */
    public static int freePort(int preferred) throws IOException {
        try (ServerSocket socket = new ServerSocket(preferred, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException taken) {
            if (preferred == 0) {
                throw taken;
            }
            return freePort(0);
        }
    }

    /** Creates the data folder, in UTF-8, with these further options for {@code initdb}. */
    public void create(List<String> options) throws IOException {
        Folders.createWhole(data, draft -> {
            account.adopt(draft);
            List<String> arguments = new ArrayList<>(List.of("-D", draft.toString(), "--encoding=UTF8", "--locale=C"));
            arguments.addAll(options);
            require(run("initdb", arguments));
            Path main = draft.resolve("postgresql.conf");
            Files.writeString(main, Files.readString(main) + "\ninclude '" + SETTINGS_FILE + "'\n");
            writeSettings(draft, Map.of());
        });
    }

    /** Whether {@link #create} made the folder, rather than someone else. */
    boolean wasCreatedHere() {
        return Files.exists(data.resolve(SETTINGS_FILE));
    }

    /** Runs one line of SQL while the server is stopped, which needs no password. */
    void executeOffline(String sql) throws IOException {
        account.adopt(data);
        List<String> arguments = List.of("--single", "-D", data.toString(), "--exit_on_error=on", "postgres");
        require(Command.run(command("postgres", arguments), sql + "\n"));
    }

    /** Returns once the server accepts connections. */
    public void start(int port, Map<String, String> settings) throws IOException {
        account.adopt(data);
        writeSettings(data, settings);
        if (Files.exists(log())) {
            Files.move(log(), data.resolve(LOG_FILE + ".previous"), StandardCopyOption.REPLACE_EXISTING);
        }
        List<String> arguments = List.of(
                "start", "-D", data.toString(), "-l", log().toString(), PATIENCE, "-o", "-h " + HOST + " -p " + port);
        Command start = run("pg_ctl", arguments);
        if (!start.succeeded()) {
            String logged = Files.exists(log()) ? new String(Files.readAllBytes(log()), UTF_8) : "";
            throw new IOException(reason(logged + start.output()));
        }
    }

    /** Stops the server cleanly, whoever started it, or clears away the lock of one that was killed. */
    public void stop() throws IOException {
        if (process().isPresent()) {
            Command stop = run("pg_ctl", List.of("stop", "-D", data.toString(), "--mode=fast", PATIENCE));
            if (process().isPresent()) {
                require(stop);
            }
        } else {
            // The id in it may be another process's by now. Shared memory still keeps a second server out.
            Files.deleteIfExists(lock());
        }
    }

    /** The server that is running on this folder. */
    public Optional<ProcessHandle> process() throws IOException {
        if (!Files.exists(lock())) {
            return Optional.empty();
        }
        return new String(Files.readAllBytes(lock()), UTF_8)
                .lines()
                .findFirst()
                .filter(id -> id.matches("\\d{1,18}"))
                .flatMap(id -> ProcessHandle.of(Long.parseLong(id)))
                .filter(this::servesThisFolder);
    }

    public Path log() {
        return data.resolve(LOG_FILE);
    }

    private Path lock() {
        return data.resolve("postmaster.pid");
    }

    private boolean servesThisFolder(ProcessHandle process) {
        // Windows tells a process's program but not its arguments.
        ProcessHandle.Info info = process.info();
        return info.commandLine()
                .map(line -> line.contains("postgres -D " + data + " "))
                .orElseGet(() -> info.command().orElse("").endsWith("postgres.exe"));
    }

    private void writeSettings(Path folder, Map<String, String> settings) throws IOException {
        Map<String, String> all = new TreeMap<>(settings);
        all.putIfAbsent("unix_socket_directories", "");
        String lines = all.entrySet().stream()
                .map(setting -> setting.getKey() + " = '" + setting.getValue().replace("'", "''") + "'\n")
                .collect(Collectors.joining());
        Path file = folder.resolve(SETTINGS_FILE);
        Files.writeString(file, "# Rewritten at every start. Change settings with ALTER SYSTEM.\n" + lines);
        account.adopt(file);
    }

    private Command run(String program, List<String> arguments) throws IOException {
        return Command.run(command(program, arguments));
    }

    private List<String> command(String program, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(programs.resolve(program).toString()));
        command.addAll(arguments);
        return account.command(command);
    }

    private static void require(Command command) throws IOException {
        if (!command.succeeded()) {
            throw new IOException(reason(command.output()));
        }
    }

    /** The line of PostgreSQL's output that says what went wrong. */
    private static String reason(String output) {
        return output.lines()
                .filter(line -> line.matches(".*(FATAL|PANIC|error):.*"))
                .findFirst()
                .map(line -> line.replaceFirst(".*?(FATAL|PANIC|error):\\s*", ""))
                .orElse(output.strip());
    }
}
