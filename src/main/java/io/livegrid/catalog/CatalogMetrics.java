package io.livegrid.catalog;

import io.livegrid.catalog.follow.Followers;
import io.livegrid.catalog.follow.LoadedMirror;
import io.livegrid.catalog.watch.WalHistory;
import io.livegrid.replication.ChangeStream;

/** Figures about a catalog, for whoever watches the server. Reading them does not count as using a table. */
public final class CatalogMetrics {
    private final Tables tables;
    private final ChangeStream stream;
    private final WalHistory log;
    private final Followers followers;

    CatalogMetrics(Tables tables, ChangeStream stream, WalHistory log, Followers followers) {
        this.tables = tables;
        this.stream = stream;
        this.log = log;
        this.followers = followers;
    }

    public boolean isStreaming() {
        return stream.state().reader() != null;
    }

    /** At least this long, the stream has been without something that the log holds. */
    public double lagSeconds() {
        return isStreaming() ? log.nanosBeyond(stream.position()) / 1e9 : 0;
    }

    public long lagBytes() {
        return isStreaming()
                ? Math.max(0, log.newest().position() - stream.position().position())
                : 0;
    }

    public long mirrorBytes(String name) {
        ServedTable table = tables.find(name);
        LoadedMirror loadedMirror = table == null ? null : table.loadedMirror();
        return loadedMirror == null ? 0 : loadedMirror.bytes();
    }

    public boolean isInMemory(String name) {
        ServedTable table = tables.find(name);
        return table != null && table.loadedMirror() != null;
    }

    /** How often the table has been copied into memory, or that was begun. */
    public long mirrorLoads(String name) {
        ServedTable table = tables.find(name);
        return table == null ? 0 : table.usage().loads();
    }

    /** The same for the copies of other tables in this one's mirror. */
    public long linkLoads(String name) {
        ServedTable table = tables.find(name);
        return table == null ? 0 : table.usage().linkLoads();
    }

    public long answers(String name, boolean fromMirror) {
        ServedTable table = tables.find(name);
        return table == null ? 0 : table.usage().answers(fromMirror);
    }

    public long mirrorFailures() {
        return followers.mirrorFailures();
    }
}
