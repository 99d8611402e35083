package io.livegrid.sql;

import io.livegrid.database.ApplicationSettings;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.limits.Limits;
import io.livegrid.query.Query;
import io.livegrid.query.Scope;
import io.livegrid.query.Write;
import io.livegrid.query.result.Slice;
import io.livegrid.sql.connect.Connections;
import io.livegrid.sql.connect.Failures;
import io.livegrid.sql.connect.StaleTableException;
import io.livegrid.sql.read.SliceReader;
import io.livegrid.sql.read.TableTransaction;
import io.livegrid.sql.write.RowWriter;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers queries by asking PostgreSQL, each in one read-only transaction. */
public final class SqlEngine implements AutoCloseable {
    public static final int CONNECTIONS = 8;

    private final Limits limits;
    private final Connections queries;

    private final Set<String> unlockable = ConcurrentHashMap.newKeySet();

    public SqlEngine(Vertx vertx, DatabaseUrl url, Limits limits, Executor workers) {
        this.limits = limits;
        this.queries = new Connections(vertx, url, CONNECTIONS, limits.sqlTime(), workers);
    }

    /** Fails with a {@link Problem} or a {@link StaleTableException}. */
    public CompletableFuture<Slice> read(Query query) {
        // The planner guesses from all rows, hidden ones included.
        return read(query, query.scope().hasAllRows() ? limits.countTime() : null);
    }

    private CompletableFuture<Slice> read(Query query, @Nullable Duration patience) {
        return explained(inSnapshot(query.scope(), snapshot -> snapshot.forFilters(query.filters())
                .thenCompose(ready -> new SliceReader(ready, query, patience).read())));
    }

    /** As {@link #read(Query)}, but no count is estimated. */
    public CompletableFuture<Slice> readExactly(Query query) {
        return read(query, null);
    }

    /** One row, with all its columns. */
    public CompletableFuture<Slice.Row> find(Scope scope, Write.Target row) {
        return explained(inSnapshot(scope, snapshot -> new RowWriter(snapshot).find(row))
                .thenApply(cells -> cells.row(scope.table().columns())));
    }

    public CompletableFuture<ApplicationSettings> applicationSettings() {
        return explained(queries.borrow(SettingsSql::read));
    }

    @Override
    public void close() {
        queries.close();
    }

    private <T> CompletableFuture<T> inSnapshot(Scope scope, Function<TableTransaction, CompletableFuture<T>> work) {
        return queries.borrow(session -> TableTransaction.take(session, scope, limits.sqlTime(), unlockable)
                .thenCompose(work));
    }

    private <T> CompletableFuture<T> explained(CompletableFuture<T> result) {
        return result.exceptionallyCompose(
                failure -> CompletableFuture.failedFuture(Failures.explain(failure, limits.sqlTime())));
    }
}
