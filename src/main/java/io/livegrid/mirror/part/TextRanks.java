package io.livegrid.mirror.part;

import io.livegrid.mirror.collect.ChunkedList;
import io.livegrid.mirror.collect.PackedLongs;
import io.livegrid.mirror.collect.Sorting;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.Dictionary;
import io.livegrid.mirror.column.TextComparison;
import io.livegrid.mirror.column.TextVector;
import io.livegrid.table.TextOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The distinct texts of a column in order. Collation keys are slow to make, so they are made once, here, and everything
 * else that sorts the column compares numbers.
 *
 * <p>This is order maintenance by labels: a text's rank is its chunk's position and its label. Labels rise through a
 * chunk with gaps between them, and are spread out again when a new text finds no gap.
 */
public final class TextRanks extends SortedPart {
    private static final int GAP = Integer.MAX_VALUE / (ChunkedList.CAPACITY + 1);

    private final TextVector vector;
    private final Dictionary dictionary;
    private final TextOrder order;
    private PackedLongs labels = new PackedLongs();

    public TextRanks(ColumnStore rows, TextVector vector, TextOrder order) {
        super(rows, Stream.of(vector.column), List.of());
        this.vector = vector;
        this.dictionary = vector.dictionary;
        this.order = order;
    }

    int compare(long left, long right) {
        int byChunk = sequence().chunkOf((int) left).position - sequence().chunkOf((int) right).position;
        return byChunk != 0 ? byChunk : Long.compare(labels.get((int) left), labels.get((int) right));
    }

    /** The same order, for while this is not ready. */
    TextComparison unranked() {
        return new TextComparison(vector, order);
    }

    /** Each id's place in the order as it is now, to be worked out later and without a lock. */
    Supplier<int[]> frozenPlaces() {
        List<int[]> runs = sequence().chunks().stream()
                .map(chunk -> Arrays.copyOf(chunk.items, chunk.size))
                .toList();
        int limit = dictionary.limit();
        return () -> {
            int[] places = new int[Math.max(1, limit)];
            int place = 0;
            for (int[] run : runs) {
                for (int id : run) {
                    places[id] = place++;
                }
            }
            return places;
        };
    }

    @Override
    void add(int slot) {
        if (isOnlyUse(slot)) {
            addItem((int) vector.code(slot));
        }
    }

    @Override
    void remove(int slot) {
        if (isOnlyUse(slot)) {
            removeItem((int) vector.code(slot));
        }
    }

    @Override
    public int itemCount() {
        return dictionary.limit();
    }

    /** A collation key is an array of its own, about half as long again as its text. */
    @Override
    long sortBytes() {
        return dictionary.bytes() * 3 / 2 + 40L * dictionary.limit();
    }

    @Override
    Supplier<int[]> freeze() {
        Dictionary.Frozen texts = dictionary.frozen();
        return () -> {
            int[] ids = texts.liveIds();
            byte[][] keys = Arrays.stream(ids)
                    .mapToObj(id -> TextComparison.key(vector.column, order, texts.text(id)))
                    .toArray(byte[][]::new);
            return Sorting.byBytes(ids, keys);
        };
    }

    @Override
    IntPredicate isBefore(int id) {
        TextComparison texts = unranked();
        return other -> texts.compare(other, id) < 0;
    }

    @Override
    void placed(ChunkedList.Place place) {
        ChunkedList.Chunk chunk = place.chunk();
        int index = place.index();
        long below = index == 0 ? 0 : labels.get(chunk.items[index - 1]);
        long above = index == chunk.size - 1 ? Integer.MAX_VALUE : labels.get(chunk.items[index + 1]);
        if (above - below < 2) {
            refilled(chunk);
        } else {
            labels.set(chunk.items[index], below + Math.min(GAP, (above - below) / 2));
        }
    }

    @Override
    Runnable prepare(ChunkedList sorted) {
        PackedLongs first = new PackedLongs();
        sorted.chunks().forEach(chunk -> spread(chunk, first));
        return () -> labels = first;
    }

    @Override
    void refilled(ChunkedList.Chunk chunk) {
        spread(chunk, labels);
    }

    @Override
    public void reset() {
        super.reset();
        labels.clear();
    }

    @Override
    public long bytes() {
        return super.bytes() + labels.bytes();
    }

    private boolean isOnlyUse(int slot) {
        return !vector.isNull(slot) && dictionary.uses((int) vector.code(slot)) == 1;
    }

    private static void spread(ChunkedList.Chunk chunk, PackedLongs labels) {
        for (int i = 0; i < chunk.size; i++) {
            labels.set(chunk.items[i], (i + 1L) * GAP);
        }
    }
}
