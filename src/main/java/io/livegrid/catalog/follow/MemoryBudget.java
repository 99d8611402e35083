package io.livegrid.catalog.follow;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.mirror.SortMemory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Keeps the mirrors within {@code --memory}. Caches go first, then the tables that have been idle for longest. A table
 * that is loading never evicts an active one, and evicts nothing unless that makes it fit, so tables do not thrash.
 */
public final class MemoryBudget {
    private static final long MEGABYTE = 1 << 20;
    private static final long SMALLEST_BUFFER = 4 * MEGABYTE;
    private static final long LARGEST_BUFFER = 256 * MEGABYTE;

    /** What the server holds with no table in memory, and some room for the collector. */
    private static final long SERVER_BYTES = 56 * MEGABYTE;

    private record Candidate(LoadedMirror loadedMirror, Duration idle, long bytes) {}

    private final long limit;
    private final long heap = Runtime.getRuntime().maxMemory() - SERVER_BYTES;
    private final SortMemory sortMemory = new SortMemory(this::heapBesideMirrors);

    @GuardedBy("this")
    private final List<LoadedMirror> loadedMirrors = new ArrayList<>();

    public MemoryBudget(long limit) {
        this.limit = limit;
    }

    Optional<String> whyOff() {
        return limit > 0 ? Optional.empty() : Optional.of("--memory is 0, so SQL serves every table.");
    }

    NoRoomException noRoomFor(long needed) {
        return new NoRoomException(
                "The table needs about " + (needed / MEGABYTE + 1) + " MB, for which the budget of " + limit / MEGABYTE
                        + " MB has no room. Raise --memory.",
                needed);
    }

    SortMemory sortMemory() {
        return sortMemory;
    }

    /** For a table that is loading, and is expected to grow to this size. It may evict idle tables. */
    void requireRoom(LoadedMirror loading, long expectedBytes) throws NoRoomException {
        if (!makeRoom(loading, expectedBytes)) {
            throw noRoomFor(expectedBytes);
        }
        if (loading.bytes() + loading.mirror().peakBytes() > heap) {
            throw NoRoomException.inHeap();
        }
    }

    /**
     * For a linked table that is being copied into a mirror, and is not counted yet. It may evict idle tables. The first
     * rows overstate the whole, so the estimate counts only once they do not fit.
     */
    synchronized void requireRoomBeside(LoadedMirror owner, long bytes, long expectedBytes) throws NoRoomException {
        if (!fitsAfterTrimming(bytes)) {
            if (used() - idleBytes(List.of(owner)) + expectedBytes > limit) {
                throw noRoomFor(expectedBytes);
            }
            evictUntilWithin(limit - bytes, List.of(owner), true);
        }
        if (bytes > heapBesideMirrors()) {
            throw NoRoomException.inHeap();
        }
    }

    private synchronized long heapBesideMirrors() {
        return heap - used();
    }

    /** How much of one table's changes may wait to be applied. */
    long bufferBytes() {
        return Math.clamp(limit / 4, SMALLEST_BUFFER, LARGEST_BUFFER);
    }

    /** Whether an estimate is so far over the budget that loading on, to learn the true size, would be a waste. */
    boolean isHopeless(long expectedBytes) {
        return expectedBytes / 2 > limit;
    }

    synchronized void add(LoadedMirror loadedMirror) {
        loadedMirrors.add(loadedMirror);
    }

    synchronized void remove(LoadedMirror loadedMirror) {
        loadedMirrors.remove(loadedMirror);
    }

    /** Whether a table of this size would fit if the idle ones were evicted. */
    synchronized boolean couldFit(long bytes) {
        return bytes <= limit - used() + idleBytes(List.of());
    }

    private synchronized boolean makeRoom(LoadedMirror loading, long expectedBytes) {
        if (fitsAfterTrimming(0)) {
            return true;
        }
        if (used() - loading.bytes() - idleBytes(List.of(loading)) + expectedBytes > limit) {
            return false;
        }
        evictUntilWithin(limit, List.of(loading), true);
        return true;
    }

    /** Deals with tables and caches that have grown since they were loaded. */
    public synchronized void enforce() {
        loadedMirrors.forEach(loadedMirror -> loadedMirror.links().tick());
        // A load looks after the budget itself, and gives way to the active tables.
        if (loadedMirrors.stream().allMatch(LoadedMirror::isLoaded) && !fitsAfterTrimming(0)) {
            evictUntilWithin(limit, List.of(), false);
        }
    }

    @GuardedBy("this")
    private boolean fitsAfterTrimming(long extra) {
        for (Candidate candidate : used() + extra > limit ? candidates(List.of()) : List.<Candidate>of()) {
            if (used() + extra > limit) {
                candidate.loadedMirror.trim();
            }
        }
        return used() + extra <= limit;
    }

    @GuardedBy("this")
    private void evictUntilWithin(long most, List<LoadedMirror> spared, boolean idleOnly) {
        for (Candidate candidate : candidates(spared)) {
            if (used() > most && !(idleOnly && candidate.loadedMirror.usage().isActive())) {
                loadedMirrors.remove(candidate.loadedMirror);
                candidate.loadedMirror.evict();
            }
        }
    }

    /** The loaded tables, those that will be missed least first. */
    @GuardedBy("this")
    private List<Candidate> candidates(List<LoadedMirror> spared) {
        return loadedMirrors.stream()
                .filter(loadedMirror -> loadedMirror.isLoaded() && !spared.contains(loadedMirror))
                .map(loadedMirror ->
                        new Candidate(loadedMirror, loadedMirror.usage().idleTime(), loadedMirror.bytes()))
                .sorted(Comparator.comparing(Candidate::idle)
                        .thenComparingLong(Candidate::bytes)
                        .reversed())
                .toList();
    }

    @GuardedBy("this")
    private long idleBytes(List<LoadedMirror> spared) {
        return candidates(spared).stream()
                .filter(candidate -> !candidate.loadedMirror.usage().isActive())
                .mapToLong(Candidate::bytes)
                .sum();
    }

    @GuardedBy("this")
    private long used() {
        return loadedMirrors.stream().mapToLong(LoadedMirror::bytes).sum();
    }
}
