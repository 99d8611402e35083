package io.livegrid.catalog;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.catalog.follow.LoadedMirror;
import io.livegrid.mirror.Mirror;
import io.livegrid.query.Query;
import io.livegrid.query.result.Slice;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A live view's hold on a mirror. It keeps the view's parts up to date there, and hears when a commit touches them. */
final class MirrorWatch implements AutoCloseable {
    private record Held(Mirror mirror, Query query, Mirror.Watch watch) {}

    private final Runnable onChange;
    private volatile boolean bySql = true;

    @GuardedBy("this")
    private @Nullable Held held;

    @GuardedBy("this")
    private boolean closed;

    MirrorWatch(Runnable onChange) {
        this.onChange = onChange;
    }

    /** Whether the view must hear of every commit to its table, since no mirror picks out those that matter. */
    boolean isBySql() {
        return bySql;
    }

    CompletableFuture<Slice> readFrom(Mirror mirror, Query query) {
        Held now = hold(mirror, query);
        return now == null ? mirror.read(query) : now.watch.read();
    }

    /** Null once this is closed. */
    @SuppressWarnings("ReferenceEquality") // A binding gives the same query for as long as it holds.
    private synchronized @Nullable Held hold(Mirror mirror, Query query) {
        Held before = held;
        if (!closed
                && (before == null || before.mirror != mirror || before.query != query || before.watch.isBroken())) {
            held = new Held(mirror, query, mirror.watch(query, onChange));
            if (before != null) {
                before.watch.close();
            }
        }
        bySql = false;
        return held;
    }

    /** The hold stays while its mirror is the table's, since the mirror may only be a moment behind. */
    @SuppressWarnings("ReferenceEquality")
    synchronized void useSql(@Nullable LoadedMirror current) {
        bySql = true;
        if (held != null && (current == null || current.mirror() != held.mirror)) {
            release();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        release();
    }

    @GuardedBy("this")
    private void release() {
        if (held != null) {
            held.watch.close();
            held = null;
        }
    }
}
