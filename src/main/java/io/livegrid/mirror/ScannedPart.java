package io.livegrid.mirror;

import io.livegrid.table.Column;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part that is built by one pass over the slots. Writes go on meanwhile: those behind the pass are applied. */
abstract class ScannedPart extends Part {

    /** One step of the pass. */
    interface Scan {
        /** Takes in {@link Block#WORDS} words of slots. */
        void accept(int firstWord);

        default void finish() {}
    }

    private final Rows rows;
    /** The first word of slots that the pass has not reached. */
    private volatile int frontier;

    ScannedPart(Rows rows, Stream<Column> columns, List<? extends Part> sources) {
        super(columns, sources);
        this.rows = rows;
    }

    abstract Scan scanner();

    /** Takes in a row, or with a sign of -1 takes it out. */
    abstract void change(int slot, int sign);

    abstract void forget();

    @Override
    final void remove(int slot) {
        if (slot >>> 6 < frontier) {
            change(slot, -1);
        }
    }

    @Override
    final void add(int slot) {
        if (slot >>> 6 < frontier) {
            change(slot, 1);
        }
    }

    @Override
    final void reset() {
        frontier = 0;
        forget();
    }

    @Override
    final boolean isReady() {
        return frontier == Integer.MAX_VALUE;
    }

    @Override
    final synchronized @Nullable Runnable buildSome() {
        if (isReady()) {
            return null;
        }
        Scan scanner = scanner();
        int words = (rows.limit() + 63) >>> 6;
        long deadline = System.nanoTime() + STEP_NANOS;
        int word = frontier;
        do {
            scanner.accept(word);
            word += Block.WORDS;
        } while (word < words && System.nanoTime() - deadline < 0);
        scanner.finish();
        frontier = word < words ? word : Integer.MAX_VALUE;
        return null;
    }
}
