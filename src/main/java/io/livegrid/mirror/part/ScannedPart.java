package io.livegrid.mirror.part;

import io.livegrid.mirror.collect.SelectionVector;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part that is built by one pass over the slots. Writes go on meanwhile: those behind the pass are applied. */
abstract class ScannedPart extends Part {
    /** Waking another thread for fewer slots than these hold costs more than it saves. */
    private static final int WORDS_FOR_EACH_THREAD = 1_024;

    /** What a thread takes at a time. */
    private static final int STRETCH = 4 * SelectionVector.WORDS;

    /** One step of the pass, or several. */
    interface Scan {
        /** Takes in {@link SelectionVector#WORDS} words of slots. */
        void accept(int firstWord);

        /** A second scan that may run in parallel on other slots, if this kind of part allows it. */
        default Optional<Scan> parallelScan() {
            return Optional.empty();
        }

        /** Whether it has work or knowledge that is worth keeping for the next step, if no write concerns the part. */
        default boolean spansSteps() {
            return false;
        }

        /** Called for one scan at a time, after all have stopped for good. The writer may be the caller. */
        default void finish() {}
    }

    /** The first word of slots that the pass has not reached. */
    private volatile int frontier;

    /** The scans of earlier steps that have not been finished. */
    private final List<Scan> scans = new ArrayList<>();

    ScannedPart(ColumnStore rows, Stream<Column> columns, List<? extends Part> sources) {
        super(rows, columns, sources);
    }

    /** Whether the pass has taken in this slot. */
    final boolean covers(int slot) {
        return slot >>> 6 < frontier;
    }

    /** Whether it holds so much that it should give up, as many large parts may be built at once. */
    static boolean strainsHeap(long bytes, long mostBytes) {
        Runtime heap = Runtime.getRuntime();
        return bytes > mostBytes / 8 && heap.totalMemory() - heap.freeMemory() > heap.maxMemory() / 8 * 7;
    }

    abstract Scan scanner();

    /** Builds all of it at once, if there is a quicker way than the pass. */
    boolean buildWithoutScan() {
        return false;
    }

    /** Takes in a row, or with a sign of -1 takes it out. */
    abstract void change(int slot, int sign);

    abstract void forget();

    @Override
    final void remove(int slot) {
        finishScans();
        if (covers(slot)) {
            change(slot, -1);
        }
    }

    @Override
    final void add(int slot) {
        finishScans();
        if (covers(slot)) {
            change(slot, 1);
        }
    }

    @Override
    public final void reset() {
        frontier = 0;
        scans.clear();
        forget();
    }

    @Override
    public final boolean isReady() {
        return frontier == Integer.MAX_VALUE;
    }

    @Override
    public final @Nullable Runnable buildSome() {
        scanFor(STEP_NANOS);
        return null;
    }

    /** One step, which always gets somewhere. */
    final synchronized void scanFor(long nanos) {
        if (isReady() || (frontier == 0 && buildWithoutScan())) {
            frontier = Integer.MAX_VALUE;
            return;
        }
        int words = (rows.limit() + 63) >>> 6;
        if (scans.isEmpty()) {
            scans.add(scanner());
            int threads =
                    Math.min(Runtime.getRuntime().availableProcessors(), (words - frontier) / WORDS_FOR_EACH_THREAD);
            for (int thread = 1; thread < threads; thread++) {
                scans.get(0).parallelScan().ifPresent(scans::add);
            }
        }
        // Each scan has a stretch of its own to begin with, so that all take part however their threads are timed.
        AtomicInteger next = new AtomicInteger(frontier + scans.size() * STRETCH);
        long deadline = System.nanoTime() + nanos;
        // Failures wait until every thread has stopped, since those read under the caller's lock.
        List<CompletableFuture<Void>> runs = IntStream.range(0, scans.size())
                .parallel()
                .mapToObj(i -> CompletableFuture.runAsync(
                        () -> run(scans.get(i), frontier + i * STRETCH, next, words, deadline), Runnable::run))
                .toList();
        try {
            runs.forEach(CompletableFuture::join);
        } catch (CompletionException failure) {
            reset();
            throw failure.getCause() instanceof RuntimeException own ? own : failure;
        }
        boolean done = next.get() >= words;
        if (done || !scans.get(0).spansSteps()) {
            finishScans();
        }
        frontier = done ? Integer.MAX_VALUE : next.get();
    }

    private void finishScans() {
        if (!scans.isEmpty()) {
            scans.forEach(Scan::finish);
            scans.clear();
        }
    }

    /** Every stretch that is taken is finished, so the pass leaves no gap. */
    private static void run(Scan scan, int first, AtomicInteger next, int words, long deadline) {
        for (int from = first;
                from < words;
                from = System.nanoTime() - deadline < 0 ? next.getAndAdd(STRETCH) : words) {
            for (int word = from; word < Math.min(words, from + STRETCH); word += SelectionVector.WORDS) {
                scan.accept(word);
            }
        }
    }
}
