package io.livegrid.mirror.part;

import io.livegrid.table.Column;
import java.util.BitSet;
import java.util.List;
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

    /** The parts that must be ready before this one is built. */
    public final List<Part> sources;
    /** The indexes of the columns that this part or its sources depend on. */
    final BitSet columns = new BitSet();

    Part(Stream<Column> columns, List<? extends Part> sources) {
        this.sources = List.copyOf(sources);
        columns.forEach(column -> this.columns.set(column.index()));
        sources.forEach(source -> this.columns.or(source.columns));
    }

    /** Called while the row, and every source, still has its old values. */
    abstract void remove(int slot);

    /** Called once the row, and every source, has its new values. */
    abstract void add(int slot);

    /** Called after every few rows and after the last, sources first, for work that is quicker for many at once. */
    void settle() {}

    /** Forgets everything, to be built again when next needed. */
    public abstract void reset();

    public abstract boolean isReady();

    /** Does one step of building. It may return work to be done with no lock held, before the next step. */
    public abstract @Nullable Runnable buildSome();

    public abstract long bytes();
}
