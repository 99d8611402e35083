package io.livegrid.live;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.problem.Problem;
import io.livegrid.query.request.Selection;
import io.livegrid.store.Room;
import io.livegrid.store.Rooms;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One subscription's place in a room: which selection it should show, and whether its own are stored yet. */
final class RoomMembership {
    private static final long RETRY = TimeUnit.SECONDS.toNanos(1);

    private final Rooms rooms;
    private final LiveScheduler scheduler;
    private final Runnable onChange;
    private final Room room;

    @GuardedBy("this")
    private boolean entered;

    @GuardedBy("this")
    private boolean left;

    @GuardedBy("this")
    private int unstored;

    @GuardedBy("this")
    private @Nullable Problem failure;

    /** {@code onNews} runs on a worker when {@link #selection} or {@link #takeFailure} may give something new. */
    RoomMembership(
            Rooms rooms,
            String table,
            String name,
            @Nullable Selection first,
            LiveScheduler scheduler,
            Runnable onNews) {
        this.rooms = rooms;
        this.scheduler = scheduler;
        this.onChange = () -> scheduler.now(onNews);
        this.room = rooms.join(table, name, onChange);
        enter(first, true);
    }

    /** The room's selection, or null while it may lack something that this member has sent. */
    synchronized @Nullable Selection selection() {
        return entered && unstored == 0 && failure == null ? room.selection() : null;
    }

    synchronized @Nullable Problem takeFailure() {
        Problem taken = failure;
        failure = null;
        return taken;
    }

    synchronized void select(Selection selection) {
        unstored++;
        var _ = room.select(selection).whenComplete((stored, thrown) -> {
            synchronized (this) {
                unstored--;
                if (thrown != null) {
                    failure = Problem.from(thrown);
                }
            }
            onChange.run();
        });
    }

    synchronized void leave() {
        left = true;
        rooms.leave(room, onChange);
    }

    /** Tries until it works or the member leaves, and reports only the first failure. */
    private synchronized void enter(@Nullable Selection first, boolean report) {
        if (left) {
            return;
        }
        var _ = room.enter(first).whenComplete((done, thrown) -> {
            synchronized (this) {
                entered = thrown == null;
                if (thrown != null && report) {
                    failure = Problem.from(thrown);
                }
            }
            if (thrown != null) {
                scheduler.after(RETRY, () -> enter(first, false));
            }
            onChange.run();
        });
    }
}
