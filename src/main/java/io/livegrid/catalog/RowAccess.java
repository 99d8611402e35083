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
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads single rows and writes, always by SQL. */
public final class RowAccess {
    /** A row with all the columns that the caller may see. */
    public record Found(List<Column> columns, Slice.Row row) {}

    private final Router router;
    private final Clock clock;
    private final SqlEngine sql;
    private final SqlWriter writer;
    private final CallerSqlQueue writeTurns;
    private final BiFunction<Caller, QueryRequest, QueryBinding> bindings;

    RowAccess(
            Router router,
            Clock clock,
            CallerSqlQueue writeTurns,
            SqlEngine sql,
            SqlWriter writer,
            BiFunction<Caller, QueryRequest, QueryBinding> bindings) {
        this.router = router;
        this.clock = clock;
        this.sql = sql;
        this.writer = writer;
        this.writeTurns = writeTurns;
        this.bindings = bindings;
    }

    public CompletableFuture<Found> find(Caller caller, String name, RowId id) {
        return withTable(caller, name, found -> {
            Table table = found.scope().table();
            return router.turns()
                    .run(caller, () -> sql.find(found.scope(), WriteBinder.target(table, id)))
                    .thenApply(row -> new Found(table.columns(), row));
        });
    }

    /** A request as it would be answered now, for an export to run on a connection of its own. */
    public CompletableFuture<Query> bind(Caller caller, String name, QueryRequest request) {
        return withTable(
                caller,
                name,
                found -> CompletableFuture.completedFuture(
                        bindings.apply(caller, request).to(found)));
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
        return withTable(caller, name, found -> {
            caller.rightsOn(name).requireWrite(name);
            if (!found.info().writable()) {
                throw new Problem(
                        ErrorCode.READ_ONLY,
                        Problem.quote(name) + " is read-only. Writing needs a table with a key,"
                                + " a role that may write it, and for a --database the flag --writable.");
            }
            Write write = new WriteBinder(
                            found.scope(), Days.now(ZoneOffset.UTC, clock), query -> bindings.apply(caller, query)
                                    .to(found))
                    .bind(request);
            return writeTurns
                    .run(caller, () -> writer.write(found.scope(), write))
                    .exceptionallyCompose(failure -> CompletableFuture.failedFuture(
                            Problem.unwrap(failure) instanceof Problem problem
                                    ? found.scope().conceal(problem)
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
            Caller caller, String name, Function<Router.Found, CompletableFuture<T>> work) {
        Supplier<CompletableFuture<T>> attempt =
                () -> router.catchUp(name).thenCompose(flushed -> work.apply(router.use(caller, name)));
        return attempt.get()
                .exceptionallyCompose(failure -> Problem.unwrap(failure) instanceof StaleTableException
                        ? attempt.get()
                        : CompletableFuture.failedFuture(failure))
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(
                        Problem.unwrap(failure) instanceof StaleTableException stale ? stale.lasting() : failure));
    }
}
