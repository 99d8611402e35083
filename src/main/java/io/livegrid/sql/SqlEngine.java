package io.livegrid.sql;

import io.livegrid.database.ApplicationSettings;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.limits.Limits;
import io.livegrid.query.Query;
import io.livegrid.query.Scope;
import io.livegrid.query.Write;
import io.livegrid.query.expression.Dependencies;
import io.livegrid.query.result.Slice;
import io.livegrid.sql.connect.Connections;
import io.livegrid.sql.connect.Failures;
import io.livegrid.sql.connect.StaleTableException;
import io.livegrid.sql.read.KnownRowCount;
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

    /**
     * Fails with a {@link Problem} or a {@link StaleTableException}.
     *
     * @param exactCounts if not, a count that takes too long is estimated
     */
    public CompletableFuture<Slice> read(Query query, boolean exactCounts, KnownRowCount rowCount) {
        // The planner's estimate would reveal hidden rows, so a restricted caller always gets an exact count.
        Duration countTimeout = !exactCounts && Dependencies.haveAllRows(query.scope()) ? limits.countTime() : null;
        KnownRowCount usable = query.scope().mayHideRows() ? KnownRowCount.NEVER : rowCount;
        return explained(inSnapshot(
                query.scope(),
                transaction -> transaction
                        .forFilters(query.filters())
                        .thenCompose(ready -> new SliceReader(ready, query, countTimeout, usable).read())));
    }

    /** One row, with all its columns. */
    public CompletableFuture<Slice.Row> find(Scope scope, Write.Target row) {
        return explained(inSnapshot(scope, transaction -> new RowWriter(transaction).find(row))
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
