package io.livegrid.sql.read;

import io.livegrid.database.SessionSettings;
import io.livegrid.database.SqlState;
import io.livegrid.query.Filter;
import io.livegrid.query.Scope;
import io.livegrid.sql.connect.Failures;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.connect.Session;
import io.livegrid.sql.text.Dialect;
import io.livegrid.sql.text.FilterSql;
import io.livegrid.sql.text.OrderSql;
import io.livegrid.sql.text.ScopeSql;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.Term;
import io.livegrid.sql.text.UnreadableOperands;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Version;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** A transaction on a table, and the means to ask about it. One that only reads holds one committed state. */
public record TableTransaction(
        Session session, Scope scope, Dialect dialect, Version version, boolean view, UnreadableOperands operands) {
    private static final String DURABLE =
            "SELECT set_config('synchronous_commit', 'local', true) WHERE current_setting('synchronous_commit') = 'off'; ";

    /**
     * Begins a transaction that reads. It locks the table first, since a snapshot from before a TRUNCATE or a rewrite
     * would see no rows.
     *
     * @param unlockable grows by the names of those that refuse: materialised views, foreign tables, and tables of which
     *     the role may read only some columns
     */
    public static CompletableFuture<TableTransaction> take(
            Session session, Scope scope, Duration timeLimit, Set<String> unlockable) {
        Table table = scope.table();
        String locking =
                unlockable.contains(table.name()) ? "" : "LOCK TABLE " + Sql.name(table) + " IN ACCESS SHARE MODE; ";
        return begin(session, scope, "REPEATABLE READ READ ONLY", locking, timeLimit)
                .exceptionallyCompose(failure -> {
                    if (locking.isEmpty()
                            || !Set.of(SqlState.WRONG_OBJECT_TYPE, SqlState.INSUFFICIENT_PRIVILEGE)
                                    .contains(Failures.state(failure))) {
                        return CompletableFuture.failedFuture(failure);
                    }
                    unlockable.add(table.name());
                    return session.rows("ROLLBACK").thenCompose(ended -> take(session, scope, timeLimit, unlockable));
                });
    }

    /** Begins a transaction that waits for other writers, and then sees their rows. Its commit will be on disk. */
    public static CompletableFuture<TableTransaction> forWriting(Session session, Scope scope, Duration timeLimit) {
        return begin(session, scope, "READ COMMITTED", DURABLE, timeLimit);
    }

    private static CompletableFuture<TableTransaction> begin(
            Session session, Scope scope, String mode, String first, Duration timeLimit) {
        // The log position is read after the snapshot is taken, so no visible commit lies beyond it.
        String probe = "SELECT " + Dialect.PROBE + ", " + session.wal().inserted() + "::text"
                + ", EXISTS (SELECT FROM pg_class WHERE relkind = 'v' AND oid = to_regclass("
                + Sql.literal(Sql.name(scope.table())) + "))::text";
        String sql = "BEGIN ISOLATION LEVEL %s; %s; SET LOCAL jit = off; %s; %s%s"
                .formatted(mode, SessionSettings.FOR_USER_CODE, timeLimit(timeLimit), first, probe);
        return session.rows(sql).thenApply(rows -> {
            ResultRow probed = rows.get(rows.size() - 1);
            return new TableTransaction(
                    session,
                    scope,
                    Dialect.read(probed),
                    Version.ofLsn(probed.text(3)),
                    probed.truth(4),
                    UnreadableOperands.NONE);
        });
    }

    public static String timeLimit(Duration limit) {
        return "SET LOCAL statement_timeout = " + Math.max(1, limit.toMillis());
    }

    /** The same, ready to run these filters. */
    public CompletableFuture<TableTransaction> forFilters(Stream<Filter> filters) {
        return UnreadableOperands.check(session, filters)
                .thenApply(checked -> new TableTransaction(session, scope, dialect, version, view, checked));
    }

    public Table table() {
        return scope.table();
    }

    public FilterSql filters() {
        return new FilterSql(dialect, operands);
    }

    public OrderSql orders() {
        return new OrderSql(dialect);
    }

    /** The rows that the caller may see. */
    public String from() {
        return " FROM " + ScopeSql.relation(scope) + " t";
    }

    /** Ends in a condition, to which the caller may add with AND. */
    public String from(Filter filter) {
        return source(filter) + " WHERE " + filters().of(filter);
    }

    /**
     * As {@link #from()}, for a statement that will apply this filter. A test of text names its column several times, and
     * PostgreSQL would compute a view's expression again for each. OFFSET keeps such tests out of the view; the others
     * go in, where they may meet an index.
     */
    String source(Filter filter) {
        if (!view || !testsText(filter)) {
            return from();
        }
        List<Filter> parts = filter instanceof Filter.And and ? and.parts() : List.of(filter);
        Filter others =
                Filter.and(parts.stream().filter(part -> !testsText(part)).toList());
        List<Column> columns = Stream.concat(table().columns().stream(), filter.columns())
                .distinct()
                .toList();
        return " FROM (SELECT " + Sql.list(columns, Term::raw) + from() + " WHERE "
                + filters().of(others) + " OFFSET 0) t";
    }

    private static boolean testsText(Filter filter) {
        return Filter.leaves(filter).anyMatch(Filter.Matches.class::isInstance);
    }
}
