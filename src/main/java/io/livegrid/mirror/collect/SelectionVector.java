package io.livegrid.mirror.collect;

import java.util.function.IntConsumer;

/**
 * A selection vector: the chosen slots of a block of about a thousand, as a list, so that a scan's loops need no
 * branch.
 */
public final class SelectionVector {
    public static final int WORDS = 16;
    public static final int SLOTS = 64 * WORDS;

    private static final int STRIDE = 8;

    /** Those from {@link #count} on mean nothing. */
    public final int[] slots = new int[SLOTS + STRIDE];

    private final SlotSet chosen;
    private int firstWord;
    private int count;

    public SelectionVector(SlotSet chosen) {
        this.chosen = chosen;
    }

    /** The word is a multiple of {@link #WORDS}. */
    public void moveTo(int word) {
        int found = 0;
        for (int next = word; next < word + WORDS; next++) {
            found = list(chosen.word(next), next << 6, found);
        }
        firstWord = word;
        count = found;
    }

    public int firstSlot() {
        return firstWord << 6;
    }

    public int count() {
        return count;
    }

    /** Gives the place in the list of each slot that is also among {@code others}. */
    public void forEachAlsoIn(SlotSet others, IntConsumer action) {
        int before = 0;
        for (int word = firstWord; word < firstWord + WORDS; word++) {
            long own = chosen.word(word);
            for (long rest = own & others.word(word); rest != 0; rest &= rest - 1) {
                action.accept(before + Long.bitCount(own & (Long.lowestOneBit(rest) - 1)));
            }
            before += Long.bitCount(own);
        }
    }

    /** It writes a few entries too many, since a loop that ends at the last set bit is mispredicted for every word. */
    private int list(long bits, int firstSlot, int from) {
        int to = from + Long.bitCount(bits);
        long rest = bits;
        for (int at = from; at < to; at += STRIDE) {
            for (int i = 0; i < STRIDE; i++) {
                slots[at + i] = firstSlot + Long.numberOfTrailingZeros(rest);
                rest &= rest - 1;
            }
        }
        return to;
    }
}
