package io.livegrid.sql;

import static java.util.Objects.requireNonNull;

import io.livegrid.database.ApplicationSettings;
import io.livegrid.database.CopyText;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.database.Timeouts;
import io.livegrid.database.WalFunctions;
import io.livegrid.limits.Limits;
import io.livegrid.problem.Problem;
import io.livegrid.query.Query;
import io.livegrid.sql.connect.Failures;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.connect.Session;
import io.livegrid.sql.connect.StaleTableException;
import io.livegrid.sql.read.ExportSql;
import io.livegrid.sql.read.TableTransaction;
import io.livegrid.table.Column;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;

/**
 * Streams all rows of a query in order, from one snapshot, using COPY. It blocks, and has its own connection, so a slow
 * reader applies backpressure to PostgreSQL.
 */
public final class RowStream implements AutoCloseable {
    private final Query query;
    private final Connection connection;
    private final WalFunctions wal;
    private final Duration timeLimit;
    private @Nullable ExportSql statement;
    private @Nullable CopyOut copy;
    private @Nullable String @Nullable [] ahead;
    private volatile boolean ended;

    public RowStream(DatabaseUrl url, Query query, Limits limits) {
        this.query = query;
        this.timeLimit = limits.sqlTime();
        try {
            this.connection = url.connect();
        } catch (SQLException failure) {
            throw Failures.unavailable();
        }
        this.wal = url.wal();
    }

    public Query query() {
        return query;
    }

    /** The file's columns, once it has started. */
    public List<Column> columns() {
        return requireNonNull(statement).columns();
    }

    /** Runs the query up to its first row. */
    public void start(ApplicationSettings settings) {
        try {
            Session session = new Session(this::execute, wal);
            TableTransaction transaction = TableTransaction.take(session, query.scope(), timeLimit, new HashSet<>())
                    .thenCompose(taken ->
                            execute(SettingsSql.apply(settings)).thenCompose(set -> taken.forFilters(query.filters())))
                    .join();
            execute(Timeouts.off(true) + "; SET LOCAL lock_timeout = " + timeLimit.toMillis())
                    .join();
            statement = ExportSql.of(transaction, query).join();
            copy = connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyOut("COPY (" + statement.select() + ") TO STDOUT");
            ahead = read();
        } catch (SQLException | CompletionException failure) {
            throw explained(failure);
        }
    }

    /** The next row's cells as PostgreSQL prints them, or null after the last. */
    public @Nullable String @Nullable [] next() {
        @Nullable String[] row = ahead;
        try {
            ahead = row == null ? null : read();
        } catch (SQLException failure) {
            throw explained(failure);
        }
        return row;
    }

    /** Any thread may call this. It also stops a sort that has not given a row yet. */
    @Override
    public void close() {
        try {
            if (!ended && !connection.isClosed()) {
                connection.unwrap(PGConnection.class).cancelQuery();
            }
            connection.abort(Runnable::run);
        } catch (SQLException closedAlready) {
            ended = true;
        }
    }

    private @Nullable String @Nullable [] read() throws SQLException {
        ExportSql export = requireNonNull(statement);
        @Nullable String[] row = null;
        while (row == null && !ended) {
            byte[] line = requireNonNull(copy).readFromCopy();
            ended = line == null;
            row = line == null ? null : export.assembly().add(CopyText.cells(line, export.width()));
        }
        return row;
    }

    private CompletableFuture<List<ResultRow>> execute(String sql) {
        try (Statement statement = connection.createStatement()) {
            statement.setEscapeProcessing(false);
            List<ResultRow> rows = new ArrayList<>();
            for (boolean hasRows = statement.execute(sql);
                    hasRows || statement.getUpdateCount() >= 0;
                    hasRows = statement.getMoreResults()) {
                for (ResultSet result = statement.getResultSet(); hasRows && result.next(); ) {
                    List<@Nullable String> cells = new ArrayList<>();
                    for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                        cells.add(result.getString(i));
                    }
                    rows.add(new ResultRow(cells));
                }
            }
            return CompletableFuture.completedFuture(rows);
        } catch (SQLException failure) {
            return CompletableFuture.failedFuture(Failures.ofJdbc(failure));
        }
    }

    private Problem explained(Exception failure) {
        Throwable explained =
                Failures.explain(failure instanceof SQLException jdbc ? Failures.ofJdbc(jdbc) : failure, timeLimit);
        return explained instanceof StaleTableException stale ? stale.permanent() : Problem.from(explained);
    }
}
