package io.livegrid.mirror.column;

import io.livegrid.mirror.collect.PackedLongs;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.table.Column;
import io.livegrid.table.Values;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The values of one column, by slot. Each is held as a long, its code, which equal values share. */
public abstract sealed class ColumnVector permits ScalarVector, DecimalVector, TextVector {
    public final Column column;
    public final PackedLongs codes = new PackedLongs();
    public final SlotSet nulls = new SlotSet();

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
        nulls.set(slot, text == null);
        codes.set(slot, text == null ? 0 : encode(slot, text));
    }

    final void empty(int slot) {
        if (!isNull(slot)) {
            release(code(slot));
        }
    }

    void clear() {
        codes.clear();
        nulls.clear();
    }

    long bytes() {
        return codes.bytes() + nulls.bytes();
    }
}
