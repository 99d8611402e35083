package io.livegrid.mirror.collect;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An unrolled list of distinct small ints in some order. Its chunks hold about a thousand, so an insertion moves few.
 */
public final class ChunkedList {
    public static final int CAPACITY = 1024;

    private static final int FILL = CAPACITY * 7 / 8;
    private static final int SPARSE = CAPACITY / 4;

    /** A run of the list. It is never empty, unless it is the only one. */
    public static final class Chunk {
        public final int[] items = new int[CAPACITY];
        public final int id;
        public int size;
        public int position;
        /** Changes when items move between chunks, which makes what others counted in this one worthless. */
        public long stamp;

        Chunk(int id) {
            this.id = id;
        }
    }

    /** The gap before an item of a chunk, or after its last. */
    public record Place(Chunk chunk, int index) {}

    /** For several searches at once, compares an item with what each one seeks. */
    public interface Comparisons {
        void compare(int[] items, int[] into);
    }

    private final List<Chunk> chunks = new ArrayList<>();
    /** Each chunk's first item, by position, so that a search visits only one chunk. */
    private final IntArrayList firsts = new IntArrayList();

    private final List<@Nullable Chunk> byId = new ArrayList<>();
    private final IdAllocator ids = new IdAllocator();
    /** For each item its chunk's id. */
    private final PackedLongs homes = new PackedLongs();

    private long stamps;

    public ChunkedList(int[] items) {
        int count = items.length;
        for (int start = 0; start == 0 || start < count; start += FILL) {
            append(newChunk(chunks.size()), items, start, Math.min(count, start + FILL));
        }
    }

    public List<Chunk> chunks() {
        return chunks;
    }

    /** No chunk's id is this high. */
    public int idLimit() {
        return ids.limit();
    }

    public Chunk chunkOf(int item) {
        return requireNonNull(byId.get((int) homes.get(item)));
    }

    /** The gap where {@code isBefore} turns from true to false. */
    public Place search(IntPredicate isBefore) {
        Chunk chunk = chunks.get(firstFalse(1, chunks.size(), i -> isBefore.test(firsts.get(i))) - 1);
        return new Place(chunk, firstFalse(0, chunk.size, i -> isBefore.test(chunk.items[i])));
    }

    /** As {@link #search(IntPredicate)}, but quick if the guess is right. */
    public Place search(IntPredicate isBefore, Place guess) {
        int[] items = guess.chunk().items;
        int index = guess.index();
        boolean inside = index > 0 && index < guess.chunk().size;
        return inside && isBefore.test(items[index - 1]) && !isBefore.test(items[index]) ? guess : search(isBefore);
    }

    /**
     * Interleaved binary searches. Each step of a search is a cache miss, and this way the misses of all overlap. The
     * places are only guesses, since each insertion moves the next.
     */
    public Place[] guess(int count, Comparisons comparisons) {
        int[][] arrays = new int[count][];
        int[] sizes = new int[count];
        Arrays.fill(arrays, firsts.buffer);
        Arrays.fill(sizes, firsts.size());
        int[] positions = lastBefore(arrays, sizes, comparisons);
        for (int i = 0; i < count; i++) {
            arrays[i] = chunks.get(positions[i]).items;
            sizes[i] = chunks.get(positions[i]).size;
        }
        int[] indexes = lastBefore(arrays, sizes, comparisons);
        Place[] places = new Place[count];
        Arrays.setAll(places, i -> new Place(chunks.get(positions[i]), indexes[i] + 1));
        return places;
    }

    /** In each array the index of the last item before what is sought, or 0. It uses up the sizes. */
    private static int[] lastBefore(int[][] arrays, int[] sizes, Comparisons comparisons) {
        int[] starts = new int[sizes.length];
        int[] middles = new int[sizes.length];
        int[] orders = new int[sizes.length];
        int longest = 0;
        for (int size : sizes) {
            longest = Math.max(longest, size);
        }
        for (; longest > 1; longest -= longest / 2) {
            for (int i = 0; i < sizes.length; i++) {
                middles[i] = arrays[i][starts[i] + (sizes[i] >> 1)];
            }
            comparisons.compare(middles, orders);
            for (int i = 0; i < sizes.length; i++) {
                // Branch-free: adds the half if the middle is before what is sought. A branch would be mispredicted
                // half the time.
                starts[i] += (sizes[i] >> 1) & (orders[i] >> 31);
                sizes[i] -= sizes[i] >> 1;
            }
        }
        return starts;
    }

    /** Returns the gap before the item. */
    public Place insert(int item, Place place) {
        Chunk chunk = place.chunk();
        int index = place.index();
        if (chunk.size == CAPACITY) {
            Chunk upper = newChunk(chunk.position + 1);
            append(upper, chunk.items, CAPACITY / 2, CAPACITY);
            chunk.size = CAPACITY / 2;
            chunk.stamp = ++stamps;
            return insert(item, index > chunk.size ? new Place(upper, index - chunk.size) : place);
        }
        System.arraycopy(chunk.items, index, chunk.items, index + 1, chunk.size++ - index);
        chunk.items[index] = item;
        homes.set(item, chunk.id);
        noteFirst(chunk);
        return place;
    }

    /** Returns the chunk that took in its neighbour, if the removal led to that. */
    @Nullable
    public Chunk remove(int item) {
        Chunk chunk = chunkOf(item);
        int index = 0;
        while (chunk.items[index] != item) {
            index++;
        }
        System.arraycopy(chunk.items, index + 1, chunk.items, index, --chunk.size - index);
        noteFirst(chunk);

        if (chunk.size >= SPARSE || chunks.size() == 1) {
            return null;
        }
        Chunk lower = chunks.get(Math.max(0, chunk.position - 1));
        Chunk upper = chunks.get(lower.position + 1);
        if (chunk.size > 0 && lower.size + upper.size > FILL) {
            return null;
        }
        append(lower, upper.items, 0, upper.size);
        chunks.remove(upper.position);
        firsts.removeAt(upper.position);
        byId.set(upper.id, null);
        ids.giveBack(upper.id);
        renumber(upper.position);
        return lower;
    }

    public long bytes() {
        return chunks.size() * (4L * CAPACITY + 64) + homes.bytes();
    }

    private Chunk newChunk(int position) {
        Chunk chunk = new Chunk(ids.take());
        if (chunk.id == byId.size()) {
            byId.add(null);
        }
        byId.set(chunk.id, chunk);
        chunks.add(position, chunk);
        firsts.insert(position, 0);
        renumber(position);
        return chunk;
    }

    private void append(Chunk chunk, int[] items, int from, int to) {
        for (int i = from; i < to; i++) {
            chunk.items[chunk.size++] = items[i];
            homes.set(items[i], chunk.id);
        }
        chunk.stamp = ++stamps;
        noteFirst(chunk);
    }

    private void noteFirst(Chunk chunk) {
        firsts.set(chunk.position, chunk.items[0]);
    }

    private void renumber(int from) {
        for (int position = from; position < chunks.size(); position++) {
            chunks.get(position).position = position;
        }
    }

    /** The first index from {@code from} that fails a test which never holds again after failing, or {@code to}. */
    public static int firstFalse(int from, int to, IntPredicate test) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
