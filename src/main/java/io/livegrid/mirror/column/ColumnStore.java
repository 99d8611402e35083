package io.livegrid.mirror.column;

import io.livegrid.mirror.collect.HashIndex;
import io.livegrid.mirror.collect.IdAllocator;
import io.livegrid.mirror.collect.PackedLongs;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.query.result.Cells;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Values;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A table's rows as columns. A row keeps its slot for life, and a deleted row's slot is used again. */
public final class ColumnStore {
    public final Table table;
    public final SlotSet live = new SlotSet();

    private final ColumnVector[] vectors;
    private final ColumnVector[] key;
    private final BitSet keyColumns = new BitSet();
    private final IdAllocator slots = new IdAllocator();
    private final PackedLongs editions = new PackedLongs();
    private long edition;

    /** Nobody reads it. It keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    private final HashIndex index = new HashIndex(slot -> hash(keyCodes(slot)));

    public ColumnStore(Table table) {
        this.table = table;
        this.vectors = table.columns().stream().map(ColumnVector::of).toArray(ColumnVector[]::new);
        this.key = table.key().stream().map(this::vector).toArray(ColumnVector[]::new);
        table.key().forEach(column -> keyColumns.set(column.index()));
    }

    public ColumnVector vector(Column column) {
        return vectors[column.index()];
    }

    public int count() {
        return slots.count();
    }

    /** No slot is this high. */
    public int limit() {
        return slots.limit();
    }

    /** Differs whenever another transaction has written the slot. */
    public long edition(int slot) {
        return editions.get(slot);
    }

    public void beginTransaction() {
        edition++;
    }

    public Cells cells(int slot, List<Column> columns) {
        return new Cells(table, columns, column -> vector(column).value(slot));
    }

    /**
     * Prefetches rows. A row is at least one cache miss in each column, and work that goes row by row waits for each in
     * turn. Java has no prefetch instruction, but a short loop that only reads the values has many misses under way at
     * once.
     */
    public void prefetch(int[] wanted, List<Column> columns) {
        long sum = editions.touch(wanted);
        for (Column column : columns) {
            sum += vector(column).touch(wanted);
        }
        touched = sum;
    }

    /** Prefetches the rows that changes are about to find by these cells. */
    public void prefetch(List<@Nullable String[]> keyed) {
        prefetch(guess(keyed), table.columns());
    }

    /** Prefetches what inserting these rows will look up. */
    public void expect(List<@Nullable String[]> incoming) {
        long sum = guess(incoming).length;
        for (ColumnVector vector : vectors) {
            if (vector instanceof TextVector texts) {
                sum += texts.dictionary.touch(incoming.stream().map(cells -> cells[vector.column.index()]));
            }
        }
        touched = sum;
    }

    /** The likely slots of the rows whose keys are among these cells. */
    private int[] guess(List<@Nullable String[]> keyed) {
        return index.guess(keyed.stream()
                .map(cells -> keyCodes(keyIn(cells)))
                .filter(Objects::nonNull)
                .mapToInt(ColumnStore::hash)
                .toArray());
    }

    /** The slot of the row with this key, or {@link HashIndex#ABSENT}. */
    public int find(List<@Nullable Object> values) {
        long[] codes = keyCodes(values);
        return codes == null ? HashIndex.ABSENT : find(codes);
    }

    private int find(long[] codes) {
        return index.find(hash(codes), slot -> {
            for (int i = 0; i < key.length; i++) {
                if (key[i].code(slot) != codes[i]) {
                    return false;
                }
            }
            return true;
        });
    }

    /** The slot of the row whose key is among these cells. */
    public int require(@Nullable String[] cells) {
        int slot = find(keyIn(cells));
        if (slot == HashIndex.ABSENT) {
            throw new IllegalStateException("A changed row is not in the mirror");
        }
        return slot;
    }

    public int insert(@Nullable String[] cells) {
        int slot = slots.take();
        for (int i = 0; i < vectors.length; i++) {
            vectors[i].fill(slot, cells[i]);
        }
        addKey(slot);
        live.set(slot, true);
        editions.set(slot, edition);
        return slot;
    }

    /** The indexes of the columns that an update would change. */
    public BitSet differences(int slot, @Nullable String[] cells, BitSet kept) {
        BitSet changed = new BitSet();
        for (int i = 0; i < vectors.length; i++) {
            changed.set(i, !kept.get(i) && !vectors[i].holds(slot, cells[i]));
        }
        return changed;
    }

    public void update(int slot, @Nullable String[] cells, BitSet changed) {
        boolean newKey = changed.intersects(keyColumns);
        editions.set(slot, edition);
        if (newKey) {
            index.remove(slot);
        }
        for (int i = changed.nextSetBit(0); i >= 0; i = changed.nextSetBit(i + 1)) {
            vectors[i].empty(slot);
            vectors[i].fill(slot, cells[i]);
        }
        if (newKey) {
            addKey(slot);
        }
    }

    public void delete(int slot) {
        index.remove(slot);
        for (ColumnVector vector : vectors) {
            vector.empty(slot);
        }
        live.set(slot, false);
        slots.giveBack(slot);
    }

    public void clear() {
        Arrays.stream(vectors).forEach(ColumnVector::clear);
        live.clear();
        editions.clear();
        slots.clear();
        index.clear();
    }

    public long bytes() {
        return Arrays.stream(vectors).mapToLong(ColumnVector::bytes).sum()
                + live.bytes()
                + editions.bytes()
                + slots.bytes()
                + index.bytes();
    }

    private void addKey(int slot) {
        long[] codes = keyCodes(slot);
        if (find(codes) != HashIndex.ABSENT) {
            throw new IllegalStateException("Two rows of the mirror have one key");
        }
        index.add(slot, hash(codes));
    }

    private List<@Nullable Object> keyIn(@Nullable String[] cells) {
        return Values.identities(table.key(), column -> Values.parseNullable(column, cells[column.index()]));
    }

    /** Null if no row can have this key. */
    private long @Nullable [] keyCodes(List<@Nullable Object> values) {
        long[] codes = new long[key.length];
        for (int i = 0; i < key.length; i++) {
            Object value = values.get(i);
            OptionalLong code = value == null ? OptionalLong.empty() : key[i].find(value);
            if (code.isEmpty()) {
                return null;
            }
            codes[i] = code.getAsLong();
        }
        return codes;
    }

    private long[] keyCodes(int slot) {
        long[] codes = new long[key.length];
        for (int i = 0; i < key.length; i++) {
            codes[i] = key[i].code(slot);
        }
        return codes;
    }

    private static int hash(long[] codes) {
        long hash = 0;
        for (long code : codes) {
            hash = HashIndex.mix(HashIndex.mix(hash, code), 0);
        }
        return (int) hash;
    }
}
