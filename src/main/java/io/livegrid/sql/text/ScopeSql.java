package io.livegrid.sql.text;

import static java.util.stream.Collectors.joining;

import io.livegrid.query.Scope;
import io.livegrid.query.Write;
import io.livegrid.table.Column;
import io.livegrid.table.Values;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A caller's part of a table in SQL, where the table goes by {@code t}. */
public final class ScopeSql {
    private ScopeSql() {}

    /** True for the rows that the caller may see, and false for all others. */
    public static String holds(Scope scope) {
        return "(" + condition(scope) + ") IS TRUE";
    }

    /** As {@link #holds}, but null may stand for false. An index can serve it. */
    public static String condition(Scope scope) {
        if (scope.fixed().isEmpty()) {
            return Boolean.toString(scope.hasAllRows());
        }
        return scope.fixed().stream()
                .map(cell -> FilterSql.in(Term.of(cell.column()), Collections.singleton(cell.value())))
                .collect(joining(" AND "));
    }

    public static String literal(Write.Cell cell) {
        return cell.value() == null
                ? "NULL"
                : TextForm.stored(cell.column(), Values.print(cell.column(), cell.value()));
    }

    /** What statements read from. PostgreSQL merges such a subquery into its statement, so indexes still serve. */
    public static String relation(Scope scope) {
        String name = Sql.name(scope.table());
        if (scope.hasAllRows() && scope.hidden().isEmpty()) {
            return name;
        }
        List<Column> columns = Stream.concat(
                        scope.table().columns().stream(), scope.rows().columns())
                .distinct()
                .toList();
        return "(SELECT " + Sql.list(columns, Term::raw) + " FROM " + name + " t WHERE " + condition(scope) + ")";
    }
}
