package io.livegrid.catalog;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.access.Quota;
import io.livegrid.catalog.watch.Lag;
import io.livegrid.problem.Problem;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.result.Slice;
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

    private final Tables tables;
    private final ServedTable table;
    private final Router router;
    private final QueryBinding binding;
    private final Runnable onChange;

    private final MirrorWatch watch = new MirrorWatch(this::changed);
    private final LinkWatch links;
    private volatile boolean answered;
    private volatile boolean retry;
    private volatile boolean closed;

    @GuardedBy("this")
    private Quota.@Nullable Permit memory;

    Feed(Tables tables, ServedTable table, Router router, QueryBinding binding, Runnable onChange) {
        this.tables = tables;
        this.table = table;
        this.router = router;
        this.binding = binding;
        this.onChange = onChange;
        this.links = new LinkWatch(tables, this);
    }

    /**
     * The answer now, never older than {@code notBefore}. The first also holds what was committed before it was asked
     * for, and the request's {@code after}. Fails with a {@link Problem}, and throws one if there is no memory for the
     * answer.
     */
    public CompletableFuture<Slice> read(Version notBefore, boolean exactCounts) {
        retry = false;
        reserve();
        Version oldest = answered ? notBefore : notBefore.max(binding.request().after());
        Router.Read read = new Router.Read(table.name(), binding, oldest, exactCounts, watch, links);
        return (answered ? router.read(read) : router.readLatest(read)).whenComplete((slice, failure) -> {
            if (failure == null) {
                answered = true;
            } else {
                // Read again after every commit, which may mend the failure, and retry a 503 on the timer.
                watch.useSql(table.loadedMirror());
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
        watch.close();
        links.close();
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

    QueryRequest request() {
        return binding.request();
    }

    /** Whether it must hear of every commit to the table, since no mirror picks out those that matter. */
    boolean isBySql() {
        return watch.isBySql();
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
}
