package io.livegrid.mirror.filter;

import io.livegrid.mirror.collect.SlotSet;
import java.util.function.IntPredicate;

/** A filter, made ready for one table's rows. One thread uses it at a time. */
public interface RowPredicate {
    /** Those of the candidates that pass. They are the bits of one word of {@link SlotSet}. */
    long select(int word, long candidates);

    static RowPredicate ofSlots(IntPredicate test) {
        return (word, candidates) -> {
            long passed = 0;
            for (long rest = candidates; rest != 0; rest &= rest - 1) {
                passed |= test.test(word << 6 | Long.numberOfTrailingZeros(rest)) ? Long.lowestOneBit(rest) : 0;
            }
            return passed;
        };
    }
}
