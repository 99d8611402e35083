package io.livegrid.store;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.options.ServerOptions;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.Startup;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The server's own tables: whether they can be used, and transactions on them. */
@Singleton
@Startup
public final class Store {
    /** The version of the JSON that this server writes. It overwrites none that is newer. */
    static final int FORMAT = 1;

    private static final System.Logger LOG = System.getLogger(Store.class.getName());
    private static final Duration RETRY = Duration.ofSeconds(10);
    private static final String OFF = "Saved views, settings and rooms are off. ";

    private final DatabaseUrl url;
    private final Vertx vertx;
    private final Context loop;
    private final ExecutorService workers;
    private volatile @Nullable String whyOff;
    private volatile boolean closed;

    Store(ServerOptions options, Vertx vertx, ExecutorService workers) {
        this.url = options.database();
        this.vertx = vertx;
        this.loop = vertx.getOrCreateContext();
        this.workers = workers;
        this.whyOff = StoreSchema.prepare(url).orElse(null);
        repeat(RETRY, () -> CompletableFuture.runAsync(this::retryIfOff, workers));
    }

    /** Why the store is unavailable and how to fix that, or empty if it is available. */
    public Optional<String> note() {
        return Optional.ofNullable(whyOff).map(reason -> OFF + reason);
    }

    static Problem newerFormat(String what) {
        return new Problem(ErrorCode.CONFLICT, "A newer version of Livegrid wrote " + what + ". Upgrade this server.");
    }

    /** Runs the work on the event loop, in one transaction. Completes on a worker, and fails with a {@link Problem}. */
    <T> CompletableFuture<T> transaction(Supplier<Uni<T>> work) {
        String reason = whyOff;
        if (reason != null) {
            return CompletableFuture.failedFuture(off(reason));
        }
        CompletableFuture<T> result = new CompletableFuture<>();
        // Panache keeps its session in the Vert.x context, so each transaction needs its own context.
        Context own = VertxContext.createNewDuplicatedContext(loop);
        VertxContextSafetyToggle.setContextSafe(own, true);
        own.runOnContext(start -> Uni.createFrom()
                .deferred(() -> Panache.withTransaction(() -> checkVersion().chain(work::get)))
                .subscribe()
                .with(
                        value -> onWorker(() -> result.complete(value)),
                        failure -> onWorker(() -> result.completeExceptionally(StoreFailures.explain(failure)))));
        return result;
    }

    /** Repeats the work with a fixed delay after each run, even one that failed. */
    void repeat(Duration pause, Supplier<CompletableFuture<?>> work) {
        if (!closed) {
            vertx.setTimer(
                    pause.toMillis(),
                    timer -> onWorker(() -> {
                        var _ = work.get().whenComplete((done, failure) -> repeat(pause, work));
                    }));
        }
    }

    /** Stops the polling before Hibernate shuts down. */
    void stop(@Observes ShutdownEvent shutdown) {
        closed = true;
    }

    private void onWorker(Runnable work) {
        if (!closed && !workers.isShutdown()) {
            workers.execute(work);
        }
    }

    /** A newer server may migrate the schema while this one runs. */
    private Uni<Integer> checkVersion() {
        return Panache.getSession()
                .chain(session -> session.createNativeQuery(StoreSchema.VERSION, Integer.class)
                        .getSingleResult())
                .invoke(version -> StoreSchema.tooNew(version).ifPresent(reason -> {
                    whyOff = reason;
                    LOG.log(System.Logger.Level.WARNING, OFF + reason);
                    throw off(reason);
                }));
    }

    private void retryIfOff() {
        if (whyOff != null) {
            whyOff = StoreSchema.prepare(url).orElse(null);
            if (whyOff == null) {
                LOG.log(System.Logger.Level.INFO, "Saved views, settings and rooms are on.");
            }
        }
    }

    private static Problem off(String reason) {
        return new Problem(ErrorCode.READ_ONLY, OFF + reason);
    }
}
