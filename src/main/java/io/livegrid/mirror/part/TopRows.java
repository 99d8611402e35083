package io.livegrid.mirror.part;

import com.carrotsearch.hppc.IntArrayList;
import io.livegrid.mirror.collect.ChunkedList;
import io.livegrid.mirror.collect.SelectionVector;
import io.livegrid.mirror.column.ColumnStore;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Top-k selection: the first matches of an order that is not sorted yet, found by one scan. It needs only the matches
 * to be ready.
 *
 * <p>It always holds a prefix of the sorted rows scanned so far. A row that leaves makes that prefix shorter, so it
 * keeps some to spare.
 */
public final class TopRows extends ScannedPart {
    private static final int SPARE = 64;

    private final ColumnStore rows;
    private final Matches matches;
    private final SortOrder order;
    private final int wanted;
    private final SelectionVector block;
    private final IntArrayList slots = new IntArrayList();

    /** Whether a match has been left out, so that the place of a row after the last is unknown. */
    private boolean cut;

    /** Kept through the steps of a scan, for the collation keys that it has made. */
    private @Nullable IntBinaryOperator comparison;

    public TopRows(ColumnStore rows, Matches matches, SortOrder order, int wanted) {
        super(rows, Stream.of(), List.of(matches, order));
        this.rows = rows;
        this.matches = matches;
        this.order = order;
        this.wanted = wanted;
        this.block = new SelectionVector(matches.slots);
    }

    /** Whether more rows have left than it kept to spare. Only the sort can tell then which come next. */
    public boolean fallsShort() {
        return cut && slots.size() < wanted;
    }

    public int[] first() {
        return Arrays.copyOf(slots.buffer, Math.min(wanted, slots.size()));
    }

    @Override
    Scan scanner() {
        IntBinaryOperator compare = comparison == null ? order.comparisonAtOnce() : comparison;
        comparison = compare;
        return firstWord -> {
            block.moveTo(firstWord);
            if (block.firstSlot() + SelectionVector.SLOTS >= rows.limit()) {
                comparison = null;
            }
            // If later slots sort first, as newer rows often do, going backwards rejects most rows with one comparison.
            boolean backwards =
                    block.count() > 1 && compare.applyAsInt(block.slots[block.count() - 1], block.slots[0]) < 0;
            for (int i = 0; i < block.count(); i++) {
                offer(block.slots[backwards ? block.count() - 1 - i : i], compare);
            }
        };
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
        comparison = null;
    }

    @Override
    public long bytes() {
        return 4L * (slots.buffer.length + SelectionVector.SLOTS);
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
}
