package io.livegrid.launch.embedded;

import io.livegrid.options.BadStart;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.Optional;

/** The folder that {@code --data-dir} names, held by one server at a time. The system frees it when that one dies. */
final class DataFolder implements Closeable {
    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    static DataFolder lock(Path chosen) throws IOException {
        requireUsable(chosen);
        if (!Files.isDirectory(chosen)) {
            Files.createDirectories(chosen);
            // By default the folder lands in the user's project, and it holds a password.
            Files.writeString(chosen.resolve(".gitignore"), "*\n");
        }
        Path path = chosen.toRealPath();
        requireUsable(path);
        FileChannel lock =
                FileChannel.open(path.resolve("livegrid.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw new BadStart("Another Livegrid is using " + path + ". Stop it, or choose another --data-dir.");
        }
        return new DataFolder(path, lock);
    }

    Path path() {
        return path;
    }

    Path cluster() {
        return path.resolve("pgdata");
    }

    /** In the form of {@code .pgpass}, so that psql can read it. */
    Path passfile() {
        return path.resolve("livegrid.pgpass");
    }

    Optional<String> password() throws IOException {
        return read(passfile())
                .map(line -> line.substring(line.lastIndexOf(':') + 1))
                .filter(password -> !password.isEmpty() && password.chars().allMatch(HexFormat::isHexDigit));
    }

    void keepPassword(String user, String password) throws IOException {
        // A temporary file is its owner's alone from the start, and the rename keeps it so.
        Path draft = Files.createTempFile(path, "livegrid", ".draft");
        Files.writeString(draft, PostgresServer.HOST + ":*:*:" + user + ":" + password + "\n");
        Files.move(draft, passfile(), StandardCopyOption.ATOMIC_MOVE);
    }

    /** The last start's port while it is free, so that a saved psql command goes on working. */
    int choosePort() throws IOException {
        Path file = path.resolve("livegrid.port");
        int last = read(file)
                .filter(text -> text.matches("\\d{1,5}"))
                .map(Integer::parseInt)
                .filter(port -> port <= 65_535)
                .orElse(0);
        int port = PostgresServer.freePort(last);
        Files.writeString(file, port + "\n");
        return port;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static Optional<String> read(Path file) throws IOException {
        return Files.exists(file) ? Optional.of(Files.readString(file).strip()) : Optional.empty();
    }

    private static void requireUsable(Path path) {
        // PostgreSQL's tools pass the path to a shell, between double quotes.
        if (path.toString().replace(File.separatorChar, '/').matches("(?s).*[\"$`\\\\\\p{Cntrl}].*")) {
            throw new BadStart("PostgreSQL cannot keep data in " + path
                    + ". Choose a --data-dir without \", $, ` or a backslash in its path.");
        }
        if (Files.exists(path.resolve("PG_VERSION"))) {
            throw notOurs(path);
        }
    }

    static BadStart notOurs(Path cluster) {
        return new BadStart(cluster + " is not a folder that Livegrid made for its data."
                + " Choose another --data-dir, or serve a PostgreSQL of your own with --database URL.");
    }
}
