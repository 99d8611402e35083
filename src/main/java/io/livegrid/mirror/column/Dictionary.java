package io.livegrid.mirror.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.mirror.collect.HashIndex;
import io.livegrid.mirror.collect.IdAllocator;
import io.livegrid.mirror.collect.PackedLongs;
import io.livegrid.query.Folding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Dictionary encoding: each distinct text has a small id. Entries are reference-counted, and their ids and bytes are
 * reused.
 */
public final class Dictionary {
    private static final int CACHED_ENTRIES = 4_096;

    private final boolean folds;
    private final IdAllocator ids = new IdAllocator();
    private final PackedLongs uses = new PackedLongs();
    private final List<TextPage> pages = new ArrayList<>();
    private final HashIndex index = new HashIndex(id -> page(id).hash(id));
    private long pageBytes;

    /** Nobody reads it. It keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    /** With {@code folds} the entries can be searched whatever their case and accents. */
    Dictionary(boolean folds) {
        this.folds = folds;
    }

    int acquire(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return acquire(TextPage.hash(bytes, 0, bytes.length), bytes, 0, bytes.length);
    }

    int acquire(int hash, byte[] text, int from, int to) {
        int id = find(hash, text, from, to);
        if (id == HashIndex.ABSENT) {
            id = ids.take();
            store(id, Arrays.copyOfRange(text, from, to));
            index.add(id, hash);
        }
        retain(id);
        return id;
    }

    void retain(int id) {
        uses.set(id, uses.get(id) + 1);
    }

    void release(int id) {
        uses.set(id, uses.get(id) - 1);
        if (uses(id) == 0) {
            index.remove(id);
            resize(page(id), page -> page.remove(id));
            ids.giveBack(id);
        }
    }

    OptionalLong find(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        int id = find(TextPage.hash(bytes, 0, bytes.length), bytes, 0, bytes.length);
        return id == HashIndex.ABSENT ? OptionalLong.empty() : OptionalLong.of(id);
    }

    private int find(int hash, byte[] text, int from, int to) {
        return index.find(hash, id -> page(id).holds(id, text, from, to));
    }

    boolean holds(int id, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return page(id).holds(id, bytes, 0, bytes.length);
    }

    /** See {@link ColumnStore#prefetch}. */
    long touch(int id) {
        return id < limit() ? page(id).touch(id) : 0;
    }

    /** Touches what {@link #acquire} will read for these hashes, unless all of it stays in the cache anyway. */
    void prefetch(int[] hashes) {
        if (size() >= CACHED_ENTRIES) {
            long sum = 0;
            for (int id : index.guess(hashes)) {
                sum += touch(id);
            }
            touched = sum;
        }
    }

    public boolean mayHold(long letters) {
        return pages.stream().anyMatch(page -> page.mayHold(letters));
    }

    public long uses(int id) {
        return uses.get(id);
    }

    public String text(int id) {
        return page(id).text(id);
    }

    public TextPage page(int id) {
        return pages.get(id >>> TextPage.SHIFT);
    }

    /** No id is this high. */
    public int limit() {
        return ids.limit();
    }

    int size() {
        return ids.count();
    }

    public int[] liveIds() {
        return new Frozen(pages, uses, limit()).liveIds();
    }

    /** The texts as they are now, to be read later and without a lock. */
    public Frozen frozen() {
        return new Frozen(pages.stream().map(TextPage::frozen).toList(), uses.copy(), limit());
    }

    public record Frozen(List<TextPage> pages, PackedLongs uses, int limit) {
        public int[] liveIds() {
            return IntStream.range(0, limit).filter(id -> uses.get(id) > 0).toArray();
        }

        public String text(int id) {
            return pages.get(id >>> TextPage.SHIFT).text(id);
        }
    }

    void clear() {
        ids.clear();
        uses.clear();
        pages.clear();
        index.clear();
        pageBytes = 0;
    }

    public long bytes() {
        return pageBytes + ids.bytes() + uses.bytes() + index.bytes();
    }

    private static boolean isAscii(byte[] text) {
        int bits = 0;
        for (byte next : text) {
            bits |= next;
        }
        return bits >= 0;
    }

    private void store(int id, byte[] bytes) {
        byte[] folded = !folds || isAscii(bytes)
                ? null
                : Folding.fold(new String(bytes, UTF_8)).getBytes(UTF_8);
        if (id >>> TextPage.SHIFT == pages.size()) {
            if (id > 0) {
                resize(page(id - 1), TextPage::shrink);
            }
            pages.add(new TextPage());
            pageBytes += page(id).bytes();
        }
        resize(page(id), page -> page.put(id, bytes, folded));
    }

    private void resize(TextPage page, Consumer<TextPage> change) {
        long before = page.bytes();
        change.accept(page);
        pageBytes += page.bytes() - before;
    }
}
