package io.livegrid.query;

import io.livegrid.table.Decimal;
import java.util.List;

/**
 * The raw facts about one column over some rows, from which {@link Aggregate} makes its answers. All skip nulls, and
 * all but {@link #count} are asked for only if there is a value.
 *
 * <p>Among equal decimals, {@link #max} gives the longest spelling, and the others give the shortest.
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
