package io.livegrid.mirror.part;

import io.livegrid.mirror.column.ColumnVector;
import java.util.Arrays;
import java.util.IdentityHashMap;

/**
 * Up to 64 rows that change together, either before or after that. A subset of them is a mask with a bit for each. What
 * many parts would each work out about these rows is worked out once, and kept here.
 */
final class RowBatch {
    static final int MOST = Long.SIZE;

    /** Distinct. A batch of updates has the same array before and after. */
    final int[] slots;

    private final IdentityHashMap<ColumnVector, Terms> terms = new IdentityHashMap<>();
    private final IdentityHashMap<SortOrder, int[]> chunks = new IdentityHashMap<>();

    /** A column's codes, as the terms of a sum. */
    static final class Terms {
        /** So many bits leave room for the sum of a batch. */
        private static final int SAFE_BITS = 56;

        private final long[] codes;

        /** The rows that have a value. */
        final long present;

        /** False if a code is too large to be added up in a long. */
        final boolean safe;

        private Terms(ColumnVector vector, int[] slots) {
            codes = vector.codes.get(slots);
            present = ~vector.nulls.among(slots);
            safe = Arrays.stream(codes).allMatch(code -> (code ^ (code >> 63)) >>> SAFE_BITS == 0);
        }

        long sum(long mask) {
            long sum = 0;
            for (int i = 0; i < codes.length; i++) {
                sum += codes[i] & -(mask >>> i & 1);
            }
            return sum;
        }
    }

    RowBatch(int[] slots) {
        this.slots = slots;
    }

    Terms terms(ColumnVector vector) {
        return terms.computeIfAbsent(vector, first -> new Terms(vector, slots));
    }

    /** The id of each row's chunk in an order that is ready. */
    int[] chunksIn(SortOrder order) {
        return chunks.computeIfAbsent(
                order,
                first -> Arrays.stream(slots)
                        .map(slot -> order.sequence().chunkOf(slot).id)
                        .toArray());
    }
}
