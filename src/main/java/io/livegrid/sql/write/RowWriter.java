package io.livegrid.sql.write;

import static java.util.stream.Collectors.joining;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Filter;
import io.livegrid.query.Scope;
import io.livegrid.query.Write;
import io.livegrid.query.result.Cells;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.read.TableTransaction;
import io.livegrid.sql.text.ScopeSql;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Does a write within a transaction. It fails with a {@link Problem} wherever nothing should be committed. */
public final class RowWriter {
    /** The rows that were written, or only their number. */
    public record Outcome(List<Cells> rows, long count) {
        static Outcome of(List<Cells> rows) {
            return new Outcome(rows, rows.size());
        }
    }

    private final TableTransaction snapshot;
    private final Table table;
    private final String target;
    private final String texts;

    /** Asked of each row as written, since a trigger or a generated column may have the last word. */
    private final String inScope;

    public RowWriter(TableTransaction snapshot) {
        this.snapshot = snapshot;
        this.table = snapshot.table();
        this.inScope = ScopeSql.holds(snapshot.scope());
        this.target = Sql.name(table) + " AS t";
        this.texts = Sql.list(table.columns(), column -> Term.of(column).text());
    }

    static Problem skipped(Table table) {
        return new Problem(
                ErrorCode.CONFLICT,
                "A trigger or policy of " + Problem.quote(table.name())
                        + " kept a row from being written, so nothing was changed. Ask the table's owner.");
    }

    public CompletableFuture<Outcome> write(Write write) {
        if (write instanceof Write.Insert insert) {
            return insert(insert).thenCompose(this::settled);
        }
        if (write instanceof Write.Patch patch) {
            return patch(patch.edits()).thenCompose(this::settled);
        }
        if (write instanceof Write.Delete delete) {
            return delete(delete.row());
        }
        if (write instanceof Write.Move move) {
            return new RowMover(snapshot, this, move)
                    .move()
                    .thenCompose(moved -> find(move.row()))
                    .thenCompose(row -> settled(List.of(row)));
        }
        return bulk((Write.Bulk) write);
    }

    public CompletableFuture<Cells> find(Write.Target row) {
        return select(List.of(row), "").thenApply(rows -> rows.get(0));
    }

    /** The rows as last committed, which nobody else can change from now on. Key order keeps writers from deadlocking. */
    CompletableFuture<List<Cells>> lock(List<Write.Target> rows) {
        return select(rows, " ORDER BY " + Sql.list(table.key(), Term::raw) + " FOR NO KEY UPDATE OF t");
    }

    String is(Write.Target row) {
        return snapshot.filters().of(only(row));
    }

    private Filter only(Write.Target row) {
        return Filter.tuples(table.key(), List.of(row.key()));
    }

    private List<@Nullable Object> key(Cells row) {
        return Values.identities(table.key(), row::get);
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
                    found.forEach(cells -> byKey.put(key(cells), cells));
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
            Map<Integer, String> given = row.cells().stream()
                    .collect(Collectors.toMap(cell -> cell.column().index(), ScopeSql::literal));
            return "(" + Sql.list(columns, column -> given.getOrDefault(column.index(), "DEFAULT")) + ")";
        });
        String sql = "INSERT INTO " + target + " (" + Sql.list(columns, column -> Sql.name(column.name())) + ") VALUES "
                + values;
        return returning(List.of(sql), insert.rows().size());
    }

    private CompletableFuture<List<Cells>> patch(List<Write.Edit> edits) {
        return lock(edits.stream().map(Write.Edit::row).toList())
                .thenCompose(current -> Expectations.require(snapshot, edits, current))
                .thenCompose(met -> returning(
                        edits.stream()
                                .map(edit -> update(edit.set()) + where(edit.row()))
                                .toList(),
                        edits.size()));
    }

    private CompletableFuture<Outcome> delete(Write.Target row) {
        return TriggersAndRules.read(snapshot.session(), table)
                .thenCompose(hooks -> new TrackedChange(snapshot, hooks)
                        .run("DELETE FROM " + target, snapshot.scope().narrow(only(row)), count -> {
                            if (count == 0) {
                                throw Write.notFound(table, row.name());
                            }
                        }))
                .thenApply(done -> new Outcome(List.of(), 1));
    }

    private CompletableFuture<Outcome> bulk(Write.Bulk bulk) {
        boolean deletes = bulk.set().isEmpty();
        String change = deletes ? "DELETE FROM " + target : update(bulk.set());
        return TriggersAndRules.read(snapshot.session(), table)
                .thenCompose(hooks -> (hooks.rules() || (deletes && hooks.deleteTriggers())) && hooks.lockable()
                        ? new TrackedChange(snapshot, hooks)
                                .run(change, bulk.rows(), count -> requireCount(count, bulk))
                        : counted(change, bulk))
                .thenApply(done -> new Outcome(List.of(), bulk.expectCount()));
    }

    /** Counts first to spare a doomed write, and again in the write, since others may have committed in between. */
    private CompletableFuture<Void> counted(String change, Write.Bulk bulk) {
        String sql =
                "WITH changed AS (%s WHERE %s RETURNING %s AS kept) SELECT count(*)::text, (bool_and(kept) IS NOT FALSE)::text FROM changed"
                        .formatted(change, snapshot.filters().of(bulk.rows()), inScope);
        return snapshot.session()
                .row("SELECT count(*)::text" + snapshot.from(bulk.rows()))
                .thenCompose(before -> {
                    requireCount(before.number(0), bulk);
                    return snapshot.session().row(sql);
                })
                .thenAccept(changed -> {
                    requireCount(changed.number(0), bulk);
                    if (!changed.truth(1)) {
                        throw Scope.outside(null);
                    }
                });
    }

    private static void requireCount(long count, Write.Bulk bulk) {
        if (count != bulk.expectCount()) {
            throw new Problem(
                    ErrorCode.CONFLICT,
                    Pointer.to("expectCount"),
                    "The change would touch " + count + " rows, and not " + bulk.expectCount()
                            + ". Nothing was changed; check the selection and confirm again.",
                    new Problem.Selected(count));
        }
    }

    private String update(List<Write.Cell> set) {
        return "UPDATE " + target + " SET "
                + Sql.list(set, cell -> Sql.name(cell.column().name()) + " = " + assigned(cell));
    }

    /** The API shows any array as a plain list, so writing back what was read must not flatten it. */
    private static String assigned(Write.Cell cell) {
        Column column = cell.column();
        return column.type() != Type.LIST || cell.value() == null
                ? ScopeSql.literal(cell)
                : "CASE WHEN %s = %s THEN %s ELSE %s END"
                        .formatted(
                                Term.of(column).sql(),
                                Term.literal(column, cell.value()).sql(),
                                Term.raw(column),
                                ScopeSql.literal(cell));
    }

    /** The rows as AFTER triggers leave them, deferred ones too. One that they removed is given as it was written. */
    private CompletableFuture<Outcome> settled(List<Cells> written) {
        Filter keys = Filter.tuples(table.key(), written.stream().map(this::key).toList());
        String sql = "SET CONSTRAINTS ALL IMMEDIATE; SELECT %s, (%s)::text FROM %s WHERE %s"
                .formatted(texts, inScope, target, snapshot.filters().of(keys));
        return snapshot.session().rows(sql).thenApply(rows -> {
            Map<List<@Nullable Object>, Cells> byKey = new HashMap<>();
            inScope(rows).forEach(cells -> byKey.put(key(cells), cells));
            return Outcome.of(written.stream()
                    .map(row -> byKey.getOrDefault(key(row), row))
                    .toList());
        });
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
                        throw skipped(table);
                    }
                    return inScope(rows);
                });
    }

    /** Reads rows that end in the answer to {@link #inScope}. */
    private List<Cells> inScope(List<ResultRow> rows) {
        if (!rows.stream().allMatch(row -> row.truth(table.columns().size()))) {
            throw Scope.outside(null);
        }
        return cells(rows);
    }

    private List<Cells> cells(List<ResultRow> rows) {
        return rows.stream().map(row -> row.cells(table, table.columns())).toList();
    }
}
