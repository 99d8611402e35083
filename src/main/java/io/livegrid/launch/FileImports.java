package io.livegrid.launch;

import io.livegrid.access.Caller;
import io.livegrid.database.ApplicationSettings;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.options.BadStart;
import io.livegrid.options.StartOptions;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.store.TableRecords;
import io.livegrid.transfer.ImportParameters;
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
        Map<String, String> given = options.importing().parameters();
        if (given.containsKey("table") && options.files().size() > 1) {
            throw new BadStart("--import.table names one table. Give one file with it.");
        }
        if (given.containsKey("sheet") && options.importing().allSheets()) {
            throw new BadStart("Give either --import.sheet or --import.all-sheets.");
        }
        try {
            importOptions(options, Map.of("table", "any"));
        } catch (Problem wrong) {
            throw new BadStart("An --import option is wrong: " + wrong.getMessage(), wrong);
        }
        if (!options.files().isEmpty() && options.database().isPresent() && !options.writable()) {
            throw new BadStart("Importing a file writes to the --database. Add --writable.");
        }
    }

    /** Returns lines for the start's summary. */
    static List<String> run(StartOptions options, DatabaseUrl database, BooleanSupplier stopping) {
        // Only tables that imports made are written here, which have no defaults or triggers.
        Importer importer =
                new Importer(database, options.tables(), options.limits(), () -> ApplicationSettings.NEUTRAL);
        List<String> lines = new ArrayList<>();
        for (Path file : options.files()) {
            try {
                for (ImportOptions each : tablesOf(file, options, importer)) {
                    lines.addAll(run(importer, file, each, database, stopping));
                }
            } catch (Problem | IOException failure) {
                throw new BadStart(
                        ("Cannot import " + file + ". " + failure.getMessage()).replaceAll("\\p{Cc}", " "), failure);
            }
        }
        return lines;
    }

    private static List<ImportOptions> tablesOf(Path file, StartOptions options, Importer importer) throws IOException {
        String table = options.importing().parameters().getOrDefault("table", ColumnNames.ofTable(file));
        ImportOptions whole = importOptions(options, Map.of("table", table));
        List<String> sheets = options.importing().allSheets() ? importer.sheets(file, whole) : List.of();
        return sheets.isEmpty()
                ? List.of(whole)
                : sheets.stream()
                        .map(sheet -> importOptions(
                                options, Map.of("table", ColumnNames.ofSheet(table, sheet), "sheet", sheet)))
                        .toList();
    }

    private static ImportOptions importOptions(StartOptions options, Map<String, String> ofFile) {
        Map<String, String> given = new HashMap<>(options.importing().parameters());
        given.putAll(ofFile);
        return ImportParameters.read(given);
    }

    private static List<String> run(
            Importer importer, Path file, ImportOptions options, DatabaseUrl database, BooleanSupplier stopping)
            throws IOException {
        String table = options.table();
        if (importer.exists(table)) {
            if (options.mode() == ImportOptions.Mode.CREATE) {
                return List.of(Serving.line(
                        "File",
                        "kept the table " + table + ", which exists; " + file.getFileName() + " was not read again"));
            }
            if (!importer.importedTables(Caller.ADMIN).contains(table)) {
                throw new Problem(
                        ErrorCode.FORBIDDEN,
                        Problem.quote(table) + " was not made by an import. Send the file to /api/imports.");
            }
        }
        Imported imported = importer.run(Caller.ADMIN, file, options, new OnTerminal(file, stopping))
                .keepSettings(settings -> TableRecords.addSettings(database, table, settings));
        List<String> lines = new ArrayList<>();
        lines.add(Serving.line(
                "File", "imported %,d rows of %s as %s".formatted(imported.rows(), file.getFileName(), table)));
        imported.notes().forEach(note -> lines.add(Serving.line("Note", note)));
        return List.copyOf(lines);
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
