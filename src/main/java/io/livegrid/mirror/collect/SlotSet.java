package io.livegrid.mirror.collect;

import io.livegrid.mirror.column.ColumnStore;
import java.util.Arrays;

/** A growing bit set that can be read and written a word of 64 bits at a time. */
public final class SlotSet {
    private long[] words = new long[0];

    public boolean get(int index) {
        return (word(index >>> 6) >>> index & 1) != 0;
    }

    public void set(int index, boolean value) {
        long word = word(index >>> 6);
        setWord(index >>> 6, value ? word | 1L << index : word & ~(1L << index));
    }

    /** See {@link ColumnStore#prefetch}. */
    public long touch(int[] indexes) {
        long sum = 0;
        for (int index : indexes) {
            sum += word(index >>> 6);
        }
        return sum;
    }

    /** A bit for each of up to 64 indexes. No read depends on another, so their cache misses overlap. */
    public long among(int[] indexes) {
        long bits = 0;
        for (int i = 0; i < indexes.length; i++) {
            bits |= (word(indexes[i] >>> 6) >>> indexes[i] & 1) << i;
        }
        return bits;
    }

    public long word(int word) {
        return word < words.length ? words[word] : 0;
    }

    public void setWord(int word, long bits) {
        if (word >= words.length) {
            if (bits == 0) {
                return;
            }
            words = Arrays.copyOf(words, word + 1 + word / 2);
        }
        words[word] = bits;
    }

    /** Makes room for the indexes below this. */
    public void reserve(int limit) {
        if (64L * words.length < limit) {
            words = Arrays.copyOf(words, (limit + 63) >>> 6);
        }
    }

    /** The set indexes, ascending. */
    public int[] toArray() {
        int count = 0;
        for (long word : words) {
            count += Long.bitCount(word);
        }
        int[] indexes = new int[count];
        int size = 0;
        for (int word = 0; word < words.length; word++) {
            for (long rest = words[word]; rest != 0; rest &= rest - 1) {
                indexes[size++] = word << 6 | Long.numberOfTrailingZeros(rest);
            }
        }
        return indexes;
    }

    public boolean isEmpty() {
        return Arrays.stream(words).allMatch(word -> word == 0);
    }

    public SlotSet copy() {
        SlotSet copy = new SlotSet();
        copy.words = words.clone();
        return copy;
    }

    public void clear() {
        words = new long[0];
    }

    public long bytes() {
        return 8L * words.length;
    }
}
