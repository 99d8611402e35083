package io.livegrid.mirror.part;

import io.livegrid.mirror.collect.HashIndex;
import io.livegrid.mirror.collect.IdAllocator;
import io.livegrid.mirror.collect.PackedLongs;
import io.livegrid.mirror.collect.SelectionVector;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.table.Column;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A hash index from the values of some columns to the rows that hold them, by which a parent finds its children. */
public final class KeyIndex extends ScannedPart {
    private static final int ARRAY_BYTES = 16;
    private static final int LEAST_GROWTH = 10;

    private final ColumnVector[] vectors;

    // Each distinct key has an id, its codes, and its slots.
    private final IdAllocator ids = new IdAllocator();
    private final PackedLongs[] keys;
    private final HashIndex index = new HashIndex(id -> ColumnStore.hash(codesOf(id)));

    /** Each array has the number of its slots first, and then those in ascending order. */
    private int[][] lists = new int[0][];

    private long listBytes;

    /** Nobody reads it. It keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    /** For whoever builds or changes the part, which is one thread at a time. */
    private final long[] buffer;

    public KeyIndex(ColumnStore rows, List<Column> columns) {
        super(rows, columns.stream(), List.of());
        this.vectors = columns.stream().map(rows::vector).toArray(ColumnVector[]::new);
        this.keys = Stream.generate(PackedLongs::new).limit(vectors.length).toArray(PackedLongs[]::new);
        this.buffer = new long[vectors.length];
    }

    /** The slots of the rows with these values, none of which is null. */
    public int[] find(List<@Nullable Object> values) {
        long[] codes = ColumnStore.codesOf(vectors, values);
        int id = codes == null ? HashIndex.ABSENT : idOf(codes);
        return id == HashIndex.ABSENT ? new int[0] : Arrays.copyOfRange(lists[id], 1, lists[id][0] + 1);
    }

    @Override
    Scan scanner() {
        SelectionVector block = new SelectionVector(rows.live);
        int[] found = new int[SelectionVector.SLOTS];
        return firstWord -> {
            block.moveTo(firstWord);
            for (int i = 0; i < block.count(); i++) {
                found[i] = readKey(block.slots[i]) ? idOrNew() : HashIndex.ABSENT;
            }
            prefetch(found, block.count());
            for (int i = 0; i < block.count(); i++) {
                if (found[i] != HashIndex.ABSENT) {
                    insert(found[i], block.slots[i]);
                }
            }
            if (block.firstSlot() + SelectionVector.SLOTS >= rows.limit()) {
                IntStream.range(0, ids.limit()).forEach(id -> resize(id, lists[id][0] + 1));
            }
        };
    }

    @Override
    void change(int slot, int sign) {
        if (!readKey(slot)) {
            return;
        }
        if (sign > 0) {
            insert(idOrNew(), slot);
        } else {
            delete(idOf(buffer), slot);
        }
    }

    @Override
    void forget() {
        ids.clear();
        Arrays.stream(keys).forEach(PackedLongs::clear);
        index.clear();
        lists = new int[0][];
        listBytes = 0;
    }

    @Override
    public long bytes() {
        return listBytes
                + 4L * lists.length
                + index.bytes()
                + ids.bytes()
                + Arrays.stream(keys).mapToLong(PackedLongs::bytes).sum();
    }

    /** Into the buffer. False if a part of it is null. */
    private boolean readKey(int slot) {
        for (int i = 0; i < vectors.length; i++) {
            if (vectors[i].isNull(slot)) {
                return false;
            }
            buffer[i] = vectors[i].code(slot);
        }
        return true;
    }

    private int idOrNew() {
        int id = idOf(buffer);
        return id == HashIndex.ABSENT ? newKey() : id;
    }

    /** See {@link ColumnStore#prefetch}. */
    private void prefetch(int[] wanted, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            if (wanted[i] != HashIndex.ABSENT) {
                int[] list = lists[wanted[i]];
                sum += list[list[0]];
            }
        }
        touched = sum;
    }

    private int idOf(long[] codes) {
        return index.find(ColumnStore.hash(codes), id -> {
            for (int i = 0; i < codes.length; i++) {
                if (keys[i].get(id) != codes[i]) {
                    return false;
                }
            }
            return true;
        });
    }

    private long[] codesOf(int id) {
        return Arrays.stream(keys).mapToLong(codes -> codes.get(id)).toArray();
    }

    private int newKey() {
        int id = ids.take();
        for (int i = 0; i < keys.length; i++) {
            keys[i].set(id, buffer[i]);
        }
        index.add(id, ColumnStore.hash(buffer));
        if (id >= lists.length) {
            lists = Arrays.copyOf(lists, id + id / 2 + 1);
        }
        if (lists[id] == null) {
            lists[id] = new int[2];
            listBytes += ARRAY_BYTES + 2 * Integer.BYTES;
        }
        return id;
    }

    private void insert(int id, int slot) {
        int end = lists[id][0] + 1;
        if (end == lists[id].length) {
            resize(id, end + Math.max(end / 2, LEAST_GROWTH));
        }
        int[] list = lists[id];
        int at = end;
        if (end > 1 && list[end - 1] > slot) {
            at = -Arrays.binarySearch(list, 1, end, slot) - 1;
            System.arraycopy(list, at, list, at + 1, end - at);
        }
        list[at] = slot;
        list[0]++;
    }

    private void delete(int id, int slot) {
        int[] list = lists[id];
        int end = list[0] + 1;
        int at = Arrays.binarySearch(list, 1, end, slot);
        System.arraycopy(list, at + 1, list, at, end - at - 1);
        if (--list[0] == 0) {
            index.remove(id);
            ids.giveBack(id);
        }
        if (list.length > 4 * end) {
            resize(id, 2 * end);
        }
    }

    private void resize(int id, int length) {
        listBytes += (long) Integer.BYTES * (length - lists[id].length);
        lists[id] = Arrays.copyOf(lists[id], length);
    }
}
