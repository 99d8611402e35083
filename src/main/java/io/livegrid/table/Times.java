package io.livegrid.table;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * Dates and times as numbers, and their spelling. Days and microseconds count from 2000-01-01, as in PostgreSQL, whose
 * whole range then fits a long with both ends left for the infinities.
 */
public final class Times {
    public static final long INFINITY = Long.MAX_VALUE;
    public static final long NEGATIVE_INFINITY = Long.MIN_VALUE;
    public static final long MICROS_PER_SECOND = 1_000_000;
    public static final long MICROS_PER_DAY = 86_400 * MICROS_PER_SECOND;

    private static final long EPOCH_DAY = LocalDate.of(2000, 1, 1).toEpochDay();
    private static final long FIRST_DAY = LocalDate.of(-4713, 11, 24).toEpochDay() - EPOCH_DAY;
    private static final long LAST_DAY = LocalDate.of(5_874_897, 12, 31).toEpochDay() - EPOCH_DAY;
    private static final long LAST_TIMESTAMP_DAY = LocalDate.of(294_276, 12, 31).toEpochDay() - EPOCH_DAY;

    private Times() {}

    public static long days(LocalDate date) {
        long days = date.toEpochDay() - EPOCH_DAY;
        if (days < FIRST_DAY || days > LAST_DAY) {
            throw new InvalidValueException("a date from 4714 BC to the year 5874897");
        }
        return days;
    }

    public static LocalDate date(long days) {
        return LocalDate.ofEpochDay(days + EPOCH_DAY);
    }

    public static long micros(Instant instant) {
        return micros(instant.getEpochSecond(), instant.getNano() / 1000);
    }

    private static long micros(long epochSecond, long fraction) {
        long seconds = epochSecond - EPOCH_DAY * 86_400;
        long day = Math.floorDiv(seconds, 86_400);
        if (day < FIRST_DAY || day > LAST_TIMESTAMP_DAY) {
            throw new InvalidValueException("a timestamp from 4714 BC to the year 294276");
        }
        return seconds * MICROS_PER_SECOND + fraction;
    }

    /** The first moment of a day, which is not midnight where the clocks skip it. */
    public static long startOf(LocalDate day, ZoneId zone) {
        return micros(day.atStartOfDay(zone).toInstant());
    }

    /** @param time microseconds since midnight, up to a whole day */
    static long micros(LocalDate date, long time, ZoneId zone) {
        if (zone instanceof ZoneOffset offset) {
            long second = date.toEpochDay() * 86_400 + time / MICROS_PER_SECOND - offset.getTotalSeconds();
            return micros(second, time % MICROS_PER_SECOND);
        }
        return micros(date.atStartOfDay().plusNanos(time * 1000).atZone(zone).toInstant());
    }

    public static boolean isFinite(long value) {
        return value != INFINITY && value != NEGATIVE_INFINITY;
    }

    static String printDate(long days) {
        if (!isFinite(days)) {
            return printInfinite(days);
        }
        LocalDate date = date(days);
        return appendDate(new StringBuilder(), date).append(era(date)).toString();
    }

    static String printTime(long micros) {
        return appendTime(new StringBuilder(), micros).toString();
    }

    static String printTimestamp(long micros, boolean utc) {
        if (!isFinite(micros)) {
            return printInfinite(micros);
        }
        LocalDate date = date(Math.floorDiv(micros, MICROS_PER_DAY));
        long time = Math.floorMod(micros, MICROS_PER_DAY);
        StringBuilder text = appendDate(new StringBuilder(32), date);
        if (date.getYear() >= 1 && date.getYear() <= 9999) {
            return appendTime(text.append('T'), time).append(utc ? "Z" : "").toString();
        }
        appendTime(text.append(' '), time);
        while (time % MICROS_PER_SECOND != 0 && text.charAt(text.length() - 1) == '0') {
            text.setLength(text.length() - 1);
        }
        return text.append(utc ? "+00" : "").append(era(date)).toString();
    }

    private static String printInfinite(long value) {
        return value == INFINITY ? "infinity" : "-infinity";
    }

    private static String era(LocalDate date) {
        return date.getYear() < 1 ? " BC" : "";
    }

    private static StringBuilder appendDate(StringBuilder text, LocalDate date) {
        pad(text, date.getYear() < 1 ? 1 - date.getYear() : date.getYear(), 1000)
                .append('-');
        pad(text, date.getMonthValue(), 10).append('-');
        return pad(text, date.getDayOfMonth(), 10);
    }

    private static StringBuilder appendTime(StringBuilder text, long micros) {
        long seconds = micros / MICROS_PER_SECOND;
        pad(text, seconds / 3600, 10).append(':');
        pad(text, seconds / 60 % 60, 10).append(':');
        pad(text, seconds % 60, 10);
        long fraction = micros % MICROS_PER_SECOND;
        return fraction == 0 ? text : pad(text.append('.'), fraction, 100_000);
    }

    /** Appends a number with zeros in front, from the given decimal place down. */
    private static StringBuilder pad(StringBuilder text, long number, int highestPlace) {
        for (int place = highestPlace; place > 1 && number < place; place /= 10) {
            text.append('0');
        }
        return text.append(number);
    }
}
