package io.livegrid.live;

import io.livegrid.catalog.watch.Lag;
import io.livegrid.json.Document;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What one subscriber has been told about being behind. Its methods give the status frame to send, if one is due. */
final class Staleness {
    private static final long BEHIND = TimeUnit.SECONDS.toNanos(2);

    // Hysteresis, so that a view near the limit does not flicker: it is live again when it has caught up, or when it
    // has stayed within the limit for a while.
    private static final long CAUGHT_UP = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long STEADY = TimeUnit.SECONDS.toNanos(3);

    private final String id;
    private Lag.@Nullable Cause told;
    private boolean outage;
    private long behindAt;

    Staleness(String id) {
        this.id = id;
    }

    /** A read has found the database out of reach. */
    @Nullable
    String onOutage() {
        outage = true;
        return tell(Lag.Cause.DATABASE);
    }

    /** A read has given an answer. */
    @Nullable
    String onAnswer() {
        boolean ended = outage;
        outage = false;
        return ended ? tell(null) : null;
    }

    @Nullable
    String onLag(Lag lag, long now) {
        if (outage) {
            return null;
        }
        if (lag.nanos() > BEHIND) {
            behindAt = now;
            // Stages that are about as slow would take turns as the reason.
            boolean same = told != null && (told == Lag.Cause.DATABASE) == (lag.cause() == Lag.Cause.DATABASE);
            return same ? null : tell(lag.cause());
        }
        return lag.nanos() < CAUGHT_UP || now - behindAt > STEADY ? tell(null) : null;
    }

    private @Nullable String tell(Lag.@Nullable Cause cause) {
        if (cause == told) {
            return null;
        }
        told = cause;
        Document status = new Document().put("type", "status").put("id", id);
        return (cause == null
                        ? status.put("state", "live")
                        : status.put("state", "stale")
                                .put("reason", cause.label())
                                .put("detail", cause.detail()))
                .toString();
    }
}
