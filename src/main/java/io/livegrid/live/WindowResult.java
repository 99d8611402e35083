package io.livegrid.live;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.problem.Problem;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** What one run of a shared window found: a slice or a problem. Subscribers with the same past share its frames too. */
final class WindowResult {
    /** Runs are numbered as they start, so that a subscriber can tell one that began before it joined. */
    final long run;

    /** When the first change or subscriber came that this run answers, by {@link System#nanoTime}. */
    final long causedAt;

    final @Nullable WindowContent content;
    final @Nullable Problem problem;

    @GuardedBy("this")
    private @Nullable Frame snapshot;
    /** Weak, or each result would keep the slices of all earlier ones alive. */
    @GuardedBy("this")
    private WeakReference<WindowContent> updated = new WeakReference<>(null);

    @GuardedBy("this")
    private @Nullable Frame update;

    WindowResult(long run, long causedAt, @Nullable WindowContent content, @Nullable Problem problem) {
        this.run = run;
        this.causedAt = causedAt;
        this.content = content;
        this.problem = problem;
    }

    /** The frame for a client that holds an earlier slice, or none. */
    @SuppressWarnings("ReferenceEquality") // Comparing slices in full would cost as much as the difference does.
    synchronized Frame frameAfter(@Nullable WindowContent held) {
        WindowContent now = requireNonNull(content);
        if (held == null || !held.slice().columns().equals(now.slice().columns())) {
            if (snapshot == null) {
                snapshot = Frame.snapshot(now);
            }
            return snapshot;
        }
        if (update == null || updated.get() != held) {
            update = Frame.update(held, now);
            updated = new WeakReference<>(held);
        }
        return update;
    }
}
