package io.livegrid.sql.write;

import static java.util.stream.Collectors.joining;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Filter;
import io.livegrid.query.Scope;
import io.livegrid.query.Write;
import io.livegrid.query.expression.Expression;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Performs a write in an open transaction. If it fails with a {@link Problem}, the caller must roll back. */
public final class RowWriter {
    /** The rows that were written, or only their number. */
    public record Outcome(List<Cells> rows, long count) {
        static Outcome of(List<Cells> rows) {
            return new Outcome(rows, rows.size());
        }
    }

    private final TableTransaction transaction;
    private final Table table;
    private final String target;
    private final String texts;

    /** The scope's condition. It is checked after the write, since triggers and generated columns can change a row. */
    private final String inScope;

    public RowWriter(TableTransaction transaction) {
        this.transaction = transaction;
        this.table = transaction.table();
        this.inScope = ScopeSql.holds(transaction.scope());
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
        return switch (write) {
            case Write.Insert insert -> insert(insert).thenCompose(this::afterTriggers);
            case Write.Patch(var edits) -> patch(edits).thenCompose(this::afterTriggers);
            case Write.Delete(var row) -> delete(row);
            case Write.Move move ->
                new RowMover(transaction, this, move)
                        .move()
                        .thenCompose(_ -> find(move.row()))
                        .thenCompose(row -> afterTriggers(List.of(row)));
            case Write.Bulk bulk -> bulk(bulk);
        };
    }

    public CompletableFuture<Cells> find(Write.Target row) {
        return select(List.of(row), "").thenApply(rows -> rows.getFirst());
    }

    /** Locks the rows and returns their latest values. Locking in key order prevents deadlocks between writers. */
    CompletableFuture<List<Cells>> lock(List<Write.Target> rows) {
        return select(rows, " ORDER BY " + Sql.list(table.key(), Term::raw) + " FOR NO KEY UPDATE OF t")
                .exceptionallyCompose(failure -> Problem.unwrap(failure) instanceof Problem
                        ? refuse(rows)
                        : CompletableFuture.failedFuture(failure));
    }

    /** Says why rows were passed over: they do not exist, or a policy lets them be read but not written. */
    private <T> CompletableFuture<T> refuse(List<Write.Target> rows) {
        return select(rows, "").thenApply(found -> {
            throw skipped(table);
        });
    }

    String is(Write.Target row) {
        return transaction.filters().of(only(row));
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
        return byKey(rows.stream().map(Write.Target::key).toList(), ending)
                .thenApply(found -> rows.stream()
                        .map(row -> Optional.ofNullable(found.get(row.key()))
                                .orElseThrow(() -> Write.notFound(table, row.name())))
                        .toList());
    }

    private CompletableFuture<Map<List<@Nullable Object>, Cells>> byKey(
            List<List<@Nullable Object>> keys, String ending) {
        return transaction
                .session()
                .rows("SELECT " + texts + transaction.from(Filter.tuples(table.key(), keys)) + ending)
                .thenApply(rows -> {
                    Map<List<@Nullable Object>, Cells> byKey = new HashMap<>();
                    cells(rows).forEach(cells -> byKey.put(key(cells), cells));
                    return byKey;
                });
    }

    private CompletableFuture<List<Cells>> insert(Write.Insert insert) {
        List<Column> columns =
                insert.cells().map(Write.Value::column).distinct().toList();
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
                .thenCompose(current -> Expectations.require(transaction, edits, current))
                .thenCompose(met -> returning(
                        edits.stream()
                                .map(edit -> update(edit.set()) + where(edit.row()))
                                .toList(),
                        edits.size()));
    }

    private CompletableFuture<Outcome> delete(Write.Target row) {
        String change = "DELETE FROM " + target;
        String where = transaction.filters().of(transaction.scope().narrow(only(row)));
        return TriggersAndRules.read(transaction.session(), table)
                .thenCompose(triggers -> triggers.rules() || triggers.deleteTriggers()
                        ? new TrackedChange(transaction, triggers).run(change, where, false, count -> {
                            if (count == 0) {
                                throw Write.notFound(table, row.name());
                            }
                        })
                        // With no lock first, since that needs the right to update.
                        : transaction
                                .session()
                                .rows(change + " WHERE " + where + " RETURNING true::text")
                                .thenCompose(deleted -> deleted.isEmpty()
                                        ? refuse(List.of(row))
                                        : CompletableFuture.<Void>completedFuture(null)))
                .thenApply(done -> new Outcome(List.of(), 1));
    }

    private CompletableFuture<Outcome> bulk(Write.Bulk bulk) {
        boolean deletes = bulk.set().isEmpty();
        String change = deletes ? "DELETE FROM " + target : update(bulk.set());
        return TriggersAndRules.read(transaction.session(), table)
                .thenCompose(triggers -> (triggers.rules() || (deletes && triggers.deleteTriggers()))
                                && triggers.lockable()
                        ? new TrackedChange(transaction, triggers)
                                .run(change, selects(bulk), isComputed(bulk), count -> requireCount(count, bulk))
                        : counted(change, bulk))
                .thenApply(done -> new Outcome(List.of(), bulk.expectCount()));
    }

    /**
     * The condition for a bulk change's rows. After waiting for another writer, PostgreSQL tests a row's new version, but
     * runs no subquery again. So a row is also named by the values that its computed columns came from.
     */
    private String selects(Write.Bulk bulk) {
        if (!isComputed(bulk)) {
            return transaction.filters().of(bulk.rows());
        }
        String identity = Sql.list(table.key(), Term::raw) + ", "
                + Term.tuple(bulk.rows()
                        .columns()
                        .flatMap(column -> Stream.concat(
                                table.key().stream(), Expression.of(column).storedColumns()))
                        .distinct()
                        .map(Term::of)
                        .toList());
        return "(" + identity + ") IN (SELECT " + identity
                + transaction.with(bulk.scope()).from(bulk.rows()) + ")";
    }

    private static boolean isComputed(Write.Bulk bulk) {
        return bulk.rows().columns().anyMatch(Column::isComputed);
    }

    /** Rows that were written, with the computed columns that they lack. Those are null for one that is gone again. */
    public CompletableFuture<List<Cells>> withComputedColumns(List<Cells> written) {
        if (written.isEmpty() || !table.hasComputedColumns()) {
            return CompletableFuture.completedFuture(written);
        }
        return byKey(written.stream().map(this::key).toList(), "")
                .thenApply(found -> written.stream()
                        .map(row -> found.getOrDefault(key(row), new Cells(table, table.storedColumns(), row::get)))
                        .toList());
    }

    /** Checks the count first to fail early, and again in the write, since others may have committed in between. */
    private CompletableFuture<Void> counted(String change, Write.Bulk bulk) {
        String sql =
                "WITH changed AS (%s WHERE %s RETURNING %s AS kept) SELECT count(*)::text, (bool_and(kept) IS NOT FALSE)::text FROM changed"
                        .formatted(change, selects(bulk), inScope);
        return transaction
                .session()
                .row("SELECT count(*)::text" + transaction.with(bulk.scope()).from(bulk.rows()))
                .thenCompose(before -> {
                    requireCount(before.number(0), bulk);
                    return transaction.session().row(sql);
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

    private String update(List<Write.Value> set) {
        return "UPDATE " + target + " SET "
                + Sql.list(set, cell -> Sql.name(cell.column().name()) + " = " + assigned(cell));
    }

    /**
     * The API flattens multidimensional arrays, so a list that equals the flattened value leaves the array unchanged.
     */
    private static String assigned(Write.Value cell) {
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

    /** Reads the rows again after AFTER triggers, deferred ones too. One that they deleted is returned as written. */
    private CompletableFuture<Outcome> afterTriggers(List<Cells> written) {
        Filter keys = Filter.tuples(table.key(), written.stream().map(this::key).toList());
        String sql = "SET CONSTRAINTS ALL IMMEDIATE; SELECT %s, (%s)::text FROM %s WHERE %s"
                .formatted(texts, inScope, target, transaction.filters().of(keys));
        return transaction.session().rows(sql).thenApply(rows -> {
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
                        : transaction.session().rows(sql))
                .thenApply(rows -> {
                    if (rows.size() != expected) {
                        throw skipped(table);
                    }
                    return inScope(rows);
                });
    }

    /** Parses rows whose last cell is the {@link #inScope} condition, and fails if that is false for any. */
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
