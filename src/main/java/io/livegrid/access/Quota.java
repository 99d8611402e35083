package io.livegrid.access;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A bound on something that callers hold for a while, in all and for each. Nobody waits for it. */
public final class Quota {
    /** Stands for all who have not signed in yet. A token's subject is never blank. */
    private static final String UNKNOWN = "";

    /** What one holder has taken. Any thread may close it, any number of times. */
    public final class Permit implements AutoCloseable {
        private final @Nullable String holder;
        private long amount;
        private boolean closed;

        private Permit(@Nullable String holder) {
            this.holder = holder;
        }

        /** Throws {@code busy}. The one permit of a caller may pass its share, or a large request could never run. */
        public Permit growTo(long wanted) {
            synchronized (Quota.this) {
                long more = Math.min(wanted, most) - amount;
                if (more > 0 && !closed) {
                    long ofHolder = holder == null ? amount : held.getOrDefault(holder, 0L);
                    if (ofHolder > amount && ofHolder + more > share) {
                        throw busy("You hold your whole share of this server's " + what + ".");
                    }
                    if (used + more > most) {
                        throw busy("The server is at its limit of " + what + ".");
                    }
                    change(more);
                }
                return this;
            }
        }

        @Override
        public void close() {
            synchronized (Quota.this) {
                closed = true;
                change(-amount);
            }
        }

        @GuardedBy("Quota.this")
        private void change(long by) {
            amount += by;
            used += by;
            if (holder != null && by != 0) {
                held.merge(holder, by, (before, more) -> before + more == 0 ? null : before + more);
            }
        }
    }

    private final String what;
    private final long most;
    private final long share;

    @GuardedBy("this")
    private final Map<String, Long> held = new HashMap<>();

    @GuardedBy("this")
    private long used;

    /** @param what such as "sockets" */
    Quota(String what, long most, int callerPercent) {
        this.what = what;
        this.most = most;
        this.share = Math.max(1, most * callerPercent / 100);
    }

    /** A server without sign-in cannot tell its callers apart, so there only the total binds. */
    public Permit take(@Nullable Caller caller, long amount) {
        return new Permit(caller == null ? UNKNOWN : caller.isAnonymous() ? null : caller.id()).growTo(amount);
    }

    public String what() {
        return what;
    }

    public long most() {
        return most;
    }

    public synchronized long used() {
        return used;
    }

    private static Problem busy(String why) {
        return new Problem(ErrorCode.BUSY, why + " Try again in a moment.");
    }
}
