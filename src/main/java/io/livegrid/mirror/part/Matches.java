package io.livegrid.mirror.part;

import io.livegrid.mirror.collect.SelectionVector;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.filter.FilterCompiler;
import io.livegrid.mirror.filter.RowPredicate;
import io.livegrid.query.Filter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A bitmap of the rows that pass a filter. */
public final class Matches extends ScannedPart {
    public final SlotSet slots = new SlotSet();

    private final ColumnStore rows;
    private final Filter filter;
    private @Nullable RowPredicate test;
    private int count;
    /** Whether the transaction being applied has changed a row that matches, or did. */
    private boolean touched;

    public Matches(ColumnStore rows, Filter filter) {
        super(rows, filter.columns(), List.of());
        this.rows = rows;
        this.filter = filter;
    }

    public int count() {
        return count;
    }

    boolean isEveryRow() {
        return count == rows.count();
    }

    /** Called before and after any change to a row. */
    void notice(int slot) {
        touched |= slots.get(slot);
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
            test = new FilterCompiler(rows, false).compile(filter);
        }
        if (sign > 0 ? test.select(slot >>> 6, 1L << slot) != 0 : slots.get(slot)) {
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

    private final class Filtering implements Scan {
        private final RowPredicate scanning = new FilterCompiler(rows, true).compile(filter);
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

        @Override
        public void finish() {
            count += found;
        }
    }
}
