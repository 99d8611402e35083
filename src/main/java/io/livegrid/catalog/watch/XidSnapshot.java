package io.livegrid.catalog.watch;

import java.util.HashSet;
import java.util.Set;

/** Which transactions had ended at one moment. Ids are cut to the 32 bits that the stream has, and so wrap around. */
public record XidSnapshot(int next, Set<Integer> running) {

    /** Reads a {@code pg_snapshot}: {@code xmin:xmax:running,running}. */
    static XidSnapshot parse(String text) {
        String[] parts = text.split("[:,]", -1);
        Set<Integer> running = new HashSet<>();
        for (int i = 2; i < parts.length && !parts[i].isEmpty(); i++) {
            running.add((int) Long.parseLong(parts[i]));
        }
        return new XidSnapshot((int) Long.parseLong(parts[1]), running);
    }

    public boolean sees(int xid) {
        return xid - next < 0 && !running.contains(xid);
    }
}
