package io.livegrid.catalog.follow;

import io.livegrid.catalog.watch.SourceTable;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What a mirror needs to know of a table that it links to. */
public interface LinkTarget {
    String name();

    /** As it was last read, or null if it is gone. */
    @Nullable
    SourceTable source();

    /** Completes when the table is streamed, or is not expected to be soon. */
    CompletableFuture<Void> whenJoined();

    /** Why its changes are not in the stream now. */
    Optional<String> whyPolled();
}
