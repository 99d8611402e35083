package io.livegrid.mirror.column;

import io.livegrid.table.Column;
import io.livegrid.table.TextList;
import io.livegrid.table.TextRows;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/** Texts and lists. A code is an id in the column's dictionary, where a list is held as its literal. */
public final class TextVector extends ColumnVector {
    private static final int MOST_KNOWN_LISTS = 1_024;
    private static final int LONGEST_KNOWN_LIST = 100;

    public final Dictionary dictionary;

    /** The entries for PostgreSQL's spellings of short lists, which repeat and are slow to read. For the writer. */
    private final Map<String, String> knownLists = new HashMap<>();

    TextVector(Column column) {
        super(column);
        this.dictionary = new Dictionary(column.type() != Type.LIST);
    }

    @Override
    long encode(int slot, String text) {
        return dictionary.acquire(entry(text));
    }

    /** Whether a dictionary entry is PostgreSQL's text, byte for byte. */
    boolean holdsCellsAsTheyAre() {
        return column.type() == Type.OTHER
                || (column.type() == Type.TEXT && !column.storage().isPadded());
    }

    /** Fills slots from one column of a batch, if it {@link #holdsCellsAsTheyAre}. */
    void load(TextRows batch, int position, int[] slots) {
        int[] hashes = new int[slots.length];
        for (int row = 0; row < slots.length; row++) {
            int from = batch.start(row, position);
            hashes[row] = from == TextRows.NULL ? 0 : TextPage.hash(batch.line(row), from, batch.end(row, position));
        }
        dictionary.prefetch(hashes);
        for (int row = 0; row < slots.length; row++) {
            int from = batch.start(row, position);
            boolean isNull = from == TextRows.NULL;
            store(
                    slots[row],
                    isNull,
                    isNull ? 0 : dictionary.acquire(hashes[row], batch.line(row), from, batch.end(row, position)));
        }
    }

    @Override
    long encodeValue(int slot, Object value) {
        return dictionary.acquire(value.toString());
    }

    @Override
    void share(int slot, int other) {
        dictionary.retain((int) code(other));
    }

    @Override
    public CodeRange codeRange() {
        return CodeRange.below(dictionary.limit());
    }

    @Override
    boolean spells(int slot, String text) {
        return dictionary.holds((int) code(slot), entry(text));
    }

    @Override
    long touch(int[] slots) {
        long sum = super.touch(slots);
        for (int slot : slots) {
            sum += dictionary.touch((int) code(slot));
        }
        return sum;
    }

    @Override
    public Object decode(long code) {
        String text = dictionary.text((int) code);
        return column.type() == Type.LIST ? TextList.parse(text) : text;
    }

    @Override
    public OptionalLong find(Object value) {
        return dictionary.find(value.toString());
    }

    @Override
    public int codeLimit() {
        return dictionary.limit();
    }

    @Override
    void release(long code) {
        dictionary.release((int) code);
    }

    @Override
    public void clear() {
        super.clear();
        dictionary.clear();
    }

    @Override
    public long bytes() {
        return super.bytes() + dictionary.bytes();
    }

    private String entry(String text) {
        if (column.type() != Type.LIST || text.length() > LONGEST_KNOWN_LIST) {
            return Values.parse(column, text).toString();
        }
        if (knownLists.size() == MOST_KNOWN_LISTS) {
            knownLists.clear();
        }
        return knownLists.computeIfAbsent(
                text, list -> Values.parse(column, list).toString());
    }
}
