package io.livegrid.live;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.access.Caller;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Who is on a socket, and until when. A socket that stays without a valid token is closed. */
final class SocketAuth {
    private static final Duration GRACE = Duration.ofSeconds(10);
    private static final Duration LONGEST_SLEEP = Duration.ofHours(1);
    private static final long NO_TIMER = -1;

    private final LiveScheduler scheduler;
    private final Runnable onExpiry;
    private final Runnable onOverstay;
    private volatile @Nullable Caller caller;

    @GuardedBy("this")
    private Instant validUntil = Instant.now();

    @GuardedBy("this")
    private long timer = NO_TIMER;

    @GuardedBy("this")
    private boolean ended;

    /** @param first null if the socket came without a token */
    SocketAuth(@Nullable Caller first, LiveScheduler scheduler, Runnable onExpiry, Runnable onOverstay) {
        this.scheduler = scheduler;
        this.onExpiry = onExpiry;
        this.onOverstay = onOverstay;
        if (first == null) {
            wakeAt(validUntil.plus(GRACE));
        } else {
            renew(first);
        }
    }

    /** It reads the clock, so a late timer lets no data through. */
    boolean isValid() {
        Caller now = caller;
        return now != null && !now.hasExpired();
    }

    Caller caller() {
        Caller now = caller;
        if (now == null || now.hasExpired()) {
            throw missing();
        }
        return now;
    }

    static Problem missing() {
        return new Problem(
                ErrorCode.UNAUTHENTICATED,
                "This socket has no valid token. Send one in an auth message, or it will be closed.");
    }

    synchronized void renew(Caller next) {
        caller = next;
        validUntil = next.expires();
        if (!next.isAnonymous()) {
            wakeAt(validUntil);
        }
    }

    synchronized void end() {
        ended = true;
        scheduler.vertx().cancelTimer(timer);
    }

    private synchronized void wakeAt(Instant moment) {
        scheduler.vertx().cancelTimer(timer);
        if (!ended) {
            long millis = Math.min(Duration.between(Instant.now(), moment).toMillis(), LONGEST_SLEEP.toMillis());
            timer = scheduler.vertx().setTimer(Math.max(0, millis) + 1, fired -> scheduler.now(() -> look().run()));
        }
    }

    /** Gives what must be done, since that may not run under this monitor. */
    private synchronized Runnable look() {
        if (isValid()) {
            wakeAt(validUntil);
            return () -> {};
        }
        if (!Instant.now().isBefore(validUntil.plus(GRACE))) {
            return onOverstay;
        }
        boolean justExpired = caller != null;
        caller = null;
        wakeAt(validUntil.plus(GRACE));
        return justExpired ? onExpiry : () -> {};
    }
}
