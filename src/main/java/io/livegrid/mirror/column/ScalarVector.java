package io.livegrid.mirror.column;

import io.livegrid.mirror.collect.Bytes;
import io.livegrid.table.Column;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;

/** Whole numbers, dates, times, booleans and enums. Their codes are in the order of their values. */
public sealed class ScalarVector extends ColumnVector permits FloatVector {
    private final Map<String, Integer> labels = new HashMap<>();

    ScalarVector(Column column) {
        super(column);
        column.options().forEach(label -> labels.put(label, labels.size()));
    }

    public long codeOf(Object value) {
        if (value instanceof Long whole) {
            return whole;
        }
        if (value instanceof Boolean truth) {
            return truth ? 1 : 0;
        }
        Integer place = labels.get((String) value);
        if (place == null) {
            throw new InvalidValueException("a known label");
        }
        return place;
    }

    @Override
    long encode(int slot, String text) {
        return codeOf(Values.parse(column, text));
    }

    @Override
    long encode(int slot, byte[] text, int from, int to) {
        long whole = column.type().isWhole() ? Bytes.fixedPoint(text, from, to, 0) : Bytes.NO_NUMBER;
        return whole != Bytes.NO_NUMBER ? whole : super.encode(slot, text, from, to);
    }

    @Override
    long encodeValue(int slot, Object value) {
        return codeOf(value);
    }

    @Override
    final boolean spells(int slot, String text) {
        return code(slot) == codeOf(Values.parse(column, text));
    }

    @Override
    public Object decode(long code) {
        return switch (column.type()) {
            case BOOLEAN -> code != 0;
            case ENUM -> column.options().get((int) code);
            default -> code;
        };
    }

    @Override
    public final OptionalLong find(Object value) {
        return OptionalLong.of(codeOf(value));
    }
}
