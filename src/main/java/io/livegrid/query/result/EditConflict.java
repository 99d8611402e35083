package io.livegrid.query.result;

import io.livegrid.problem.Problem;
import io.livegrid.table.Column;
import java.util.List;

/** The current row, returned when an edit's optimistic concurrency check fails. */
public record EditConflict(List<Column> columns, Slice.Row row) implements Problem.Clue {}
