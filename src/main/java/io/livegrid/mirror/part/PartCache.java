package io.livegrid.mirror.part;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts that exist. Those in use are held; of the others the most recent stay, since people page and come back. */
public final class PartCache {
    private static final int MOST_IDLE = 64;
    private static final long MOST_IDLE_BYTES = 32 << 20;
    /** Sorts cost far more to build again, so they have an allowance of their own. */
    private static final int MOST_IDLE_SORTS = 12;

    /** So do computed columns, with the parts that they are built on. */
    private static final int MOST_IDLE_COMPUTED = 256;

    private final long mostIdleComputedBytes =
            Math.max(MOST_IDLE_BYTES, Runtime.getRuntime().maxMemory() / 32);

    private static final class Entry {
        final Object key;
        final Part part;
        int holders;
        boolean isForComputed;

        Entry(Object key, Part part) {
            this.key = key;
            this.part = part;
        }
    }

    /** Least recently used first. */
    @GuardedBy("this")
    private final Map<Object, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

    @GuardedBy("this")
    private final Map<Part, Entry> byPart = new HashMap<>();

    private volatile List<Part> all = List.of();

    /** Every part comes after its sources. */
    public List<Part> all() {
        return all;
    }

    /** The part for a key, held until it is released. The caller holds its sources already. */
    public synchronized Part hold(Object key, Supplier<? extends Part> maker) {
        Entry entry = entries.get(key);
        if (entry == null) {
            entry = new Entry(key, maker.get());
            entries.put(key, entry);
            byPart.put(entry.part, entry);
            all = Stream.concat(all.stream(), Stream.of(entry.part)).toList();
            if (entry.part instanceof ComputedVector) {
                entry.isForComputed = true;
                entry.part.sources.forEach(source -> requireNonNull(byPart.get(source)).isForComputed = true);
            }
        }
        entry.holders++;
        return entry.part;
    }

    public synchronized @Nullable Part find(Object key) {
        Entry entry = entries.get(key);
        return entry == null ? null : entry.part;
    }

    /** Holds a part that is in the cache once more. */
    public synchronized void hold(Part part) {
        if (hold(requireNonNull(byPart.get(part)).key, () -> part) instanceof LinkedRows linked) {
            linked.noteLease();
        }
    }

    /** Makes a plan while nothing else is added or dropped, so that a computed column keeps one vector throughout. */
    public synchronized <T> T plan(Supplier<T> planner) {
        return planner.get();
    }

    /** The rows stay until they are unlinked. */
    public synchronized void link(LinkedRows rows) {
        hold(rows, () -> rows);
    }

    /** Drops them with all that is built on them, even if that is held. */
    public synchronized void unlink(LinkedRows rows) {
        drop(new HashSet<>(Set.of(rows)));
    }

    /** Whether a query holds them, or has since this was last asked. */
    public synchronized boolean isInUse(LinkedRows rows) {
        Entry entry = byPart.get(rows);
        return rows.wasLeased() || (entry != null && entry.holders > 1);
    }

    public synchronized void release(List<Part> parts) {
        boolean anyIdle = false;
        for (Part part : parts) {
            Entry entry = byPart.get(part);
            anyIdle |= entry != null && --entry.holders == 0;
        }
        if (anyIdle) {
            evict(parts);
        }
    }

    /** Drops every part that is not held. */
    public synchronized void trim() {
        drop(new HashSet<>(idle()));
    }

    @GuardedBy("this")
    private void evict(List<Part> justUsed) {
        Set<Part> doomed = new HashSet<>();
        int sorts = 0;
        int others = 0;
        long bytes = 0;
        int computed = 0;
        long computedBytes = 0;
        List<Part> idle = idle();
        Collections.reverse(idle);
        for (Part part : idle) {
            boolean over;
            if (requireNonNull(byPart.get(part)).isForComputed) {
                computedBytes += part.bytes();
                over = ++computed > MOST_IDLE_COMPUTED || computedBytes > mostIdleComputedBytes;
            } else if (part instanceof SortedPart) {
                over = ++sorts > MOST_IDLE_SORTS;
            } else {
                bytes += part.bytes();
                over = ++others > MOST_IDLE || bytes > MOST_IDLE_BYTES;
            }
            if (over && !justUsed.contains(part)) {
                doomed.add(part);
            }
        }
        if (!doomed.isEmpty()) {
            drop(doomed);
        }
    }

    @GuardedBy("this")
    private List<Part> idle() {
        return entries.values().stream()
                .filter(entry -> entry.holders == 0)
                .map(entry -> entry.part)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** A part cannot outlive its sources. Whoever holds it holds them too, so an idle one has no held part above it. */
    @GuardedBy("this")
    private void drop(Set<Part> doomed) {
        all.stream()
                .filter(part -> doomed.stream().anyMatch(gone -> gone instanceof LinkedRows && part.isOn(gone.rows)))
                .toList()
                .forEach(doomed::add);
        Part.addDependents(doomed, all);
        all.stream().filter(doomed::contains).forEach(Part::drop);
        all = all.stream().filter(part -> !doomed.contains(part)).toList();
        entries.values().removeIf(entry -> doomed.contains(entry.part));
        byPart.keySet().removeAll(doomed);
    }
}
