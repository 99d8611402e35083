package io.livegrid.catalog;

import io.livegrid.replication.Refusal;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Whether a table is still the one that its follower began with. DDL is not streamed, so this has to be asked. */
final class DdlCheck {
    private final Source first;
    private final Supplier<@Nullable Source> current;
    private final SchemaWatcher watcher;
    private volatile @Nullable Source published;
    private volatile boolean stopped;

    DdlCheck(Source first, Supplier<@Nullable Source> current, SchemaWatcher watcher) {
        this.first = first;
        this.current = current;
        this.watcher = watcher;
    }

    /** From now on, the table must also stay in the publication. */
    void publishedAs(Source source) {
        published = source;
    }

    /** From now on, every check fails. */
    void stop() {
        stopped = true;
    }

    boolean isStopped() {
        return stopped;
    }

    /** Whether the stream has carried, and will carry, every change that made the table what it is now. */
    boolean passes(Source now) {
        Source joined = published;
        return now.continues(first) && (joined == null || now.isPublishedAs(joined));
    }

    /** The table as it was last read. Throws if the follower must stop. */
    Source known() throws InterruptedException {
        Source now = current.get();
        if (stopped || now == null || !passes(now)) {
            throw new InterruptedException();
        }
        return now;
    }

    /** The same, after reading the system catalog again. */
    Source confirm() throws InterruptedException, Refusal {
        try {
            watcher.refresh().get();
        } catch (ExecutionException failure) {
            throw new Refusal("The system catalog could not be read. Livegrid is trying again.");
        }
        return known();
    }
}
