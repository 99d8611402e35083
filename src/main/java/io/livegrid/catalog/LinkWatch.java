package io.livegrid.catalog;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A live view's place among the feeds of the other tables that it reads, so that it hears of their changes too. */
final class LinkWatch implements AutoCloseable {
    private final Tables tables;
    private final Feed feed;

    @GuardedBy("this")
    private final Map<String, ServedTable> followed = new HashMap<>();

    @GuardedBy("this")
    private boolean closed;

    LinkWatch(Tables tables, Feed feed) {
        this.tables = tables;
        this.feed = feed;
    }

    synchronized void follow(Set<String> names) {
        if (closed || names.equals(followed.keySet())) {
            return;
        }
        names.forEach(name -> followed.computeIfAbsent(name, added -> tables.link(added, feed)));
        for (ServedTable table : List.copyOf(followed.values())) {
            if (!names.contains(table.name())) {
                followed.remove(table.name());
                tables.unlink(table, feed);
            }
        }
    }

    @Override
    public synchronized void close() {
        follow(Set.of());
        closed = true;
    }
}
