package io.livegrid.sql.compute;

import static java.util.stream.Collectors.joining;

import io.livegrid.query.expression.Expression;
import io.livegrid.query.expression.JsonParts;
import io.livegrid.query.expression.Operation;
import io.livegrid.query.expression.TextFunctions;
import io.livegrid.query.expression.ValueType;
import io.livegrid.sql.text.Dialect;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import io.livegrid.table.Type;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What each {@link Operation} means in SQL. Whole numbers are bigints, texts have the collation "C", and a value of type
 * {@code other} is its text.
 */
final class ExpressionSql {
    private final Dialect dialect;
    private final Function<Expression.Linked, String> links;

    /** @param links gives the SQL for a look-up or roll-up */
    ExpressionSql(Dialect dialect, Function<Expression.Linked, String> links) {
        this.dialect = dialect;
        this.links = links;
    }

    /** In parentheses. */
    String of(Expression expression) {
        String sql = switch (expression) {
            case Expression.Call call -> call(call);
            case Expression.Linked linked -> links.apply(linked);
            case Expression.Literal literal -> literal(literal);
            case Expression.Stored(var column) -> stored(column);
        };
        return expression.type().isText() || expression.type() == Type.LIST
                ? "((" + sql + ") COLLATE \"C\")"
                : "(" + sql + ")";
    }

    private static String literal(Expression.Literal literal) {
        String sql = Term.literal(literal.column(), literal.value()).sql();
        return switch (literal.type()) {
            case ENUM -> sql + "::" + literal.valueType().storage().type().sql();
            case INTEGER, BIGINT -> sql + "::int8";
            default -> sql;
        };
    }

    private static String stored(Column column) {
        String sql = Term.of(column).sql();
        return switch (column.type()) {
            case ENUM, OTHER, LIST -> sql;
            case FLOAT -> sql + " + 0::float8";
            case INTEGER -> sql + "::int8";
            default -> sql + "::" + ValueType.of(column.type()).storage().baseType();
        };
    }

    private String call(Expression.Call call) {
        if (call.operation() == Operation.JSON_PART) {
            return jsonPart(call);
        }
        String[] parts = call.parts().stream().map(this::of).toArray(String[]::new);
        String first = parts[0];
        String name = call.operation().name().toLowerCase(Locale.ROOT);
        String plain = name + "(" + String.join(", ", parts) + ")";
        return switch (call.operation()) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO -> NumberSql.arithmetic(call, first, parts[1]);
            case ABS -> NumberSql.abs(call.type(), first);
            // Adding zero turns a float's -0 into 0.
            case ROUND, FLOOR, CEIL -> parts.length == 1 ? plain + " + 0" : NumberSql.round(first, parts[1]);
            case BOUNDED -> NumberSql.bounded(first);
            case GREATEST, LEAST, COALESCE, NULLIF -> plain;
            case EQ -> String.join(" = ", parts);
            case NE -> String.join(" <> ", parts);
            case LT -> String.join(" < ", parts);
            case LE -> String.join(" <= ", parts);
            case GT -> String.join(" > ", parts);
            case GE -> String.join(" >= ", parts);
            case IN -> in(parts);
            case AND, OR -> String.join(" " + name + " ", parts);
            case NOT -> "NOT " + first;
            case IS_NULL -> first + " IS NULL";
            case CASE -> choice(parts);
            case CONCAT ->
                withinLength(places(0, parts, "char_length($)::int8", " + "), places(0, parts, "$", " || "), parts);
            case CONCAT_WS ->
                withinLength(
                        places(1, parts, "coalesce(char_length($)::int8 + char_length($1), 0)", " + ")
                                + " - char_length($1)",
                        "concat_ws(" + places(0, parts, "$", ", ") + ")",
                        parts);
            case LOWER, UPPER -> name + dialect.unicode(first);
            case LENGTH -> "char_length(" + first + ")::int8";
            case TRIM -> "btrim(" + first + ")";
            case LEFT, RIGHT -> name + "(" + first + ", " + Template.clamped(parts[1]) + ")";
            case REPLACE ->
                withinLength(
                        "char_length($1) + (char_length($3) - char_length($2))::int8"
                                + " * coalesce((char_length($1) - char_length(replace($1, $2, ''))) / nullif(char_length($2), 0), 0)",
                        "replace($1, $2, $3)",
                        parts);
            case SPLIT_PART ->
                "split_part(" + first + ", " + parts[1] + ", nullif(" + Template.clamped(parts[2]) + ", 0))";
            case TRUNCATE -> new TimeSql(call.part(1).type(), call.zone()).truncate(call.word(0), parts[1]);
            case EXTRACT -> new TimeSql(call.part(1).type(), call.zone()).extract(call.word(0), parts[1]);
            case ADD_DAYS -> TimeSql.addDays(first, parts[1]);
            case DAYS_BETWEEN -> TimeSql.daysBetween(first, parts[1]);
            case CAST, JSON_PART -> CastSql.of(call.part(0).type(), call.type(), call.zone(), first);
        };
    }

    /** PostgreSQL would write out the subject of IN once for each item that is no constant. */
    private static String in(String[] parts) {
        return parts[0] + " = ANY (ARRAY["
                + String.join(", ", Arrays.asList(parts).subList(1, parts.length)) + "])";
    }

    private static String choice(String[] parts) {
        StringBuilder sql = new StringBuilder("CASE");
        for (int i = 0; i + 1 < parts.length; i += 2) {
            sql.append(" WHEN ").append(parts[i]).append(" THEN ").append(parts[i + 1]);
        }
        return sql + " ELSE " + parts[parts.length - 1] + " END";
    }

    private static String withinLength(String length, String text, String[] parts) {
        return Template.fill("CASE WHEN " + length + " <= " + TextFunctions.LONGEST + " THEN " + text + " END", parts);
    }

    /** A piece of a template for each operand from this one on. A lone $ stands for that operand. */
    private static String places(int from, String[] parts, String piece, String separator) {
        return IntStream.range(from, parts.length)
                .mapToObj(i -> piece.replaceAll("\\$(?![0-9])", "\\$" + (i + 1)))
                .collect(joining(separator));
    }

    private String jsonPart(Expression.Call call) {
        Expression json = call.part(0);
        String key = call.part(1).type().isWhole() ? Template.clamped(of(call.part(1))) : of(call.part(1));
        String operator = call.type() == Type.TEXT ? " ->> " : " -> ";
        if (json.valueType().storage().type().name().equals("jsonb")) {
            String document = json instanceof Expression.Stored stored ? Term.raw(stored.column()) : of(json);
            return "(" + document + "::jsonb" + operator + key + ")::text";
        }
        String readable = Template.fill(
                "CASE WHEN strpos($1, E'\\\\u') = 0 OR strpos(regexp_replace($1, " + Sql.literal(JsonParts.GOOD_ESCAPES)
                        + ", '', 'g'), E'\\\\') = 0 THEN $1::json END",
                of(json));
        return "(" + readable + operator + key + ")::text";
    }
}
