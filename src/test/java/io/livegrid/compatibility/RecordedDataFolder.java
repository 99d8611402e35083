package io.livegrid.compatibility;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.launch.embedded.PostgresArchive;
import io.livegrid.launch.embedded.PostgresServer;
import io.livegrid.testing.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The folder of a release's embedded database, without its binary files. Restoring it makes a new cluster as the release
 * did, loads a dump, and puts the release's own files in place of those that today's code wrote.
 *
 * @param cluster the path of PostgreSQL's data. All paths are relative to the folder that the server was started in
 * @param initdb the options that give the release's encoding and locale
 * @param files the lines of each file, without comments, and with placeholders for the password and the port
 */
record RecordedDataFolder(
        String cluster, String user, String database, List<String> initdb, Map<String, List<String>> files) {
    private static final String FILE = "data-folder.json";
    private static final String PASSWORD = "0123456789abcdef".repeat(3);
    private static final Pattern PSQL = Pattern.compile("PGPASSFILE='(.*)' psql postgres://(.*)@.*:(\\d+)/(\\S+)");
    private static final String FACTS = """
            SELECT current_setting('data_directory'),
                   concat_ws(' ', '--encoding=' || pg_encoding_to_char(encoding), '--locale=' || datcollate,
                             CASE datlocprovider WHEN 'i' THEN '--locale-provider=icu --icu-locale=' || datlocale END)
            FROM pg_database WHERE datname = current_database()""";

    /** Records the folder of a server that runs in {@code home}, and has printed {@code output}. */
    static RecordedDataFolder of(Path home, String output) throws IOException, SQLException {
        MatchResult psql = PSQL.matcher(output).results().findFirst().orElseThrow();
        Path passfile = Path.of(psql.group(1));
        String password = Files.readString(passfile).strip().replaceFirst(".*:", "");
        String port = psql.group(3);
        try (Connection connection = connect(psql.group(2), password, Integer.parseInt(port), psql.group(4));
                Statement statement = connection.createStatement();
                ResultSet facts = statement.executeQuery(FACTS)) {
            facts.next();
            Path cluster = Path.of(facts.getString(1));
            List<Path> kept = new ArrayList<>(filesIn(passfile.getParent()));
            kept.addAll(configuration(cluster));
            Map<String, List<String>> files = new TreeMap<>();
            for (Path file : kept) {
                files.put(
                        home.relativize(file).toString(),
                        Files.readAllLines(file).stream()
                                .map(line -> line.replaceFirst("\\s*#.*", ""))
                                .map(line -> line.replace(password, "$password").replace(port, "$port"))
                                .filter(line -> !line.isBlank())
                                .toList());
            }
            return new RecordedDataFolder(
                    home.relativize(cluster).toString(),
                    psql.group(2),
                    psql.group(4),
                    List.of(facts.getString(2).split(" ")),
                    files);
        }
    }

    static RecordedDataFolder read(Path release) throws IOException {
        return new ObjectMapper().readValue(release.resolve(FILE).toFile(), RecordedDataFolder.class);
    }

    void write(Path release) throws IOException {
        String json = new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(this);
        Files.writeString(release.resolve(FILE), json + "\n");
    }

    /** Leaves a stopped database under {@code home}, which last used {@code port}. */
    void restore(Path home, int port, String dump) throws IOException {
        Path data = home.resolve(cluster);
        PostgresServer server = new PostgresServer(PostgresArchive.unpack(home), data);
        server.create(Stream.concat(Stream.of("--username=" + user, "--auth=trust", "--no-sync"), initdb.stream())
                .toList());
        int loadingPort = Ports.free();
        server.start(loadingPort, Map.of());
        try {
            execute(loadingPort, "ALTER ROLE " + user + " PASSWORD '" + PASSWORD + "'; " + dump);
        } finally {
            server.stop();
        }
        for (Path file : configuration(data)) {
            Files.delete(file);
        }
        for (Map.Entry<String, List<String>> file : files.entrySet()) {
            Files.write(
                    home.resolve(file.getKey()),
                    file.getValue().stream()
                            .map(line -> line.replace("$password", PASSWORD).replace("$port", "" + port))
                            .toList());
        }
    }

    /** Signs in as a program would that has kept the release's password. */
    void execute(int port, String sql) {
        try (Connection connection = connect(user, PASSWORD, port, database);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static Connection connect(String user, String password, int port, String database) throws SQLException {
        String url = "postgres://%s:%s@%s:%d/%s".formatted(user, password, PostgresServer.HOST, port, database);
        return DatabaseUrl.parse(url, Map.of()).connect();
    }

    /** With PG_VERSION, so that a PostgreSQL of another major version refuses the folder as it would a real one. */
    private static List<Path> configuration(Path cluster) throws IOException {
        return filesIn(cluster).stream()
                .filter(file -> file.getFileName().toString().matches(".*\\.conf|PG_VERSION"))
                .toList();
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }
}
