package io.livegrid.query;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A write that has been bound to its table and validated. It is atomic. */
public sealed interface Write {
    /** The values that it stores. */
    Stream<Value> cells();

    record Value(Column column, @Nullable Object value, Pointer pointer) {}

    /**
     * A row that the caller named.
     *
     * @param key normalised by {@link Values#identity}
     */
    record Target(RowId name, List<@Nullable Object> key) {}

    /**
     * A change to one row.
     *
     * @param expectJson expected values of json columns that were sent as JSON, not as strings, and so are compared as
     *     jsonb
     */
    record Edit(Target row, List<Value> set, List<Value> expect, List<Value> expectJson) {}

    record NewRow(List<Value> cells, Pointer pointer) {}

    record Insert(List<NewRow> rows) implements Write {
        @Override
        public Stream<Value> cells() {
            return rows.stream().flatMap(row -> row.cells().stream());
        }
    }

    record Patch(List<Edit> edits) implements Write {
        @Override
        public Stream<Value> cells() {
            return edits.stream().flatMap(edit -> edit.set().stream());
        }
    }

    record Delete(Target row) implements Write {
        @Override
        public Stream<Value> cells() {
            return Stream.of();
        }
    }

    record Move(Target row, Target neighbour, boolean after, Column order) implements Write {
        @Override
        public Stream<Value> cells() {
            return Stream.of();
        }
    }

    /**
     * A bulk update, or a bulk delete if {@code set} is empty.
     *
     * @param scope has the computed columns that {@code rows} tests
     */
    record Bulk(Scope scope, Filter rows, long expectCount, List<Value> set) implements Write {
        @Override
        public Stream<Value> cells() {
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
