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
 *
 * <p>A long entry has an array of its own. A page of documents would otherwise be one array of many megabytes, which
 * the collector does not move, and so may find no place for in a heap that is half empty.
 */
public final class TextPage {
    static final int SHIFT = 8;
    private static final int ENTRIES = 1 << SHIFT;

    private static final int ASCII = -1;

    /** Bytes past the last entry, so that any entry can be read eight bytes at a time. */
    private static final int SLACK = Long.BYTES;

    /** A page of such entries, with its room to grow, stays under half of the collector's smallest region. */
    private static final int LONGEST_SHARED = 1_024;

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

    /** The arrays of the long entries, once the page has had one. */
    private byte @Nullable [] @Nullable [] own;

    private long ownBytes;

    TextPage() {
        this(new byte[SLACK], new int[3 * ENTRIES], null);
    }

    private TextPage(byte[] data, int[] bounds, byte @Nullable [] @Nullable [] own) {
        this.data = data;
        this.bounds = bounds;
        this.own = own;
    }

    void put(int id, byte[] text, byte @Nullable [] folded) {
        int length = text.length + (folded == null ? 0 : folded.length);
        int start = length > LONGEST_SHARED ? reserveOwn(id, length) : reserveShared(length);
        System.arraycopy(text, 0, array(id), start, text.length);
        letters |= letters(text);
        if (folded != null) {
            System.arraycopy(folded, 0, array(id), start + text.length, folded.length);
            letters |= letters(folded);
        }
        int at = index(id);
        bounds[at] = start;
        bounds[at + 1] = start + text.length;
        bounds[at + 2] = folded == null ? ASCII : start + length;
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
        if (own != null && isLong(id)) {
            ownBytes -= Bytes.heapFor(array(id).length);
            own[id & (ENTRIES - 1)] = null;
        }
    }

    /** See {@link ColumnStore#prefetch}. */
    int touch(int id) {
        return array(id)[bounds[index(id)]];
    }

    String text(int id) {
        int at = index(id);
        return new String(array(id), bounds[at], bounds[at + 1] - bounds[at], UTF_8);
    }

    boolean holds(int id, byte[] text, int from, int to) {
        int at = index(id);
        return Arrays.equals(array(id), bounds[at], bounds[at + 1], text, from, to);
    }

    public boolean test(int id, ByteTest test) {
        int at = index(id);
        return test.test(array(id), bounds[at], bounds[at + 1]);
    }

    /** The bytes are folded, except that ASCII capitals may remain. */
    public boolean testFolded(int id, ByteTest test) {
        int at = index(id);
        return bounds[at + 2] == ASCII
                ? test.test(array(id), bounds[at], bounds[at + 1])
                : test.test(array(id), bounds[at + 1], bounds[at + 2]);
    }

    /** See {@link TextOrder#compareQuickly}. */
    int compareQuickly(int id, TextPage other, int otherId, TextOrder order) {
        int at = index(id);
        int otherAt = index(otherId);
        return order.compareQuickly(
                array(id),
                bounds[at],
                bounds[at + 1],
                other.array(otherId),
                other.bounds[otherAt],
                other.bounds[otherAt + 1]);
    }

    int hash(int id) {
        int at = index(id);
        return hash(array(id), bounds[at], bounds[at + 1]);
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
        return new TextPage(data, bounds.clone(), own == null ? null : own.clone());
    }

    long bytes() {
        return data.length + 4L * bounds.length + 64 + ownBytes;
    }

    private static int index(int id) {
        return 3 * (id & (ENTRIES - 1));
    }

    private byte[] array(int id) {
        byte[] alone = own == null ? null : own[id & (ENTRIES - 1)];
        return alone == null ? data : alone;
    }

    private boolean isLong(int id) {
        return own != null && own[id & (ENTRIES - 1)] != null;
    }

    private int length(int id) {
        int at = index(id);
        return Math.max(bounds[at + 1], bounds[at + 2]) - bounds[at];
    }

    /** Returns where the entry starts, as does {@link #reserveShared}. */
    private int reserveOwn(int id, int length) {
        if (own == null) {
            own = new byte[ENTRIES][];
            ownBytes += 4 * ENTRIES;
        }
        own[id & (ENTRIES - 1)] = new byte[length + SLACK];
        ownBytes += Bytes.heapFor(length + SLACK);
        return 0;
    }

    private int reserveShared(int length) {
        if (length > data.length - SLACK - used) {
            repack(length, false);
        }
        used += length;
        return used - length;
    }

    private void repack(int extra, boolean tight) {
        int needed = extra;
        for (int id = 0; id < ENTRIES; id++) {
            needed += isLong(id) ? 0 : length(id);
        }
        byte[] old = data;
        data = new byte[SLACK + (tight ? needed : needed + needed / 2 + 256)];
        used = 0;
        for (int id = 0; id < ENTRIES; id++) {
            if (!isLong(id)) {
                moveFrom(old, id);
            }
        }
    }

    private void moveFrom(byte[] old, int id) {
        int at = index(id);
        int length = length(id);
        System.arraycopy(old, bounds[at], data, used, length);
        int shift = used - bounds[at];
        bounds[at] += shift;
        bounds[at + 1] += shift;
        bounds[at + 2] += bounds[at + 2] == ASCII ? 0 : shift;
        used += length;
    }
}
