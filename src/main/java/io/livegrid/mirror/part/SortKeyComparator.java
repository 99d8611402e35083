package io.livegrid.mirror.part;

import com.carrotsearch.hppc.LongIntHashMap;
import io.livegrid.mirror.collect.ChunkedList;
import io.livegrid.mirror.collect.PackedLongs;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.mirror.collect.Sorting;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.mirror.column.DecimalVector;
import io.livegrid.mirror.column.TextComparison;
import io.livegrid.query.SortKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sort key applied to codes.
 *
 * @param ranks present if the key orders texts by value
 * @param unranked stands in for ranks that are not ready
 */
public record SortKeyComparator(
        SortKey key,
        ColumnVector vector,
        @Nullable TextRanks ranks,
        @Nullable TextComparison unranked) {
    public SortKeyComparator(SortKey key, ColumnVector vector, @Nullable TextRanks ranks) {
        this(key, vector, ranks, null);
    }

    /** A comparator that works now, whether its ranks are ready or not. */
    SortKeyComparator atOnce() {
        return ranks == null || ranks.isReady() ? this : new SortKeyComparator(key, vector, ranks, ranks.unranked());
    }

    public int compareSlots(int left, int right) {
        return compare(vector.isNull(left), vector.code(left), vector.isNull(right), vector.code(right));
    }

    /** It reads all codes before it compares any, so that their cache misses overlap. */
    ChunkedList.Comparisons comparisonsWith(int[] slots) {
        long[] sought = vector.codes.get(slots);
        return (others, into) -> {
            long[] codes = vector.codes.get(others);
            for (int i = 0; i < into.length; i++) {
                into[i] = compare(vector.isNull(others[i]), codes[i], vector.isNull(slots[i]), sought[i]);
            }
        };
    }

    public int compare(boolean leftIsNull, long left, boolean rightIsNull, long right) {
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

    /** It only copies memory, since the writer waits meanwhile. The rest is left to the sort. */
    Sorting.Keys freeze() {
        PackedLongs codes = vector.codes.copy();
        SlotSet nulls = vector.nulls.copy();
        if (key instanceof SortKey.Listed listed) {
            return listedKeys(listed, codes, nulls);
        }
        Function<long[], List<long[]>> ascending = ascendingKeys();
        return slots -> directed((SortKey.ByValue) key, ascending.apply(codes.get(slots)), slots, nulls);
    }

    static List<Part> sources(Stream<SortKeyComparator> steps) {
        return steps.<Part>map(SortKeyComparator::ranks)
                .filter(Objects::nonNull)
                .toList();
    }

    private int compareCodes(long left, long right) {
        if (ranks != null) {
            return unranked != null ? unranked.compare((int) left, (int) right) : ranks.compare(left, right);
        }
        return vector instanceof DecimalVector decimals ? decimals.compare(left, right) : Long.compare(left, right);
    }

    private Function<long[], List<long[]>> ascendingKeys() {
        if (ranks != null) {
            Supplier<int[]> frozen = ranks.frozenPlaces();
            return codes -> {
                int[] places = frozen.get();
                for (int i = 0; i < codes.length; i++) {
                    codes[i] = places[(int) codes[i]];
                }
                return List.of(codes);
            };
        }
        return vector instanceof DecimalVector decimals ? decimals.frozenKeys() : codes -> List.of(codes);
    }

    private Sorting.Keys listedKeys(SortKey.Listed listed, PackedLongs codes, SlotSet nulls) {
        LongIntHashMap rankOf = new LongIntHashMap();
        listed.values().stream()
                .filter(Objects::nonNull)
                .forEach(value -> vector.find(value).ifPresent(code -> rankOf.put(code, listed.rank(value))));
        int nullRank = listed.rank(null);
        int otherRank = listed.values().size();
        return slots -> List.of(Arrays.stream(slots)
                .mapToLong(slot -> nulls.get(slot) ? nullRank : rankOf.getOrDefault(codes.get(slot), otherRank))
                .toArray());
    }

    private static List<long[]> directed(SortKey.ByValue by, List<long[]> ascending, int[] slots, SlotSet nulls) {
        List<long[]> layers = new ArrayList<>(ascending);
        if (by.descending()) {
            layers.forEach(SortKeyComparator::invert);
        }
        if (!nulls.isEmpty()) {
            long[] sides = new long[slots.length];
            int side = by.nullsFirst() ? -1 : 1;
            Arrays.setAll(sides, i -> nulls.get(slots[i]) ? side : 0);
            layers.add(0, sides);
        }
        return layers;
    }

    private static void invert(long[] keys) {
        for (int i = 0; i < keys.length; i++) {
            keys[i] = ~keys[i];
        }
    }
}
