package io.livegrid.mirror.part;

import com.carrotsearch.hppc.IntArrayList;
import io.livegrid.mirror.collect.SelectionVector;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.query.expression.Evaluator;
import io.livegrid.query.expression.Expression;
import io.livegrid.table.Column;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The values of one expression for every row, which other parts then read like a stored column's.
 *
 * <p>A commit may change a row's inputs in several tables and in any order, so a change only marks the row as stale.
 * Once all stored rows are as the commit left them, {@link CommitApplier} has each of these parts compute its stale rows,
 * sources first. A value that differs is written as an update is, which keeps up the parts above and marks rows of later
 * vectors in turn. The invariants:
 *
 * <ul>
 *   <li>Between commits no row is stale, and every live slot that the scan has covered holds its value.
 *   <li>It is reset, and dropped, with any of its sources, and so are the parts that read it.
 * </ul>
 */
public final class ComputedVector extends ScannedPart {
    /** A step cannot end within a block, so an expression that is slower than this would hold up every live view. */
    private static final long LONGEST_STEP_NANOS = TimeUnit.SECONDS.toNanos(5);

    private static final int MOST_REMEMBERED = 1 << 18;

    /**
     * How a change to another table's row reaches the rows here.
     *
     * @param far the rows there that count
     * @param columns those there that the value depends on
     * @param affected gives the slots here for a slot there
     */
    public record Link(Matches far, List<Column> columns, IntFunction<int[]> affected) {}

    final ColumnVector vector;

    /** Hears of changes to the linked rows. It belongs to this part, and is not in the cache. */
    final @Nullable Part tracker;

    private final long mostBytes = Runtime.getRuntime().maxMemory() / 8;
    private final Evaluator evaluator;
    private final SlotSet isStale = new SlotSet();
    private IntArrayList stale = new IntArrayList();

    /** The only input, if there is just one and its code decides the value. */
    private final @Nullable ColumnVector input;

    /** During the scan, a direct-mapped cache from that input's code to a slot, plus one, whose value later rows copy. */
    private int[] slotByCode = new int[0];

    private boolean tooCostly;

    /** @param inputs the columns of its own rows that the value depends on */
    public ComputedVector(
            ColumnStore rows,
            Expression expression,
            List<Column> inputs,
            Evaluator evaluator,
            @Nullable Link link,
            List<Part> sources) {
        super(rows, inputs.stream(), sources);
        this.evaluator = evaluator;
        // A roll-up's input is a unique key, so no two rows would share it.
        boolean repeats =
                inputs.size() == 1 && !inputs.get(0).hasFreeScale() && !(expression instanceof Expression.RollUp);
        this.input = repeats ? rows.vector(inputs.get(0)) : null;
        this.tracker = link == null ? null : new Tracker(link);
        this.vector = rows.register(expression);
    }

    boolean isReadBy(Part part) {
        return part.isOn(rows) && part.columns.get(vector.column.index());
    }

    /** Called for a new row, before any part hears of it. */
    void inserted(int slot) {
        if (covers(slot)) {
            vector.put(slot, null);
            markStale(slot);
        }
    }

    /** Called for a row that is deleted, after every part has let go of it. */
    void deleted(int slot) {
        if (covers(slot)) {
            vector.empty(slot);
        }
    }

    /** The rows to compute again, which then count as fresh. */
    int[] takeStale() {
        int[] slots = stale.toArray();
        if (slots.length > 0) {
            stale = new IntArrayList();
            Arrays.stream(slots).forEach(slot -> isStale.set(slot, false));
        }
        return slots;
    }

    @Nullable
    Object compute(int slot) {
        return evaluator.at(slot);
    }

    @Override
    void change(int slot, int sign) {
        markStale(slot);
    }

    @Override
    Scan scanner() {
        long deadline = System.nanoTime() + LONGEST_STEP_NANOS;
        if (input != null && slotByCode.length == 0) {
            slotByCode = new int[Math.min(MOST_REMEMBERED, Integer.highestOneBit(rows.limit() | 1) * 2)];
        }
        return firstWord -> {
            for (int word = firstWord; word < firstWord + SelectionVector.WORDS; word++) {
                requireAffordable(deadline);
                for (long rest = rows.live.word(word); rest != 0; rest &= rest - 1) {
                    fill(word << 6 | Long.numberOfTrailingZeros(rest));
                }
            }
            if ((firstWord + SelectionVector.WORDS) << 6 >= rows.limit()) {
                slotByCode = new int[0];
            }
        };
    }

    @Override
    void forget() {
        vector.clear();
        isStale.clear();
        stale = new IntArrayList();
        slotByCode = new int[0];
        rows.noteChangeOfAll();
    }

    @Override
    void drop() {
        super.drop();
        rows.unregister(vector);
    }

    @Override
    public long bytes() {
        return vector.bytes() + isStale.bytes();
    }

    private void fill(int slot) {
        if (input != null && !input.isNull(slot)) {
            long code = input.code(slot);
            // Fibonacci hashing, under which evenly spaced codes seldom collide.
            int place = (int) ((code * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(slotByCode.length - 1L));
            int first = slotByCode[place] - 1;
            // That row may have changed between two steps of the scan.
            if (first >= 0 && rows.live.get(first) && !input.isNull(first) && input.code(first) == code) {
                vector.copy(slot, first);
                return;
            }
            slotByCode[place] = slot + 1;
        }
        vector.put(slot, evaluator.at(slot));
    }

    private void markStale(int slot) {
        if (covers(slot) && !isStale.get(slot)) {
            isStale.set(slot, true);
            stale.add(slot);
        }
    }

    private void requireAffordable(long deadline) {
        long bytes = vector.bytes();
        tooCostly |= bytes > mostBytes || System.nanoTime() - deadline > 0;
        if (tooCostly || strainsHeap(bytes, mostBytes)) {
            reset();
            throw new CannotAnswerException("A computed column takes too much memory or time to hold.");
        }
    }

    /** Marks the rows that a linked row belonged to before a change, and belongs to after it. */
    private final class Tracker extends PassivePart {
        private final Link link;

        Tracker(Link link) {
            super(link.far.rows, link.columns.stream(), List.of(link.far));
            this.link = link;
        }

        @Override
        void remove(int slot) {
            add(slot);
        }

        @Override
        void add(int slot) {
            if (covers(0) && link.far.slots.get(slot)) {
                Arrays.stream(link.affected.apply(slot)).forEach(ComputedVector.this::markStale);
            }
        }
    }
}
