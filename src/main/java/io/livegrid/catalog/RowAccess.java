package io.livegrid.catalog;

import io.livegrid.access.Caller;
import io.livegrid.database.ApplicationSettings;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.Days;
import io.livegrid.query.Query;
import io.livegrid.query.RowId;
import io.livegrid.query.Write;
import io.livegrid.query.bind.WriteBinder;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.WriteRequest;
import io.livegrid.query.result.Slice;
import io.livegrid.query.result.Written;
import io.livegrid.sql.SqlEngine;
import io.livegrid.sql.SqlWriter;
import io.livegrid.sql.connect.StaleTableException;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Reads single rows and writes, always by SQL. */
public final class RowAccess {
    /** A row with all the columns that the caller may see. */
    public record Found(List<Column> columns, Slice.Row row) {}

    /** Its query has the computed columns of the table's settings, which single rows come with. */
    private static final QueryRequest ALL_COLUMNS = new QueryRequest.Builder().build();

    private final TableFinder finder;
    private final CallerSqlQueue readTurns;
    private final Clock clock;
    private final SqlEngine sql;
    private final SqlWriter writer;
    private final CallerSqlQueue writeTurns;

    RowAccess(
            TableFinder finder,
            Clock clock,
            CallerSqlQueue readTurns,
            CallerSqlQueue writeTurns,
            SqlEngine sql,
            SqlWriter writer) {
        this.finder = finder;
        this.readTurns = readTurns;
        this.clock = clock;
        this.sql = sql;
        this.writer = writer;
        this.writeTurns = writeTurns;
    }

    public CompletableFuture<Found> find(Caller caller, String name, RowId id) {
        return withTable(caller, name, ALL_COLUMNS, (found, query) -> {
            Table table = query.table();
            return readTurns
                    .run(caller, () -> sql.find(query.scope(), WriteBinder.target(table, id)))
                    .thenApply(row -> new Found(table.columns(), row));
        });
    }

    /** A request as it would be answered now, for an export to run on a connection of its own. */
    public CompletableFuture<Query> bind(Caller caller, String name, QueryRequest request) {
        return withTable(caller, name, request, (found, query) -> CompletableFuture.completedFuture(query));
    }

    /** Blocks to learn what an import or export must set in its own session. */
    public ApplicationSettings applicationSettings() {
        try {
            return sql.applicationSettings().join();
        } catch (CompletionException failure) {
            throw Problem.from(failure);
        }
    }

    /** Completes after the commit. A read first catches up with the log, so any that starts then shows the write. */
    public CompletableFuture<Written> write(Caller caller, String name, WriteRequest request) {
        return withTable(caller, name, ALL_COLUMNS, (found, whole) -> {
            caller.rightsOn(name).requireWrite(name);
            if (!found.info().writable()) {
                throw new Problem(
                        ErrorCode.READ_ONLY,
                        Problem.quote(name) + " is read-only. Writing needs a table with a key,"
                                + " a role that may write it, and for a --database the flag --writable.");
            }
            Write write = new WriteBinder(
                            whole.scope(),
                            Days.now(ZoneOffset.UTC, clock),
                            query -> new QueryBinding(caller, query, clock)
                                    .to(found)
                                    .query())
                    .bind(request);
            return writeTurns
                    .run(caller, () -> writer.write(whole.scope(), write))
                    .exceptionallyCompose(failure -> CompletableFuture.failedFuture(
                            Problem.unwrap(failure) instanceof Problem problem
                                    ? whole.scope().conceal(problem)
                                    : failure))
                    .thenApply(written -> {
                        // A table that is polled would otherwise show the write only at its next poll.
                        if (!found.info().streamed()) {
                            found.table().announce();
                        }
                        return written;
                    });
        });
    }

    private <T> CompletableFuture<T> withTable(
            Caller caller,
            String name,
            QueryRequest request,
            BiFunction<TableFinder.Found, Query, CompletableFuture<T>> work) {
        QueryBinding binding = new QueryBinding(caller, request, clock);
        Supplier<CompletableFuture<T>> attempt =
                () -> finder.catchUp(name, binding).thenCompose(flushed -> {
                    TableFinder.Found found = finder.use(caller, name);
                    return work.apply(found, binding.to(found).query());
                });
        return attempt.get()
                .exceptionallyCompose(failure -> Problem.unwrap(failure) instanceof StaleTableException
                        ? attempt.get()
                        : CompletableFuture.failedFuture(failure))
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(
                        Problem.unwrap(failure) instanceof StaleTableException stale ? stale.permanent() : failure));
    }
}
