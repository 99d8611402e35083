package io.livegrid.mirror.part;

import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.table.Column;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An incrementally maintained index or aggregate of the rows, which all queries that need it share.
 *
 * <p>The writer holds the mirror's write lock. Everyone else holds its read lock, and also the part's monitor to build
 * it or to fill its caches.
 */
public abstract class Part {
    /** How long a step of building may keep the writer, and so every live view, waiting. */
    public static final long STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    /** The mirror's own rows, or those of a linked table. */
    public final ColumnStore rows;

    /** The parts that must be ready before this one is built, apart from the computed columns that it reads. */
    public final List<Part> sources;

    /** The indexes of the vectors that this part or its sources depend on, among those of its rows. */
    final BitSet columns = new BitSet();

    private volatile boolean dropped;

    Part(ColumnStore rows, Stream<Column> columns, List<? extends Part> sources) {
        this.rows = rows;
        this.sources = List.copyOf(sources);
        columns.forEach(column -> this.columns.set(rows.vector(column).column.index()));
        sources.stream().filter(source -> source.isOn(rows)).forEach(source -> this.columns.or(source.columns));
    }

    /**
     * Adds to some parts those that are built on them.
     *
     * @param all with every part after those that it is built on
     */
    static void addDependents(Set<Part> some, List<Part> all) {
        List<ComputedVector> vectors = new ArrayList<>();
        for (Part part : all) {
            if (part.sources.stream().anyMatch(some::contains)
                    || vectors.stream().anyMatch(vector -> vector.isReadBy(part))) {
                some.add(part);
            }
            if (part instanceof ComputedVector vector && some.contains(part)) {
                vectors.add(vector);
            }
        }
    }

    public final boolean isOn(ColumnStore store) {
        return rows.equals(store);
    }

    /** Whether it has left the cache, and is no longer kept up. That happens to a held part only with a linked table. */
    public final boolean isDropped() {
        return dropped;
    }

    void drop() {
        dropped = true;
    }

    /** Called while the row, and every source, still has its old values. */
    void remove(int slot) {}

    /** Called once the row, and every source, has its new values. */
    void add(int slot) {}

    /**
     * Whether it can let go of a whole batch before any of its rows is written, and take them all in afterwards. Each
     * view has such parts of its own, and a batch keeps each in the CPU's cache while it is worked on.
     */
    boolean takesBatches() {
        return false;
    }

    void remove(RowBatch batch) {
        for (int slot : batch.slots) {
            remove(slot);
        }
    }

    void add(RowBatch batch) {
        for (int slot : batch.slots) {
            add(slot);
        }
    }

    /** For a part that takes single rows, called after each batch, sources first. */
    void settle() {}

    /** Forgets everything, to be built again when next needed. */
    public abstract void reset();

    public abstract boolean isReady();

    /** Does one step of building. It may return work to be done with no lock held, before the next step. */
    public abstract @Nullable Runnable buildSome();

    public abstract long bytes();
}
