package io.livegrid.catalog;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.access.Caller;
import io.livegrid.access.Quota;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Admits work to a pool of connections. A signed-in caller gets at most half of them, and queues behind itself. */
final class CallerSqlQueue {
    private static final class Lane {
        final Queue<CompletableFuture<Void>> waiting = new ArrayDeque<>();
        int running;
    }

    private final Quota quota;
    private final int width;
    private final Executor workers;

    @GuardedBy("this")
    private final Map<String, Lane> lanes = new HashMap<>();

    CallerSqlQueue(Quota quota, int connections, Executor workers) {
        this.quota = quota;
        this.width = connections / 2;
        this.workers = workers;
    }

    <T> CompletableFuture<T> run(Caller caller, Supplier<CompletableFuture<T>> work) {
        Quota.Permit permit = quota.take(caller, 1);
        return enter(caller).thenCompose(turn -> work.get()).whenComplete((result, failure) -> {
            permit.close();
            leave(caller);
        });
    }

    private synchronized CompletableFuture<Void> enter(Caller caller) {
        if (caller.isAnonymous()) {
            return CompletableFuture.completedFuture(null);
        }
        Lane lane = lanes.computeIfAbsent(caller.id(), id -> new Lane());
        if (lane.running < width) {
            lane.running++;
            return CompletableFuture.completedFuture(null);
        }
        CompletableFuture<Void> turn = new CompletableFuture<>();
        lane.waiting.add(turn);
        return turn;
    }

    private synchronized void leave(Caller caller) {
        Lane lane = lanes.get(caller.id());
        if (lane == null) {
            return;
        }
        CompletableFuture<Void> next = lane.waiting.poll();
        if (next != null) {
            workers.execute(() -> next.complete(null));
        } else if (--lane.running == 0) {
            lanes.remove(caller.id());
        }
    }
}
