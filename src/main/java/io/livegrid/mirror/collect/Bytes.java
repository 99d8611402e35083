package io.livegrid.mirror.collect;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads numbers from arrays of bytes, and tells what such arrays cost. */
public final class Bytes {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private static final int ARRAY_HEADER = 16;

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

    /** The heap that an array takes. It fills whole regions or lies within one, which may leave half of it unused. */
    public static long heapFor(int length) {
        long size = (long) length + ARRAY_HEADER;
        long region = regionBytes();
        return size > region ? (size + region - 1) / region * region : region / (region / size);
    }

    /** G1 divides the heap into about 2,048 regions, of a power of two from 1 to 32 MB. */
    private static long regionBytes() {
        long share = Math.max(1 << 20, Runtime.getRuntime().maxMemory() / 2_048);
        return Math.min(32 << 20, Long.highestOneBit(2 * share - 1));
    }

    /** Eight bytes as one number, the first byte lowest. */
    public static long longAt(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }
}
