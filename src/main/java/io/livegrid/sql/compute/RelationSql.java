package io.livegrid.sql.compute;

import static java.util.stream.Collectors.joining;

import io.livegrid.query.Aggregate;
import io.livegrid.query.Scope;
import io.livegrid.query.expression.Expression;
import io.livegrid.query.expression.Join;
import io.livegrid.sql.text.Dialect;
import io.livegrid.sql.text.ScopeSql;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.StatisticsSql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import io.livegrid.table.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows that a caller may see of a table, with their computed columns. Each link is one LEFT JOIN: to the other
 * table's rows for look-ups, and to their groups for roll-ups. PostgreSQL inlines the subqueries, so it still uses
 * indexes, and leaves out a join whose values a statement does not need.
 */
public final class RelationSql {
    /** A link, and whether it is followed to groups of rows. */
    private record Joined(Join join, boolean grouped) {}

    private final Scope scope;
    private final Dialect dialect;
    private final ExpressionSql expressions;
    private final Map<Joined, List<Expression.Linked>> joins = new LinkedHashMap<>();

    private RelationSql(Scope scope, Dialect dialect) {
        this.scope = scope;
        this.dialect = dialect;
        this.expressions = new ExpressionSql(dialect, this::linked);
    }

    /** The table's name, or a subquery with the names of {@link Term#raw}. */
    public static String of(Scope scope, Dialect dialect) {
        if (scope.hasAllRows() && scope.hidden().isEmpty() && !scope.table().hasComputedColumns()) {
            return Sql.name(scope.table());
        }
        RelationSql relation = new RelationSql(scope, dialect);
        return relation.select(
                Stream.concat(scope.table().columns().stream(), scope.rows().columns())
                        .distinct()
                        .map(column -> column.isComputed()
                                ? relation.expressions.of(Expression.of(column)) + " AS " + Term.name(column)
                                : Term.raw(column))
                        .toList());
    }

    /** The items must have been made first, since that finds the joins. */
    private String select(List<String> items) {
        StringBuilder sql =
                new StringBuilder("(SELECT " + String.join(", ", items) + " FROM " + Sql.name(scope.table()) + " t");
        joins.forEach((joined, values) -> {
            Join join = joined.join;
            String alias = alias(joined);
            sql.append(" LEFT JOIN ")
                    .append(joined.grouped ? groups(join, values) : rows(join, values))
                    .append(" " + alias + " ON ")
                    .append(IntStream.range(0, join.columns().size())
                            .mapToObj(i ->
                                    key(join.columns().get(i), join.references().get(i)) + " = " + alias + ".k" + i)
                            .collect(joining(" AND ")));
        });
        return sql + " WHERE " + ScopeSql.condition(scope) + ")";
    }

    private String linked(Expression.Linked linked) {
        Joined joined = new Joined(linked.join(), linked instanceof Expression.RollUp);
        List<Expression.Linked> values = joins.computeIfAbsent(joined, first -> new ArrayList<>());
        if (!values.contains(linked)) {
            values.add(linked);
        }
        String value = alias(joined) + ".v" + values.indexOf(linked);
        return linked instanceof Expression.RollUp rollUp ? finish(rollUp, value) : value;
    }

    private String alias(Joined joined) {
        return "j" + List.copyOf(joins.keySet()).indexOf(joined);
    }

    /** The linked rows with their keys k0, k1… and values v0, v1… A roll-up's value is null where its FILTER fails. */
    private String rows(Join join, List<Expression.Linked> values) {
        RelationSql far = new RelationSql(join.target(), dialect);
        List<String> items = new ArrayList<>();
        for (int i = 0; i < join.columns().size(); i++) {
            items.add(key(join.references().get(i), join.columns().get(i)) + " AS k" + i);
        }
        for (int i = 0; i < values.size(); i++) {
            String value = far.expressions.of(values.get(i).value());
            if (values.get(i) instanceof Expression.RollUp rollUp) {
                value = "CASE WHEN " + far.expressions.of(rollUp.where()) + " THEN " + value + " END";
            }
            items.add(value + " AS v" + i);
        }
        return far.select(items);
    }

    private String groups(Join join, List<Expression.Linked> values) {
        String keys =
                IntStream.range(0, join.columns().size()).mapToObj(i -> "k" + i).collect(joining(", "));
        String aggregates = IntStream.range(0, values.size())
                .mapToObj(i -> aggregate((Expression.RollUp) values.get(i), "t.v" + i) + " AS v" + i)
                .collect(joining(", "));
        return "(SELECT " + keys + ", " + aggregates + " FROM " + rows(join, values) + " t GROUP BY " + keys + ")";
    }

    private String aggregate(Expression.RollUp rollUp, String value) {
        Expression operand = rollUp.value();
        StatisticsSql statistics =
                new StatisticsSql(new Term(operand.valueType().column(), value), dialect);
        return rollUp.aggregate() == Aggregate.UNIQUE
                ? "nullif(" + statistics.unique(each -> CastSql.spell(operand.type(), "(" + each + ")")) + ", '{}')"
                : statistics.sortValue(rollUp.aggregate());
    }

    /** Brings an aggregate, which is null for a row with no group, to the roll-up's type. */
    private static String finish(Expression.RollUp rollUp, String aggregate) {
        return switch (rollUp.aggregate()) {
            case COUNT, UNIQUE_COUNT -> "coalesce(" + aggregate + ", 0)";
            case SUM, MEAN ->
                rollUp.type() == Type.FLOAT
                        ? NumberSql.toFloat(aggregate)
                        : rollUp.type().isWhole() ? NumberSql.toBigint(aggregate) : aggregate;
            default -> aggregate;
        };
    }

    /** One side of a link's equality. Texts of two types may have no operator, and of two collations no default one. */
    private static String key(Column column, Column other) {
        boolean asText = column.type() == Type.TEXT
                && other.type() == Type.TEXT
                && !column.storage().baseType().equals(other.storage().baseType());
        if (column.type() == Type.ENUM) {
            return Term.of(column).sql();
        }
        long own = column.storage().collation();
        long others = other.storage().collation();
        return Term.raw(column)
                + (asText ? "::text" : "")
                + (own != 0 && others != 0 && own != others ? " COLLATE \"C\"" : "");
    }
}
