package io.livegrid.query.expression;

import io.livegrid.query.DayClock;
import io.livegrid.table.Decimal;
import io.livegrid.table.Times;
import io.livegrid.table.Type;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.IsoFields;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts, converts and takes apart the dates, times or timestamps of one type, by the clocks of one zone. */
public final class TimeFunctions {
    public static final List<String> UNITS = List.of("year", "quarter", "month", "week", "day", "hour", "minute");
    public static final List<String> FIELDS =
            List.of("year", "quarter", "month", "week", "day", "isodow", "hour", "epoch");

    /** The days that are worked on. They stop short of the ends of PostgreSQL's range, which a result could pass. */
    public static final long FIRST_DAY = Times.days(LocalDate.of(-4711, 1, 1));

    public static final long LAST_DAY = Times.days(LocalDate.of(200_000, 12, 31));

    /** Seconds from 1970 to 2000, where {@link Times} starts to count. */
    public static final long EPOCH_SECONDS = 946_684_800;

    private static final long MINUTE = 60 * Times.MICROS_PER_SECOND;
    private static final long HOUR = 60 * MINUTE;

    private final Type type;
    private final DayClock clock;

    TimeFunctions(Type type, ZoneId zone) {
        this.type = type;
        this.clock = new DayClock(zone);
    }

    static @Nullable Long addDays(long date, long days) {
        if (!Times.isFinite(date)) {
            return date;
        }
        return days < FIRST_DAY - date || days > LAST_DAY - date ? null : date + days;
    }

    @Nullable
    Long truncate(String unit, long value) {
        if (!isInRange(value)) {
            return Times.isFinite(value) ? null : value;
        }
        long local = local(value);
        if (unit.equals("hour") || unit.equals("minute")) {
            // The offset stays, so that the hour which the clocks repeat is two hours.
            return value - Math.floorMod(local, unit.equals("hour") ? HOUR : MINUTE);
        }
        long day = Math.floorDiv(local, Times.MICROS_PER_DAY);
        LocalDate date = Times.date(day);
        long first = switch (unit) {
            case "year" -> day - date.getDayOfYear() + 1;
            case "quarter" -> day - date.get(IsoFields.DAY_OF_QUARTER) + 1;
            case "month" -> day - date.getDayOfMonth() + 1;
            case "week" -> day - date.getDayOfWeek().getValue() + 1;
            default -> day;
        };
        return fromLocal(first * Times.MICROS_PER_DAY, type);
    }

    @Nullable
    Object extract(String field, long value) {
        if (!isInRange(value)) {
            return null;
        }
        if (field.equals("epoch")) {
            return Decimal.of(
                    type == Type.DATE
                            ? BigDecimal.valueOf(value * 86_400 + EPOCH_SECONDS)
                            : BigDecimal.valueOf(value, 6)
                                    .add(BigDecimal.valueOf(type == Type.TIME ? 0 : EPOCH_SECONDS)));
        }
        long local = local(value);
        LocalDate date = Times.date(Math.floorDiv(local, Times.MICROS_PER_DAY));
        return switch (field) {
            // There is no year 0.
            case "year" -> date.getYear() > 0 ? date.getYear() : date.getYear() - 1L;
            case "quarter" -> date.getLong(IsoFields.QUARTER_OF_YEAR);
            case "month" -> (long) date.getMonthValue();
            case "week" -> date.getLong(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            case "day" -> (long) date.getDayOfMonth();
            case "isodow" -> (long) date.getDayOfWeek().getValue();
            default -> (type == Type.TIME ? value : Math.floorMod(local, Times.MICROS_PER_DAY)) / HOUR;
        };
    }

    /** Between dates and the two kinds of timestamp. */
    @Nullable
    Long convert(long value, Type to) {
        if (!isInRange(value)) {
            return Times.isFinite(value) ? null : value;
        }
        return fromLocal(local(value), to);
    }

    private boolean isInRange(long value) {
        long day = type == Type.DATE ? value : Math.floorDiv(value, Times.MICROS_PER_DAY);
        return day >= FIRST_DAY && day <= LAST_DAY;
    }

    private long local(long value) {
        return switch (type) {
            case DATE -> value * Times.MICROS_PER_DAY;
            case TIMESTAMP -> clock.local(value);
            default -> value;
        };
    }

    private long fromLocal(long local, Type to) {
        return switch (to) {
            case DATE -> Math.floorDiv(local, Times.MICROS_PER_DAY);
            case TIMESTAMP -> clock.moment(local);
            default -> local;
        };
    }
}
