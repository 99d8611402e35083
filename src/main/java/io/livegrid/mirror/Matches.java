package io.livegrid.mirror;

import io.livegrid.query.Filter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The slots whose rows pass a filter. */
final class Matches extends ScannedPart {
    final Bits slots = new Bits();

    private final Rows rows;
    private final Filter filter;
    private @Nullable RowTest test;
    private int count;
    /** Whether the transaction being applied has changed a row that matches, or did. */
    private boolean touched;

    Matches(Rows rows, Filter filter) {
        super(rows, filter.columns(), List.of());
        this.rows = rows;
        this.filter = filter;
    }

    int count() {
        return count;
    }

    boolean isEveryRow() {
        return count == rows.count();
    }

    /** Called before and after any change to a row. */
    void notice(int slot) {
        touched |= slots.get(slot);
    }

    boolean wasTouched() {
        return touched || !isReady();
    }

    void forgetTouches() {
        touched = false;
    }

    @Override
    Scan scanner() {
        RowTest scan = new RowTests(rows, true).compile(filter);
        return firstWord -> {
            for (int word = firstWord; word < firstWord + Block.WORDS; word++) {
                long passed = scan.select(word, rows.live.word(word));
                slots.setWord(word, passed);
                count += Long.bitCount(passed);
            }
        };
    }

    @Override
    void change(int slot, int sign) {
        if (test == null) {
            test = new RowTests(rows, false).compile(filter);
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
    long bytes() {
        return slots.bytes();
    }
}
