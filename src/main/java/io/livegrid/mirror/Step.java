package io.livegrid.mirror;

import com.carrotsearch.hppc.LongIntHashMap;
import io.livegrid.query.SortKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sort key applied to codes.
 *
 * @param ranks present if the key orders texts by value
 * @param unranked stands in for ranks that are not ready
 */
record Step(
        SortKey key,
        Vector vector,
        @Nullable TextRanks ranks,
        @Nullable TextComparison unranked) {
    Step(SortKey key, Vector vector, @Nullable TextRanks ranks) {
        this(key, vector, ranks, null);
    }

    /** A step that can compare now, whether its ranks are ready or not. */
    Step atOnce() {
        return ranks == null || ranks.isReady() ? this : new Step(key, vector, ranks, ranks.unranked());
    }

    int compareSlots(int left, int right) {
        return compare(vector.isNull(left), vector.code(left), vector.isNull(right), vector.code(right));
    }

    int compare(boolean leftIsNull, long left, boolean rightIsNull, long right) {
        if (leftIsNull == rightIsNull && (leftIsNull || left == right)) {
            return 0;
        }
        if (!(key instanceof SortKey.ByValue by)) {
            return key.compare(leftIsNull ? null : vector.decode(left), rightIsNull ? null : vector.decode(right));
        }
        if (leftIsNull || rightIsNull) {
            return by.compareNulls(leftIsNull, rightIsNull);
        }
        return by.descending() ? compareCodes(right, left) : compareCodes(left, right);
    }

    /** Copies this step's keys for the slots. The result gives them as layers for {@link Sorting}, and needs no lock. */
    Supplier<List<long[]>> freeze(int[] slots) {
        long[] codes = new long[slots.length];
        BitSet nulls = new BitSet();
        for (int i = 0; i < slots.length; i++) {
            codes[i] = vector.code(slots[i]);
            if (vector.isNull(slots[i])) {
                nulls.set(i);
            }
        }
        if (key instanceof SortKey.Listed listed) {
            return listedKeys(listed, codes, nulls);
        }
        Supplier<List<long[]>> ascending = ascendingKeys(codes);
        return () -> directed((SortKey.ByValue) key, ascending.get(), nulls);
    }

    static List<Part> sources(Stream<Step> steps) {
        return steps.<Part>map(Step::ranks).filter(Objects::nonNull).toList();
    }

    private int compareCodes(long left, long right) {
        if (ranks != null) {
            return unranked != null ? unranked.compare((int) left, (int) right) : ranks.compare(left, right);
        }
        return vector instanceof DecimalVector decimals ? decimals.compare(left, right) : Long.compare(left, right);
    }

    private Supplier<List<long[]>> ascendingKeys(long[] codes) {
        if (ranks != null) {
            int[] places = ranks.places();
            return () -> {
                Arrays.setAll(codes, i -> places[(int) codes[i]]);
                return List.of(codes);
            };
        }
        return vector instanceof DecimalVector decimals ? decimals.frozenKeys(codes) : () -> List.of(codes);
    }

    private Supplier<List<long[]>> listedKeys(SortKey.Listed listed, long[] codes, BitSet nulls) {
        LongIntHashMap rankOf = new LongIntHashMap();
        listed.values().stream().filter(Objects::nonNull).forEach(value -> vector.find(value)
                .ifPresent(code -> rankOf.put(code, listed.rank(value))));
        int nullRank = listed.rank(null);
        return () -> {
            Arrays.setAll(
                    codes,
                    i -> nulls.get(i)
                            ? nullRank
                            : rankOf.getOrDefault(codes[i], listed.values().size()));
            return List.of(codes);
        };
    }

    private static List<long[]> directed(SortKey.ByValue by, List<long[]> ascending, BitSet nulls) {
        List<long[]> layers = new ArrayList<>(ascending);
        if (by.descending()) {
            layers.forEach(keys -> Arrays.setAll(keys, i -> ~keys[i]));
        }
        if (!nulls.isEmpty()) {
            long[] sides = new long[layers.get(0).length];
            nulls.stream().forEach(i -> sides[i] = by.nullsFirst() ? -1 : 1);
            layers.add(0, sides);
        }
        return layers;
    }
}
