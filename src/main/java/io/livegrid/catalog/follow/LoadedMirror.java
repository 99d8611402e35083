package io.livegrid.catalog.follow;

import io.livegrid.mirror.Mirror;
import io.livegrid.mirror.part.CommitApplier;
import io.livegrid.replication.ChangeBuffer;
import io.livegrid.replication.TableCommit;
import io.livegrid.table.Table;
import io.livegrid.table.Version;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** A mirror, with the readers that wait for it to reach a version. */
public final class LoadedMirror {
    private record Waiter(Version wanted, CompletableFuture<Boolean> reached) {}

    private final Table table;
    private final Mirror mirror;
    private final ChangeBuffer buffer;
    private final TableUsage usage;
    private final LinkedCopies links;
    private final Set<Waiter> waiters = ConcurrentHashMap.newKeySet();
    private volatile Version version = Version.NONE;
    private volatile long bytesWhenEvicted;
    private volatile boolean ranOutOfHeap;
    private volatile boolean closed;

    LoadedMirror(
            Table table,
            Mirror mirror,
            ChangeBuffer buffer,
            TableUsage usage,
            Function<LoadedMirror, LinkedCopies> links) {
        this.table = table;
        this.mirror = mirror;
        this.buffer = buffer;
        this.usage = usage;
        this.links = links.apply(this);
    }

    public LinkedCopies links() {
        return links;
    }

    ChangeBuffer buffer() {
        return buffer;
    }

    Version version() {
        return version;
    }

    /** Drops what no query is using. */
    void trim() {
        links.trim();
        mirror.trim();
    }

    public Table table() {
        return table;
    }

    public Mirror mirror() {
        return mirror;
    }

    TableUsage usage() {
        return usage;
    }

    public long bytes() {
        return mirror.bytes();
    }

    boolean isLoaded() {
        return !version.equals(Version.NONE);
    }

    void finishLoading(Version loaded) {
        mirror.finishLoading(loaded);
        version = loaded;
    }

    void apply(TableCommit transaction, List<CommitApplier.Changes> linked) {
        if (transaction.isEmpty() && linked.isEmpty()) {
            mirror.advance(transaction.version());
        } else {
            mirror.apply(transaction.truncated(), transaction.changes(), linked, transaction.version());
        }
        version = transaction.version();
        for (Waiter waiter : waiters) {
            if (version.reaches(waiter.wanted)) {
                waiter.reached.complete(true);
            }
        }
    }

    /** The version up to which the mirror lacks no commit, when the stream has come this far. */
    public Version completeUpTo(Version streamed) {
        return buffer.oldestUnapplied()
                .map(oldest -> version.max(new Version(oldest.position() - 1)))
                .orElse(streamed);
    }

    /** Gives true when the mirror holds this version, and false if it is closed or {@code patience} runs out first. */
    public CompletableFuture<Boolean> whenAt(Version wanted, Duration patience) {
        if (closed || version.reaches(wanted)) {
            return CompletableFuture.completedFuture(!closed);
        }
        Waiter waiter = new Waiter(wanted, new CompletableFuture<>());
        waiters.add(waiter);
        buffer.want(wanted);
        if (closed || version.reaches(wanted)) {
            waiter.reached.complete(!closed);
        }
        return waiter.reached
                .completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((reached, failure) -> waiters.remove(waiter));
    }

    /** Makes the table's follower let go of the mirror. */
    void evict() {
        bytesWhenEvicted = bytes();
        buffer.abandon("The table was evicted from memory.");
    }

    /** Gives the mirror up, since a read that found no heap may have left a part half built. */
    public void abandonForLackOfHeap() {
        ranOutOfHeap = true;
        close();
        buffer.abandon("The heap ran out.");
    }

    boolean ranOutOfHeap() {
        return ranOutOfHeap;
    }

    /** 0 unless it was evicted. */
    long bytesWhenEvicted() {
        return bytesWhenEvicted;
    }

    void close() {
        closed = true;
        links.close();
        waiters.forEach(waiter -> waiter.reached.complete(false));
    }
}
