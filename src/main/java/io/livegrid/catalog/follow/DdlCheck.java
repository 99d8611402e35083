package io.livegrid.catalog.follow;

import io.livegrid.catalog.watch.SchemaWatcher;
import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.replication.ReplicationException;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Whether a table is still the one that its follower began with. DDL is not streamed, so this has to be asked. */
final class DdlCheck {
    private final SourceTable first;
    private final Supplier<@Nullable SourceTable> current;
    private final SchemaWatcher watcher;
    private volatile @Nullable SourceTable published;
    private volatile boolean stopped;

    DdlCheck(SourceTable first, Supplier<@Nullable SourceTable> current, SchemaWatcher watcher) {
        this.first = first;
        this.current = current;
        this.watcher = watcher;
    }

    /** The same check for a table that this one links to. */
    DdlCheck forLinked(SourceTable linked, Supplier<@Nullable SourceTable> linkedNow) {
        return new DdlCheck(linked, linkedNow, watcher);
    }

    /** From now on, the table must also stay in the publication. */
    void publishedAs(SourceTable source) {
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
    boolean passes(SourceTable now) {
        SourceTable joined = published;
        return now.continues(first) && (joined == null || now.isPublishedAs(joined));
    }

    /** The table as it was last read. Throws if the follower must stop. */
    SourceTable known() throws InterruptedException {
        SourceTable now = current.get();
        if (stopped || now == null || !passes(now)) {
            throw new InterruptedException();
        }
        return now;
    }

    /** The same, after reading the system catalog again. */
    SourceTable confirm() throws InterruptedException, ReplicationException {
        try {
            watcher.refresh().get();
        } catch (ExecutionException failure) {
            throw new ReplicationException("The system catalog could not be read. Livegrid is trying again.");
        }
        return known();
    }
}
