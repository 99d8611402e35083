package io.livegrid.catalog.follow;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The state of one followed table. The follower's thread makes every transition, and any thread may read. */
final class TableStateMachine {
    /** How long a description of the table waits to say how it will be served. */
    private static final Duration SETTLING = Duration.ofSeconds(2);

    private final Runnable onEngineChange;
    private final CompletableFuture<Void> settled = new CompletableFuture<>();
    private final CompletableFuture<Void> joined =
            new CompletableFuture<Void>().completeOnTimeout(null, SETTLING.toMillis(), TimeUnit.MILLISECONDS);
    private volatile TableState state = new TableState.Polled("The table is joining the stream.");

    /** @param onEngineChange runs when open views must read again, as answers or news now come another way */
    TableStateMachine(Runnable onEngineChange) {
        this.onEngineChange = onEngineChange;
    }

    /** Tells the open views that more of their queries can be answered in memory. */
    void announce() {
        onEngineChange.run();
    }

    TableState state() {
        return state;
    }

    /** Enters a state that is not expected to last. */
    @SuppressWarnings("ReferenceEquality")
    void moveTo(TableState next) {
        TableState before = state;
        if (!before.canBecome(next)) {
            throw new IllegalArgumentException(before + " cannot become " + next);
        }
        state = next;
        if (before.loadedMirror() != next.loadedMirror() || before.isStreamed() != next.isStreamed()) {
            onEngineChange.run();
        }
        if (next.isStreamed()) {
            joined.complete(null);
        }
    }

    /** Enters a state that lasts until something changes. */
    void settleIn(TableState next) {
        moveTo(next);
        settle();
    }

    /** Ends the wait of {@link #whenSettled}. Any thread may call it. */
    void settle() {
        joined.complete(null);
        settled.complete(null);
    }

    /** Starts the time after which {@link #whenSettled} waits no longer. */
    void settleSoon() {
        var _ = settled.completeOnTimeout(null, SETTLING.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Completes when the table is streamed, or is not expected to be soon. */
    CompletableFuture<Void> whenJoined() {
        return joined.copy();
    }

    CompletableFuture<Void> whenSettled() {
        return settled.copy();
    }
}
