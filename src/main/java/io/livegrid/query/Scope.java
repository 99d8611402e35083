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
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The part of a table that a caller may see. Requests are bound to this, so the rest does not exist for them.
 *
 * @param table without the hidden columns; the others keep their indexes
 * @param fixed the values that every row must hold, and that a new row gets
 */
public record Scope(Table table, Set<String> hidden, Filter rows, List<Write.Cell> fixed) {
    /** A claim names no time zone, and "today" is no moment to compare with. */
    private static final Days NO_DAY = new Days(ZoneOffset.UTC, LocalDate.EPOCH);

    public static Scope whole(Table table) {
        return new Scope(table, Set.of(), Filter.ALL, List.of());
    }

    public static Scope noRows(Table table, Set<String> hidden) {
        return new Scope(without(table, hidden), hidden, Filter.NONE, List.of());
    }

    /** The rows whose columns hold these values. A value that its column cannot hold matches no row. */
    public static Scope of(Table table, Set<String> hidden, Map<String, String> values) {
        List<Write.Cell> fixed = new ArrayList<>();
        List<Filter> tests = new ArrayList<>();
        for (Map.Entry<String, String> wanted : values.entrySet()) {
            Column column = table.column(wanted.getKey()).orElseThrow();
            try {
                Write.Cell cell = new Write.Cell(
                        column, Operand.value(column, wanted.getValue(), NO_DAY, Pointer.ROOT), Pointer.ROOT);
                CellValues.requireFits(cell, wanted.getValue());
                fixed.add(cell);
                tests.add(Filter.in(column, List.of(requireNonNull(cell.value()))));
            } catch (Problem misfit) {
                return noRows(table, hidden);
            }
        }
        return new Scope(without(table, hidden), hidden, Filter.and(tests), List.copyOf(fixed));
    }

    public boolean hasAllRows() {
        return rows.equals(Filter.ALL);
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

    /** PostgreSQL's words for a broken constraint, and a trigger's, may name or quote a hidden column. */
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
