package io.livegrid.mirror.group;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongIntHashMap;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.mirror.column.ExactSum;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Measure;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Type;
import org.jspecify.annotations.Nullable;

/** What a group keeps of one column as rows come and go. Statistics that need an order come from a sort. */
public final class Accumulator {
    /** What to keep, beyond the count of values. */
    public record Kind(Column column, boolean sums, boolean countsDistinct) {
        public static Kind of(Measure measure) {
            return new Kind(
                    measure.column(),
                    measure.wants(Aggregate.SUM, Aggregate.MEAN),
                    measure.wants(Aggregate.UNIQUE_COUNT));
        }

        /** Whether counting values and adding up their codes is all that it takes, unless those are huge. */
        public boolean addsCodes() {
            return !countsDistinct && !(sums && (column.type() == Type.FLOAT || column.hasFreeScale()));
        }
    }

    private final ColumnVector vector;
    private final @Nullable ExactSum sum;
    private final @Nullable LongIntHashMap uses;
    private int count;

    public Accumulator(ColumnVector vector, Kind kind) {
        this.vector = vector;
        this.sum = kind.sums() ? new ExactSum() : null;
        this.uses = kind.countsDistinct() ? new LongIntHashMap() : null;
    }

    public void change(int slot, int sign) {
        if (vector.isNull(slot)) {
            return;
        }
        count += sign;
        if (sum != null) {
            vector.addTo(sum, slot, sign);
        }
        if (uses != null && uses.addTo(vector.code(slot), sign) == 0) {
            uses.remove(vector.code(slot));
        }
    }

    public boolean sums() {
        return sum != null;
    }

    /** Takes in values whose codes have been added up already, or with both numbers negated takes them out. */
    public void addAll(int values, long codes) {
        count += values;
        if (sum != null) {
            sum.add(codes, vector.places(), 1);
        }
    }

    /** Takes in all the values of another of the same kind, which must not count distinct ones. */
    public void addAll(Accumulator other) {
        count += other.count;
        if (sum != null) {
            sum.add(requireNonNull(other.sum));
        }
    }

    public int count() {
        return count;
    }

    public Decimal sum() {
        return requireNonNull(sum).total(vector.column);
    }

    public int distinct() {
        return requireNonNull(uses).size();
    }
}
