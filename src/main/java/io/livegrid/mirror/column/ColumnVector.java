package io.livegrid.mirror.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.mirror.collect.PackedLongs;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.table.Column;
import io.livegrid.table.TextRows;
import io.livegrid.table.Values;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The values of one column, by slot. Each is held as a long, its code, which equal values share. */
public abstract sealed class ColumnVector permits ScalarVector, DecimalVector, TextVector {
    public final Column column;
    public final PackedLongs codes = new PackedLongs();
    public final SlotSet nulls = new SlotSet();

    private CodeRange range = new CodeRange();

    ColumnVector(Column column) {
        this.column = column;
    }

    static ColumnVector of(Column column) {
        return switch (column.type()) {
            case TEXT, OTHER, LIST -> new TextVector(column);
            case DECIMAL -> new DecimalVector(column);
            case FLOAT -> new FloatVector(column);
            default -> new ScalarVector(column);
        };
    }

    /** Stores PostgreSQL's text in an empty slot, but for the code, which it returns. */
    abstract long encode(int slot, String text);

    /** The same for that text in UTF-8. */
    long encode(int slot, byte[] text, int from, int to) {
        return encode(slot, new String(text, from, to - from, UTF_8));
    }

    /** The same for a value. */
    abstract long encodeValue(int slot, Object value);

    /** The value in the form of {@link Values#identity}. */
    public abstract Object decode(long code);

    /** The code of a value, unless no row can hold it now. */
    public abstract OptionalLong find(Object value);

    /** Adds a slot's number to a sum, or with a sign of -1 takes it out. */
    public void addTo(ExactSum sum, int slot, int sign) {
        sum.add(codes.get(slot), 0, sign);
    }

    /** The digits after the point of the number that a code is, where it is one. */
    public int places() {
        return 0;
    }

    /** Codes run from 0 to below this, or it is huge. */
    public int codeLimit() {
        return switch (column.type()) {
            case BOOLEAN -> 2;
            case ENUM -> column.options().size();
            default -> 1 << 30;
        };
    }

    public CodeRange codeRange() {
        return range;
    }

    /** Called when a slot takes the code of another, to copy what goes with that. */
    void share(int slot, int other) {}

    /** Called when a slot gives up this code. */
    void release(long code) {}

    /** See {@link ColumnStore#prefetch}. */
    long touch(int[] slots) {
        return codes.touch(slots) + nulls.touch(slots);
    }

    public final long code(int slot) {
        return codes.get(slot);
    }

    public final boolean isNull(int slot) {
        return nulls.get(slot);
    }

    @Nullable
    public Object value(int slot) {
        return isNull(slot) ? null : decode(code(slot));
    }

    final boolean holds(int slot, @Nullable String text) {
        return text == null ? isNull(slot) : !isNull(slot) && spells(slot, text);
    }

    /** Whether PostgreSQL's text is the value in a slot that is not null. */
    boolean spells(int slot, String text) {
        return Objects.equals(value(slot), Values.parse(column, text));
    }

    final void fill(int slot, @Nullable String text) {
        store(slot, text == null, text == null ? 0 : encode(slot, text));
    }

    final void fill(int slot, byte[] text, int from, int to) {
        store(slot, from == TextRows.NULL, from == TextRows.NULL ? 0 : encode(slot, text, from, to));
    }

    /** Stores a value in an empty slot. */
    public final void put(int slot, @Nullable Object value) {
        store(slot, value == null, value == null ? 0 : encodeValue(slot, value));
    }

    /** Gives an empty slot the value of another. */
    public final void copy(int slot, int other) {
        boolean isNull = isNull(other);
        if (!isNull) {
            share(slot, other);
        }
        nulls.set(slot, isNull);
        codes.set(slot, code(other));
    }

    final void store(int slot, boolean isNull, long code) {
        nulls.set(slot, isNull);
        codes.set(slot, code);
        if (!isNull) {
            range.include(code);
        }
    }

    public final void empty(int slot) {
        if (!isNull(slot)) {
            release(code(slot));
        }
    }

    public void clear() {
        range = new CodeRange();
        codes.clear();
        nulls.clear();
    }

    public long bytes() {
        return codes.bytes() + nulls.bytes();
    }
}
