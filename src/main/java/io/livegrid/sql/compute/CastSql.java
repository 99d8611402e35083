package io.livegrid.sql.compute;

import io.livegrid.query.expression.Conversions;
import io.livegrid.sql.text.Sql;
import io.livegrid.table.Type;
import java.time.ZoneId;

/** {@link Conversions} in SQL. */
final class CastSql {
    /** PostgreSQL drops a fraction's last zeros, and the API has all six digits. */
    private static final String WITH_MICROS =
            "CASE WHEN strpos($1::text, '.') > 0 THEN rpad($1::text, %d, '0') ELSE $1::text END";

    private static final String DATE_OF_FIELDS = "CASE WHEN $1[1]::int4 > 0 AND $1[2]::int4 BETWEEN 1 AND 12 THEN"
            + " CASE WHEN date_part('month', make_date($1[1]::int4, $1[2]::int4, 1) + ($1[3]::int4 - 1)) = $1[2]::int4"
            + " THEN make_date($1[1]::int4, $1[2]::int4, $1[3]::int4) END END";

    private CastSql() {}

    static String of(Type from, Type to, ZoneId zone, String value) {
        return switch (to) {
            case TEXT -> spell(from, value);
            case BIGINT -> value;
            case DECIMAL ->
                from.isNumber()
                        ? value + "::numeric"
                        : Template.fill(
                                "CASE WHEN char_length($1) <= " + Conversions.LONGEST_NUMBER + " AND $1 ~ "
                                        + Sql.literal(Conversions.NUMBER) + " THEN $1::numeric END",
                                value);
            case FLOAT -> from.isWhole() ? value + "::float8" : NumberSql.toFloat(value);
            case BOOLEAN ->
                from.isWhole()
                        ? value + " <> 0"
                        : Template.fill(
                                "CASE WHEN $1 IN (%s) THEN true WHEN $1 IN (%s) THEN false END"
                                        .formatted(
                                                Sql.list(Conversions.TRUE, Sql::literal),
                                                Sql.list(Conversions.FALSE, Sql::literal)),
                                "lower(btrim(" + value + "))");
            default ->
                from == Type.TEXT
                        ? Template.fill(
                                DATE_OF_FIELDS, "(regexp_match(" + value + ", " + Sql.literal(Conversions.DATE) + "))")
                        : new TimeSql(from, zone).convert(value, to);
        };
    }

    /** A value as the API spells it. */
    static String spell(Type type, String value) {
        return switch (type) {
            case FLOAT ->
                Template.fill(
                        "CASE WHEN abs($1) >= 1e-6 AND abs($1) < 1e21 THEN $1::text::numeric::text ELSE replace($1::text, 'e-0', 'e-') END",
                        value);
            case TIME -> Template.fill(WITH_MICROS.formatted(15), value);
            case TIMESTAMP -> timestamp("(" + value + " AT TIME ZONE 'UTC')", "Z", "+00");
            case LOCAL_TIMESTAMP -> timestamp(value, "", "");
            case LIST -> "array_to_json(" + value + ")::text";
            default -> value + "::text";
        };
    }

    /** Years that ISO 8601 has no plain form for keep PostgreSQL's. */
    private static String timestamp(String local, String isoOffset, String offset) {
        return Template.fill(
                "CASE WHEN $1 >= '0001-01-01' AND $1 < '10000-01-01' THEN replace(" + WITH_MICROS.formatted(26)
                        + ", ' ', 'T') || '" + isoOffset + "' ELSE regexp_replace($1::text, '([0-9])( BC)?$', E'\\\\1"
                        + offset + "\\\\2') END",
                local);
    }
}
