package io.livegrid.query.result;

import io.livegrid.problem.Problem;
import io.livegrid.table.Column;
import java.util.List;

/** The row as it is now, which is not as its editor expected. */
public record EditConflict(List<Column> columns, Slice.Row row) implements Problem.Clue {}
