package io.livegrid.sql.write;

import io.livegrid.query.Filter;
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
 * An UPDATE or DELETE that cannot report its own rows: rules forbid RETURNING in a WITH, and a rule or trigger that
 * turns a delete into an update returns nothing. So the rows are locked first, and afterwards each must be gone or have
 * a new version.
 */
final class TrackedChange {
    private final TableTransaction snapshot;
    private final String from;
    private final String key;
    private final String version;

    TrackedChange(TableTransaction snapshot, TriggersAndRules hooks) {
        Table table = snapshot.table();
        this.snapshot = snapshot;
        this.from = " FROM " + Sql.name(table) + " t WHERE ";
        this.key = Term.tuple(table.key().stream().map(Term::of).toList()) + "::text";
        this.version = hooks.systemColumns()
                ? "concat(t.tableoid, t.ctid)"
                : "md5(ROW(" + Sql.list(table.columns(), Term::raw) + ")::text)";
    }

    /**
     * @param statement up to its WHERE
     * @param requireCount is given the number of rows before any is changed, and may throw
     */
    CompletableFuture<Void> run(String statement, Filter rows, LongConsumer requireCount) {
        String where = snapshot.filters().of(rows);
        String lock = ("SELECT count(*)::text, coalesce(array_agg(k), '{}')::text, coalesce(array_agg(v), '{}')::text"
                        + " FROM (SELECT %s AS k, %s AS v%s%s FOR NO KEY UPDATE OF t) r")
                .formatted(key, version, from, where);
        return snapshot.session().row(lock).thenCompose(locked -> {
            requireCount.accept(locked.number(0));
            String isLocked = key + " = ANY (" + Sql.literal(locked.text(1)) + "::text[])";
            String untouched = where + " AND " + version + " = ANY (" + Sql.literal(locked.text(2)) + "::text[])";
            // A row that a soft delete takes out of the caller's sight is as good as deleted.
            String escaped = statement.startsWith("DELETE") || snapshot.scope().hasAllRows()
                    ? "false"
                    : isLocked + " AND NOT " + ScopeSql.holds(snapshot.scope());
            return snapshot.session()
                    .rows("%s WHERE %s AND %s; SELECT EXISTS (SELECT%s%s)::text, EXISTS (SELECT%4$s%s)::text"
                            .formatted(statement, where, isLocked, from, untouched, escaped))
                    // A rule's own SELECT may send rows first.
                    .thenAccept(results -> requireDone(results.get(results.size() - 1)));
        });
    }

    private void requireDone(ResultRow after) {
        if (after.truth(0)) {
            throw RowWriter.skipped(snapshot.table());
        }
        if (after.truth(1)) {
            throw Scope.outside(null);
        }
    }
}
