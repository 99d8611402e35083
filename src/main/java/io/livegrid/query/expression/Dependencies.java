package io.livegrid.query.expression;

import io.livegrid.problem.Problem;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Scope;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a query's computed columns read of other tables. */
public final class Dependencies {
    /** The stored columns that are read of a table through links. A row rule's may be hidden, and so not in the table. */
    public record Use(Table table, Set<Column> columns) {}

    private Dependencies() {}

    /** By the tables' names. The scope's own table is among them if a link leads back to it. */
    public static Map<String, Use> of(Scope scope) {
        if (!scope.table().hasComputedColumns()) {
            return Map.of();
        }
        Map<String, Use> uses = new TreeMap<>();
        links(scope).forEach(linked -> {
            Table table = linked.join().table();
            linked.farColumns()
                    .forEach(uses.computeIfAbsent(table.name(), name -> new Use(table, new HashSet<>()))
                            .columns()::add);
        });
        return Collections.unmodifiableMap(uses);
    }

    /** Whether no rows are hidden in the scope's table, or in any that it reads. */
    public static boolean haveAllRows(Scope scope) {
        return !scope.mayHideRows() && withHiddenRows(scope).findAny().isEmpty();
    }

    /** The names of the tables that it reads through links, where rows may be hidden. */
    public static Stream<String> withHiddenRows(Scope scope) {
        return links(scope)
                .map(linked -> linked.join().target())
                .filter(Scope::mayHideRows)
                .map(far -> far.table().name());
    }

    /** Why only PostgreSQL can compute the scope's columns. */
    public static Optional<String> whyOnlySql(Scope scope) {
        return links(scope).flatMap(linked -> whyOnlySql(linked).stream()).findFirst();
    }

    private static Optional<String> whyOnlySql(Expression.Linked linked) {
        boolean needsOrder = linked instanceof Expression.RollUp rollUp
                && Set.of(Aggregate.MIN, Aggregate.MAX, Aggregate.UNIQUE).contains(rollUp.aggregate())
                && rollUp.value().column().hasOwnOrder();
        return needsOrder
                ? Optional.of("Only PostgreSQL knows the order of a "
                        + linked.value().valueType().storage().baseType() + ".")
                : linked.join()
                        .looseColumn()
                        .map(column -> "Only PostgreSQL can match the link's column " + Problem.quote(column.name())
                                + ", since keys that are spelled differently may be equal.");
    }

    private static Stream<Expression.Linked> links(Scope scope) {
        return scope.table().columns().stream()
                .filter(Column::isComputed)
                .flatMap(column -> Expression.of(column).nodes())
                .filter(Expression.Linked.class::isInstance)
                .map(Expression.Linked.class::cast);
    }
}
