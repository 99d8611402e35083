package io.livegrid.sql.write;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.stream.Collectors.joining;

import io.livegrid.database.SqlState;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Scope;
import io.livegrid.query.Write;
import io.livegrid.sql.connect.Failures;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.connect.Session;
import io.livegrid.sql.read.TableTransaction;
import io.livegrid.sql.text.Casts;
import io.livegrid.sql.text.ScopeSql;
import io.livegrid.sql.text.Sql;
import io.livegrid.table.Table;
import io.livegrid.table.Values;
import io.vertx.pgclient.PgException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Puts a broken constraint or a refused value into plain words, with a pointer at its cell. */
public final class Violations {
    /**
     * The columns of a constraint, unique index or partition key that belong to the written table or its partitions, each as
     * {@code own} or, at the far end of a foreign key, as {@code referenced}.
     */
    private static final String COLUMNS = """
            WITH family(oid) AS (SELECT %1$s::regclass UNION SELECT relid FROM pg_partition_tree(%1$s)
                                 UNION SELECT relid FROM pg_partition_ancestors(%1$s)),
            found(side, relation, numbers) AS (
                SELECT 'own', conrelid, conkey FROM pg_constraint
                WHERE conrelid = %2$s::regclass AND conname = %3$s AND NOT 0 = ANY (conkey)
                UNION ALL
                SELECT 'referenced', confrelid, confkey FROM pg_constraint
                WHERE conrelid = %2$s::regclass AND conname = %3$s
                UNION ALL
                SELECT 'own', indrelid, (indkey::int2[])[0:indnkeyatts - 1] || ARRAY(
                    SELECT refobjsubid::int2 FROM pg_depend
                    WHERE classid = 'pg_class'::regclass AND objid = indexrelid AND refobjid = indrelid
                      AND indexprs IS NOT NULL)
                FROM pg_index JOIN pg_class c ON c.oid = indexrelid WHERE indrelid = %2$s::regclass AND relname = %3$s
                UNION ALL
                SELECT 'own', partrelid, partattrs::int2[] FROM pg_partitioned_table
                WHERE partrelid = %2$s::regclass AND %3$s = '' AND %4$s = ''
                UNION ALL
                SELECT 'own', attrelid, ARRAY[attnum] FROM pg_attribute WHERE attrelid = %2$s::regclass AND attname = %4$s)
            SELECT side, attname::text
            FROM found JOIN family ON family.oid = relation CROSS JOIN unnest(numbers) WITH ORDINALITY u(number, place)
                 JOIN pg_attribute ON attrelid = relation AND attnum = number
            ORDER BY place""";

    private static final String TYPES = "SELECT attname::text, format_type(atttypid, atttypmod) FROM pg_attribute"
            + " WHERE attrelid = %s::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum";

    private final Session session;
    private final Table table;
    private final Write write;
    private final PgException error;
    private final String state;

    private Violations(Session session, Table table, Write write, PgException error) {
        this.session = session;
        this.table = table;
        this.write = write;
        this.error = error;
        this.state = Failures.state(error);
    }

    /** Rolls back, and returns a more precise error if the system catalog yields one, or else the original failure. */
    public static CompletableFuture<Throwable> explain(
            Session session, Scope scope, Write write, Throwable failure, Duration timeLimit) {
        if (!(Problem.unwrap(failure) instanceof PgException error)
                || !Failures.state(error).matches("2[23].*")) {
            return completedFuture(failure);
        }
        Violations violations = new Violations(session, scope.table(), write, error);
        return session.rows("ROLLBACK; BEGIN READ ONLY; " + ScopeSql.take(scope.role())
                        + TableTransaction.timeLimit(timeLimit))
                .thenCompose(begun -> error.getTable() == null ? violations.ofValue() : violations.ofConstraint())
                .handle((problem, unexplained) -> unexplained == null && problem.isPresent() ? problem.get() : failure);
    }

    private CompletableFuture<Optional<Problem>> ofConstraint() {
        String sql = COLUMNS.formatted(
                Sql.literal(Sql.name(table)),
                Sql.literal(Sql.name(error.getSchema()) + "." + Sql.name(error.getTable())),
                Sql.literal(Objects.toString(error.getConstraint(), "")),
                Sql.literal(Objects.toString(error.getColumn(), "")));
        return session.rows(sql).thenApply(rows -> describe(columns(rows, "own"), columns(rows, "referenced")));
    }

    private List<String> columns(List<ResultRow> rows, String side) {
        return rows.stream()
                .filter(row ->
                        row.text(0).equals(side) && table.column(row.text(1)).isPresent())
                .map(row -> row.text(1))
                .distinct()
                .toList();
    }

    private Optional<Problem> describe(List<String> own, List<String> referenced) {
        RefusedCells refused = new RefusedCells(table, write);
        if (!referenced.isEmpty() && !refused.sets(own)) {
            return broken(
                    refused.of(referenced, null, false),
                    "Rows of " + Problem.quote(error.getTable()) + " still refer to this row",
                    "Change or delete them first.");
        }
        if (own.isEmpty()) {
            return Optional.empty();
        }
        String names = own.stream().map(Problem::quote).collect(joining(" and "));
        Pointer pointer = refused.of(
                own,
                error.getDetail(),
                state.equals(SqlState.UNIQUE_VIOLATION) || state.equals(SqlState.EXCLUSION_VIOLATION));
        return switch (state) {
            case SqlState.NOT_NULL_VIOLATION ->
                empty(own.getFirst(), pointer != null ? pointer : refused.ofNull(own.getFirst()));
            case SqlState.FOREIGN_KEY_VIOLATION ->
                broken(pointer, "The row that " + names + " would refer to does not exist", "Give one that does.");
            case SqlState.UNIQUE_VIOLATION ->
                broken(pointer, "Another row already has the same " + names, "Give another value.");
            case SqlState.EXCLUSION_VIOLATION ->
                broken(pointer, "Another row clashes with this one in " + names, "Give another value.");
            case SqlState.CHECK_VIOLATION ->
                error.getConstraint() != null
                        ? notAllowed(names, pointer)
                        : Optional.of(new Problem(
                                ErrorCode.CONSTRAINT,
                                pointer,
                                "No partition takes this value of " + names + ". Give another."));
            default -> Optional.empty();
        };
    }

    /** An error from a type or domain names no column, so each value is cast separately to find the bad one. */
    private CompletableFuture<Optional<Problem>> ofValue() {
        return session.rows(TYPES.formatted(Sql.literal(Sql.name(table)))).thenCompose(types -> {
            CompletableFuture<Optional<Write.Value>> found = completedFuture(Optional.empty());
            for (ResultRow type : types) {
                found = found.thenCompose(
                        cell -> cell.isPresent() ? completedFuture(cell) : firstRefused(type.text(0), type.text(1)));
            }
            return found.thenApply(cell -> cell.flatMap(this::describe));
        });
    }

    private CompletableFuture<Optional<Write.Value>> firstRefused(String column, String type) {
        List<Write.Value> cells = write.cells()
                .filter(cell -> cell.column().name().equals(column))
                .toList();
        List<@Nullable String> texts = new ArrayList<>();
        cells.forEach(cell -> texts.add(cell.value() == null ? null : Values.print(cell.column(), cell.value())));
        return cells.isEmpty()
                ? completedFuture(Optional.empty())
                : Casts.refused(session, type, texts)
                        .thenApply(refused -> refused.isEmpty()
                                ? Optional.empty()
                                : Optional.of(cells.get(texts.indexOf(refused.getFirst()))));
    }

    private Optional<Problem> describe(Write.Value cell) {
        String name = Problem.quote(cell.column().name());
        if (state.startsWith(SqlState.CLASS_DATA)) {
            return Optional.of(new Problem(
                    ErrorCode.INVALID_VALUE,
                    cell.pointer(),
                    "The value does not fit " + name + ": " + error.getErrorMessage() + ". Give one that does."));
        }
        if (error.getDataType() == null) {
            return Optional.empty();
        }
        return error.getConstraint() == null
                ? empty(cell.column().name(), cell.pointer())
                : notAllowed(name, cell.pointer());
    }

    private Optional<Problem> notAllowed(String names, @Nullable Pointer pointer) {
        return broken(pointer, "This value of " + names + " is not allowed", "Give another.");
    }

    private Optional<Problem> broken(@Nullable Pointer pointer, String cause, String fix) {
        return Optional.ofNullable(error.getConstraint())
                .map(name -> new Problem(
                        ErrorCode.CONSTRAINT,
                        pointer,
                        cause + " (constraint " + Problem.quote(name) + "). " + fix,
                        new Problem.Constraint(name)));
    }

    private static Optional<Problem> empty(String column, @Nullable Pointer pointer) {
        return Optional.of(new Problem(
                ErrorCode.CONSTRAINT,
                pointer,
                Problem.quote(column) + " cannot be empty. Give it a value.",
                new Problem.Constraint(column)));
    }
}
