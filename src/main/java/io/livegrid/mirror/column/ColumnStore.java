package io.livegrid.mirror.column;

import static java.util.Objects.requireNonNull;

import io.livegrid.mirror.collect.HashIndex;
import io.livegrid.mirror.collect.IdAllocator;
import io.livegrid.mirror.collect.PackedLongs;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.query.expression.Expression;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.TextRows;
import io.livegrid.table.Values;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's rows as columns. A row keeps its slot for life, and a deleted row's slot is used again. The table may lack
 * some of its columns; a row's cells are always at the columns' own indexes.
 */
public final class ColumnStore {
    public final Table table;
    public final SlotSet live = new SlotSet();

    private final ColumnVector[] vectors;
    private final ColumnVector[] byIndex;
    private final ColumnVector[] key;

    /** Only registered here. The part that made each one fills it and keeps it up. */
    private final Map<Expression, ColumnVector> computed = new ConcurrentHashMap<>();

    private final BitSet keyColumns = new BitSet();
    private final IdAllocator slots = new IdAllocator();
    private final PackedLongs editions = new PackedLongs();
    /** Only until the first transaction, since they remember slots. */
    private List<ColumnLoader> loaders = List.of();

    private long edition;
    private long leastEdition;

    /** Nobody reads it. It keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    private final HashIndex index = new HashIndex(slot -> hash(keyCodes(slot)));

    public ColumnStore(Table table) {
        this.table = table;
        this.vectors = table.columns().stream().map(ColumnVector::of).toArray(ColumnVector[]::new);
        this.byIndex = new ColumnVector[table.width()];
        Arrays.stream(vectors).forEach(vector -> byIndex[vector.column.index()] = vector);
        this.key = table.key().stream().map(this::vector).toArray(ColumnVector[]::new);
        table.key().forEach(column -> keyColumns.set(column.index()));
    }

    public ColumnVector vector(Column column) {
        if (!column.isComputed()) {
            return byIndex[column.index()];
        }
        Expression expression = Expression.of(column);
        return expression instanceof Expression.Stored stored
                ? vector(stored.column())
                : requireNonNull(computed.get(expression));
    }

    /** An empty vector for the columns with this expression. Its own column has an index that no other here has. */
    public synchronized ColumnVector register(Expression expression) {
        BitSet taken = new BitSet();
        computed.values().forEach(vector -> taken.set(vector.column.index()));
        ColumnVector vector =
                ColumnVector.of(expression.valueType().column("", taken.nextClearBit(table.width()), expression));
        computed.put(expression, vector);
        return vector;
    }

    public void unregister(ColumnVector vector) {
        computed.remove(Expression.of(vector.column));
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
        return Math.max(leastEdition, editions.get(slot));
    }

    public long[] editions(int[] wanted) {
        long[] found = editions.get(wanted);
        for (int i = 0; i < found.length; i++) {
            found[i] = Math.max(leastEdition, found[i]);
        }
        return found;
    }

    /** Notes that this transaction has changed a computed value of the row. */
    public void noteChange(int slot) {
        editions.set(slot, edition);
    }

    /** The same, for every row. */
    public void noteChangeOfAll() {
        leastEdition = edition;
    }

    public void beginTransaction() {
        edition++;
        loaders = List.of();
    }

    /**
     * Prefetches rows. A row is at least one cache miss in each column, and work that goes row by row waits for each in
     * turn. Java has no prefetch instruction, but a short loop that only reads the values has many misses under way at
     * once.
     */
    public void prefetch(int[] wanted, ColumnVector[] columns) {
        long sum = editions.touch(wanted);
        for (ColumnVector column : columns) {
            sum += column.touch(wanted);
        }
        touched = sum;
    }

    /** The slots of the rows whose keys are among these cells, or {@link HashIndex#ABSENT}. It prefetches the rows. */
    public int[] findAll(List<@Nullable String @Nullable []> keyed) {
        long[][] keys = new long[keyed.size()][];
        int[] hashes = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            @Nullable String[] cells = keyed.get(i);
            keys[i] = cells == null ? null : keyCodes(keyIn(cells));
            hashes[i] = keys[i] == null ? 0 : hash(keys[i]);
        }
        prefetch(index.guess(hashes), vectors);
        int[] found = new int[keys.length];
        Arrays.setAll(found, i -> keys[i] == null ? HashIndex.ABSENT : find(keys[i]));
        return found;
    }

    /** Inserts a batch of rows, a column at a time. No part hears of them. */
    public void load(TextRows batch) {
        if (loaders.isEmpty()) {
            loaders = IntStream.range(0, vectors.length)
                    .mapToObj(position -> new ColumnLoader(vectors[position], position))
                    .toList();
        }
        int[] taken = new int[batch.count()];
        Arrays.setAll(taken, row -> slots.take());
        loaders.forEach(loader -> loader.load(batch, taken));
        int[] hashes = new int[taken.length];
        Arrays.setAll(hashes, row -> hash(keyCodes(taken[row])));
        touched = index.guess(hashes).length;
        for (int slot : taken) {
            admit(slot);
        }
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
        for (ColumnVector vector : vectors) {
            vector.fill(slot, cells[vector.column.index()]);
        }
        admit(slot);
        return slot;
    }

    private void admit(int slot) {
        addKey(slot);
        live.set(slot, true);
        editions.set(slot, edition);
    }

    /** The indexes of the columns that an update would change. */
    public BitSet differences(int slot, @Nullable String[] cells, BitSet kept) {
        BitSet changed = new BitSet();
        for (ColumnVector vector : vectors) {
            int i = vector.column.index();
            changed.set(i, !kept.get(i) && !vector.holds(slot, cells[i]));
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
            byIndex[i].empty(slot);
            byIndex[i].fill(slot, cells[i]);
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

    private long @Nullable [] keyCodes(List<@Nullable Object> values) {
        return codesOf(key, values);
    }

    /** Null if no row can have these values. */
    public static long @Nullable [] codesOf(ColumnVector[] key, List<@Nullable Object> values) {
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

    public static int hash(long[] codes) {
        long hash = 0;
        for (long code : codes) {
            hash = HashIndex.mix(HashIndex.mix(hash, code), 0);
        }
        return (int) hash;
    }
}
