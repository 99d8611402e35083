package io.livegrid.sql.read;

import io.livegrid.database.SqlState;
import io.livegrid.query.Query;
import io.livegrid.query.result.Slice;
import io.livegrid.sql.connect.Failures;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Counts rows, and takes the planner's figure when that lasts too long. */
final class RowCounter {
    private static final Pattern PLANNED_ROWS = Pattern.compile(" rows=(\\d+) width=\\d+\\)$");

    private final TableTransaction snapshot;
    private final @Nullable Duration patience;

    /** Without {@code patience} every count is exact. */
    RowCounter(TableTransaction snapshot, @Nullable Duration patience) {
        this.snapshot = snapshot;
        this.patience = patience;
    }

    /** No other statement may be under way, as one that runs out of time spoils the transaction until it is undone. */
    CompletableFuture<Slice.Count> count(String from) {
        String count = "SELECT count(*)::text" + from;
        String sql =
                patience == null ? count : "SAVEPOINT count; " + TableTransaction.timeLimit(patience) + "; " + count;
        return snapshot.session()
                .row(sql)
                .thenCompose(row ->
                        patience == null ? CompletableFuture.completedFuture(row) : undo().thenApply(undone -> row))
                .thenApply(row -> Slice.Count.exactly(row.number(0)))
                .exceptionallyCompose(
                        failure -> patience != null && Failures.state(failure).equals(SqlState.QUERY_CANCELED)
                                ? undo().thenCompose(undone -> estimate(from))
                                : CompletableFuture.failedFuture(failure));
    }

    CompletableFuture<Slice.Count> estimate(String from) {
        return snapshot.session().row("EXPLAIN SELECT" + from).thenApply(row -> {
            Matcher planned = PLANNED_ROWS.matcher(row.text(0));
            return new Slice.Count(
                    planned.find() ? (long) Math.min(Double.parseDouble(planned.group(1)), Query.GREATEST_OFFSET) : 0,
                    true);
        });
    }

    private CompletableFuture<?> undo() {
        return snapshot.session().rows("ROLLBACK TO count");
    }
}
