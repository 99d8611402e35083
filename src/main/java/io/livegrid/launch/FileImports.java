package io.livegrid.launch;

import io.livegrid.access.Caller;
import io.livegrid.database.ApplicationSettings;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.options.BadStart;
import io.livegrid.options.StartOptions;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.Importer;
import io.livegrid.transfer.file.ColumnNames;
import io.livegrid.transfer.file.Progress;
import io.livegrid.transfer.infer.ImportOptions;
import io.livegrid.transfer.load.Imported;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Imports the files that were named at the start, before any request is served. */
final class FileImports {
    private FileImports() {}

    /** Refuses at once, before a database is started for nothing. */
    static void check(StartOptions options) {
        Map<String, Path> byTable = new HashMap<>();
        for (Path file : options.files()) {
            if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                throw new BadStart(
                        "Cannot read the file " + file + ". Check its path and permissions; options start with --.");
            }
            Path other = byTable.put(ColumnNames.ofTable(file), file);
            if (other != null && !other.equals(file)) {
                throw new BadStart(other + " and " + file + " would both be the table " + ColumnNames.ofTable(file)
                        + ". Rename one.");
            }
        }
        if (!options.files().isEmpty() && options.database().isPresent() && !options.writable()) {
            throw new BadStart("Importing a file writes to the --database. Add --writable.");
        }
    }

    /** Returns lines for the start's summary. */
    static List<String> run(StartOptions options, DatabaseUrl database, BooleanSupplier stopping) {
        // Only new tables are made here, which have no defaults or triggers.
        Importer importer =
                new Importer(database, options.tables(), options.limits(), () -> ApplicationSettings.NEUTRAL);
        List<String> lines = new ArrayList<>();
        for (Path file : options.files()) {
            String table = ColumnNames.ofTable(file);
            try {
                if (importer.exists(table)) {
                    lines.add(Serving.line(
                            "File",
                            "kept the table " + table + ", which exists; " + file.getFileName()
                                    + " was not read again"));
                    continue;
                }
                Imported imported =
                        importer.run(Caller.ADMIN, file, ImportOptions.create(table), new OnTerminal(file, stopping));
                lines.add(Serving.line(
                        "File", "imported %,d rows of %s as %s".formatted(imported.rows(), file.getFileName(), table)));
                imported.notes().forEach(note -> lines.add(Serving.line("Note", note)));
            } catch (Problem | IOException failure) {
                throw new BadStart(
                        ("Cannot import " + file + ". " + failure.getMessage()).replaceAll("\\p{Cc}", " "), failure);
            }
        }
        return lines;
    }

    /** Says where a long import has got to, every other second. */
    private static final class OnTerminal implements Progress {
        private static final long PAUSE = TimeUnit.SECONDS.toNanos(2);

        private final Path file;
        private final BooleanSupplier stopping;
        private long lastSaid = System.nanoTime();

        OnTerminal(Path file, BooleanSupplier stopping) {
            this.file = file;
            this.stopping = stopping;
        }

        @Override
        public void checked(long rows) {
            if (isDue(rows)) {
                System.err.printf("Reading %s: %,d rows%n", file.getFileName(), rows);
            }
        }

        @Override
        public void loaded(long rows, long of) {
            if (isDue(rows)) {
                System.err.printf("Importing %s: %d%% of %,d rows%n", file.getFileName(), 100 * rows / of, of);
            }
        }

        private boolean isDue(long rows) {
            if (stopping.getAsBoolean()) {
                throw new BadStart("Stopped; " + file.getFileName() + " was not imported.");
            }
            boolean due = rows % 1_000 == 0 && System.nanoTime() - lastSaid > PAUSE;
            lastSaid = due ? System.nanoTime() : lastSaid;
            return due;
        }
    }
}
