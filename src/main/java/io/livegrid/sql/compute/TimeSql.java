package io.livegrid.sql.compute;

import static java.util.stream.Collectors.joining;

import io.livegrid.query.DayClock;
import io.livegrid.query.expression.TimeFunctions;
import io.livegrid.query.expression.ValueType;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import io.livegrid.table.Times;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.time.ZoneId;
import java.util.Arrays;

/** {@link TimeFunctions} in SQL. It takes offsets from {@link DayClock}, and nothing from the session's time zone. */
final class TimeSql {
    private static final Column MOMENTS = ValueType.of(Type.TIMESTAMP).column();
    private static final Column LOCAL_TIMES = ValueType.of(Type.LOCAL_TIMESTAMP).column();

    private final Type type;
    private final DayClock clock;

    TimeSql(Type type, ZoneId zone) {
        this.type = type;
        this.clock = new DayClock(zone);
    }

    static String addDays(String date, String days) {
        String since = "($1 - DATE '2000-01-01')::int8";
        return Template.fill(
                "CASE WHEN NOT isfinite($1) THEN CASE WHEN $2 IS NOT NULL THEN $1 END WHEN " + since + " + $2 BETWEEN "
                        + TimeFunctions.FIRST_DAY + " AND " + TimeFunctions.LAST_DAY + " THEN $1 + $2 END",
                date,
                Template.clamped(days));
    }

    static String daysBetween(String later, String earlier) {
        return Template.fill("CASE WHEN isfinite($1) AND isfinite($2) THEN ($1 - $2)::int8 END", later, earlier);
    }

    String truncate(String unit, String value) {
        String cut = "date_trunc(" + Sql.literal(unit) + ", ";
        String result = type == Type.TIMESTAMP && (unit.equals("hour") || unit.equals("minute"))
                ? "$1 - " + Template.fill("$1 - " + cut + "$1)", local())
                : fromLocal(cut + local() + ")", type);
        return keepingInfinity(result, type, value);
    }

    String extract(String field, String value) {
        String result = field.equals("epoch")
                ? "round(extract(epoch FROM $1), " + (type == Type.DATE ? 0 : 6) + ")"
                : "date_part(" + Sql.literal(field) + ", " + local() + ")::int8";
        return Template.fill(type == Type.TIME ? result : "CASE WHEN " + inRange() + " THEN " + result + " END", value);
    }

    String convert(String value, Type to) {
        return keepingInfinity(fromLocal(local(), to), to, value);
    }

    private String keepingInfinity(String result, Type to, String value) {
        String name = ValueType.of(to).storage().baseType();
        return Template.fill(
                "CASE WHEN " + inRange() + " THEN " + result + " WHEN NOT isfinite($1) THEN $1::" + name + " END",
                value);
    }

    private String inRange() {
        long unit = type == Type.DATE ? 1 : Times.MICROS_PER_DAY;
        Column column = ValueType.of(type).column();
        return "$1 >= " + Term.literal(column, TimeFunctions.FIRST_DAY * unit).sql() + " AND $1 < "
                + Term.literal(column, (TimeFunctions.LAST_DAY + 1) * unit).sql();
    }

    /** What the clocks show at {@code $1}. */
    private String local() {
        return switch (type) {
            case DATE -> "$1::timestamp";
            case TIMESTAMP -> "(($1 AT TIME ZONE 'UTC') + " + offset(MOMENTS, clock.changes()) + ")";
            default -> "$1";
        };
    }

    private String fromLocal(String local, Type to) {
        return switch (to) {
            case DATE -> local + "::date";
            case TIMESTAMP ->
                Template.fill("($1 - " + offset(LOCAL_TIMES, clock.localChanges()) + ") AT TIME ZONE 'UTC'", local);
            default -> local;
        };
    }

    /** The offset at {@code $1}, found by a binary search among the changes. */
    private String offset(Column column, long[] changes) {
        String seconds = Arrays.stream(clock.offsets())
                .mapToObj(micros -> Long.toString(micros / Times.MICROS_PER_SECOND))
                .collect(joining(","));
        String found = changes.length == 0
                ? seconds
                : "('{%s}'::int4[])[width_bucket($1, '{%s}'::%s[]) + 1]"
                        .formatted(
                                seconds,
                                Arrays.stream(changes)
                                        .mapToObj(time -> Values.print(column, time))
                                        .collect(joining(",")),
                                column.storage().baseType());
        return "(" + found + ") * interval '1 second'";
    }
}
