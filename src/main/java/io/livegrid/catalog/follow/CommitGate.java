package io.livegrid.catalog.follow;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.catalog.watch.WalProbe;
import io.livegrid.table.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds one table's streamed commits until other connections can see them. That is usually at once, but with a
 * synchronous standby it takes until the standby confirms, and SQL that ran sooner would settle on the old state.
 */
public final class CommitGate {
    private static final long SHORTEST_PAUSE_MILLIS = 2;
    private static final long LONGEST_PAUSE_MILLIS = 128;

    private record Commit(int xid, Version version, boolean own) {}

    private record Waiter(Version version, CompletableFuture<Void> done) {}

    private final WalProbe probe;
    private final BooleanSupplier watched;
    private final Runnable onVisible;

    /** In the order of their versions. */
    @GuardedBy("this")
    private final List<Commit> hidden = new ArrayList<>();

    @GuardedBy("this")
    private final List<Waiter> waiters = new ArrayList<>();

    @GuardedBy("this")
    private boolean checking;

    @GuardedBy("this")
    private long pauseMillis = SHORTEST_PAUSE_MILLIS;

    /** @param watched whether anyone needs {@code onVisible} now. If not, only {@link #check} lets commits pass */
    public CommitGate(WalProbe probe, BooleanSupplier watched, Runnable onVisible) {
        this.probe = probe;
        this.watched = watched;
        this.onVisible = onVisible;
    }

    void committed(int xid, Version version) {
        hold(new Commit(xid, version, true));
    }

    /** For a table that the mirror holds a copy of. Only {@link #whenVisible} hears of it. */
    void committedToLinked(int xid, Version version) {
        hold(new Commit(xid, version, false));
    }

    private void hold(Commit commit) {
        synchronized (this) {
            hidden.add(commit);
        }
        if (watched.getAsBoolean()) {
            check();
        }
    }

    /** Completes when SQL sees every commit up to this version that has been streamed. */
    public CompletableFuture<Void> whenVisible(Version version) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        synchronized (this) {
            if (isVisible(version)) {
                done.complete(null);
            } else {
                waiters.add(new Waiter(version, done));
            }
        }
        check();
        return done;
    }

    public void check() {
        synchronized (this) {
            if (checking || hidden.isEmpty()) {
                return;
            }
            checking = true;
        }
        var _ = probe.state(List.of()).whenComplete((state, failure) -> release(state));
    }

    /** Forgets the commits of a database that was lost: a restored one may not reach their ids for a long time. */
    public void reset() {
        List<Waiter> released;
        synchronized (this) {
            hidden.clear();
            released = takeReleased();
        }
        released.forEach(waiter -> waiter.done.complete(null));
    }

    private void release(WalProbe.@Nullable State state) {
        boolean anyOwn;
        long pause;
        List<Waiter> released;
        synchronized (this) {
            anyOwn = state != null
                    && hidden.stream()
                            .anyMatch(commit -> commit.own && state.snapshot().sees(commit.xid));
            boolean any =
                    state != null && hidden.removeIf(commit -> state.snapshot().sees(commit.xid));
            pauseMillis = any ? SHORTEST_PAUSE_MILLIS : Math.min(pauseMillis * 2, LONGEST_PAUSE_MILLIS);
            pause = pauseMillis;
            released = takeReleased();
        }
        CompletableFuture.delayedExecutor(pause, TimeUnit.MILLISECONDS, Runnable::run)
                .execute(this::resume);
        released.forEach(waiter -> waiter.done.complete(null));
        if (anyOwn) {
            onVisible.run();
        }
    }

    private void resume() {
        boolean awaited;
        synchronized (this) {
            checking = false;
            awaited = !waiters.isEmpty();
        }
        if (awaited || watched.getAsBoolean()) {
            check();
        }
    }

    @GuardedBy("this")
    private List<Waiter> takeReleased() {
        List<Waiter> released = new ArrayList<>();
        for (Waiter waiter : waiters) {
            if (waiter.done.isDone() || isVisible(waiter.version)) {
                released.add(waiter);
            }
        }
        waiters.removeAll(released);
        return released;
    }

    /** Whether SQL is known to see every commit up to this version that has been streamed. */
    synchronized boolean isVisible(Version version) {
        return hidden.isEmpty() || !version.reaches(hidden.getFirst().version);
    }
}
