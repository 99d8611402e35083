package io.livegrid.live;

import static java.util.Objects.requireNonNull;

import io.livegrid.access.Caller;
import io.livegrid.access.Quota;
import io.livegrid.catalog.watch.Lag;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.Selection;
import io.livegrid.store.Rooms;
import io.livegrid.table.Version;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One view of one client. It holds the last answer that it sent and its place in a {@link SharedWindow}, and nothing in
 * between, so a client that falls behind skips states. Its session's lock guards it.
 */
final class Subscription {
    private static final long TABLE_SIZE_PACE = TimeUnit.SECONDS.toNanos(1);

    final String id;

    private final String quotedId;
    private final String table;
    private final SharedWindows windows;
    private final LiveScheduler scheduler;
    private final Consumer<Subscription> onReady;
    private final @Nullable RoomMembership room;
    private Quota.@Nullable Permit permit;

    private Caller caller;
    private QueryRequest wanted;
    private long wantedSeq;
    private boolean moveWanted = true;

    /** Null until the room's selection is known. */
    private SharedWindow.@Nullable Member member;

    private boolean followsLinks;
    private long seq;
    /** Whether the client has had a frame or an error for {@link #seq}. */
    private boolean answered;

    private @Nullable WindowContent sent;
    private Version seen;
    private @Nullable ErrorCode reported;
    private final Staleness staleness;

    /** Whether it has ever had a snapshot, after which no error ends it. */
    private boolean accepted;

    private boolean ended;
    private long tableSizeSentAt;
    private final AtomicBoolean wakeUpSet = new AtomicBoolean();

    Subscription(
            Caller caller,
            Quota.Permit permit,
            Message.Subscribe message,
            Version seen,
            SharedWindows windows,
            Rooms rooms,
            LiveScheduler scheduler,
            Consumer<Subscription> onReady) {
        this.caller = caller;
        this.permit = permit;
        this.id = message.id();
        this.quotedId = Frame.quoted(id);
        this.staleness = new Staleness(id);
        this.table = message.table();
        this.windows = windows;
        this.scheduler = scheduler;
        this.onReady = onReady;
        this.wanted = message.query();
        this.seq = message.seq();
        this.wantedSeq = seq;
        this.seen = seen;
        this.room = message.room() == null
                ? null
                : new RoomMembership(
                        rooms, table, message.room(), wanted.selection(), scheduler, () -> onReady.accept(this));
        moveIfDue();
    }

    void scroll(UnaryOperator<QueryRequest> scroll, OptionalLong newSeq) {
        wanted = scroll.apply(wanted);
        acknowledge(newSeq);
    }

    void select(@Nullable Selection selection, OptionalLong newSeq) {
        if (room == null) {
            wanted = wanted.withSelection(selection);
        } else {
            windows.requireReadable(caller, table, true);
            room.select(Objects.requireNonNullElse(selection, Selection.NONE));
        }
        acknowledge(newSeq);
    }

    /** Starts again with a snapshot. Nothing that was read with the earlier rights is sent any more. */
    void renew(Caller now) {
        caller = now;
        if (member != null) {
            member.leave();
            member = null;
        }
        sent = null;
        reported = null;
        moveWanted = true;
        moveIfDue();
    }

    /** Gives its permit to the subscription that replaces it. */
    Quota.Permit handOver() {
        Quota.Permit held = requireNonNull(permit);
        permit = null;
        return held;
    }

    /** The newest state that the client has seen. */
    Version seen() {
        return seen;
    }

    /** Whether the client has the newest result. Any later news is announced. */
    @SuppressWarnings("ReferenceEquality") // Each result has a slice of its own.
    boolean isUpToDate() {
        WindowResult result = member == null ? null : member.result();
        return room == null && result != null && result.content == sent && answered && reported == null;
    }

    boolean isEnded() {
        return ended;
    }

    void end() {
        if (!ended) {
            ended = true;
            if (permit != null) {
                permit.close();
            }
            if (member != null) {
                member.leave();
            }
            if (room != null) {
                room.leave();
            }
        }
    }

    /** A status frame if it has fallen behind or caught up, given how long its news is delayed on the socket. */
    @Nullable
    String statusNow(long delayedNanos, long now) {
        if (ended || !accepted || reported != null || member == null) {
            return null;
        }
        return staleness.onLag(member.lag(seen, now).plus(delayedNanos, Lag.Cause.NETWORK), now);
    }

    /** The next message for the client, if there is news. The caller sends it, and asks again. */
    @Nullable
    String next() {
        if (ended) {
            return null;
        }
        if (member != null && !followsLinks && windows.mayFollowLinks(table, wanted)) {
            // Settings have added computed columns, which its window has no right to read.
            member.leave();
            member = null;
            moveWanted = true;
        }
        Problem ofRoom = room == null ? null : room.takeFailure();
        WindowResult result = member == null ? null : member.result();
        String message = null;
        if (ofRoom != null) {
            message = error(ofRoom, wantedSeq);
        } else if (result != null) {
            message = result.problem != null ? trouble(result.problem) : news(result);
        }
        // A result that has come since is sent first, or a busy room could keep a member from ever getting one.
        if (!ended && (member == null || result != null)) {
            moveIfDue();
        }
        return message;
    }

    private @Nullable String news(WindowResult result) {
        String status = staleness.onAnswer();
        if (status != null) {
            return status;
        }
        Frame frame = result.frameAfter(reported == null ? sent : null);
        if (answered && frame.changesOnlyTableSize() && postpone()) {
            return null;
        }
        boolean due = !answered || !frame.changed().isEmpty();
        if (frame.changed().contains("unfiltered")) {
            tableSizeSentAt = System.nanoTime();
        }
        sent = requireNonNull(result.content);
        accepted = true;
        seen = sent.slice().version();
        reported = null;
        answered = true;
        if (!due) {
            return null;
        }
        windows.meters.framed(result);
        return frame.text(quotedId, seq);
    }

    private boolean postpone() {
        long delay = tableSizeSentAt + TABLE_SIZE_PACE - System.nanoTime();
        if (delay > 0 && wakeUpSet.compareAndSet(false, true)) {
            scheduler.after(delay, () -> {
                wakeUpSet.set(false);
                onReady.accept(this);
            });
        }
        return delay > 0;
    }

    private @Nullable String trouble(Problem problem) {
        if (problem.code() == ErrorCode.DATABASE_UNAVAILABLE && accepted) {
            return staleness.onOutage();
        }
        if (answered && reported == problem.code()) {
            return null;
        }
        answered = true;
        return error(problem.under(Pointer.to("query")), seq);
    }

    private String error(Problem problem, long answering) {
        reported = problem.code();
        // A query that was wrong from the start is refused. One that a change of the table broke may work again.
        if (!accepted && problem.code().status() < 500) {
            end();
        }
        return Message.error(id, answering, problem);
    }

    /** Messages that come while the last one is still being read are merged, so fast scrolling starts few queries. */
    private void acknowledge(OptionalLong newSeq) {
        wantedSeq = newSeq.orElse(wantedSeq);
        moveWanted = true;
        if (member != null && member.result() != null) {
            moveIfDue();
        }
    }

    /** A member of a room stays where it is until its own selections are stored, so that seq never runs ahead. */
    @SuppressWarnings("ReferenceEquality") // A room gives the same object until its selection changes.
    private void moveIfDue() {
        Selection selection = room == null ? wanted.selection() : room.selection();
        if (room != null && selection == null) {
            return;
        }
        if (selection != wanted.selection()) {
            wanted = wanted.withSelection(selection);
            moveWanted = true;
        }
        if (moveWanted) {
            move();
        }
    }

    private void move() {
        SharedWindow.Member left = member;
        followsLinks = windows.mayFollowLinks(table, wanted);
        member = windows.join(caller, table, wanted, followsLinks, room != null, seen, () -> onReady.accept(this));
        if (left != null) {
            left.leave();
        }
        seq = wantedSeq;
        answered = false;
        moveWanted = false;
    }
}
