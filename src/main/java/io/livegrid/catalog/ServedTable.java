package io.livegrid.catalog;

import io.livegrid.query.Scope;
import io.livegrid.replication.ChangeStream;
import io.livegrid.replication.Slot;
import io.livegrid.table.Version;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * One name in the API: the relation that has it now, if any, and how that is served. It starts a {@link Follower} when
 * the table is used, replaces it when the table or the stream changes, and tells the feeds.
 */
final class ServedTable {
    private final String name;
    private final Services services;
    private final Usage usage;
    private final CommitGate gate;
    private final LongAdder loads = new LongAdder();

    // Changed under this object's lock.
    private volatile @Nullable Source source;
    private volatile @Nullable Follower follower;
    private boolean closed;

    ServedTable(String name, Services services) {
        this.name = name;
        this.services = services;
        this.usage = new Usage(services.clock());
        this.gate = new CommitGate(
                services.probe(),
                () -> usage.feeds().stream().anyMatch(Feed::isBySql),
                () -> usage.feeds().stream().filter(Feed::isBySql).forEach(Feed::changed));
    }

    String name() {
        return name;
    }

    @Nullable
    Source source() {
        return source;
    }

    Usage usage() {
        return usage;
    }

    CommitGate gate() {
        return gate;
    }

    LongAdder loads() {
        return loads;
    }

    /**
     * How far a view of the table may be behind, whose last answer has this version and which has had news to read for
     * so long.
     */
    Lag lag(Version shown, long unreadNanos) {
        LogHistory log = services.log();
        // A poll is no news while the log stands still.
        long reading = shown.equals(Version.NONE) ? unreadNanos : Math.min(unreadNanos, log.nanosBeyond(shown));
        return log.silence().orElseGet(this::streamLag).plus(reading, Lag.Cause.QUERY);
    }

    private Lag streamLag() {
        Follower current = follower;
        Version streamed = services.stream().position();
        if (current == null || !current.placement().streamed() || streamed.equals(Version.NONE)) {
            return Lag.NONE;
        }
        Replica replica = current.placement().replica();
        Version announced = replica == null ? streamed : replica.completeUpTo(streamed);
        return new Lag(services.log().nanosBeyond(announced), Lag.Cause.REPLICATION);
    }

    @Nullable
    Replica replica() {
        Follower current = follower;
        return current == null ? null : current.placement().replica();
    }

    TableInfo info(Source described) {
        Follower current = follower;
        Placement placement = current != null
                ? current.placement()
                : Placement.polled(described
                        .whyPolled()
                        .or(() -> Optional.ofNullable(services.stream().state().note()))
                        .orElse("The table is not in use. It moves to the fast path when it is."));
        return new TableInfo(
                Scope.whole(described.table()),
                described.relation().writable(),
                placement.replica() != null,
                placement.streamed(),
                placement.note());
    }

    void use() {
        usage.touch();
        Follower current = follower;
        if (current == null || current.isSpent()) {
            reconsider();
        }
    }

    /** Completes when the table has found its place, or has taken too long to. */
    CompletableFuture<Void> whenSettled() {
        Follower current = follower;
        return current == null ? CompletableFuture.completedFuture(null) : current.whenSettled();
    }

    /** @param now null if no relation has the name */
    void update(@Nullable Source now) {
        boolean changed;
        synchronized (this) {
            Source before = source;
            source = now;
            changed = now == null ? before != null : before == null || !now.continues(before);
            changed |= replaceFollower();
        }
        if (changed) {
            announce();
        }
    }

    void reconsider() {
        if (replaceFollower()) {
            announce();
        }
    }

    /** Tells every feed to read again. */
    void announce() {
        usage.feeds().forEach(Feed::changed);
    }

    void tick() {
        reconsider();
        gate.check();
        Follower current = follower;
        boolean polled =
                source != null && (current == null || !current.placement().streamed());
        usage.feeds().stream().filter(feed -> polled || feed.isDue()).forEach(Feed::changed);
    }

    synchronized void close() {
        closed = true;
        replaceFollower();
    }

    /** Returns whether a follower was stopped. */
    private synchronized boolean replaceFollower() {
        Source now = source;
        Follower current = follower;
        if (current == null && !usage.isActive()) {
            return false;
        }
        ChangeStream.State stream = services.stream().state();
        Slot slot = closed || now == null || now.whyPolled().isPresent() ? null : stream.slot();
        boolean stopped = false;
        if (current != null && (now == null || slot == null || !current.fits(now, slot) || current.isSpent())) {
            follower = null;
            current.stop();
            stopped = true;
        }
        if (follower == null && now != null && slot != null && usage.isActive()) {
            Follower next = new Follower(this, now, slot, services);
            follower = next;
            next.start();
        }
        return stopped;
    }
}
