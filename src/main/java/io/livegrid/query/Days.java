package io.livegrid.query;

import io.livegrid.table.InvalidValueException;
import io.livegrid.table.TimeParser;
import io.livegrid.table.Times;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The caller's calendar: a time zone, and which day it is there. */
public record Days(ZoneId zone, LocalDate today) {
    private static final Pattern RELATIVE = Pattern.compile("today(?:([+-][0-9]{1,6})([dwmy]))?");
    private static final Pattern DATE = Pattern.compile("[0-9]+-[0-9]+-[0-9]+( BC)?");

    public static Days now(ZoneId zone, Clock clock) {
        return new Days(zone, LocalDate.ofInstant(clock.instant(), zone));
    }

    static boolean isDay(String text) {
        return text.startsWith("today") || DATE.matcher(text).matches();
    }

    /** Parses a date, or a relative one such as {@code today-7d}. */
    long date(String text) {
        if (!text.startsWith("today")) {
            return TimeParser.date(text);
        }
        Matcher relative = RELATIVE.matcher(text);
        if (!relative.matches()) {
            throw new InvalidValueException("a day such as today, today-7d, today+2w, today-1m or today-1y");
        }
        if (relative.group(1) == null) {
            return Times.days(today);
        }
        int count = Integer.parseInt(relative.group(1));
        return Times.days(
                switch (relative.group(2)) {
                    case "d" -> today.plusDays(count);
                    case "w" -> today.plusWeeks(count);
                    case "m" -> today.plusMonths(count);
                    default -> today.plusYears(count);
                });
    }
}
