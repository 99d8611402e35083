package io.livegrid.sql.write;

import io.livegrid.query.Scope;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.read.TableTransaction;
import io.livegrid.sql.text.ScopeSql;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Table;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongConsumer;

/**
 * An UPDATE or DELETE that cannot be verified with RETURNING: rules forbid it in a WITH, and a soft delete by rule or
 * trigger returns nothing. So the rows are locked first, and afterwards each must be gone or have a new row version.
 */
final class TrackedChange {
    private final TableTransaction transaction;
    private final String from;
    private final String key;
    private final String version;

    TrackedChange(TableTransaction transaction, TriggersAndRules triggers) {
        Table table = transaction.table();
        this.transaction = transaction;
        this.from = " FROM " + Sql.name(table) + " t WHERE ";
        this.key = Term.tuple(table.key().stream().map(Term::of).toList()) + "::text";
        this.version = triggers.systemColumns()
                ? "concat(t.tableoid, t.ctid)"
                : "md5(ROW(" + Sql.list(table.columns(), Term::raw) + ")::text)";
    }

    /**
     * @param statement up to its WHERE
     * @param computed whether the condition reads other rows, which are not locked. It is then tested only once
     * @param requireCount is given the number of rows before any is changed, and may throw
     */
    CompletableFuture<Void> run(String statement, String where, boolean computed, LongConsumer requireCount) {
        String lock = ("SELECT count(*)::text, coalesce(array_agg(k), '{}')::text, coalesce(array_agg(v), '{}')::text"
                        + " FROM (SELECT %s AS k, %s AS v%s%s FOR NO KEY UPDATE OF t) r")
                .formatted(key, version, from, where);
        return transaction.session().row(lock).thenCompose(locked -> {
            requireCount.accept(locked.number(0));
            String isLocked = key + " = ANY (" + Sql.literal(locked.text(1)) + "::text[])";
            String still = computed ? "true" : where;
            String untouched = (computed ? isLocked : where) + " AND " + version + " = ANY ("
                    + Sql.literal(locked.text(2)) + "::text[])";
            // A soft delete may move a row out of the caller's scope, which counts as deleting it.
            String escaped =
                    statement.startsWith("DELETE") || transaction.scope().hasAllRows()
                            ? "false"
                            : isLocked + " AND NOT " + ScopeSql.holds(transaction.scope());
            return transaction
                    .session()
                    .rows("%s WHERE %s AND %s; SELECT EXISTS (SELECT%s%s)::text, EXISTS (SELECT%4$s%s)::text"
                            .formatted(statement, still, isLocked, from, untouched, escaped))
                    // A rule's own SELECT may send rows first.
                    .thenAccept(results -> requireDone(results.getLast()));
        });
    }

    private void requireDone(ResultRow after) {
        if (after.truth(0)) {
            throw RowWriter.skipped(transaction.table());
        }
        if (after.truth(1)) {
            throw Scope.outside(null);
        }
    }
}
