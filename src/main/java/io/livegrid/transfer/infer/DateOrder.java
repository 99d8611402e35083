package io.livegrid.transfer.infer;

import io.livegrid.table.InvalidValueException;
import io.livegrid.table.TimeParser;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether day or month comes first in a date such as 01/02/2024. All other formats are read the same under both. */
public enum DateOrder implements Convention {
    DMY,
    MDY,
    /** For 24-12-31. It is never guessed. */
    YMD;

    private static final String TIME = "(?<h>[0-9]{1,2}):(?<min>[0-9]{2})(?::(?<s>[0-9]{2})(?:[.,](?<f>[0-9]{1,12}))?)?"
            + "(?:[ \u00a0\u202f]?(?<half>[ap])\\.?m\\.?)?";
    private static final String THEN_TIME =
            "(?:(?:T|,? +(?:at )?)" + TIME + " ?(?<zone>Z|UTC|GMT|[-+][0-9]{2}(?::?[0-9]{2})?)?)?";
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final Pattern CLOCK = Pattern.compile(TIME, Pattern.CASE_INSENSITIVE);
    private static final Pattern EITHER_WAY =
            spelling("(?<d>[0-9]{1,2})(?<by>[-/.]) ?(?<m>[0-9]{1,2})\\k<by> ?(?<y>[0-9]{4}|[0-9]{2})");
    private static final List<Pattern> SPELLINGS = List.of(
            spelling("(?<y>[0-9]{4})[-/.年](?<m>[0-9]{1,2})[-/.月](?<d>[0-9]{1,2})日?"),
            EITHER_WAY,
            spelling(WEEKDAY
                    + "(?<d>[0-9]{1,2})(?:st|nd|rd|th|\\.)?[-/ ](?<m>[a-z]{3,9})\\.?,?[-/ ](?<y>[0-9]{4}|[0-9]{2})"),
            spelling(WEEKDAY + "(?<m>[a-z]{3,9})\\.? (?<d>[0-9]{1,2})(?:st|nd|rd|th)?,? (?<y>[0-9]{4})"));

    /** Gives a date, or a date and a time with a space between, or those and an offset. */
    @Override
    public @Nullable String read(String text) {
        try {
            if (text.length() > 60 || text.length() < 6) {
                return null;
            }
            String iso = iso(text);
            if (iso != null) {
                return iso;
            }
            for (Pattern spelling : SPELLINGS) {
                Matcher found = spelling.matcher(text);
                if (found.matches()) {
                    return moment(found, spelling.equals(EITHER_WAY) ? this : DMY);
                }
            }
            return null;
        } catch (DateTimeException | InvalidValueException noSuchDay) {
            return null;
        }
    }

    /** Whether a time's seconds have more decimals than PostgreSQL keeps. */
    public static boolean needsRounding(String text) {
        int point = text.indexOf(':') + ":mm:ss".length();
        if (point < 6 || text.length() < point + 8 || (text.charAt(point) != '.' && text.charAt(point) != ',')) {
            return false;
        }
        for (int at = point + 1; at < text.length() && Character.isDigit(text.charAt(at)); at++) {
            if (at > point + 6 && text.charAt(at) != '0') {
                return true;
            }
        }
        return false;
    }

    static boolean hasShortYear(String text) {
        if (text.indexOf('-') == 4) {
            return false;
        }
        return SPELLINGS.stream()
                .map(spelling -> spelling.matcher(text))
                .anyMatch(found -> found.matches() && found.group("y").length() == 2);
    }

    /** Only a year starts with three digits. */
    @Override
    public boolean isUniversal(String text) {
        return text.length() > 2
                && Character.isDigit(text.charAt(0))
                && Character.isDigit(text.charAt(1))
                && Character.isDigit(text.charAt(2));
    }

    /** A time of day, or null. */
    public static @Nullable String time(String text) {
        Matcher found = CLOCK.matcher(text);
        try {
            if (text.equals("24:00:00") || !found.matches()) {
                return text.equals("24:00:00") ? text : null;
            }
            LocalDateTime time = onDay(LocalDate.EPOCH, found);
            return time.getDayOfMonth() == 1 ? time.toLocalTime().toString() : "24:00:00";
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    /** The fast path for ISO 8601, and for the infinities and BC dates that an export writes. */
    private static @Nullable String iso(String text) {
        if (text.endsWith("infinity")) {
            return text.matches("-?infinity") ? text : null;
        }
        int dash = text.indexOf('-');
        if (dash < 4 || dash > 7 || text.length() < dash + 6 || needsRounding(text)) {
            return null;
        }
        try {
            if (text.indexOf(':') < 0) {
                TimeParser.date(text);
            } else {
                TimeParser.timestamp(text, ZoneOffset.UTC);
            }
            return text.replace('T', ' ');
        } catch (InvalidValueException notIso) {
            return null;
        }
    }

    private static Pattern spelling(String date) {
        return Pattern.compile(date + THEN_TIME, Pattern.CASE_INSENSITIVE);
    }

    private static String moment(Matcher found, DateOrder order) {
        String years = found.group(order == YMD ? "d" : "y");
        int year = Integer.parseInt(years);
        if (years.length() <= 2) {
            year += year < 30 ? 2000 : 1900;
        }
        if (year == 0) {
            throw new DateTimeException("There is no year 0");
        }
        LocalDate date = LocalDate.of(
                year,
                month(found.group(order == MDY ? "d" : "m")),
                Integer.parseInt(found.group(order == MDY ? "m" : order == YMD ? "y" : "d")));
        if (found.group("h") == null) {
            return date.toString();
        }
        String zone = found.group("zone");
        LocalDateTime moment = onDay(date, found);
        return moment.toLocalDate() + " " + moment.toLocalTime()
                + (zone == null
                        ? ""
                        : Character.isLetter(zone.charAt(0))
                                ? "Z"
                                : ZoneOffset.of(zone).getId());
    }

    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        return Stream.of(Month.values())
                .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    /** Rounds to microseconds, which may carry into the next day. */
    private static LocalDateTime onDay(LocalDate day, Matcher found) {
        int hour = Integer.parseInt(found.group("h"));
        String half = found.group("half");
        if (half != null) {
            hour = hour > 12 ? -1 : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String nanos = (Objects.toString(found.group("f"), "") + "000000000").substring(0, 9);
        return day.atTime(
                        hour,
                        Integer.parseInt(found.group("min")),
                        Integer.parseInt(Objects.toString(found.group("s"), "0")),
                        Integer.parseInt(nanos))
                .plusNanos(500)
                .truncatedTo(ChronoUnit.MICROS);
    }

    /** Whether a result of {@link #read} has a UTC offset. */
    public static boolean hasOffset(String moment) {
        int clock = moment.indexOf(':');
        return clock > 0 && (moment.endsWith("Z") || moment.indexOf('+', clock) > 0 || moment.indexOf('-', clock) > 0);
    }
}
