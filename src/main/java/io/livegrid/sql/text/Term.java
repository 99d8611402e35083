package io.livegrid.sql.text;

import io.livegrid.table.Column;
import io.livegrid.table.Storage;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An SQL expression that holds values of a column, in a form whose {@code =} is the equality of the API. */
public record Term(Column column, String sql) {
    private static final Pattern UUID_TEXT = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    /** The column of the table that is called {@code t}. */
    public static Term of(Column column) {
        return stored(column, raw(column));
    }

    public static String raw(Column column) {
        return "t." + Sql.name(column.name());
    }

    static Term stored(Column column, String raw) {
        Storage storage = column.storage();
        String exact = storage.looseEquality() ? " COLLATE \"C\"" : "";
        String sql =
                switch (column.type()) {
                    case TEXT -> isUuid(column) ? raw : "(" + raw + "::text" + exact + ")";
                    // IS NULL looks inside a composite.
                    case OTHER ->
                        "(CASE WHEN num_nulls(%s) = 0 THEN (%s)%s END)"
                                .formatted(raw, TextForm.print(storage.type(), raw), exact);
                    case FLOAT -> storage.baseType().equals("float4") ? raw + "::text::float8" : raw;
                    // A domain over an enum has no operators until something reduces it to the enum.
                    case ENUM -> storage.domain() ? "coalesce(" + raw + ", NULL)" : raw;
                    case LIST ->
                        ("(CASE WHEN array_ndims(%1$s) > 1 OR array_lower(%1$s, 1) <> 1"
                                        + " THEN ARRAY(SELECT unnest(%1$s::text[])) ELSE %1$s::text[] END%2$s)")
                                .formatted(raw, exact);
                    default -> raw;
                };
        return new Term(column, sql);
    }

    /** A constant. An enum's is untyped, and takes the type of what it is compared with. */
    public static Term literal(Column column, @Nullable Object value) {
        if (value instanceof Long whole && column.type().isWhole()) {
            return new Term(column, "(" + whole + ")");
        }
        String type =
                switch (column.type()) {
                    case TEXT, OTHER -> isUuid(column) ? "::uuid" : "::text";
                    case INTEGER, BIGINT -> "::int8";
                    case DECIMAL -> "::numeric";
                    case FLOAT -> "::float8";
                    case BOOLEAN -> "::boolean";
                    case DATE -> "::date";
                    case TIME -> "::time";
                    case TIMESTAMP -> "::timestamptz";
                    case LOCAL_TIMESTAMP -> "::timestamp";
                    case LIST -> "::text[]";
                    case ENUM -> "";
                };
        return new Term(column, (value == null ? "NULL" : Sql.literal(Values.print(column, value))) + type);
    }

    /** A uuid is text to clients, who may ask for any text. */
    static boolean canHold(Column column, @Nullable Object value) {
        return value == null
                || !isUuid(column)
                || UUID_TEXT.matcher((String) value).matches();
    }

    /** One array for several values, which equals another if all of them do, nulls included. */
    public static String tuple(List<Term> terms) {
        return "(ARRAY[" + Sql.list(terms, Term::identity) + "] COLLATE \"C\")";
    }

    public static String tuple(List<Column> columns, List<@Nullable Object> values) {
        return tuple(IntStream.range(0, values.size())
                .mapToObj(i -> literal(columns.get(i), values.get(i)))
                .toList());
    }

    static boolean isUuid(Column column) {
        return column.type() == Type.TEXT && column.storage().baseType().equals("uuid");
    }

    public Term with(String other) {
        return new Term(column, other);
    }

    /** A term of type {@code other} as PostgreSQL's own type. For the column itself, an index can serve it. */
    String value() {
        return "(" + (equals(of(column)) ? raw(column) : sql) + ")::"
                + column.storage().type().sql();
    }

    /** What {@link Values#parse} reads. */
    public String text() {
        return "(" + sql + ")::text";
    }

    /** Text that equal values share. */
    public String identity() {
        String same =
                switch (column.type()) {
                    case DECIMAL -> "trim_scale(" + sql + ")";
                    case FLOAT -> sql + " + 0";
                    default -> sql;
                };
        return "(" + same + ")::text COLLATE \"C\"";
    }

    /** A number as an exact decimal. */
    String exact() {
        return column.type() == Type.FLOAT ? text() + "::numeric" : sql;
    }
}
