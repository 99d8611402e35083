package io.livegrid.mirror.column;

import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Type;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * A sum that loses nothing, so that taking a value out restores the sum from before it.
 *
 * <p>It keeps one long for each scale that it has met, and spills into a {@link BigDecimal} when one overflows. NaN and
 * the infinities are counted apart.
 */
public final class ExactSum {
    private static final long[] NONE = {};
    private static final List<Decimal> ODD = List.of(Decimal.NEGATIVE_INFINITY, Decimal.INFINITY, Decimal.NAN);

    /** Pairs of a scale and the sum of the digits with that scale. */
    private long[] sums = NONE;
    /** Pairs of a spelled scale and the number of values spelled that way. */
    private long[] spellings = NONE;
    /** Pairs of an index into {@link #ODD} and the number of such values. */
    private long[] oddities = NONE;

    private BigDecimal spilled = BigDecimal.ZERO;

    public void add(long digits, int scale, int sign) {
        int at = place(sums, scale);
        if (at > sums.length) {
            sums = withPair(sums, scale);
        }
        try {
            sums[at] = sign > 0 ? Math.addExact(sums[at], digits) : Math.subtractExact(sums[at], digits);
        } catch (ArithmeticException overflow) {
            add(Decimal.of(BigDecimal.valueOf(digits, scale)), sign);
            spilled = spilled.add(BigDecimal.valueOf(sums[at], scale));
            sums[at] = 0;
        }
    }

    void add(Decimal value, int sign) {
        if (value.isFinite()) {
            spilled = sign > 0 ? spilled.add(value.number()) : spilled.subtract(value.number());
        } else {
            oddities = counted(oddities, ODD.indexOf(value), sign);
        }
    }

    /** Takes in all the terms of another sum. */
    public void add(ExactSum other) {
        for (int at = 0; at < other.sums.length; at += 2) {
            add(other.sums[at + 1], (int) other.sums[at], 1);
        }
        for (int at = 0; at < other.spellings.length; at += 2) {
            spellings = counted(spellings, (int) other.spellings[at], other.spellings[at + 1]);
        }
        for (int at = 0; at < other.oddities.length; at += 2) {
            oddities = counted(oddities, (int) other.oddities[at], other.oddities[at + 1]);
        }
        spilled = spilled.add(other.spilled);
    }

    /** PostgreSQL spells a sum with as many places as its longest term. */
    void countSpelling(int scale, int sign) {
        spellings = counted(spellings, scale, sign);
    }

    public Decimal total(Column column) {
        BigDecimal number = spilled;
        for (int at = 0; at < sums.length; at += 2) {
            number = number.add(BigDecimal.valueOf(sums[at + 1], (int) sums[at]));
        }
        int scale = Math.max(0, column.storage().scale());
        for (int at = 0; at < spellings.length; at += 2) {
            scale = spellings[at + 1] > 0 ? Math.max(scale, (int) spellings[at]) : scale;
        }
        Decimal total = Decimal.of(column.type() == Type.FLOAT ? number : number.setScale(scale));
        for (int at = 0; at < oddities.length; at += 2) {
            if (oddities[at + 1] > 0) {
                total = total.plus(ODD.get((int) oddities[at]));
            }
        }
        return total;
    }

    private static long[] counted(long[] pairs, int key, long more) {
        int at = place(pairs, key);
        long[] enough = at > pairs.length ? withPair(pairs, key) : pairs;
        enough[at] += more;
        return enough;
    }

    /** Where the key's value is, or would be once its pair is appended. */
    private static int place(long[] pairs, int key) {
        int at = 0;
        while (at < pairs.length && pairs[at] != key) {
            at += 2;
        }
        return at + 1;
    }

    private static long[] withPair(long[] pairs, int key) {
        long[] longer = Arrays.copyOf(pairs, pairs.length + 2);
        longer[pairs.length] = key;
        return longer;
    }
}
