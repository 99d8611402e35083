package io.livegrid.live;

import static java.util.Objects.requireNonNull;

import io.livegrid.query.Problem;
import io.livegrid.query.Slice;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** What one run of a shared window found: a slice or a problem. Subscribers with the same past share its frames too. */
final class Reading {
    /** Runs are numbered as they start, so that a subscriber can tell one that began before it joined. */
    final long run;

    final @Nullable Slice slice;
    final @Nullable Problem problem;

    private @Nullable Frame snapshot;
    /** Weak, or each reading would keep all its ancestors' slices alive. */
    private WeakReference<Slice> updated = new WeakReference<>(null);

    private @Nullable Frame update;

    Reading(long run, @Nullable Slice slice, @Nullable Problem problem) {
        this.run = run;
        this.slice = slice;
        this.problem = problem;
    }

    /** The frame for a client that holds an earlier slice, or none. */
    @SuppressWarnings("ReferenceEquality") // Comparing slices in full would cost as much as the difference does.
    synchronized Frame frameAfter(@Nullable Slice held) {
        Slice now = requireNonNull(slice);
        if (held == null || !held.columns().equals(now.columns())) {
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
