package io.livegrid.mirror.part;

import io.livegrid.mirror.collect.ChunkedList;
import io.livegrid.mirror.group.Group;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that match a filter, in a sort's order. It holds only the number of matches in each chunk of the order, and
 * prefix sums of those, which lead to any offset at once. Chunks are counted only as far as someone reads.
 */
public final class FilteredOrder extends Part {
    public final SortOrder order;

    private final Matches matches;
    /** By chunk id. A count is right while its stamp equals the chunk's. */
    private int[] counts = new int[0];

    private long[] stamps = new long[0];
    /** By chunk position, the matches before each chunk. Those up to {@link #counted} are known. */
    private int[] starts = new int[1];

    private int counted;

    private volatile boolean ready;
    /** Whether its sort has been queued in the background. */
    public final AtomicBoolean underWay = new AtomicBoolean();

    public FilteredOrder(Matches matches, SortOrder order) {
        super(matches.rows, Stream.of(), List.of(matches, order));
        this.matches = matches;
        this.order = order;
    }

    /** How many rows come before the place where {@code isBefore} turns false. */
    public synchronized int countBefore(IntPredicate isBefore) {
        ChunkedList.Place place = order.sequence().search(isBefore);
        while (counted < place.chunk().position) {
            countNext();
        }
        return starts[place.chunk().position] + count(place.chunk(), place.index());
    }

    /** Where a group's rows start, in an order that starts with the columns of its path. */
    public int startOf(Group group) {
        return countBefore(slot -> order.compareToGroup(slot, group) < 0);
    }

    public int slotAt(int offset) {
        return slots(offset, 1)[0];
    }

    /** The slots from an offset on. The caller asks for no more than there are. */
    public synchronized int[] slots(int offset, int count) {
        while (count > 0 && starts[counted] < offset + count) {
            countNext();
        }
        int[] before = starts;
        int[] slots = new int[count];
        for (int found = 0; found < count; ) {
            int next = offset + found;
            int position = ChunkedList.firstFalse(1, counted + 1, i -> before[i] <= next) - 1;
            ChunkedList.Chunk chunk = order.sequence().chunks().get(position);
            int skip = next - before[position];
            for (int i = 0; i < chunk.size && found < count; i++) {
                if (matches.slots.get(chunk.items[i]) && skip-- <= 0) {
                    slots[found++] = chunk.items[i];
                }
            }
        }
        return slots;
    }

    @Override
    boolean takesBatches() {
        return true;
    }

    @Override
    void add(RowBatch batch) {
        change(batch, 1);
    }

    @Override
    void remove(RowBatch batch) {
        change(batch, -1);
    }

    @Override
    public void reset() {
        ready = false;
        counted = 0;
        Arrays.fill(stamps, 0);
    }

    @Override
    public boolean isReady() {
        return ready;
    }

    @Override
    @Nullable
    public Runnable buildSome() {
        ready = true;
        return null;
    }

    @Override
    public long bytes() {
        return 16L * counts.length;
    }

    private void change(RowBatch batch, int sign) {
        // Even a row that does not match can split or merge a chunk.
        counted = 0;
        long mask = ready ? matches.among(batch) : 0;
        if (mask != 0) {
            int[] ids = batch.chunksIn(order);
            for (long rest = mask; rest != 0; rest &= rest - 1) {
                int id = ids[Long.numberOfTrailingZeros(rest)];
                if (id < counts.length) {
                    counts[id] += sign;
                }
            }
        }
    }

    private void countNext() {
        ChunkedList sequence = order.sequence();
        if (counts.length < sequence.idLimit()) {
            counts = Arrays.copyOf(counts, sequence.idLimit());
            stamps = Arrays.copyOf(stamps, sequence.idLimit());
            starts = Arrays.copyOf(starts, sequence.idLimit() + 1);
        }
        ChunkedList.Chunk chunk = sequence.chunks().get(counted);
        if (stamps[chunk.id] != chunk.stamp) {
            counts[chunk.id] = count(chunk, chunk.size);
            stamps[chunk.id] = chunk.stamp;
        }
        starts[counted + 1] = starts[counted] + counts[chunk.id];
        counted++;
    }

    private int count(ChunkedList.Chunk chunk, int to) {
        if (matches.isEveryRow()) {
            return to;
        }
        int count = 0;
        for (int i = 0; i < to; i++) {
            int slot = chunk.items[i];
            count += (int) (matches.slots.word(slot >>> 6) >>> slot) & 1;
        }
        return count;
    }
}
