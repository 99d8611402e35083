package io.livegrid.transfer;

import io.livegrid.access.Caller;
import io.livegrid.access.Rights;
import io.livegrid.database.ApplicationSettings;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.database.Timeouts;
import io.livegrid.limits.Limits;
import io.livegrid.sql.SettingsSql;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.Progress;
import io.livegrid.transfer.infer.ImportOptions;
import io.livegrid.transfer.infer.TypeInference;
import io.livegrid.transfer.load.DatabaseFaults;
import io.livegrid.transfer.load.Destination;
import io.livegrid.transfer.load.ImportRun;
import io.livegrid.transfer.load.ImportStatements;
import io.livegrid.transfer.load.Imported;
import io.livegrid.transfer.read.FormatDetector;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;

/** Imports files, each in one transaction. It blocks, and holds no more of a file in memory than a few rows. */
public final class Importer {
    private static final int UNPACKED_FOR_EACH_BYTE = 4;

    private final DatabaseUrl url;
    private final List<String> patterns;
    private final Limits limits;
    private final Supplier<ApplicationSettings> application;

    /** {@code patterns} say which tables are exposed. No other is touched or made. */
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

    /** Refuses what the caller's roles rule out, which needs no look at the file. */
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

    /** Throws a {@link Problem}, and then has changed nothing. */
    public Imported run(Caller caller, Path file, ImportOptions options, Progress progress) throws IOException {
        admit(caller, options);
        Notes notes = new Notes();
        TypeInference inference = new TypeInference(
                FormatDetector.open(file, options, UNPACKED_FOR_EACH_BYTE * limits.uploadBytes(), notes),
                options,
                progress);
        ApplicationSettings settings = application.get();
        try (Connection connection = url.connect()) {
            connection.setAutoCommit(false);
            ImportStatements.execute(connection, SettingsSql.apply(settings));
            ImportStatements.execute(
                    connection,
                    Timeouts.off(true) + "; SET LOCAL synchronous_commit = on; SET LOCAL lock_timeout = "
                            + limits.sqlTime().toMillis());
            Imported imported = new ImportRun(caller, connection, patterns, inference, options, notes, progress).run();
            connection.commit();
            return imported;
        } catch (SQLException failure) {
            throw DatabaseFaults.explain(failure, "");
        }
    }
}
