package io.livegrid.sql.text;

import static java.util.stream.Collectors.joining;

import io.livegrid.query.Scope;
import io.livegrid.query.Write;
import io.livegrid.table.Values;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** A {@link Scope} in SQL. The table's alias is {@code t}. */
public final class ScopeSql {
    private ScopeSql() {}

    /** True for the rows that the caller may see, and false for all others. */
    public static String holds(Scope scope) {
        return "(" + condition(scope) + ") IS TRUE";
    }

    /** As {@link #holds}, but may be null instead of false. It can use an index. */
    public static String condition(Scope scope) {
        if (scope.fixed().isEmpty()) {
            return Boolean.toString(scope.hasAllRows());
        }
        return scope.fixed().stream()
                .map(cell -> FilterSql.in(Term.of(cell.column()), Collections.singleton(cell.value())))
                .collect(joining(" AND "));
    }

    /**
     * Statements, each ended by a semicolon, that take a role until the transaction ends. They take no snapshot. The
     * claims are where PostgREST puts them, so that its policies work unchanged.
     */
    public static String take(Scope.@Nullable Role role) {
        return role == null
                ? ""
                : "SET LOCAL ROLE %s; SET LOCAL request.jwt.claims = %s; "
                        .formatted(Sql.name(role.name()), Sql.literal(role.claims()));
    }

    public static String literal(Write.Value cell) {
        return cell.value() == null
                ? "NULL"
                : TextForm.stored(cell.column(), Values.print(cell.column(), cell.value()));
    }
}
