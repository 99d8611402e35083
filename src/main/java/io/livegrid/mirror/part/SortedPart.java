package io.livegrid.mirror.part;

import static java.util.Objects.requireNonNull;

import io.livegrid.mirror.collect.ChunkedList;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.table.Column;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part that keeps items sorted.
 *
 * <p>The first sort is long, so it runs with no lock held, on a frozen copy of the keys. Items that change meanwhile are
 * noted. They are then taken out of the result, and put back one by one where they now belong.
 */
public abstract class SortedPart extends Part {
    private record Sorted(ChunkedList sequence, Runnable onAdoption) {}

    private @Nullable CompletableFuture<Sorted> sorting;
    private @Nullable ChunkedList sequence;
    /** Items of the frozen copy that have changed or gone since. */
    private final BitSet changed = new BitSet();
    /** Items that have changed or come since, and wait for their place. */
    private final BitSet waiting = new BitSet();

    private volatile boolean ready;

    SortedPart(ColumnStore rows, Stream<Column> columns, List<? extends Part> sources) {
        super(rows, columns, sources);
    }

    /** About how many items there are to sort. */
    public abstract int itemCount();

    /** About how much heap the first sort takes while it runs. */
    abstract long sortBytes();

    /** Copies what the sort needs, and returns the sort, which gives all items in order. */
    abstract Supplier<int[]> freeze();

    /** The test that holds for the items that come before this one. */
    abstract IntPredicate isBefore(int item);

    /** Called with no lock when a sort is done. What it returns runs if that sequence comes into use. */
    Runnable prepare(ChunkedList sorted) {
        return () -> {};
    }

    /** Called when an item has been put at a place. */
    void placed(ChunkedList.Place place) {}

    /** Called for a chunk that has been filled with other items than before. */
    void refilled(ChunkedList.Chunk chunk) {}

    /** The heap that the next step needs, if that is to start the sort. */
    public final synchronized long bytesToStart() {
        return sequence == null && mustStart() ? sortBytes() : 0;
    }

    final ChunkedList sequence() {
        return requireNonNull(sequence);
    }

    final void addItem(int item) {
        if (sequence != null) {
            place(item);
        } else if (sorting != null) {
            waiting.set(item);
        }
    }

    /** As {@link #addItem} for each. The comparisons only guess the places, since each insertion moves the next. */
    final void addItems(int[] items, ChunkedList.Comparisons comparisons) {
        if (sequence == null) {
            Arrays.stream(items).forEach(this::addItem);
            return;
        }
        ChunkedList.Place[] guesses = sequence.guess(items.length, comparisons);
        for (int i = 0; i < items.length; i++) {
            placed(sequence.insert(items[i], sequence.search(isBefore(items[i]), guesses[i])));
        }
    }

    final void removeItem(int item) {
        if (waiting.get(item)) {
            waiting.clear(item);
        } else if (sequence != null) {
            takeOut(item);
        } else if (sorting != null) {
            changed.set(item);
        }
    }

    @Override
    public void reset() {
        ready = false;
        sorting = null;
        sequence = null;
        changed.clear();
        waiting.clear();
    }

    @Override
    public final boolean isReady() {
        return ready;
    }

    @Override
    public final synchronized @Nullable Runnable buildSome() {
        if (sequence == null) {
            if (mustStart()) {
                return startSort();
            }
            CompletableFuture<Sorted> started = requireNonNull(sorting);
            if (!started.isDone()) {
                return started::join;
            }
            adopt(started.join());
        }
        long deadline = System.nanoTime() + STEP_NANOS;
        for (int item = waiting.nextSetBit(0);
                item >= 0 && System.nanoTime() - deadline < 0;
                item = waiting.nextSetBit(item)) {
            waiting.clear(item);
            place(item);
        }
        ready = waiting.isEmpty();
        return null;
    }

    @Override
    public long bytes() {
        ChunkedList built = sequence;
        return built == null ? 0 : built.bytes();
    }

    private boolean mustStart() {
        return sorting == null || sorting.isCompletedExceptionally();
    }

    private Runnable startSort() {
        reset();
        Supplier<int[]> sort = freeze();
        CompletableFuture<Sorted> result = new CompletableFuture<>();
        sorting = result;
        return () ->
                result.completeAsync(() -> sorted(sort.get()), Runnable::run).join();
    }

    private Sorted sorted(int[] items) {
        ChunkedList made = new ChunkedList(items);
        return new Sorted(made, prepare(made));
    }

    private void adopt(Sorted sorted) {
        sequence = sorted.sequence;
        sorting = null;
        sorted.onAdoption.run();
        changed.stream().forEach(this::takeOut);
        changed.clear();
    }

    private void place(int item) {
        placed(sequence().insert(item, sequence().search(isBefore(item))));
    }

    private void takeOut(int item) {
        ChunkedList.Chunk merged = sequence().remove(item);
        if (merged != null) {
            refilled(merged);
        }
    }
}
