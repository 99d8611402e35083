package io.livegrid.sql.text;

import io.livegrid.table.Column;
import io.livegrid.table.Storage;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An SQL expression for a column's values, normalised so that SQL's {@code =} agrees with the API's equality. */
public record Term(Column column, String sql) {
    private static final Pattern UUID_TEXT = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    /** A column of the table with the alias {@code t}. */
    public static Term of(Column column) {
        return column.isComputed() ? new Term(column, raw(column)) : stored(column, raw(column));
    }

    public static String raw(Column column) {
        return "t." + name(column);
    }

    /** A computed column's own name may be too long for PostgreSQL, or be that of a hidden column. */
    public static String name(Column column) {
        return Sql.name(column.isComputed() ? "livegrid computed " + column.index() : column.name());
    }

    static Term stored(Column column, String raw) {
        Storage storage = column.storage();
        String exact = storage.looseEquality() ? " COLLATE \"C\"" : "";
        String sql = switch (column.type()) {
            case TEXT -> isUuid(column) ? raw : "(" + raw + "::text" + exact + ")";
            // num_nulls, because IS NULL is also true for a composite whose fields are all null.
            case OTHER ->
                "(CASE WHEN num_nulls(%s) = 0 THEN (%s)%s END)"
                        .formatted(raw, TextForm.print(storage.type(), raw), exact);
            case FLOAT -> storage.baseType().equals("float4") ? raw + "::text::float8" : raw;
            // A domain over an enum has no comparison operators. coalesce converts it to the enum.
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
        String type = switch (column.type()) {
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

    /** False for text that is not a valid uuid in a uuid column. Clients see that as text, and may send anything. */
    static boolean canHold(Column column, @Nullable Object value) {
        return value == null
                || !isUuid(column)
                || UUID_TEXT.matcher((String) value).matches();
    }

    /** A tuple as a text array, because array equality, unlike row equality, treats nulls as equal. */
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

    /** Casts a term of type {@code other} to its PostgreSQL type. A plain column is cast directly, to use its index. */
    public String value() {
        return "(" + (equals(of(column)) ? raw(column) : sql) + ")::"
                + column.storage().type().sql();
    }

    /** What {@link Values#parse} reads. */
    public String text() {
        return "(" + sql + ")::text";
    }

    /** Canonical text, which is the same for equal values such as 1.0 and 1.00. */
    public String identity() {
        String same = switch (column.type()) {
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
