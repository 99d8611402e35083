package io.livegrid.query;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A write that has been checked against its table, to be done whole or not at all. */
public sealed interface Write {
    /** The values that it stores. */
    Stream<Cell> cells();

    record Cell(Column column, @Nullable Object value, Pointer pointer) {}

    /**
     * A row that the caller named.
     *
     * @param key in the form of {@link Values#identity}
     */
    record Target(RowId name, List<@Nullable Object> key) {}

    /**
     * A change to one row.
     *
     * @param expectJson those expected values that came as JSON itself, and so have no spelling to compare
     */
    record Edit(Target row, List<Cell> set, List<Cell> expect, List<Cell> expectJson) {}

    record NewRow(List<Cell> cells, Pointer pointer) {}

    record Insert(List<NewRow> rows) implements Write {
        @Override
        public Stream<Cell> cells() {
            return rows.stream().flatMap(row -> row.cells().stream());
        }
    }

    record Patch(List<Edit> edits) implements Write {
        @Override
        public Stream<Cell> cells() {
            return edits.stream().flatMap(edit -> edit.set().stream());
        }
    }

    record Delete(Target row) implements Write {
        @Override
        public Stream<Cell> cells() {
            return Stream.of();
        }
    }

    record Move(Target row, Target neighbour, boolean after, Column order) implements Write {
        @Override
        public Stream<Cell> cells() {
            return Stream.of();
        }
    }

    /** Without anything to set, it deletes the rows. */
    record Bulk(Filter rows, long expectCount, List<Cell> set) implements Write {
        @Override
        public Stream<Cell> cells() {
            return set.stream();
        }
    }

    static Problem notFound(Table table, RowId row) {
        return new Problem(
                ErrorCode.NOT_FOUND,
                row.pointer(),
                Problem.quote(table.name()) + " has no row with the id " + Problem.quote(row.id())
                        + ". It may have been deleted; read the table again.");
    }
}
