package io.livegrid.mirror;

import java.util.function.IntPredicate;

/** A filter, made ready for one table's rows. One thread uses it at a time. */
interface RowTest {
    /** Those of the candidates that pass. They are the bits of one word of {@link Bits}. */
    long select(int word, long candidates);

    static RowTest ofSlots(IntPredicate test) {
        return (word, candidates) -> {
            long passed = 0;
            for (long rest = candidates; rest != 0; rest &= rest - 1) {
                passed |= test.test(word << 6 | Long.numberOfTrailingZeros(rest)) ? Long.lowestOneBit(rest) : 0;
            }
            return passed;
        };
    }
}
