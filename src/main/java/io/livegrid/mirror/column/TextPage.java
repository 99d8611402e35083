package io.livegrid.mirror.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.mirror.collect.Bytes;
import io.livegrid.mirror.collect.HashIndex;
import io.livegrid.table.TextOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The UTF-8 bytes of a run of dictionary entries. An entry that is not ASCII is followed by its folded form.
 *
 * <p>Bytes are only ever appended, and a full page moves its live entries to a new array. A {@link #frozen} copy can
 * therefore share the array, and be read without a lock.
 */
public final class TextPage {
    static final int SHIFT = 8;
    public static final int ENTRIES = 1 << SHIFT;

    private static final int ASCII = -1;

    /** Bytes past the last entry, so that any entry can be read eight bytes at a time. */
    private static final int SLACK = Long.BYTES;

    /** Looks at bytes from {@code from} up to but without {@code to}. It may read {@link #SLACK} more. */
    public interface ByteTest {
        boolean test(byte[] bytes, int from, int to);
    }

    private byte[] data;
    private int used;
    /** The {@link #letters} of every entry that the page has held. */
    private long letters;
    /** For each entry its start, its end, and the end of its folded form or {@link #ASCII}. */
    private final int[] bounds;

    TextPage() {
        this(new byte[SLACK], new int[3 * ENTRIES]);
    }

    private TextPage(byte[] data, int[] bounds) {
        this.data = data;
        this.bounds = bounds;
    }

    void put(int id, byte[] text, byte @Nullable [] folded) {
        int length = text.length + (folded == null ? 0 : folded.length);
        if (length > data.length - SLACK - used) {
            repack(length, false);
        }
        int at = index(id);
        letters |= letters(text) | (folded == null ? 0 : letters(folded));
        bounds[at] = used;
        bounds[at + 1] = append(text, 0, text.length);
        bounds[at + 2] = folded == null ? ASCII : append(folded, 0, folded.length);
    }

    /** A 64-bit Bloom filter of the text's bytes, in which a capital letter has the bit of its small one. */
    public static long letters(byte[] text) {
        long bits = 0;
        for (byte next : text) {
            bits |= 1L << (next >= 'a' && next <= 'z' ? next - 'a' + 'A' : next);
        }
        return bits;
    }

    /** False if no entry has all these {@link #letters}, so that a search can skip the page. */
    boolean mayHold(long wanted) {
        return (wanted & ~letters) == 0;
    }

    void remove(int id) {
        Arrays.fill(bounds, index(id), index(id) + 3, 0);
    }

    /** See {@link ColumnStore#prefetch}. */
    int touch(int id) {
        return data[bounds[index(id)]];
    }

    String text(int id) {
        int at = index(id);
        return new String(data, bounds[at], bounds[at + 1] - bounds[at], UTF_8);
    }

    boolean holds(int id, byte[] text, int from, int to) {
        int at = index(id);
        return Arrays.equals(data, bounds[at], bounds[at + 1], text, from, to);
    }

    public boolean test(int id, ByteTest test) {
        int at = index(id);
        return test.test(data, bounds[at], bounds[at + 1]);
    }

    /** The bytes are folded, except that ASCII capitals may remain. */
    public boolean testFolded(int id, ByteTest test) {
        int at = index(id);
        return bounds[at + 2] == ASCII
                ? test.test(data, bounds[at], bounds[at + 1])
                : test.test(data, bounds[at + 1], bounds[at + 2]);
    }

    /** See {@link TextOrder#compareQuickly}. */
    int compareQuickly(int id, TextPage other, int otherId, TextOrder order) {
        int at = index(id);
        int otherAt = index(otherId);
        return order.compareQuickly(
                data, bounds[at], bounds[at + 1], other.data, other.bounds[otherAt], other.bounds[otherAt + 1]);
    }

    int hash(int id) {
        int at = index(id);
        return hash(data, bounds[at], bounds[at + 1]);
    }

    static int hash(byte[] bytes, int from, int to) {
        long hash = 0;
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            hash = HashIndex.mix(hash, Bytes.longAt(bytes, at));
        }
        long rest = 1;
        for (; at < to; at++) {
            rest = rest << 8 | (bytes[at] & 0xff);
        }
        return (int) HashIndex.mix(HashIndex.mix(hash, rest), 0);
    }

    /** Gives back the room that was kept for more entries. */
    void shrink() {
        repack(0, true);
    }

    TextPage frozen() {
        return new TextPage(data, bounds.clone());
    }

    long bytes() {
        return data.length + 4L * bounds.length + 64;
    }

    private static int index(int id) {
        return 3 * (id & (ENTRIES - 1));
    }

    private int append(byte[] source, int from, int to) {
        System.arraycopy(source, from, data, used, to - from);
        used += to - from;
        return used;
    }

    private void repack(int extra, boolean tight) {
        long needed = extra;
        for (int at = 0; at < bounds.length; at += 3) {
            needed += Math.max(bounds[at + 1], bounds[at + 2]) - bounds[at];
        }
        long size = SLACK + (tight ? needed : needed + needed / 2 + 256);
        if (size > Integer.MAX_VALUE - 8) {
            throw new IllegalStateException("The table's texts are too long to mirror");
        }
        byte[] old = data;
        data = new byte[(int) size];
        used = 0;
        for (int at = 0; at < bounds.length; at += 3) {
            int shift = used - bounds[at];
            append(old, bounds[at], Math.max(bounds[at + 1], bounds[at + 2]));
            bounds[at] += shift;
            bounds[at + 1] += shift;
            bounds[at + 2] += bounds[at + 2] == ASCII ? 0 : shift;
        }
    }
}
