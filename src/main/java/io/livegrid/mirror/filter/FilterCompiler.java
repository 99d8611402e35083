package io.livegrid.mirror.filter;

import com.carrotsearch.hppc.LongHashSet;
import io.livegrid.mirror.collect.HashIndex;
import io.livegrid.mirror.collect.SlotSet;
import io.livegrid.mirror.collect.SwarRange;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.mirror.column.DecimalVector;
import io.livegrid.mirror.column.Dictionary;
import io.livegrid.mirror.column.ScalarVector;
import io.livegrid.mirror.column.TextVector;
import io.livegrid.query.DayClock;
import io.livegrid.query.Filter;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Times;
import io.livegrid.table.Values;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Compiles filters into {@link RowPredicate}s. */
public final class FilterCompiler {
    private static final int FEW_CANDIDATES = 6;
    private static final int FEW_TEXTS = 1_024;

    // What is known of a text. Only one that fails has the lowest bit set.
    private static final byte UNTESTED = 0;
    private static final byte FAILS = 1;
    private static final byte PASSES = 2;

    private final ColumnStore rows;
    private final Function<Column, ColumnVector> vectors;
    private final boolean scanning;

    /** With {@code scanning} the tests remember what they learn about the rows, and hold only until the next write. */
    public FilterCompiler(ColumnStore rows, Function<Column, ColumnVector> vectors, boolean scanning) {
        this.vectors = vectors;
        this.rows = rows;
        this.scanning = scanning;
    }

    public RowPredicate compile(Filter filter) {
        return switch (filter) {
            case Filter.And(var parts) -> all(parts.stream().map(this::compile).toArray(RowPredicate[]::new));
            case Filter.Or(var parts) ->
                not(all(parts.stream().map(part -> not(compile(part))).toArray(RowPredicate[]::new)));
            case Filter.Not(var part) -> not(compile(part));
            case Filter.Tuples tuples -> tuples(tuples);
            case Filter.Leaf leaf -> leaf(leaf, vectors.apply(leaf.column()));
        };
    }

    private RowPredicate leaf(Filter.Leaf leaf, ColumnVector vector) {
        if (leaf instanceof Filter.IsNull) {
            return (word, candidates) -> candidates & vector.nulls.word(word);
        }
        RowPredicate test = values(leaf, vector);
        return (word, candidates) -> test.select(word, candidates & ~vector.nulls.word(word));
    }

    private static RowPredicate all(RowPredicate[] parts) {
        return (word, candidates) -> {
            long passed = candidates;
            for (int i = 0; i < parts.length && passed != 0; i++) {
                passed = parts[i].select(word, passed);
            }
            return passed;
        };
    }

    private static RowPredicate not(RowPredicate part) {
        return (word, candidates) -> candidates & ~part.select(word, candidates);
    }

    private RowPredicate tuples(Filter.Tuples filter) {
        if (!scanning || !filter.of().equals(rows.table.key())) {
            return RowPredicate.ofSlots(slot -> filter.tuples()
                    .contains(Values.identities(
                            filter.of(), column -> rows.vector(column).value(slot))));
        }
        SlotSet found = new SlotSet();
        filter.tuples().stream()
                .mapToInt(rows::find)
                .filter(slot -> slot != HashIndex.ABSENT)
                .forEach(slot -> found.set(slot, true));
        return (word, candidates) -> candidates & found.word(word);
    }

    private RowPredicate values(Filter.Leaf leaf, ColumnVector vector) {
        return switch (leaf) {
            case Filter.Range range ->
                vector instanceof DecimalVector decimals
                        ? decimals(range, decimals)
                        : scalars(range, (ScalarVector) vector);
            case Filter.TimeOfDay hours -> timeOfDay(hours, vector);
            case Filter.In in -> in(in, vector);
            case Filter.TextMatch _, Filter.Has _ -> texts(leaf, vector);
            case Filter.IsNull _, Filter.ByValue _ ->
                throw new IllegalArgumentException("The mirror has no test of values for " + leaf.getClass());
        };
    }

    private RowPredicate in(Filter.In in, ColumnVector vector) {
        if (scanning || vector instanceof ScalarVector) {
            return codes(
                    vector,
                    in.values().stream()
                            .flatMapToLong(value -> vector.find(value).stream())
                            .toArray());
        }
        Set<@Nullable Object> wanted = new HashSet<>();
        in.values().forEach(value -> wanted.add(Values.identity(in.column(), value)));
        return RowPredicate.ofSlots(slot -> wanted.contains(vector.decode(vector.code(slot))));
    }

    private RowPredicate texts(Filter.Leaf leaf, ColumnVector vector) {
        Dictionary dictionary = ((TextVector) vector).dictionary;
        if (scanning && TextPredicates.isHopeless(leaf, dictionary)) {
            return (word, candidates) -> 0;
        }
        IntPredicate test = TextPredicates.of(leaf, dictionary);
        if (scanning && dictionary.limit() <= FEW_TEXTS) {
            return codes(
                    vector,
                    Arrays.stream(dictionary.liveIds())
                            .filter(test)
                            .asLongStream()
                            .toArray());
        }
        return entries((TextVector) vector, test);
    }

    /** Tests each distinct text once. */
    private RowPredicate entries(TextVector vector, IntPredicate test) {
        int distinct = vector.dictionary.limit();
        if (!scanning || distinct > rows.count() / 2) {
            return RowPredicate.ofSlots(slot -> test.test((int) vector.code(slot)));
        }
        byte[] verdicts = new byte[distinct];
        return (word, candidates) -> {
            long open = Long.bitCount(candidates) > FEW_CANDIDATES
                    ? candidates & ~vector.codes.lookUp(word, verdicts)
                    : candidates;
            return open == 0 ? 0 : judge(vector, word, open, verdicts, test);
        };
    }

    private static long judge(TextVector vector, int word, long candidates, byte[] verdicts, IntPredicate test) {
        long passed = 0;
        for (long rest = candidates; rest != 0; rest &= rest - 1) {
            int id = (int) vector.code(word << 6 | Long.numberOfTrailingZeros(rest));
            if (verdicts[id] == UNTESTED) {
                verdicts[id] = test.test(id) ? PASSES : FAILS;
            }
            passed |= verdicts[id] == PASSES ? Long.lowestOneBit(rest) : 0;
        }
        return passed;
    }

    private static RowPredicate codes(ColumnVector vector, long[] wanted) {
        if (wanted.length <= 1) {
            return wanted.length == 0 ? (word, candidates) -> 0 : between(vector, wanted[0], wanted[0]);
        }
        if (vector.codeLimit() <= FEW_TEXTS) {
            return smallCodes(vector, wanted);
        }
        LongHashSet set = LongHashSet.from(wanted);
        return RowPredicate.ofSlots(slot -> set.contains(vector.code(slot)));
    }

    private static RowPredicate smallCodes(ColumnVector vector, long[] wanted) {
        byte[] passes = new byte[FEW_TEXTS];
        Arrays.stream(wanted).forEach(code -> passes[(int) code] = 1);
        return (word, candidates) -> {
            long passed = 0;
            for (long rest = candidates; rest != 0; rest &= rest - 1) {
                int bit = Long.numberOfTrailingZeros(rest);
                passed |= (long) passes[(int) vector.code(word << 6 | bit)] << bit;
            }
            return passed;
        };
    }

    private static RowPredicate scalars(Filter.Range range, ScalarVector vector) {
        Filter.Bound low = range.low();
        Filter.Bound high = range.high();
        long from = low == null ? Long.MIN_VALUE : vector.codeOf(low.value());
        long to = high == null ? Long.MAX_VALUE : vector.codeOf(high.value());
        int skipLow = low == null || low.inclusive() ? 0 : 1;
        int skipHigh = high == null || high.inclusive() ? 0 : 1;
        if (from > Long.MAX_VALUE - skipLow || to < Long.MIN_VALUE + skipHigh) {
            return (word, candidates) -> 0;
        }
        return between(vector, from + skipLow, to - skipHigh);
    }

    private static RowPredicate timeOfDay(Filter.TimeOfDay hours, ColumnVector vector) {
        DayClock clock = new DayClock(hours.zone());
        return RowPredicate.ofSlots(slot -> {
            long timestamp = vector.code(slot);
            if (timestamp == Times.INFINITY || timestamp == Times.NEGATIVE_INFINITY) {
                return false;
            }
            long time = clock.timeOf(timestamp);
            return time >= hours.from() && time <= hours.to();
        });
    }

    private static RowPredicate decimals(Filter.Range range, DecimalVector vector) {
        Filter.Bound low = range.low();
        Filter.Bound high = range.high();
        long from = -DecimalVector.FIRST_MISFIT;
        long to = DecimalVector.FIRST_MISFIT;
        if (low != null) {
            Decimal value = (Decimal) low.value();
            from = low.inclusive()
                    ? vector.nearestCode(value, RoundingMode.CEILING)
                    : vector.nearestCode(value, RoundingMode.FLOOR) + 1;
        }
        if (high != null) {
            Decimal value = (Decimal) high.value();
            to = high.inclusive()
                    ? vector.nearestCode(value, RoundingMode.FLOOR)
                    : vector.nearestCode(value, RoundingMode.CEILING) - 1;
        }
        RowPredicate fitting = between(vector, from, Math.min(to, DecimalVector.FIRST_MISFIT - 1));
        RowPredicate misfits = RowPredicate.ofSlots(slot -> vector.code(slot) >= DecimalVector.FIRST_MISFIT
                && isWithin(vector.decode(vector.code(slot)), low, 1)
                && isWithin(vector.decode(vector.code(slot)), high, -1));
        return (word, candidates) ->
                fitting.select(word, candidates) | (vector.hasMisfits() ? misfits.select(word, candidates) : 0);
    }

    private static boolean isWithin(Decimal value, Filter.@Nullable Bound bound, int side) {
        if (bound == null) {
            return true;
        }
        int order = value.compareTo((Decimal) bound.value());
        return order == 0 ? bound.inclusive() : (order > 0) == (side > 0);
    }

    /** Both ends are inclusive. */
    private static RowPredicate between(ColumnVector vector, long from, long to) {
        if (from > to) {
            return (word, candidates) -> 0;
        }
        SwarRange range = new SwarRange(from, to);
        return (word, candidates) -> {
            if (Long.bitCount(candidates) > FEW_CANDIDATES) {
                return candidates & vector.codes.within(word, range);
            }
            long passed = 0;
            for (long rest = candidates; rest != 0; rest &= rest - 1) {
                long code = vector.code(word << 6 | Long.numberOfTrailingZeros(rest));
                passed |= code >= from && code <= to ? Long.lowestOneBit(rest) : 0;
            }
            return passed;
        };
    }
}
