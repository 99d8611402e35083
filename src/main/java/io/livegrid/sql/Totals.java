package io.livegrid.sql;

import io.livegrid.query.Slice;
import io.livegrid.query.Summary;
import java.util.List;

/** The count and aggregates of all the rows that pass a filter. */
record Totals(Slice.Count count, List<Summary> aggregates) {}
