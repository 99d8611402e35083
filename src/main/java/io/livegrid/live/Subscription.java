package io.livegrid.live;

import static java.util.Objects.requireNonNull;

import io.livegrid.json.Document;
import io.livegrid.query.ErrorCode;
import io.livegrid.query.Pointer;
import io.livegrid.query.Problem;
import io.livegrid.query.QueryRequest;
import io.livegrid.query.Slice;
import io.livegrid.table.Version;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One view of one client. It holds what the client was last sent and a seat in a window, and nothing in between, so a
 * client that falls behind skips states. Its client's monitor guards it.
 */
final class Subscription {
    private static final long TABLE_SIZE_PACE = TimeUnit.SECONDS.toNanos(1);

    final String id;

    private final String table;
    private final Windows windows;
    private final Timers timers;
    private final Consumer<Subscription> onReady;

    private QueryRequest wanted;
    private long wantedSeq;
    private boolean moveWanted;

    private SharedWindow.Seat seat;
    private long seq;
    /** Whether the client has had a frame or an error for {@link #seq}. */
    private boolean answered;

    private @Nullable Slice sent;
    private Version seen;
    private @Nullable ErrorCode reported;
    private boolean stale;
    private boolean ended;
    private long tableSizeSentAt;
    private final AtomicBoolean wakeUpSet = new AtomicBoolean();

    Subscription(
            Message.Subscribe message, Version seen, Windows windows, Timers timers, Consumer<Subscription> onReady) {
        this.id = message.id();
        this.table = message.table();
        this.windows = windows;
        this.timers = timers;
        this.onReady = onReady;
        this.wanted = message.query();
        this.seq = message.seq();
        this.wantedSeq = seq;
        this.seen = seen;
        this.seat = join();
    }

    /** Messages that come while the last one is still being read are merged, so fast scrolling starts few queries. */
    void change(UnaryOperator<QueryRequest> change, OptionalLong newSeq) {
        wanted = change.apply(wanted);
        wantedSeq = newSeq.orElse(wantedSeq);
        moveWanted = true;
        if (seat.reading() != null) {
            move();
        }
    }

    /** The newest state that the client has seen. */
    Version seen() {
        return seen;
    }

    boolean isEnded() {
        return ended;
    }

    void end() {
        if (!ended) {
            ended = true;
            seat.leave();
        }
    }

    /** The next message for the client, if there is news. The caller sends it, and asks again. */
    @Nullable
    String next() {
        Reading reading = ended ? null : seat.reading();
        if (reading == null) {
            return null;
        }
        String message = reading.problem != null ? trouble(reading.problem) : news(reading);
        if (moveWanted && !ended) {
            move();
        }
        return message;
    }

    private @Nullable String news(Reading reading) {
        if (stale) {
            stale = false;
            return status("live");
        }
        Frame frame = reading.frameAfter(reported == null ? sent : null);
        if (answered && frame.changesOnlyTableSize() && postpone()) {
            return null;
        }
        boolean due = !answered || !frame.changed().isEmpty();
        if (frame.changed().contains("unfiltered")) {
            tableSizeSentAt = System.nanoTime();
        }
        sent = requireNonNull(reading.slice);
        seen = sent.version();
        reported = null;
        answered = true;
        return due ? frame.text(id, seq) : null;
    }

    private boolean postpone() {
        long delay = tableSizeSentAt + TABLE_SIZE_PACE - System.nanoTime();
        if (delay > 0 && wakeUpSet.compareAndSet(false, true)) {
            timers.after(delay, () -> {
                wakeUpSet.set(false);
                onReady.accept(this);
            });
        }
        return delay > 0;
    }

    private @Nullable String trouble(Problem problem) {
        if (problem.code() == ErrorCode.DATABASE_UNAVAILABLE && sent != null) {
            boolean known = stale;
            stale = true;
            return known ? null : status("stale");
        }
        if (answered && reported == problem.code()) {
            return null;
        }
        reported = problem.code();
        answered = true;
        // A query that was wrong from the start is refused. One that a change of the table broke may work again.
        if (sent == null && problem.code().status() < 500) {
            end();
        }
        return Message.error(id, seq, problem.under(Pointer.to("query")));
    }

    private String status(String state) {
        return new Document()
                .put("type", "status")
                .put("id", id)
                .put("state", state)
                .toString();
    }

    private void move() {
        SharedWindow.Seat left = seat;
        seat = join();
        left.leave();
        seq = wantedSeq;
        answered = false;
        moveWanted = false;
    }

    private SharedWindow.Seat join() {
        return windows.join(table, wanted, seen, () -> onReady.accept(this));
    }
}
