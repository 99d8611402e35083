package io.livegrid.mirror.collect;

import io.livegrid.mirror.column.ColumnStore;
import java.util.Arrays;

/** A growing array of longs, all 0 at first. Each chunk is as wide as its widest value: 1, 2, 4 or 8 bytes. */
public final class PackedLongs {
    private static final int SHIFT = 12;
    private static final int CHUNK = 1 << SHIFT;
    private static final int MASK = CHUNK - 1;

    /** Stands for every chunk that holds only zeros, and is never written. */
    private static final byte[] ZEROS = new byte[CHUNK];

    private byte[][] chunks = new byte[0][];
    private long bytes;

    public long get(int index) {
        return get(chunk(index), index & MASK);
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
        byte[] chunk = chunk(block.firstSlot());
        int[] slots = block.slots;
        int count = block.count();
        // A loop for each width, so that none has a choice to make.
        switch (width(chunk)) {
            case 1 -> {
                for (int i = 0; i < count; i++) {
                    into[i] = chunk[slots[i] & MASK];
                }
            }
            case 2 -> {
                for (int i = 0; i < count; i++) {
                    into[i] = Bytes.shortAt(chunk, 2 * (slots[i] & MASK));
                }
            }
            case 4 -> {
                for (int i = 0; i < count; i++) {
                    into[i] = Bytes.intAt(chunk, 4 * (slots[i] & MASK));
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    into[i] = Bytes.longAt(chunk, 8 * (slots[i] & MASK));
                }
            }
        }
    }

    /** Whether the values in the chunk of this index all fit an int. */
    public boolean isNarrow(int index) {
        return width(chunk(index)) < Long.BYTES;
    }

    public boolean isNarrow() {
        return Arrays.stream(chunks).allMatch(chunk -> width(chunk) < Long.BYTES);
    }

    /** For the 64 values that belong to a word of {@link SlotSet}, which are in the range. */
    public long within(int word, SwarRange range) {
        byte[] chunk = chunk(word << 6);
        return range.test(chunk, (word << 6 & MASK) * width(chunk), width(chunk));
    }

    public void set(int index, long value) {
        int width = value == (byte) value ? 1 : value == (short) value ? 2 : value == (int) value ? 4 : 8;
        byte[] chunk = chunk(index);
        if (!isZeros(chunk) || value != 0) {
            boolean fits = !isZeros(chunk) && width <= width(chunk);
            put(fits ? chunk : widen(index >>> SHIFT, chunk, width), index & MASK, value);
        }
    }

    public PackedLongs copy() {
        PackedLongs copy = new PackedLongs();
        copy.chunks = Arrays.stream(chunks)
                .map(chunk -> isZeros(chunk) ? chunk : chunk.clone())
                .toArray(byte[][]::new);
        copy.bytes = bytes;
        return copy;
    }

    public void clear() {
        chunks = new byte[0][];
        bytes = 0;
    }

    public long bytes() {
        return bytes;
    }

    private byte[] chunk(int index) {
        return index >>> SHIFT < chunks.length ? chunks[index >>> SHIFT] : ZEROS;
    }

    private byte[] widen(int number, byte[] old, int width) {
        byte[] wider = new byte[CHUNK * width];
        if (!isZeros(old)) {
            for (int at = 0; at < CHUNK; at++) {
                put(wider, at, get(old, at));
            }
            bytes -= old.length;
        }
        if (number >= chunks.length) {
            int known = chunks.length;
            chunks = Arrays.copyOf(chunks, 2 * number + 1);
            Arrays.fill(chunks, known, chunks.length, ZEROS);
        }
        chunks[number] = wider;
        bytes += wider.length;
        return wider;
    }

    private static boolean isZeros(byte[] chunk) {
        return chunk == ZEROS;
    }

    private static int width(byte[] chunk) {
        return chunk.length >>> SHIFT;
    }

    private static long get(byte[] chunk, int at) {
        return switch (width(chunk)) {
            case 1 -> chunk[at];
            case 2 -> Bytes.shortAt(chunk, 2 * at);
            case 4 -> Bytes.intAt(chunk, 4 * at);
            default -> Bytes.longAt(chunk, 8 * at);
        };
    }

    private static void put(byte[] chunk, int at, long value) {
        switch (width(chunk)) {
            case 1 -> chunk[at] = (byte) value;
            case 2 -> Bytes.putShort(chunk, 2 * at, (short) value);
            case 4 -> Bytes.putInt(chunk, 4 * at, (int) value);
            default -> Bytes.putLong(chunk, 8 * at, value);
        }
    }
}
