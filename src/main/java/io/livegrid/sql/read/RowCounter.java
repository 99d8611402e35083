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

/** Counts rows, and falls back to the planner's estimate if the count times out. */
final class RowCounter {
    private static final Pattern PLANNED_ROWS = Pattern.compile(" rows=(\\d+) width=\\d+\\)$");

    private final TableTransaction transaction;
    private final @Nullable Duration countTimeout;

    /** With a null {@code countTimeout}, every count is exact. */
    RowCounter(TableTransaction transaction, @Nullable Duration countTimeout) {
        this.transaction = transaction;
        this.countTimeout = countTimeout;
    }

    /** Must not overlap another statement: a timeout aborts the transaction until the rollback to the savepoint. */
    CompletableFuture<Slice.Count> count(String from) {
        String count = "SELECT count(*)::text" + from;
        String sql = countTimeout == null
                ? count
                : "SAVEPOINT count; " + TableTransaction.timeLimit(countTimeout) + "; " + count;
        return transaction
                .session()
                .row(sql)
                .thenCompose(row ->
                        countTimeout == null ? CompletableFuture.completedFuture(row) : undo().thenApply(undone -> row))
                .thenApply(row -> Slice.Count.exactly(row.number(0)))
                .exceptionallyCompose(failure ->
                        countTimeout != null && Failures.state(failure).equals(SqlState.QUERY_CANCELED)
                                ? undo().thenCompose(undone -> estimate(from))
                                : CompletableFuture.failedFuture(failure));
    }

    CompletableFuture<Slice.Count> estimate(String from) {
        return transaction.session().row("EXPLAIN SELECT" + from).thenApply(row -> {
            Matcher planned = PLANNED_ROWS.matcher(row.text(0));
            return new Slice.Count(
                    planned.find() ? (long) Math.min(Double.parseDouble(planned.group(1)), Query.GREATEST_OFFSET) : 0,
                    true);
        });
    }

    private CompletableFuture<?> undo() {
        return transaction.session().rows("ROLLBACK TO count");
    }
}
