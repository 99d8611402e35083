package io.livegrid.catalog.follow;

import io.livegrid.replication.CommitListener;
import io.livegrid.replication.PgOutputReader;
import io.livegrid.sql.read.KnownRowCount;
import io.livegrid.table.Version;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Spares SQL from counting a streamed table for each answer. A count holds until a commit inserts, deletes or truncates.
 *
 * <p>A transaction has seen the table as the last such commit left it if that commit was visible before the transaction
 * began, and is still the last when the stream has passed the transaction's snapshot.
 */
final class RowCountCache {
    /** Fewer rows are counted in a moment. */
    private static final long FEWEST_ROWS = 10_000;

    /** A reader waits for the stream in pauses of 2 ms, and about half as long as counting would take. */
    private static final long PAUSE_MILLIS = 2;

    private static final long ROWS_FOR_EACH_PAUSE = 50_000;
    private static final long MOST_PAUSES = 25;

    private record Counted(Version resized, long rows) {}

    private final CommitListener commits;
    private final PgOutputReader reader;
    private final CommitGate gate;
    private final Executor afterPause;
    private volatile @Nullable Counted counted;

    RowCountCache(CommitListener commits, PgOutputReader reader, CommitGate gate, Executor workers) {
        this.commits = commits;
        this.reader = reader;
        this.gate = gate;
        this.afterPause = CompletableFuture.delayedExecutor(PAUSE_MILLIS, TimeUnit.MILLISECONDS, workers);
    }

    /**
     * For a transaction that is yet to begin.
     *
     * @param push is told of a version that the stream is slow to reach
     */
    KnownRowCount forNextTransaction(Consumer<Version> push) {
        Version resized = commits.lastResize();
        return gate.isVisible(resized) ? new Since(resized, push) : KnownRowCount.NEVER;
    }

    private final class Since implements KnownRowCount {
        private final Version resized;
        private final Consumer<Version> push;

        Since(Version resized, Consumer<Version> push) {
            this.resized = resized;
            this.push = push;
        }

        @Override
        public CompletableFuture<OptionalLong> at(Version snapshot) {
            Counted last = counted;
            if (last == null || !last.resized.equals(resized)) {
                return NEVER.at(snapshot);
            }
            return holds(snapshot, Math.min(MOST_PAUSES, 1 + last.rows / ROWS_FOR_EACH_PAUSE))
                    .thenApply(holds -> holds ? OptionalLong.of(last.rows) : OptionalLong.empty());
        }

        @Override
        public void remember(Version snapshot, long rows) {
            if (rows >= FEWEST_ROWS) {
                var _ = holds(snapshot, MOST_PAUSES).thenAccept(holds -> {
                    if (holds) {
                        counted = new Counted(resized, rows);
                    }
                });
            }
        }

        private CompletableFuture<Boolean> holds(Version snapshot, long pauses) {
            boolean streamed = reader.position().reaches(snapshot);
            boolean same = commits.lastResize().equals(resized) && reader.isAttached(commits);
            if (streamed || !same || pauses == 0) {
                return CompletableFuture.completedFuture(streamed && same);
            }
            return CompletableFuture.completedFuture(snapshot)
                    .thenComposeAsync(
                            later -> {
                                if (!reader.position().reaches(snapshot)) {
                                    push.accept(snapshot);
                                }
                                return holds(snapshot, pauses - 1);
                            },
                            afterPause);
        }
    }
}
