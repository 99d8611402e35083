package io.livegrid.live;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.catalog.Feed;
import io.livegrid.catalog.watch.Lag;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.result.Slice;
import io.livegrid.table.Version;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One query at one offset, read once for all its subscribers: the fan-out of the live channel.
 *
 * <p>It conflates, and never queues. A change only sets a flag, and a run then reads the whole answer afresh, which is
 * cheap since the mirror has kept its parts up to date. The result replaces the last one, and each member is told that
 * there is news. A {@link Subscription} takes the newest result when its socket has room, and sends what differs from
 * the one that it sent before. {@link WindowResult} encodes that difference once for all who held the same. So memory
 * does not grow with a slow client, and work grows with the windows more than with the subscribers. The invariants:
 *
 * <ul>
 *   <li>At most one run is under way, and a change during it brings another, so the last change is never missed.
 *   <li>The first change after a quiet spell starts a run at once. Later ones wait 50 ms, or as long as a run takes, so
 *       an expensive view uses at most half a connection or core. They also wait their turn in the {@link FrameBudget}.
 *   <li>A new member gets a run that began after it joined, and no state older than one that it has seen.
 * </ul>
 */
final class SharedWindow {
    private static final long PACE = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long RETRY = TimeUnit.SECONDS.toNanos(1);

    /** One subscriber of the window, until it leaves. */
    final class Member {
        private final Runnable onResult;
        private final long firstRun;
        private final long joinedAt = System.nanoTime();

        private Member(Runnable onResult, long firstRun) {
            this.onResult = onResult;
            this.firstRun = firstRun;
        }

        /** The newest result, unless its run began before this member joined. */
        @Nullable
        WindowResult result() {
            WindowResult newest = latest;
            return newest != null && newest.run >= firstRun ? newest : null;
        }

        /** How far its newest result is behind or, while it has none, the version that was seen before. */
        Lag lag(Version seen, long now) {
            WindowResult result = result();
            return result == null || result.content == null
                    ? feed.lag(seen, now - joinedAt)
                    : lagOf(result.content.slice().version(), now);
        }

        void leave() {
            members.remove(this);
            onLeave.run();
        }
    }

    private enum Counts {
        ESTIMATED_FIRST,
        EXACT,
        TOO_SLOW
    }

    private record MeasuredLag(long at, Lag lag) {}

    private final Feed feed;
    private final @Nullable RoomState state;
    private final LiveScheduler scheduler;
    private final Executor runner;
    private final Runnable onLeave;
    private final Set<Member> members = ConcurrentHashMap.newKeySet();
    private volatile @Nullable WindowResult latest;
    private volatile @Nullable MeasuredLag measured;

    @GuardedBy("this")
    private Version minVersion = Version.NONE;

    @GuardedBy("this")
    private Counts counts = Counts.ESTIMATED_FIRST;

    @GuardedBy("this")
    private long runs;

    @GuardedBy("this")
    private boolean running;

    @GuardedBy("this")
    private boolean waiting;

    @GuardedBy("this")
    private boolean changed;

    @GuardedBy("this")
    private boolean joined;

    @GuardedBy("this")
    private long nextRunAt = System.nanoTime();

    @GuardedBy("this")
    private long turnAt = System.nanoTime();

    @GuardedBy("this")
    private long lastCost;

    @GuardedBy("this")
    private long causedAt;

    /** When the first change came that no run has started on, and the first that the run under way reads. */
    @GuardedBy("this")
    private @Nullable Long unreadSince;

    @GuardedBy("this")
    private @Nullable Long readingSince;

    /** @param state for members of a room, the selection in the query */
    SharedWindow(
            Function<Runnable, Feed> follow, @Nullable RoomState state, LiveScheduler scheduler, Runnable onLeave) {
        this.state = state;
        this.scheduler = scheduler;
        this.runner = scheduler.recurring();
        this.onLeave = onLeave;
        this.feed = follow.apply(this::onChange);
    }

    /** A new subscriber gets a run of its own, at once, and never an older state than it has seen. */
    synchronized Member join(Version seen, Runnable onResult) {
        Member member = new Member(onResult, runs + 1);
        members.add(member);
        minVersion = minVersion.max(seen);
        noteCause();
        joined = true;
        schedule();
        return member;
    }

    boolean isEmpty() {
        return members.isEmpty();
    }

    void close() {
        feed.close();
    }

    private synchronized void onChange() {
        noteCause();
        changed = true;
        unreadSince = Objects.requireNonNullElseGet(unreadSince, System::nanoTime);
        schedule();
    }

    /** Worked out once for all members that ask with the same time. */
    private Lag lagOf(Version shown, long now) {
        MeasuredLag last = measured;
        if (last == null || last.at != now) {
            last = new MeasuredLag(now, feed.lag(shown, unreadNanos(now)));
            measured = last;
        }
        return last.lag;
    }

    private synchronized long unreadNanos(long now) {
        Long since = readingSince != null ? readingSince : unreadSince;
        return since == null ? 0 : now - since;
    }

    @GuardedBy("this")
    private void noteCause() {
        if (!joined && !changed) {
            causedAt = System.nanoTime();
        }
    }

    @GuardedBy("this")
    private void schedule() {
        if (running || members.isEmpty() || !(joined || changed)) {
            return;
        }
        long delay = nextRunAt - System.nanoTime();
        if (joined || delay <= 0) {
            running = true;
            joined = false;
            changed = false;
            readingSince = readingSince != null ? readingSince : unreadSince;
            unreadSince = null;
            long run = ++runs;
            Version least = minVersion;
            boolean exact = counts == Counts.EXACT;
            long cause = causedAt;
            runner.execute(() -> read(run, cause, least, exact));
        } else if (!waiting) {
            waiting = true;
            scheduler.afterBriefly(delay, this::wake);
        }
    }

    private synchronized void wake() {
        waiting = false;
        schedule();
    }

    private void read(long run, long cause, Version least, boolean exact) {
        long start = System.nanoTime();
        CompletableFuture<WindowContent> reading = CompletableFuture.completedFuture(feed)
                .thenCompose(source -> source.read(least, exact))
                .thenCompose(slice -> state == null
                        ? CompletableFuture.completedFuture(new WindowContent(slice, null))
                        : state.addTo(slice));
        // A mirror nearly always answers at once. Any other answer comes on a thread that must not make frames.
        var _ = reading.handleAsync(
                        (content, failure) -> failure == null
                                ? new WindowResult(run, cause, content, null)
                                : new WindowResult(run, cause, null, Problem.from(failure)),
                        reading.isDone() ? Runnable::run : scheduler.workers())
                .thenAccept(result -> {
                    finish(result, start, least);
                    members.forEach(member -> LiveScheduler.logFailure(member.onResult));
                });
    }

    private synchronized void finish(WindowResult result, long start, Version least) {
        long now = System.nanoTime();
        // The lesser of two costs, since a first run also pays for sorts that later ones find done.
        nextRunAt = Math.max(start + PACE, now + Math.min(lastCost, now - start));
        turnAt = scheduler.frames().spend(members.size(), turnAt, now);
        nextRunAt = Math.max(nextRunAt, turnAt);
        lastCost = now - start;
        running = false;
        Slice slice = result.content == null ? null : result.content.slice();
        Problem problem = result.problem;
        if (problem != null && problem.code() == ErrorCode.TIMEOUT && counts == Counts.EXACT) {
            counts = Counts.TOO_SLOW;
            changed = true;
        } else {
            latest = result;
            readingSince = null;
        }
        if (slice != null) {
            // An answer falls short only of a version that the database does not have, as after a failover.
            minVersion = slice.version().reaches(least) ? minVersion.max(slice.version()) : slice.version();
            if (slice.isEstimated() && counts == Counts.ESTIMATED_FIRST) {
                counts = Counts.EXACT;
                changed = true;
            }
        } else if (problem != null && problem.code().status() >= 500) {
            nextRunAt = Math.max(nextRunAt, now + RETRY);
            changed = true;
        }
        schedule();
    }
}
