package io.livegrid.sql;

import io.livegrid.database.SessionSettings;
import io.livegrid.query.Filter;
import io.livegrid.table.Table;
import io.livegrid.table.Version;
import java.time.Duration;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;

/** One committed state of a table, held by a transaction, and the means to ask about it. */
record Snapshot(Session session, Table table, Dialect dialect, Version version) {
    /** The log position is read after the snapshot is taken, so no visible commit lies beyond it. */
    private static final String PROBE = "SELECT " + Dialect.PROBE + ", (CASE WHEN pg_is_in_recovery()"
            + " THEN pg_last_wal_replay_lsn() ELSE pg_current_wal_insert_lsn() END)::text";

    /**
     * Begins the transaction.
     *
     * @param lock whether to lock the table first. A snapshot from before a TRUNCATE or a rewrite would see no rows.
     */
    static CompletableFuture<Snapshot> take(Session session, Table table, boolean lock, Duration timeLimit) {
        StringJoiner begin = new StringJoiner("; ")
                .add("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
                .add(SessionSettings.sql(true))
                .add("SET LOCAL jit = off")
                .add(timeLimit(timeLimit));
        if (lock) {
            begin.add("LOCK TABLE " + Sql.name(table) + " IN ACCESS SHARE MODE");
        }
        return session.row(begin.add(PROBE).toString())
                .thenApply(row -> new Snapshot(session, table, Dialect.read(row), Version.ofLsn(row.text(3))));
    }

    static String timeLimit(Duration limit) {
        return "SET LOCAL statement_timeout = " + Math.max(1, limit.toMillis());
    }

    FilterSql filters() {
        return new FilterSql(dialect);
    }

    OrderSql orders() {
        return new OrderSql(dialect);
    }

    String from() {
        return " FROM " + Sql.name(table) + " t";
    }

    /** Ends in a condition, to which the caller may add with AND. */
    String from(Filter filter) {
        return from() + " WHERE " + filters().of(filter);
    }
}
