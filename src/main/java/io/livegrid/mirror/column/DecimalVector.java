package io.livegrid.mirror.column;

import static java.util.Objects.requireNonNull;

import io.livegrid.mirror.collect.Bytes;
import io.livegrid.mirror.collect.PackedLongs;
import io.livegrid.mirror.collect.Sorting;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decimals. Most are fixed-point longs, whose codes are in the order of their values. The misfits (too large, too fine
 * or not finite) are kept as text, and have codes from {@link #FIRST_MISFIT} up, in no order.
 */
public final class DecimalVector extends ColumnVector {
    public static final long FIRST_MISFIT = 1L << 62;

    private static final int MOST_PLACES = 8;

    /** A code of so many digits is below {@link #FIRST_MISFIT}. */
    private static final int SAFE_DIGITS = 18;

    private final int places;
    private final Decimal least;
    private final Decimal greatest;
    private final Dictionary misfits = new Dictionary(false);
    /** The digits after the point as written, where the column does not fix them. */
    private final PackedLongs spellings = new PackedLongs();

    DecimalVector(Column column) {
        super(column);
        this.places = column.hasFreeScale()
                ? MOST_PLACES
                : Math.clamp(column.storage().scale(), 0, MOST_PLACES);
        this.greatest = Decimal.of(BigDecimal.valueOf(FIRST_MISFIT - 1, places));
        this.least = Decimal.of(greatest.number().negate());
    }

    @Override
    long encode(int slot, String text) {
        return encodeValue(slot, Decimal.parse(text));
    }

    @Override
    long encode(int slot, byte[] text, int from, int to) {
        long code = column.hasFreeScale() ? Bytes.NO_NUMBER : Bytes.fixedPoint(text, from, to, places);
        return code != Bytes.NO_NUMBER ? code : super.encode(slot, text, from, to);
    }

    @Override
    void share(int slot, int other) {
        spellings.set(slot, spellings.get(other));
        if (code(other) >= FIRST_MISFIT) {
            misfits.retain((int) (code(other) - FIRST_MISFIT));
        }
    }

    @Override
    long encodeValue(int slot, Object number) {
        Decimal value = (Decimal) number;
        if (column.hasFreeScale()) {
            spellings.set(slot, value.number().scale());
        }
        BigDecimal digits = value.number();
        if (value.isFinite()
                && digits.scale() <= places
                && digits.precision() - digits.scale() + places <= SAFE_DIGITS) {
            return digits.movePointRight(places).longValue();
        }
        return fits(value)
                ? nearestCode(value, RoundingMode.UNNECESSARY)
                : FIRST_MISFIT + misfits.acquire(misfitText(value));
    }

    @Override
    public Decimal decode(long code) {
        return (Decimal) requireNonNull(Values.identity(column, number(code)));
    }

    @Override
    @Nullable
    public Object value(int slot) {
        if (isNull(slot)) {
            return null;
        }
        Decimal value = number(code(slot));
        return value.isFinite() ? Decimal.of(value.number().setScale(spelling(slot))) : value;
    }

    @Override
    public OptionalLong find(Object value) {
        Decimal decimal = (Decimal) value;
        return fits(decimal)
                ? OptionalLong.of(nearestCode(decimal, RoundingMode.UNNECESSARY))
                : misfits.find(misfitText(decimal)).stream()
                        .map(id -> FIRST_MISFIT + id)
                        .findAny();
    }

    @Override
    public void addTo(ExactSum sum, int slot, int sign) {
        long code = code(slot);
        if (code < FIRST_MISFIT) {
            sum.add(code, places, sign);
        } else {
            sum.add(number(code), sign);
        }
        if (column.hasFreeScale()) {
            sum.countSpelling(spelling(slot), sign);
        }
    }

    @Override
    public int places() {
        return places;
    }

    @Override
    void release(long code) {
        if (code >= FIRST_MISFIT) {
            misfits.release((int) (code - FIRST_MISFIT));
        }
    }

    public int spelling(int slot) {
        return column.hasFreeScale()
                ? (int) spellings.get(slot)
                : Math.max(0, column.storage().scale());
    }

    public boolean hasMisfits() {
        return misfits.size() > 0;
    }

    public int compare(long left, long right) {
        return left < FIRST_MISFIT && right < FIRST_MISFIT
                ? Long.compare(left, right)
                : number(left).compareTo(number(right));
    }

    /** The code of the nearest scaled long, or one step outside their range. */
    public long nearestCode(Decimal value, RoundingMode mode) {
        if (value.compareTo(least) < 0) {
            return -FIRST_MISFIT;
        }
        if (value.compareTo(greatest) > 0) {
            return FIRST_MISFIT;
        }
        return value.number().setScale(places, mode).movePointRight(places).longValueExact();
    }

    public Sorting.Keys frozenSpellings() {
        PackedLongs frozen = spellings.copy();
        return slots -> List.of(frozen.get(slots));
    }

    /** Turns codes into two layers of sort keys: the scaled long at or below each, then the ranks of the misfits. */
    public Function<long[], List<long[]>> frozenKeys() {
        if (!hasMisfits()) {
            return codes -> List.of(codes);
        }
        Dictionary.Frozen texts = misfits.frozen();
        Decimal[] values = new Decimal[misfits.limit()];
        return codes -> {
            int[] ids = texts.liveIds();
            Arrays.stream(ids).forEach(id -> values[id] = Decimal.parse(texts.text(id)));
            int[] rankOf = new int[values.length];
            List<Integer> sorted = Arrays.stream(ids)
                    .boxed()
                    .sorted(Comparator.comparing(id -> values[id]))
                    .toList();
            for (int rank = 0; rank < ids.length; rank++) {
                rankOf[sorted.get(rank)] = rank + 1;
            }
            long[] ranks = new long[codes.length];
            for (int i = 0; i < codes.length; i++) {
                if (codes[i] >= FIRST_MISFIT) {
                    int id = (int) (codes[i] - FIRST_MISFIT);
                    ranks[i] = rankOf[id];
                    codes[i] = nearestCode(values[id], RoundingMode.FLOOR);
                }
            }
            return List.of(codes, ranks);
        };
    }

    @Override
    public void clear() {
        super.clear();
        misfits.clear();
        spellings.clear();
    }

    @Override
    public long bytes() {
        return super.bytes() + misfits.bytes() + spellings.bytes();
    }

    private Decimal number(long code) {
        return code < FIRST_MISFIT
                ? Decimal.of(BigDecimal.valueOf(code, places))
                : Decimal.parse(misfits.text((int) (code - FIRST_MISFIT)));
    }

    private boolean fits(Decimal value) {
        return value.compareTo(least) >= 0
                && value.compareTo(greatest) <= 0
                && (value.number().scale() <= places
                        || value.stripped().number().scale() <= places);
    }

    private String misfitText(Decimal value) {
        return Values.print(column, value.stripped());
    }
}
