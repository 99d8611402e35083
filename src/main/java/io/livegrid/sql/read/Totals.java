package io.livegrid.sql.read;

import io.livegrid.query.result.Slice;
import io.livegrid.query.result.Summary;
import java.util.List;

/** The count and aggregates of all the rows that pass a filter. */
record Totals(Slice.Count count, List<Summary> aggregates) {}
