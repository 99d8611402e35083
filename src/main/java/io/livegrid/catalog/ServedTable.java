package io.livegrid.catalog;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.catalog.follow.CommitGate;
import io.livegrid.catalog.follow.Follower;
import io.livegrid.catalog.follow.Followers;
import io.livegrid.catalog.follow.LinkTarget;
import io.livegrid.catalog.follow.LoadedMirror;
import io.livegrid.catalog.follow.TableState;
import io.livegrid.catalog.follow.TableUsage;
import io.livegrid.catalog.watch.Lag;
import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.catalog.watch.WalHistory;
import io.livegrid.catalog.watch.WalProbe;
import io.livegrid.query.Scope;
import io.livegrid.query.compute.Namespace;
import io.livegrid.replication.ChangeStream;
import io.livegrid.replication.PgOutputReader;
import io.livegrid.sql.read.KnownRowCount;
import io.livegrid.sql.schema.Relation;
import io.livegrid.table.Version;
import java.time.Clock;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One name in the API: the relation that has it now, if any, and how that is served. It starts a {@link Follower} when
 * the table is used, replaces it when the table or the stream changes, and tells the feeds.
 */
final class ServedTable implements LinkTarget {
    private final String name;
    private final ChangeStream stream;
    private final WalHistory log;
    private final Followers followers;
    private final Set<Feed> feeds = ConcurrentHashMap.newKeySet();
    /** Those of other tables that read this one through a link. */
    private final Set<Feed> linkedFeeds = ConcurrentHashMap.newKeySet();

    private final TableUsage usage;
    private final CommitGate gate;

    // Changed under this object's lock.
    private volatile @Nullable SourceTable source;
    private volatile @Nullable Follower follower;

    @GuardedBy("this")
    private boolean closed;

    ServedTable(String name, ChangeStream stream, WalProbe probe, WalHistory log, Followers followers, Clock clock) {
        this.name = name;
        this.stream = stream;
        this.log = log;
        this.followers = followers;
        this.usage = new TableUsage(clock, () -> !feeds.isEmpty(), () -> !linkedFeeds.isEmpty());
        this.gate = new CommitGate(
                probe,
                () -> readers().anyMatch(Feed::isBySql),
                () -> readers().filter(Feed::isBySql).forEach(Feed::changed));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public @Nullable SourceTable source() {
        return source;
    }

    @Override
    public CompletableFuture<Void> whenJoined() {
        Follower current = follower;
        return current == null ? CompletableFuture.completedFuture(null) : current.whenJoined();
    }

    @Override
    public Optional<String> whyPolled() {
        TableState state = state(source);
        return state.isStreamed() ? Optional.empty() : Optional.ofNullable(state.note());
    }

    Set<Feed> feeds() {
        return feeds;
    }

    Set<Feed> linkedFeeds() {
        return linkedFeeds;
    }

    private Stream<Feed> readers() {
        return Stream.concat(feeds.stream(), linkedFeeds.stream());
    }

    TableUsage usage() {
        return usage;
    }

    CommitGate gate() {
        return gate;
    }

    /**
     * How far a view of the table may be behind, whose last answer has this version and which has had news to read for
     * so long.
     */
    Lag lag(Version shown, long unreadNanos) {
        // A poll is no news while the log stands still.
        long reading = shown.equals(Version.NONE) ? unreadNanos : Math.min(unreadNanos, log.nanosBeyond(shown));
        return log.silence().orElseGet(this::streamLag).plus(reading, Lag.Cause.QUERY);
    }

    private Lag streamLag() {
        Follower current = follower;
        Version streamed = stream.position();
        if (current == null || !current.state().isStreamed() || streamed.equals(Version.NONE)) {
            return Lag.NONE;
        }
        LoadedMirror loadedMirror = current.state().loadedMirror();
        Version announced = loadedMirror == null ? streamed : loadedMirror.completeUpTo(streamed);
        return new Lag(log.nanosBeyond(announced), Lag.Cause.REPLICATION);
    }

    @Nullable
    LoadedMirror loadedMirror() {
        Follower current = follower;
        return current == null ? null : current.state().loadedMirror();
    }

    KnownRowCount rowCount(Consumer<Version> push) {
        Follower current = follower;
        return current == null ? KnownRowCount.NEVER : current.rowCount(push);
    }

    private TableState state(@Nullable SourceTable described) {
        Follower current = follower;
        return current != null
                ? current.state()
                : new TableState.Polled(Optional.ofNullable(described)
                        .flatMap(SourceTable::whyPolled)
                        .or(() -> Optional.ofNullable(stream.state().note()))
                        .orElse("The table is not in use. It moves to the fast path when it is."));
    }

    TableInfo info(SourceTable described, Namespace names) {
        TableState state = state(described);
        Scope.Role role = names.scope().role();
        Relation relation = described.seenBy(role).orElse(described.relation());
        return new TableInfo(
                names,
                relation.constraints().required(),
                relation.writable(),
                state.loadedMirror() != null && role == null,
                state.isStreamed(),
                role == null ? state.note() : "SQL answers callers who run as a database role.");
    }

    void use() {
        usage.touch();
        follow();
        Follower current = follower;
        if (current != null) {
            current.wantMirror();
        }
    }

    /** A query of another table reads this one, which needs its changes streamed, but no mirror. */
    void useByLink() {
        usage.touchByLink();
        follow();
    }

    private void follow() {
        Follower current = follower;
        if (current == null || current.isSpent()) {
            reconsider();
        }
    }

    /** Completes once the table's engine is decided, or after two seconds. */
    CompletableFuture<Void> whenSettled() {
        Follower current = follower;
        return current == null ? CompletableFuture.completedFuture(null) : current.whenSettled();
    }

    /** @param now null if no relation has the name */
    void update(@Nullable SourceTable now) {
        boolean changed;
        synchronized (this) {
            SourceTable before = source;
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
        readers().forEach(Feed::changed);
    }

    void tick() {
        reconsider();
        gate.check();
        Follower current = follower;
        boolean polled = source != null && (current == null || !current.state().isStreamed());
        readers().filter(feed -> polled || feed.isDue()).forEach(Feed::changed);
    }

    synchronized void close() {
        closed = true;
        replaceFollower();
    }

    /** Returns whether a follower was stopped. */
    private synchronized boolean replaceFollower() {
        SourceTable now = source;
        Follower current = follower;
        if (current == null && !usage.isActiveOrLinked()) {
            return false;
        }
        PgOutputReader reader = closed || now == null || now.whyPolled().isPresent()
                ? null
                : stream.state().reader();
        boolean stopped = false;
        if (current != null && (now == null || reader == null || !current.fits(now, reader) || current.isSpent())) {
            follower = null;
            current.stop();
            stopped = true;
        }
        if (follower == null && now != null && reader != null && usage.isActiveOrLinked()) {
            Follower next = followers.create(now, this::source, reader, gate, usage, this::announce);
            follower = next;
            next.start();
        }
        return stopped;
    }
}
