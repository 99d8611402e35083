package io.livegrid.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times in both ISO 8601 and PostgreSQL's spelling, into the numbers of {@link Times}. Loading a table
 * runs it for every such cell, and {@code java.time} reads neither eras nor {@code 24:00} the way PostgreSQL does.
 */
public final class TimeParser {
    private final String text;
    private final String expected;
    private final boolean beforeChrist;
    private final int end;
    private int at;

    private TimeParser(String text, String expected) {
        this.text = text;
        this.expected = expected;
        this.beforeChrist = text.endsWith(" BC");
        this.end = text.length() - (beforeChrist ? 3 : 0);
    }

    public static long date(String text) {
        if (isInfinite(text)) {
            return infinite(text);
        }
        TimeParser parser = new TimeParser(text, "a date such as 2026-01-04");
        LocalDate date = parser.readDate();
        parser.require(parser.at == parser.end);
        return Times.days(date);
    }

    public static long time(String text) {
        TimeParser parser = new TimeParser(text, "a time such as 09:27:06");
        long micros = parser.readTime();
        parser.require(parser.at == text.length());
        return micros;
    }

    /** Reads a moment. One without an offset is in {@code zone}. */
    public static long timestamp(String text, ZoneId zone) {
        return new TimeParser(text, "a timestamp such as 2026-01-04T09:27:06Z").readTimestamp(zone);
    }

    public static long localTimestamp(String text) {
        return new TimeParser(text, "a timestamp without a zone, such as 2026-01-04T09:27:06").readTimestamp(null);
    }

    private static boolean isInfinite(String text) {
        return text.equals("infinity") || text.equals("-infinity");
    }

    private static long infinite(String text) {
        return text.charAt(0) == '-' ? Times.NEGATIVE_INFINITY : Times.INFINITY;
    }

    private long readTimestamp(@Nullable ZoneId zone) {
        if (isInfinite(text)) {
            return infinite(text);
        }
        LocalDate date = readDate();
        require(skip('T') || skip(' '));
        long time = readTime();
        ZoneId given = zone == null ? ZoneOffset.UTC : at < end ? readOffset() : zone;
        require(at == end);
        return Times.micros(date, time, given);
    }

    private LocalDate readDate() {
        int year = readNumber(4, 7);
        require(year > 0 && skip('-'));
        int month = readNumber(2, 2);
        require(skip('-'));
        try {
            return LocalDate.of(beforeChrist ? 1 - year : year, month, readNumber(2, 2));
        } catch (DateTimeException e) {
            throw new InvalidValueException(expected + ", on a day that the calendar has");
        }
    }

    private long readTime() {
        int hours = readNumber(2, 2);
        require(skip(':'));
        int minutes = readNumber(2, 2);
        boolean hasSeconds = skip(':');
        int seconds = hasSeconds ? readNumber(2, 2) : 0;
        long micros = (hours * 3600L + minutes * 60L + seconds) * Times.MICROS_PER_SECOND;
        if (hasSeconds && skip('.')) {
            micros += readFraction();
        }
        require(minutes < 60 && seconds < 60 && micros <= Times.MICROS_PER_DAY);
        return micros;
    }

    private int readFraction() {
        int start = at;
        int nanos = readNumber(1, 9);
        for (int digits = at - start; digits < 9; digits++) {
            nanos *= 10;
        }
        if (nanos % 1000 != 0) {
            throw new InvalidValueException(expected + ", no finer than a microsecond");
        }
        return nanos / 1000;
    }

    private ZoneOffset readOffset() {
        if (skip('Z')) {
            return ZoneOffset.UTC;
        }
        int sign = skip('-') ? -1 : 1;
        require(sign < 0 || skip('+'));
        int hours = readNumber(2, 2);
        int minutes = skip(':') || at < end ? readNumber(2, 2) : 0;
        int seconds = skip(':') ? readNumber(2, 2) : 0;
        require(hours < 18 && minutes < 60 && seconds < 60);
        int total = hours * 3600 + minutes * 60 + seconds;
        // The stream prints UTC, and looking an offset up is slow.
        return total == 0 ? ZoneOffset.UTC : ZoneOffset.ofTotalSeconds(sign * total);
    }

    private int readNumber(int fewestDigits, int mostDigits) {
        int start = at;
        int number = 0;
        while (at < end && at - start < mostDigits && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            number = number * 10 + text.charAt(at++) - '0';
        }
        require(at - start >= fewestDigits);
        return number;
    }

    private boolean skip(char wanted) {
        boolean found = at < end && text.charAt(at) == wanted;
        if (found) {
            at++;
        }
        return found;
    }

    private void require(boolean condition) {
        if (!condition) {
            throw new InvalidValueException(expected);
        }
    }
}
