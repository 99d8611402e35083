package io.livegrid.catalog;

import io.livegrid.table.Version;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Figures about a catalog, for whoever watches the server. Reading them is no use of any table. */
public final class Vitals {
    /** A position of the log, and when the database was first seen to be there. */
    private record Mark(Version flushed, long nanos) {}

    private final Tables tables;
    private final Services services;
    private volatile @Nullable Mark awaited;
    private volatile Version flushed = Version.NONE;

    Vitals(Tables tables, Services services) {
        this.tables = tables;
        this.services = services;
    }

    /** Asks how far the log is. The lags are as fresh as the last call. */
    public CompletableFuture<?> sample() {
        return services.probe().state(List.of()).thenAccept(state -> {
            flushed = state.flushed();
            if (unreached() == null) {
                awaited = new Mark(state.flushed(), System.nanoTime());
            }
        });
    }

    public boolean isStreaming() {
        return services.stream().state().slot() != null;
    }

    /** At least this long, the stream has been without something that the log holds. */
    public double lagSeconds() {
        Mark mark = unreached();
        return mark == null ? 0 : (System.nanoTime() - mark.nanos) / 1e9;
    }

    public long lagBytes() {
        return isStreaming()
                ? Math.max(0, flushed.position() - services.stream().position().position())
                : 0;
    }

    public long mirrorBytes(String name) {
        ServedTable table = tables.find(name);
        Replica replica = table == null ? null : table.replica();
        return replica == null ? 0 : replica.bytes();
    }

    public boolean isInMemory(String name) {
        ServedTable table = tables.find(name);
        return table != null && table.replica() != null;
    }

    private @Nullable Mark unreached() {
        Mark mark = awaited;
        return mark == null || !isStreaming() || services.stream().position().reaches(mark.flushed) ? null : mark;
    }
}
