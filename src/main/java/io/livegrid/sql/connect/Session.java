package io.livegrid.sql.connect;

import io.livegrid.database.WalFunctions;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs statements. Their results arrive on a worker thread, so that whatever follows is off the event loop. */
public final class Session {
    private final Function<String, CompletableFuture<List<ResultRow>>> runner;
    private final WalFunctions wal;

    Session(SqlClient client, Executor workers, WalFunctions wal) {
        this(sql -> bridge(client.query(sql).execute(), workers).thenApply(Session::collect), wal);
    }

    public Session(Function<String, CompletableFuture<List<ResultRow>>> runner, WalFunctions wal) {
        this.runner = runner;
        this.wal = wal;
    }

    public WalFunctions wal() {
        return wal;
    }

    /** The rows of all the statements in {@code sql}. */
    public CompletableFuture<List<ResultRow>> rows(String sql) {
        return runner.apply(sql);
    }

    public CompletableFuture<ResultRow> row(String sql) {
        return rows(sql).thenApply(rows -> rows.getFirst());
    }

    static <T> CompletableFuture<T> bridge(io.vertx.core.Future<T> pending, Executor workers) {
        CompletableFuture<T> result = new CompletableFuture<>();
        pending.onComplete(
                value -> workers.execute(() -> result.complete(value)),
                failure -> workers.execute(() -> result.completeExceptionally(Failures.ofClient(failure))));
        return result;
    }

    private static List<ResultRow> collect(RowSet<Row> first) {
        List<ResultRow> rows = new ArrayList<>();
        for (RowSet<Row> result = first; result != null; result = result.next()) {
            for (Row row : result) {
                List<@Nullable String> cells = new ArrayList<>(row.size());
                for (int i = 0; i < row.size(); i++) {
                    cells.add(Objects.toString(row.getValue(i), null));
                }
                rows.add(new ResultRow(cells));
            }
        }
        return rows;
    }
}
