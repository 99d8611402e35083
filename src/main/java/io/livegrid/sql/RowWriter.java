package io.livegrid.sql;

import static java.util.stream.Collectors.joining;

import io.livegrid.query.Cells;
import io.livegrid.query.ErrorCode;
import io.livegrid.query.Filter;
import io.livegrid.query.Pointer;
import io.livegrid.query.Problem;
import io.livegrid.query.Scope;
import io.livegrid.query.Write;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Values;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Does a write within a transaction. It fails with a {@link Problem} wherever nothing should be committed. */
final class RowWriter {
    /** The rows that were written, or only their number. */
    record Outcome(List<Cells> rows, long count) {
        static Outcome of(List<Cells> rows) {
            return new Outcome(rows, rows.size());
        }
    }

    private final Snapshot snapshot;
    private final Table table;
    private final String target;
    private final String texts;

    /** Asked of each row as written, since a trigger or a generated column may have the last word. */
    private final String inScope;

    RowWriter(Snapshot snapshot) {
        this.snapshot = snapshot;
        this.table = snapshot.table();
        this.inScope = ScopeSql.holds(snapshot.scope());
        this.target = Sql.name(table) + " AS t";
        this.texts = Sql.list(table.columns(), column -> Term.of(column).text());
    }

    /** Untyped, so that it is read as the column's own type. */
    static String literal(Write.Cell cell) {
        return cell.value() == null ? "NULL" : Sql.literal(Values.print(cell.column(), cell.value()));
    }

    CompletableFuture<Outcome> write(Write write) {
        return DeclaredLimits.check(snapshot.session(), table, write.cells().toList())
                .thenCompose(fits -> {
                    if (write instanceof Write.Insert insert) {
                        return insert(insert).thenApply(Outcome::of);
                    }
                    if (write instanceof Write.Patch patch) {
                        return patch(patch.edits()).thenApply(Outcome::of);
                    }
                    if (write instanceof Write.Delete delete) {
                        return lock(List.of(delete.row()))
                                .thenCompose(
                                        found -> returning(List.of("DELETE FROM " + target + where(delete.row())), 1))
                                .thenApply(Outcome::of);
                    }
                    if (write instanceof Write.Move move) {
                        return new RowMover(snapshot, this, move)
                                .move()
                                .thenCompose(moved -> find(move.row()))
                                .thenApply(row -> Outcome.of(List.of(row)));
                    }
                    return bulk((Write.Bulk) write);
                });
    }

    CompletableFuture<Cells> find(Write.Target row) {
        return select(List.of(row), "").thenApply(rows -> rows.get(0));
    }

    /** The rows as last committed, which nobody else can change from now on. Key order keeps writers from deadlocking. */
    CompletableFuture<List<Cells>> lock(List<Write.Target> rows) {
        return select(rows, " ORDER BY " + Sql.list(table.key(), Term::raw) + " FOR NO KEY UPDATE OF t");
    }

    String is(Write.Target row) {
        return snapshot.filters().of(Filter.tuples(table.key(), List.of(row.key())));
    }

    private String where(Write.Target row) {
        return " WHERE " + is(row);
    }

    private CompletableFuture<List<Cells>> select(List<Write.Target> rows, String ending) {
        Filter keys =
                Filter.tuples(table.key(), rows.stream().map(Write.Target::key).toList());
        return snapshot.session()
                .rows("SELECT " + texts + snapshot.from(keys) + ending)
                .thenApply(this::cells)
                .thenApply(found -> {
                    Map<List<@Nullable Object>, Cells> byKey = new HashMap<>();
                    found.forEach(cells -> byKey.put(Values.identities(table.key(), cells::get), cells));
                    return rows.stream()
                            .map(row -> Optional.ofNullable(byKey.get(row.key()))
                                    .orElseThrow(() -> Write.notFound(table, row.name())))
                            .toList();
                });
    }

    private CompletableFuture<List<Cells>> insert(Write.Insert insert) {
        List<Column> columns = insert.cells().map(Write.Cell::column).distinct().toList();
        if (columns.isEmpty()) {
            return returning(
                    Collections.nCopies(insert.rows().size(), "INSERT INTO " + target + " DEFAULT VALUES"),
                    insert.rows().size());
        }
        String values = Sql.list(insert.rows(), row -> {
            Map<Integer, String> given =
                    row.stream().collect(Collectors.toMap(cell -> cell.column().index(), RowWriter::literal));
            return "(" + Sql.list(columns, column -> given.getOrDefault(column.index(), "DEFAULT")) + ")";
        });
        String sql = "INSERT INTO " + target + " (" + Sql.list(columns, column -> Sql.name(column.name())) + ") VALUES "
                + values;
        return returning(List.of(sql), insert.rows().size());
    }

    private CompletableFuture<List<Cells>> patch(List<Write.Edit> edits) {
        return lock(edits.stream().map(Write.Edit::row).toList()).thenCompose(current -> {
            for (int i = 0; i < edits.size(); i++) {
                requireExpected(edits.get(i), current.get(i));
            }
            return returning(
                    edits.stream()
                            .map(edit -> update(edit.set()) + where(edit.row()))
                            .toList(),
                    edits.size());
        });
    }

    private void requireExpected(Write.Edit edit, Cells current) {
        for (Write.Cell cell : edit.expect()) {
            Column column = cell.column();
            if (!Objects.equals(Values.identity(column, cell.value()), Values.identity(column, current.get(column)))) {
                throw new Problem(
                        ErrorCode.CONFLICT,
                        cell.pointer(),
                        Problem.quote(column.name())
                                + " has changed since you read it. Look at current, and send the edit again.",
                        new Problem.Current(table.columns(), current.row(table.columns())));
            }
        }
    }

    /** Counts first to spare a doomed write, and again in the write, since others may have committed in between. */
    private CompletableFuture<Outcome> bulk(Write.Bulk bulk) {
        String change = (bulk.set().isEmpty() ? "DELETE FROM " + target : update(bulk.set())) + " WHERE "
                + snapshot.filters().of(bulk.rows());
        return requireCount("SELECT count(*)::text, 'true'" + snapshot.from(bulk.rows()), bulk)
                .thenCompose(counted -> requireCount(
                        "WITH changed AS (" + change + " RETURNING " + inScope
                                + " AS kept) SELECT count(*)::text, (bool_and(kept) IS NOT FALSE)::text FROM changed",
                        bulk));
    }

    private CompletableFuture<Outcome> requireCount(String sql, Write.Bulk bulk) {
        return snapshot.session().row(sql).thenApply(row -> {
            if (row.number(0) != bulk.expectCount()) {
                throw new Problem(
                        ErrorCode.CONFLICT,
                        Pointer.to("expectCount"),
                        "The change would touch " + row.number(0) + " rows, and not " + bulk.expectCount()
                                + ". Nothing was changed; check the selection and confirm again.",
                        new Problem.Selected(row.number(0)));
            }
            if (!row.truth(1)) {
                throw Scope.outside(null);
            }
            return new Outcome(List.of(), row.number(0));
        });
    }

    private String update(List<Write.Cell> set) {
        return "UPDATE " + target + " SET "
                + Sql.list(set, cell -> Sql.name(cell.column().name()) + " = " + literal(cell));
    }

    private CompletableFuture<List<Cells>> returning(List<String> statements, int expected) {
        String sql = statements.stream()
                .map(statement -> statement + " RETURNING " + texts + ", (" + inScope + ")::text")
                .collect(joining("; "));
        return (statements.isEmpty()
                        ? CompletableFuture.completedFuture(List.<ResultRow>of())
                        : snapshot.session().rows(sql))
                .thenApply(rows -> {
                    if (rows.size() != expected) {
                        throw new Problem(
                                ErrorCode.CONFLICT,
                                "A trigger or policy of " + Problem.quote(table.name())
                                        + " kept a row from being written, so nothing was changed. Ask the table's owner.");
                    }
                    if (!rows.stream().allMatch(row -> row.truth(table.columns().size()))) {
                        throw Scope.outside(null);
                    }
                    return cells(rows);
                });
    }

    private List<Cells> cells(List<ResultRow> rows) {
        return rows.stream().map(row -> row.cells(table, table.columns())).toList();
    }
}
