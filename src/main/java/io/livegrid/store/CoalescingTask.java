package io.livegrid.store;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a task without overlap. All requests that arrive during a run are coalesced into the next run. */
final class CoalescingTask {
    private final Supplier<CompletableFuture<?>> work;

    @GuardedBy("this")
    private @Nullable CompletableFuture<Void> waiting;

    @GuardedBy("this")
    private boolean running;

    CoalescingTask(Supplier<CompletableFuture<?>> work) {
        this.work = work;
    }

    /** Completes with a run that began after this call. */
    CompletableFuture<Void> next() {
        CompletableFuture<Void> turn;
        synchronized (this) {
            if (waiting == null) {
                waiting = new CompletableFuture<>();
            }
            turn = waiting;
        }
        startIfIdle();
        return turn.copy();
    }

    private void startIfIdle() {
        CompletableFuture<Void> turn;
        synchronized (this) {
            if (running || waiting == null) {
                return;
            }
            running = true;
            turn = waiting;
            waiting = null;
        }
        var _ = CompletableFuture.completedFuture(work)
                .thenCompose(Supplier::get)
                .whenComplete((done, failure) -> finish(turn, failure));
    }

    private void finish(CompletableFuture<Void> turn, @Nullable Throwable failure) {
        synchronized (this) {
            running = false;
        }
        startIfIdle();
        if (failure == null) {
            turn.complete(null);
        } else {
            turn.completeExceptionally(failure);
        }
    }
}
