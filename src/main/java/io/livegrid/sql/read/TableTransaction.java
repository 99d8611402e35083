package io.livegrid.sql.read;

import static java.util.stream.Collectors.joining;

import io.livegrid.database.SessionSettings;
import io.livegrid.database.SqlState;
import io.livegrid.query.Filter;
import io.livegrid.query.Scope;
import io.livegrid.query.expression.Dependencies;
import io.livegrid.sql.compute.RelationSql;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An open transaction on a table, with the SQL builders for it. A read-only one sees a single snapshot. */
public record TableTransaction(
        Session session, Scope scope, Dialect dialect, Version version, boolean view, UnreadableOperands operands) {
    private enum Mode {
        READING,
        WRITING
    }

    private static final String DURABLE =
            "SELECT set_config('synchronous_commit', 'local', true) WHERE current_setting('synchronous_commit') = 'off'; ";

    /**
     * Begins a transaction that reads. It locks the table and those linked first, since a snapshot from before a
     * TRUNCATE or a rewrite would see no rows.
     *
     * <p>It never waits for one table while it holds another. That could deadlock with a migration or a TRUNCATE of
     * both, and PostgreSQL might then cancel those.
     *
     * @param unlockable a cache, which this adds to, of relations that refuse a role's LOCK TABLE: materialised views,
     *     foreign tables, and tables of which the role may read only some columns
     */
    public static CompletableFuture<TableTransaction> take(
            Session session, Scope scope, Duration timeLimit, Set<String> unlockable) {
        return take(session, scope, Mode.READING, timeLimit, unlockable, System.nanoTime() + timeLimit.toNanos());
    }

    private static CompletableFuture<TableTransaction> take(
            Session session, Scope scope, Mode mode, Duration timeLimit, Set<String> unlockable, long deadline) {
        List<Table> tables = Stream.concat(
                        Stream.of(scope.table()),
                        Dependencies.of(scope).values().stream().map(Dependencies.Use::table))
                .filter(table -> !unlockable.contains(lockKey(scope, table)))
                .toList();
        String locks = IntStream.range(0, tables.size())
                .mapToObj(i -> lock(tables.get(i), scope, mode, i == 0))
                .collect(joining());
        return begin(session, scope, mode, locks, timeLimit).exceptionallyCompose(failure -> {
            boolean taken = tables.size() > 1
                    && Failures.state(failure).equals(SqlState.LOCK_NOT_AVAILABLE)
                    && System.nanoTime() - deadline < 0;
            if (!taken && !refusesLock(failure)) {
                return CompletableFuture.failedFuture(failure);
            }
            return lockEachAlone(session, scope, mode, tables, timeLimit, unlockable)
                    .thenCompose(done ->
                            (taken || tables.stream().anyMatch(table -> unlockable.contains(lockKey(scope, table))))
                                    ? take(session, scope, mode, timeLimit, unlockable, deadline)
                                    : CompletableFuture.failedFuture(failure));
        });
    }

    /** Waits for each table in turn, and notes those that refuse. It ends the transaction that failed, and leaves none. */
    private static CompletableFuture<?> lockEachAlone(
            Session session, Scope scope, Mode mode, List<Table> tables, Duration timeLimit, Set<String> unlockable) {
        String begin = "ROLLBACK; BEGIN; " + ScopeSql.take(scope.role()) + timeLimit(timeLimit) + "; ";
        CompletableFuture<?> tried = CompletableFuture.completedFuture(null);
        for (Table table : tables) {
            tried = tried.thenCompose(done -> session.rows(begin + lock(table, scope, mode, true))
                    .exceptionallyCompose(failure -> {
                        if (!refusesLock(failure)) {
                            return CompletableFuture.failedFuture(failure);
                        }
                        unlockable.add(lockKey(scope, table));
                        return CompletableFuture.completedFuture(List.of());
                    }));
        }
        return tried.thenCompose(done -> session.rows("ROLLBACK"));
    }

    private static String lockKey(Scope scope, Table table) {
        Scope.Role role = scope.role();
        return (role == null ? "" : Sql.name(role.name()) + " on ") + Sql.name(table);
    }

    /** In the mode that the transaction will need, since waiting for a stronger one later could deadlock too. */
    private static String lock(Table table, Scope scope, Mode mode, boolean waits) {
        boolean written =
                mode == Mode.WRITING && table.name().equals(scope.table().name());
        return "LOCK TABLE " + Sql.name(table) + (written ? " IN ROW EXCLUSIVE MODE" : " IN ACCESS SHARE MODE")
                + (waits ? "; " : " NOWAIT; ");
    }

    private static boolean refusesLock(Throwable failure) {
        return Set.of(SqlState.WRONG_OBJECT_TYPE, SqlState.INSUFFICIENT_PRIVILEGE)
                .contains(Failures.state(failure));
    }

    /**
     * Begins a READ COMMITTED transaction whose commit is durable, even if {@code synchronous_commit} is off. If it will
     * read linked tables, it locks them first, as {@link #take} does.
     */
    public static CompletableFuture<TableTransaction> forWriting(
            Session session, Scope scope, Duration timeLimit, Set<String> unlockable) {
        return Dependencies.of(scope).isEmpty()
                ? begin(session, scope, Mode.WRITING, "", timeLimit)
                : take(session, scope, Mode.WRITING, timeLimit, unlockable, System.nanoTime() + timeLimit.toNanos());
    }

    private static CompletableFuture<TableTransaction> begin(
            Session session, Scope scope, Mode mode, String locks, Duration timeLimit) {
        // The log position is read after the snapshot is taken, so no visible commit lies beyond it.
        String probe = "SELECT " + Dialect.PROBE + ", " + session.wal().inserted() + "::text"
                + ", EXISTS (SELECT FROM pg_class WHERE relkind = 'v' AND oid = to_regclass("
                + Sql.literal(Sql.name(scope.table())) + "))::text";
        String sql = "BEGIN ISOLATION LEVEL %s; %s; SET LOCAL jit = off; %s; %s%s%s"
                .formatted(
                        mode == Mode.WRITING ? "READ COMMITTED" : "REPEATABLE READ READ ONLY",
                        SessionSettings.FOR_USER_CODE,
                        timeLimit(timeLimit),
                        ScopeSql.take(scope.role()),
                        locks + (mode == Mode.WRITING ? DURABLE : ""),
                        probe);
        return session.rows(sql).thenApply(rows -> {
            ResultRow probed = rows.getLast();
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

    /** Validates the filters' operands in PostgreSQL, and returns a copy that can translate them. */
    public CompletableFuture<TableTransaction> forFilters(Stream<Filter> filters) {
        return UnreadableOperands.check(session, filters)
                .thenApply(checked -> new TableTransaction(session, scope, dialect, version, view, checked));
    }

    /** The same transaction, on the same rows with other computed columns. */
    public TableTransaction with(Scope other) {
        return new TableTransaction(session, other, dialect, version, view, operands);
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

    /** A FROM clause for the rows that the caller may see. */
    public String from() {
        return " FROM " + RelationSql.of(scope, dialect) + " t";
    }

    /** FROM and WHERE clauses, to which the caller may append with AND. */
    public String from(Filter filter) {
        return source(filter) + " WHERE " + filters().of(filter);
    }

    /**
     * As {@link #from()}, for a statement that will apply this filter. A text match names its column several times, and
     * PostgreSQL would evaluate a view's or computed column's expression again for each. OFFSET 0 is an optimisation
     * fence that keeps such tests outside the view. The other tests are pushed down, where they may use an index.
     */
    String source(Filter filter) {
        if (!testsText(filter) || !(view || filter.columns().anyMatch(Column::isComputed))) {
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
        return Filter.leaves(filter).anyMatch(Filter.TextMatch.class::isInstance);
    }
}
