package io.livegrid.mirror.part;

import com.carrotsearch.hppc.IntArrayList;
import io.livegrid.mirror.collect.ChunkedList;
import io.livegrid.mirror.collect.SelectionVector;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.mirror.column.DecimalVector;
import io.livegrid.mirror.column.TextVector;
import io.livegrid.query.SortKey;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;

/**
 * Top-k selection: the first matches of an order that is not sorted yet, found by one scan. It needs only the matches
 * to be ready.
 *
 * <p>It always holds a prefix of the sorted rows scanned so far. A row that leaves makes that prefix shorter, so it
 * keeps some to spare.
 */
public final class TopRows extends ScannedPart {
    private static final int SPARE = 64;

    private final Matches matches;
    private final SortOrder order;
    private final int wanted;

    private final IntArrayList slots = new IntArrayList();

    /** Whether a match has been left out, so that the place of a row after the last is unknown. */
    private boolean cut;

    public TopRows(ColumnStore rows, Matches matches, SortOrder order, int wanted) {
        super(rows, Stream.of(), List.of(matches, order));

        this.matches = matches;
        this.order = order;
        this.wanted = wanted;
    }

    /** Whether more rows have left than it kept to spare. Only the sort can tell then which come next. */
    public boolean fallsShort() {
        return cut && slots.size() < wanted;
    }

    public int[] first() {
        return Arrays.copyOf(slots.buffer, Math.min(wanted, slots.size()));
    }

    @Override
    boolean takesBatches() {
        return true;
    }

    @Override
    Scan scanner() {
        return new Selecting();
    }

    @Override
    void change(int slot, int sign) {
        if (order.isReady()) {
            // Nobody will ask again, so it need not cost the writer anything.
            slots.clear();
            cut = true;
        } else if (matches.slots.get(slot) && sign > 0) {
            offer(slot, order.comparisonAtOnce());
        } else if (matches.slots.get(slot)) {
            slots.removeFirst(slot);
        }
    }

    @Override
    void forget() {
        slots.clear();
        cut = false;
    }

    @Override
    public long bytes() {
        return 4L * slots.buffer.length;
    }

    private void offer(int slot, IntBinaryOperator compare) {
        if (cut && (slots.isEmpty() || compare.applyAsInt(slot, slots.get(slots.size() - 1)) > 0)) {
            return;
        }
        slots.insert(ChunkedList.firstFalse(0, slots.size(), i -> compare.applyAsInt(slots.get(i), slot) < 0), slot);
        if (slots.size() > wanted + SPARE) {
            slots.removeLast();
            cut = true;
        }
    }

    /** Most rows come after the last one kept, which their code for the first sort key tells without a comparison. */
    private final class Selecting implements Scan {
        private final IntBinaryOperator compare = order.comparisonAtOnce();
        private final SortKeyComparator first = order.steps.get(0).atOnce();
        private final ColumnVector vector = first.vector();
        private final SelectionVector block = new SelectionVector(matches.slots);
        private final long[] codes = new long[SelectionVector.SLOTS];

        /** The texts that are known to come too late. The last row kept only ever moves up. */
        private final SlotSet lateTexts = new SlotSet();

        @Override
        public void accept(int firstWord) {
            block.moveTo(firstWord);
            int count = cut && !slots.isEmpty() ? dropLateRows(slots.get(slots.size() - 1)) : block.count();
            // If later slots sort first, as newer rows often do, going backwards rejects most rows with one comparison.
            boolean backwards = count > 1 && compare.applyAsInt(block.slots[count - 1], block.slots[0]) < 0;
            for (int i = 0; i < count; i++) {
                offer(block.slots[backwards ? count - 1 - i : i], compare);
            }
        }

        /** Collation keys are slow to make again. */
        @Override
        public boolean spansSteps() {
            return true;
        }

        /** Returns how many rows are left at the start of the block. */
        private int dropLateRows(int last) {
            if (vector.isNull(last) || !(first.key() instanceof SortKey.ByValue by)) {
                return block.count();
            }
            vector.codes.gather(block, codes);
            if (vector instanceof TextVector) {
                return dropLateTexts(last);
            }
            if (vector instanceof DecimalVector decimals && decimals.hasMisfits()) {
                return block.count();
            }
            long flip = by.descending() ? -1 : 0;
            long latest = vector.code(last) ^ flip;
            int kept = 0;
            for (int i = 0, count = block.count(); i < count; i++) {
                // A null's code is 0.
                if ((codes[i] ^ flip) <= latest || codes[i] == 0) {
                    block.slots[kept++] = block.slots[i];
                }
            }
            return kept;
        }

        private int dropLateTexts(int last) {
            int kept = 0;
            for (int i = 0, count = block.count(); i < count; i++) {
                int code = (int) codes[i];
                if (!lateTexts.get(code)) {
                    boolean late = first.compareSlots(block.slots[i], last) > 0;
                    lateTexts.set(code, late && code != 0);
                    block.slots[kept] = block.slots[i];
                    kept += late ? 0 : 1;
                }
            }
            return kept;
        }
    }
}
