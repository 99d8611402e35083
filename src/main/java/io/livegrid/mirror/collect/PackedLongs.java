package io.livegrid.mirror.collect;

import io.livegrid.mirror.column.ColumnStore;
import java.util.Arrays;

/**
 * A growing array of longs, all 0 at first. Each chunk is as wide as its widest value: 8, 16, 32 or 64 bits.
 *
 * <p>Values are packed into longs from the highest bit down, so two shifts read one of any width. A branch on the width
 * would make Java compile a scan again for each new width, and views of a byte array are slow until it has.
 */
public final class PackedLongs {
    private static final int SHIFT = 12;
    private static final int CHUNK = 1 << SHIFT;
    private static final int MASK = CHUNK - 1;

    /** Stands for every chunk that holds only zeros, and is never written. */
    private static final long[] ZEROS = newChunk(Byte.SIZE);

    private long[][] chunks = new long[0][];

    /** Each chunk's length tells its width too, but reading that first would be a cache miss of its own. */
    private byte[] widths = new byte[0];

    private long bytes;

    public long get(int index) {
        int number = index >>> SHIFT;
        return number < chunks.length ? get(chunks[number], widths[number], index & MASK) : 0;
    }

    public long[] get(int[] indexes) {
        long[] values = new long[indexes.length];
        for (int i = 0; i < indexes.length; i++) {
            values[i] = get(indexes[i]);
        }
        return values;
    }

    /** See {@link ColumnStore#prefetch}. */
    public long touch(int[] indexes) {
        long sum = 0;
        for (int index : indexes) {
            sum += get(index);
        }
        return sum;
    }

    /** Reads the values of a block's slots, which all lie in one chunk. */
    public void gather(SelectionVector block, long[] into) {
        long[] chunk = chunk(block.firstSlot());
        int width = width(chunk);
        int[] slots = block.slots;
        for (int i = 0, count = block.count(); i < count; i++) {
            into[i] = get(chunk, width, slots[i] & MASK);
        }
    }

    /** Whether the values in the chunk of this index all fit an int. */
    public boolean isNarrow(int index) {
        return width(chunk(index)) < Long.SIZE;
    }

    public boolean isNarrow() {
        for (long[] chunk : chunks) {
            if (width(chunk) == Long.SIZE) {
                return false;
            }
        }
        return true;
    }

    /** For the 64 values that belong to a word of {@link SlotSet}, which are in the range. */
    public long within(int word, SwarRange range) {
        long[] chunk = chunk(word << 6);
        return range.test(chunk, (word & MASK >>> 6) * width(chunk), width(chunk));
    }

    /** For the 64 values that belong to a word of {@link SlotSet}, the lowest bit of the table's entry at each. */
    public long lookUp(int word, byte[] table) {
        long[] chunk = chunk(word << 6);
        int width = width(chunk);
        int first = word << 6 & MASK;
        long bits = 0;
        for (int i = 0; i < 64; i++) {
            bits |= (table[(int) get(chunk, width, first + i)] & 1L) << i;
        }
        return bits;
    }

    public void set(int index, long value) {
        long[] chunk = chunk(index);
        int spare = Long.SIZE - width(chunk);
        if (!isZeros(chunk) && value << spare >> spare == value) {
            put(chunk, index & MASK, value);
        } else if (value != 0) {
            put(widen(index >>> SHIFT, chunk, value), index & MASK, value);
        }
    }

    public PackedLongs copy() {
        PackedLongs copy = new PackedLongs();
        copy.chunks = Arrays.stream(chunks)
                .map(chunk -> isZeros(chunk) ? chunk : chunk.clone())
                .toArray(long[][]::new);
        copy.widths = widths.clone();
        copy.bytes = bytes;
        return copy;
    }

    public void clear() {
        chunks = new long[0][];
        widths = new byte[0];
        bytes = 0;
    }

    public long bytes() {
        return bytes;
    }

    private long[] chunk(int index) {
        return index >>> SHIFT < chunks.length ? chunks[index >>> SHIFT] : ZEROS;
    }

    private long[] widen(int number, long[] old, long value) {
        long[] wider =
                newChunk(value == (byte) value ? 8 : value == (short) value ? 16 : value == (int) value ? 32 : 64);
        if (!isZeros(old)) {
            for (int at = 0; at < CHUNK; at++) {
                put(wider, at, get(old, width(old), at));
            }
            bytes -= (long) Long.BYTES * old.length;
        }
        if (number >= chunks.length) {
            int known = chunks.length;
            chunks = Arrays.copyOf(chunks, 2 * number + 1);
            Arrays.fill(chunks, known, chunks.length, ZEROS);
            widths = Arrays.copyOf(widths, chunks.length);
            Arrays.fill(widths, known, widths.length, (byte) width(ZEROS));
        }
        chunks[number] = wider;
        widths[number] = (byte) width(wider);
        bytes += (long) Long.BYTES * wider.length;
        return wider;
    }

    private static long[] newChunk(int width) {
        return new long[CHUNK / Long.SIZE * width];
    }

    @SuppressWarnings("ReferenceEquality") // One array stands for all such chunks.
    private static boolean isZeros(long[] chunk) {
        return chunk == ZEROS;
    }

    /** In bits. */
    private static int width(long[] chunk) {
        return chunk.length >>> (SHIFT - 6);
    }

    // Java takes the distance of a shift modulo 64, so one by -width is one by 64 - width.
    private static long get(long[] chunk, int width, int at) {
        int bit = at * width;
        return chunk[bit >>> 6] << bit >> -width;
    }

    private static void put(long[] chunk, int at, long value) {
        int width = width(chunk);
        int bit = at * width;
        chunk[bit >>> 6] = (chunk[bit >>> 6] & ~(-1L << -width >>> bit)) | value << -width >>> bit;
    }
}
