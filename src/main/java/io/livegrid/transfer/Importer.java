package io.livegrid.transfer;

import io.livegrid.access.Caller;
import io.livegrid.access.Rights;
import io.livegrid.database.ApplicationSettings;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.database.Timeouts;
import io.livegrid.limits.Limits;
import io.livegrid.sql.SettingsSql;
import io.livegrid.sql.text.ScopeSql;
import io.livegrid.transfer.file.FileSource;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.Progress;
import io.livegrid.transfer.file.Scratch;
import io.livegrid.transfer.infer.ImportOptions;
import io.livegrid.transfer.infer.TypeInference;
import io.livegrid.transfer.load.DatabaseFaults;
import io.livegrid.transfer.load.Destination;
import io.livegrid.transfer.load.ImportRun;
import io.livegrid.transfer.load.ImportStatements;
import io.livegrid.transfer.load.Imported;
import io.livegrid.transfer.load.ImportedTable;
import io.livegrid.transfer.read.FormatDetector;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Imports files, each in one transaction. It blocks, and holds no more of a file in memory than a few rows. */
public final class Importer {
    /** What is done in a transaction. */
    public interface Work<T> {
        T in(Connection connection) throws SQLException, IOException;
    }

    private final DatabaseUrl url;
    private final List<String> patterns;
    private final Limits limits;
    private final Supplier<ApplicationSettings> application;

    /** {@code patterns} say which tables are exposed. No other table is changed or created. */
    public Importer(DatabaseUrl url, List<String> patterns, Limits limits, Supplier<ApplicationSettings> application) {
        this.application = application;
        this.url = url;
        this.patterns = patterns;
        this.limits = limits;
    }

    public boolean exists(String table) {
        try (Connection connection = url.connect()) {
            return Destination.find(connection, patterns, Caller.ADMIN, table).isPresent();
        } catch (SQLException failure) {
            throw DatabaseFaults.explain(failure, "");
        }
    }

    /** Checks the caller's rights, which can be done before the file is uploaded. */
    public static void admit(Caller caller, ImportOptions options) {
        if (options.mode() == ImportOptions.Mode.CREATE || options.mode() == ImportOptions.Mode.REPLACE) {
            caller.requireAdmin("creates or replaces a table. Give mode: append or upsert");
        }
        Rights rights = caller.rightsOn(options.table());
        if (!rights.mayRead()) {
            throw Destination.missing(options.table());
        }
        rights.requireWrite(options.table());
    }

    /** If it throws a {@link Problem}, nothing has been changed. */
    public Imported run(Caller caller, Path file, ImportOptions options, Progress progress) throws IOException {
        return run(caller, file, options, Set.of(), progress);
    }

    /** The same, for a table whose settings compute these columns. A file's columns with their names are skipped. */
    public Imported run(Caller caller, Path file, ImportOptions options, Set<String> computed, Progress progress)
            throws IOException {
        admit(caller, options);
        Notes notes = new Notes();
        try (Scratch scratch = new Scratch()) {
            FileSource source = FormatDetector.open(file, options, limits.uploadBytes(), scratch, notes);
            TypeInference inference = new TypeInference(source, options, notes, progress);
            return transaction(
                    caller,
                    connection -> new ImportRun(caller, connection, patterns, inference, options, notes, progress)
                            .run(computed));
        }
    }

    /** A workbook's visible sheets that are not empty, or the arrays of a JSON file. */
    public List<String> sheets(Path file, ImportOptions options) throws IOException {
        try (Scratch scratch = new Scratch()) {
            return FormatDetector.open(file, options, limits.uploadBytes(), scratch, new Notes())
                    .sheets();
        }
    }

    /** The exposed tables that imports made, of those that an admin's database role can read. */
    public List<String> importedTables(Caller admin) throws IOException {
        return transaction(admin, connection -> ImportedTable.names(connection, patterns));
    }

    /** Commits if the work ends normally. It waits only so long for a lock. */
    public <T> T transaction(Caller caller, Work<T> work) throws IOException {
        ApplicationSettings settings = application.get();
        try (Connection connection = url.connect()) {
            connection.setAutoCommit(false);
            ImportStatements.execute(connection, ScopeSql.take(caller.databaseRole()) + SettingsSql.apply(settings));
            ImportStatements.execute(
                    connection,
                    Timeouts.off(true) + "; SET LOCAL synchronous_commit = on; SET LOCAL lock_timeout = "
                            + limits.sqlTime().toMillis());
            T result = work.in(connection);
            connection.commit();
            return result;
        } catch (SQLException failure) {
            throw DatabaseFaults.explain(failure, "");
        }
    }
}
