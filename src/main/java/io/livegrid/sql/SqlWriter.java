package io.livegrid.sql;

import static java.util.concurrent.CompletableFuture.failedFuture;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.limits.Limits;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Scope;
import io.livegrid.query.Write;
import io.livegrid.query.result.Written;
import io.livegrid.sql.connect.Connections;
import io.livegrid.sql.connect.Failures;
import io.livegrid.sql.connect.Session;
import io.livegrid.sql.connect.StaleTableException;
import io.livegrid.sql.read.TableTransaction;
import io.livegrid.sql.write.RowWriter;
import io.livegrid.sql.write.Violations;
import io.livegrid.table.Table;
import io.livegrid.table.Version;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/** Writes rows, each request in one transaction. It has connections of its own, so slow reads hold up no edit. */
public final class SqlWriter implements AutoCloseable {
    public static final int CONNECTIONS = 4;

    private final Duration timeLimit;
    private final Connections connections;
    private final Set<String> unlockable = ConcurrentHashMap.newKeySet();

    public SqlWriter(Vertx vertx, DatabaseUrl url, Limits limits, Executor workers) {
        this.timeLimit = limits.sqlTime();
        this.connections = new Connections(vertx, url, CONNECTIONS, timeLimit, workers);
    }

    /** Fails with a {@link Problem}, or with a {@link StaleTableException} if nothing was written. */
    public CompletableFuture<Written> write(Scope scope, Write write) {
        Table table = scope.table();
        Scope stored = scope.with(table.storedColumns());
        return connections
                .borrow(session -> TableTransaction.forWriting(
                                session, write instanceof Write.Bulk all ? all.scope() : scope, timeLimit, unlockable)
                        .thenCompose(transaction -> transaction
                                .with(stored)
                                .forFilters(write instanceof Write.Bulk bulk ? Stream.of(bulk.rows()) : Stream.of())
                                .exceptionallyCompose(failure -> failedFuture(
                                        Problem.unwrap(failure) instanceof Problem problem
                                                ? problem.under(Pointer.to("query"))
                                                : failure)))
                        .thenCompose(transaction -> new RowWriter(transaction)
                                .write(write)
                                .thenCompose(outcome -> new RowWriter(transaction.with(scope))
                                        .withComputedColumns(outcome.rows())
                                        .thenApply(rows -> new RowWriter.Outcome(rows, outcome.count()))))
                        .thenCompose(outcome -> commit(session)
                                .thenApply(version -> new Written(
                                        table.columns(),
                                        outcome.rows().stream()
                                                .map(row -> row.row(table.columns()))
                                                .toList(),
                                        outcome.count(),
                                        version)))
                        .exceptionallyCompose(failure -> Violations.explain(session, stored, write, failure, timeLimit)
                                .thenCompose(CompletableFuture::failedFuture)))
                .exceptionallyCompose(
                        failure -> CompletableFuture.failedFuture(Failures.explainWrite(failure, timeLimit)));
    }

    @Override
    public void close() {
        connections.close();
    }

    /**
     * Commits, and returns the flushed LSN as the version. It is past the commit, and replication will soon reach it.
     */
    private static CompletableFuture<Version> commit(Session session) {
        return session.row("COMMIT; BEGIN; SELECT " + session.wal().flushed() + "::text")
                .handle((row, failure) -> {
                    if (failure == null) {
                        return Version.ofLsn(row.text(0));
                    }
                    if (Failures.state(failure).isEmpty()
                            || Failures.state(failure).startsWith("57P")) {
                        throw new Problem(
                                ErrorCode.DATABASE_UNAVAILABLE,
                                "The database went away during the commit, so the write may or may not be saved. Read before you send it again.");
                    }
                    throw new CompletionException(Problem.unwrap(failure));
                });
    }
}
