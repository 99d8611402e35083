package io.livegrid.catalog;

import io.livegrid.access.Quota;
import io.livegrid.mirror.Mirror;
import io.livegrid.query.Problem;
import io.livegrid.query.Query;
import io.livegrid.query.Slice;
import io.livegrid.table.Version;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One request, followed across changes of data, shape, engine and day. Whenever its answer may have changed since the
 * last read began, its listener runs. A feed outlives the errors of its reads.
 */
public final class Feed implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Feed.class.getName());
    private static final int UNAVAILABLE = 503;

    private record Watched(Mirror mirror, Query query, Mirror.Watch watch) {}

    private final Tables tables;
    private final ServedTable table;
    private final Router router;
    private final Binding binding;
    private final Runnable onChange;

    private volatile boolean bySql = true;
    private volatile boolean answered;
    private volatile boolean retry;
    private volatile boolean closed;
    private @Nullable Watched watched;
    private Quota.@Nullable Permit memory;

    Feed(Tables tables, ServedTable table, Router router, Binding binding, Runnable onChange) {
        this.tables = tables;
        this.table = table;
        this.router = router;
        this.binding = binding;
        this.onChange = onChange;
    }

    /**
     * The answer now, never older than {@code notBefore}. The first also holds what was committed before it was asked
     * for, and the request's {@code after}. Fails with a {@link Problem}, and throws one if there is no memory for the answer. */
    public CompletableFuture<Slice> read(Version notBefore, boolean exactCounts) {
        retry = false;
        reserve();
        Version oldest = answered ? notBefore : notBefore.max(binding.request().after());
        Router.Read read = new Router.Read(table.name(), binding, oldest, exactCounts, this);
        return (answered ? router.read(read) : router.readLatest(read)).whenComplete((slice, failure) -> {
            if (failure == null) {
                answered = true;
            } else {
                // Other data may mend the failure, and nothing announces that the database is less busy.
                useSql();
                retry = Problem.unwrap(failure) instanceof Problem problem
                        && problem.code().status() == UNAVAILABLE;
            }
        });
    }

    /**
     * How far its reader may be behind.
     *
     * @param shown the version of the last answer
     * @param unreadNanos for how long the reader has known of a change that no finished read holds
     */
    public Lag lag(Version shown, long unreadNanos) {
        return table.lag(shown, unreadNanos);
    }

    @Override
    public void close() {
        closed = true;
        tables.close(table, this);
        unwatch();
        release();
    }

    private synchronized void reserve() {
        if (memory == null && !closed) {
            memory = router.reserve(router.viewMemory(), table.name(), binding);
        }
    }

    private synchronized void release() {
        if (memory != null) {
            memory.close();
        }
    }

    /** Whether it must hear of every commit to the table, since no mirror picks out those that matter. */
    boolean isBySql() {
        return bySql;
    }

    /** Whether it should be read again although nothing was committed. */
    boolean isDue() {
        return retry || binding.isFromAnotherDay();
    }

    void changed() {
        try {
            if (!closed) {
                onChange.run();
            }
        } catch (RuntimeException failure) {
            LOG.log(System.Logger.Level.ERROR, "A feed's listener failed", failure);
        }
    }

    @SuppressWarnings("ReferenceEquality") // The binding gives the same query for as long as it holds.
    synchronized CompletableFuture<Slice> readFrom(Mirror mirror, Query query) {
        Watched before = watched;
        if (!closed && (before == null || before.mirror != mirror || before.query != query)) {
            watched = new Watched(mirror, query, mirror.watch(query, this::changed));
            if (before != null) {
                before.watch.close();
            }
        }
        bySql = false;
        return watched == null || closed ? mirror.read(query) : watched.watch.read();
    }

    /** The watch stays while its mirror is in service, since the mirror may only be a moment behind. */
    @SuppressWarnings("ReferenceEquality")
    synchronized void useSql() {
        bySql = true;
        Replica replica = table.replica();
        if (watched != null && (replica == null || replica.mirror() != watched.mirror)) {
            unwatch();
        }
    }

    private synchronized void unwatch() {
        if (watched != null) {
            watched.watch.close();
            watched = null;
        }
    }
}
