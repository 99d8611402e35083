package io.livegrid.query;

import static java.util.Objects.requireNonNull;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rows and columns of a table that a caller may see. Requests are bound against the scope, so a hidden column
 * behaves like one that does not exist.
 *
 * @param table without the hidden columns; the others keep their indexes
 * @param fixed the values that every row must hold, and that a new row gets
 * @param role what the caller runs as in PostgreSQL, whose policies may then hide more rows; null for the server's own
 */
public record Scope(
        Table table,
        Set<String> hidden,
        Filter rows,
        List<Write.Value> fixed,
        @Nullable Role role) {

    /** A database role, with the token's subject, and its claims as JSON for the role's policies to read. */
    public record Role(String name, String subject, String claims) {}
    /** A fixed calendar for parsing token claims, which have no time zone and must not depend on the current date. */
    private static final Days NO_DAY = new Days(ZoneOffset.UTC, LocalDate.EPOCH);

    public static Scope whole(Table table) {
        return new Scope(table, Set.of(), Filter.ALL, List.of(), null);
    }

    public static Scope noRows(Table table, Set<String> hidden) {
        return new Scope(without(table, hidden), hidden, Filter.NONE, List.of(), null);
    }

    /** The rows whose columns hold these values. A value that its column cannot hold matches no row. */
    public static Scope of(Table table, Set<String> hidden, Map<String, String> values) {
        List<Write.Value> fixed = new ArrayList<>();
        List<Filter> tests = new ArrayList<>();
        for (Map.Entry<String, String> wanted : values.entrySet()) {
            Column column = table.column(wanted.getKey()).orElseThrow();
            try {
                Write.Value cell = new Write.Value(
                        column, Operand.value(column, wanted.getValue(), NO_DAY, Pointer.ROOT), Pointer.ROOT);
                CellValues.requireFits(cell, wanted.getValue());
                fixed.add(cell);
                tests.add(Filter.in(column, List.of(requireNonNull(cell.value()))));
            } catch (Problem misfit) {
                return noRows(table, hidden);
            }
        }
        return new Scope(without(table, hidden), hidden, Filter.and(tests), List.copyOf(fixed), null);
    }

    public Scope as(@Nullable Role other) {
        return new Scope(table, hidden, rows, fixed, other);
    }

    /** Also counts as hidden the columns of the whole table that this one lacks. */
    public Scope within(Table whole) {
        Set<String> lacking = new HashSet<>(whole.columnNames());
        table.columnNames().forEach(lacking::remove);
        lacking.addAll(hidden);
        return new Scope(table, Set.copyOf(lacking), rows, fixed, role);
    }

    /** With these columns in place of the table's, which may leave some out or add computed ones. */
    public Scope with(List<Column> columns) {
        return columns.equals(table.columns()) ? this : new Scope(table.with(columns), hidden, rows, fixed, role);
    }

    /** Whether no row rule applies. */
    public boolean hasAllRows() {
        return rows.equals(Filter.ALL);
    }

    /** Whether a row rule or the policies of a database role may hide rows. */
    public boolean mayHideRows() {
        return role != null || !hasAllRows();
    }

    public Filter narrow(Filter filter) {
        return hasAllRows() ? filter : Filter.and(List.of(rows, filter));
    }

    public static Problem outside(@Nullable Pointer pointer) {
        return new Problem(
                ErrorCode.FORBIDDEN,
                pointer,
                "The row would not be one that you may see. Nothing was changed; keep to the values that your token allows.");
    }

    /** Redacts a constraint or trigger error, since PostgreSQL's message may name or quote a hidden column. */
    public Problem conceal(Problem problem) {
        if (hidden.isEmpty() || problem.code() != ErrorCode.CONSTRAINT) {
            return problem;
        }
        if (problem.clue() instanceof Problem.Constraint named
                && hidden.stream().noneMatch(named.name()::contains)) {
            return new Problem(
                    ErrorCode.CONSTRAINT,
                    problem.pointer(),
                    "The write breaks the constraint on " + Problem.quote(named.name())
                            + ". Nothing was changed; change the values.",
                    named);
        }
        return new Problem(
                ErrorCode.CONSTRAINT, "PostgreSQL refused the write. Nothing was changed; ask the table's owner.");
    }

    private static Table without(Table table, Set<String> hidden) {
        List<Column> shown = table.columns().stream()
                .filter(column -> !hidden.contains(column.name()))
                .toList();
        return new Table(table.schema(), table.relation(), shown, table.key());
    }
}
