package io.livegrid.query;

import io.livegrid.table.Decimal;
import java.util.List;

/**
 * Statistics of one column over some rows, from which {@link Aggregate} computes its results. All ignore nulls. Only
 * {@link #count} may be called when there are no values.
 *
 * <p>Among equal decimals such as 1.0 and 1.00, {@link #max} gives the largest scale and the others the smallest.
 */
public interface Statistics {
    long count();

    /** Exact. Floats count as the decimals that PostgreSQL prints for them. */
    Decimal sum();

    Object min();

    Object max();

    /** The two middle values, which are the same one if the count is odd. */
    List<Object> middles();

    long uniqueCount();

    /** The first {@link Aggregate#MOST_UNIQUE} distinct values in natural order. */
    List<Object> unique();
}
