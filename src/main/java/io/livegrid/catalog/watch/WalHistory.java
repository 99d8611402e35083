package io.livegrid.catalog.watch;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.table.Version;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** When the log was first seen at each position, which turns a distance in the log into a time. */
public final class WalHistory {
    public static final long PERIOD_MILLIS = 250;

    /** An answer that takes no longer than this is not late. */
    private static final long PROMPT_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A quarter of an hour of a busy log. */
    private static final int MOST_SAMPLES = 3_600;

    private final WalProbe probe;

    @GuardedBy("this")
    private final NavigableMap<Long, Long> seenAt = new TreeMap<>();

    @GuardedBy("this")
    private @Nullable Long unansweredSince;

    @GuardedBy("this")
    private boolean asking;

    public WalHistory(WalProbe probe) {
        this.probe = probe;
    }

    public void sample() {
        synchronized (this) {
            if (asking) {
                return;
            }
            asking = true;
            unansweredSince = Objects.requireNonNullElse(unansweredSince, System.nanoTime());
        }
        var _ = probe.state(List.of()).whenComplete((state, failure) -> note(state));
    }

    /** For a database that is back, whose log may be shorter than before. */
    public synchronized void forget() {
        seenAt.clear();
        unansweredSince = null;
    }

    public synchronized Version newest() {
        return seenAt.isEmpty() ? Version.NONE : new Version(seenAt.lastKey());
    }

    /** For how long the log has been known to hold something beyond this version. */
    public synchronized long nanosBeyond(Version version) {
        Map.Entry<Long, Long> next = seenAt.higherEntry(version.position());
        return next == null ? 0 : System.nanoTime() - next.getValue();
    }

    /** For how long nothing is known of the log, if the database is late to answer. */
    public synchronized Optional<Lag> silence() {
        long nanos = unansweredSince == null ? 0 : System.nanoTime() - unansweredSince;
        return nanos > PROMPT_NANOS ? Optional.of(new Lag(nanos, Lag.Cause.DATABASE)) : Optional.empty();
    }

    private synchronized void note(WalProbe.@Nullable State state) {
        asking = false;
        if (state != null) {
            unansweredSince = null;
            seenAt.putIfAbsent(state.flushed().position(), System.nanoTime());
            if (seenAt.size() > MOST_SAMPLES) {
                seenAt.pollFirstEntry();
            }
        }
    }
}
