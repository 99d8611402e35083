package io.livegrid.sql.read;

import io.livegrid.table.Version;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;

/** How many rows a whole table has, where that is known from an earlier snapshot. One transaction uses it. */
public interface KnownRowCount {
    KnownRowCount NEVER = new KnownRowCount() {
        @Override
        public CompletableFuture<OptionalLong> at(Version snapshot) {
            return CompletableFuture.completedFuture(OptionalLong.empty());
        }

        @Override
        public void remember(Version snapshot, long rows) {}
    };

    /** The count for a transaction that sees no commit beyond this version. */
    CompletableFuture<OptionalLong> at(Version snapshot);

    void remember(Version snapshot, long rows);
}
