package io.livegrid.mirror.collect;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads numbers from arrays of bytes. */
public final class Bytes {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Bytes() {}

    /** What {@link #fixedPoint} gives for any other text. */
    public static final long NO_NUMBER = Long.MIN_VALUE;

    private static final int MOST_DIGITS = 18;

    /** The digits of a number of up to 18, which has exactly so many after its point. */
    public static long fixedPoint(byte[] text, int from, int to, int places) {
        int start = from < to && text[from] == '-' ? from + 1 : from;
        int point = places == 0 ? to : to - places - 1;
        if (point <= start || point - start + places > MOST_DIGITS || (places > 0 && text[point] != '.')) {
            return NO_NUMBER;
        }
        long digits = 0;
        for (int at = start; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (at != point) {
                return NO_NUMBER;
            }
        }
        return start > from ? -digits : digits;
    }

    /** Eight bytes as one number, the first byte lowest. */
    public static long longAt(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }
}
