package io.livegrid.mirror.column;

import io.livegrid.mirror.collect.PackedLongs;
import io.livegrid.table.Column;
import io.livegrid.table.Floats;
import java.math.BigDecimal;

/** Floats. Each also keeps the decimal that PostgreSQL printed for it, since those add up exactly and in any order. */
final class FloatVector extends ScalarVector {
    private static final long INFINITY = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
    private static final long NEGATIVE_INFINITY = ordered(Double.doubleToLongBits(Double.NEGATIVE_INFINITY));

    private final PackedLongs digits = new PackedLongs();
    private final PackedLongs scales = new PackedLongs();

    FloatVector(Column column) {
        super(column);
    }

    @Override
    public long codeOf(Object value) {
        return ordered(Double.doubleToLongBits((Double) value));
    }

    @Override
    long encode(int slot, String text) {
        long code = super.encode(slot, text);
        if (isFinite(code)) {
            keepDigits(slot, new BigDecimal(text));
        }
        return code;
    }

    @Override
    long encodeValue(int slot, Object value) {
        keepDigits(slot, Floats.printed((Double) value).number());
        return codeOf(value);
    }

    @Override
    void share(int slot, int other) {
        digits.set(slot, digits.get(other));
        scales.set(slot, scales.get(other));
    }

    private void keepDigits(int slot, BigDecimal printed) {
        digits.set(slot, printed.unscaledValue().longValueExact());
        scales.set(slot, printed.scale());
    }

    @Override
    public Object decode(long code) {
        return Double.longBitsToDouble(ordered(code));
    }

    @Override
    public void addTo(ExactSum sum, int slot, int sign) {
        if (isFinite(code(slot))) {
            int scale = (int) scales.get(slot);
            sum.add(digits.get(slot), scale, sign);
        } else {
            sum.add(Floats.shortest((Double) decode(code(slot))), sign);
        }
    }

    @Override
    public void clear() {
        super.clear();
        digits.clear();
        scales.clear();
    }

    @Override
    public long bytes() {
        return super.bytes() + digits.bytes() + scales.bytes();
    }

    private static boolean isFinite(long code) {
        return code > NEGATIVE_INFINITY && code < INFINITY;
    }

    /** Turns a double's bits into a long of the same order, NaN last, and back again. */
    private static long ordered(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }
}
