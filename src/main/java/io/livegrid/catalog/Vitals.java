package io.livegrid.catalog;

/** Figures about a catalog, for whoever watches the server. Reading them is no use of any table. */
public final class Vitals {
    private final Tables tables;
    private final Services services;

    Vitals(Tables tables, Services services) {
        this.tables = tables;
        this.services = services;
    }

    public boolean isStreaming() {
        return services.stream().state().slot() != null;
    }

    /** At least this long, the stream has been without something that the log holds. */
    public double lagSeconds() {
        return isStreaming() ? services.log().nanosBeyond(services.stream().position()) / 1e9 : 0;
    }

    public long lagBytes() {
        return isStreaming()
                ? Math.max(
                        0,
                        services.log().newest().position()
                                - services.stream().position().position())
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

    /** How often the table has been copied into memory, or that was begun. */
    public long mirrorLoads(String name) {
        ServedTable table = tables.find(name);
        return table == null ? 0 : table.loads().sum();
    }

    public long mirrorFailures() {
        return services.mirrorFailures().sum();
    }
}
