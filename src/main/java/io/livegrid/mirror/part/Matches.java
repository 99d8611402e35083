package io.livegrid.mirror.part;

import static java.util.Objects.requireNonNull;

import io.livegrid.mirror.collect.SelectionVector;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.mirror.filter.FilterCompiler;
import io.livegrid.mirror.filter.RowPredicate;
import io.livegrid.query.Filter;
import io.livegrid.table.Column;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A bitmap of the rows that pass a filter. */
public final class Matches extends ScannedPart {
    public final SlotSet slots = new SlotSet();

    /** Found once, since a computed one may be dropped with this part while the writer still has that in hand. */
    private final Map<Column, ColumnVector> vectors = new HashMap<>();

    private final Filter filter;
    private @Nullable RowPredicate test;
    private int count;
    /** Whether the transaction being applied has changed a row that matches, or did. */
    private boolean touched;

    // The writer's last question, and its answer.
    private int @Nullable [] asked;
    private long answer;

    public Matches(ColumnStore rows, Filter filter) {
        super(rows, filter.columns(), List.of());
        filter.columns().forEach(column -> vectors.computeIfAbsent(column, rows::vector));
        this.filter = filter;
    }

    public int count() {
        return count;
    }

    boolean isEveryRow() {
        return count == rows.count();
    }

    /** The rows of a batch that match. Only the writer may ask. */
    @SuppressWarnings("ReferenceEquality") // Each batch has an array of its own.
    long among(RowBatch batch) {
        if (asked != batch.slots) {
            asked = batch.slots;
            answer = slots.among(batch.slots);
        }
        return answer;
    }

    /** Called before and after any change to rows. */
    void notice(RowBatch batch) {
        touched = touched || among(batch) != 0;
    }

    @Override
    boolean takesBatches() {
        return true;
    }

    public boolean wasTouched() {
        return touched || !isReady();
    }

    void forgetTouches() {
        touched = false;
    }

    @Override
    Scan scanner() {
        // It must not grow while several threads write to it.
        slots.reserve(rows.limit());
        return new Filtering();
    }

    @Override
    void change(int slot, int sign) {
        if (test == null) {
            test = compile(false);
        }
        if (sign > 0 ? test.select(slot >>> 6, 1L << slot) != 0 : slots.get(slot)) {
            asked = null;
            slots.set(slot, sign > 0);
            count += sign;
        }
    }

    @Override
    void forget() {
        slots.clear();
        count = 0;
    }

    @Override
    public long bytes() {
        return slots.bytes();
    }

    private RowPredicate compile(boolean scanning) {
        return new FilterCompiler(rows, column -> requireNonNull(vectors.get(column)), scanning).compile(filter);
    }

    private final class Filtering implements Scan {
        private final RowPredicate scanning = compile(true);
        private int found;

        @Override
        public void accept(int firstWord) {
            // Counted in a local, since a write to the field for each word would cause false sharing between scans.
            int passing = 0;
            for (int word = firstWord; word < firstWord + SelectionVector.WORDS; word++) {
                long passed = scanning.select(word, rows.live.word(word));
                slots.setWord(word, passed);
                passing += Long.bitCount(passed);
            }
            found += passing;
        }

        @Override
        public Optional<Scan> parallelScan() {
            return Optional.of(new Filtering());
        }

        /** Its predicate remembers which texts pass. */
        @Override
        public boolean spansSteps() {
            return true;
        }

        @Override
        public void finish() {
            count += found;
        }
    }
}
