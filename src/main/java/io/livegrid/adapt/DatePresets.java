package io.livegrid.adapt;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** AG Grid's named ranges of days. Weeks start on Monday, where the grid would ask the browser. */
final class DatePresets {
    private static final Pattern PERIOD = Pattern.compile("(last|this|next)(Week|Month|Quarter|Year)");
    private static final Pattern RECENT = Pattern.compile("last([0-9]{1,2})(Days|Months)");

    private DatePresets() {}

    /** The first and the last day. */
    static Optional<List<String>> range(String name, LocalDate today) {
        Matcher period = PERIOD.matcher(name);
        if (period.matches()) {
            int step = List.of("last", "this", "next").indexOf(period.group(1)) - 1;
            return days(
                    start(period.group(2), today, step),
                    start(period.group(2), today, step + 1).minusDays(1));
        }
        Matcher recent = RECENT.matcher(name);
        if (recent.matches()) {
            int count = Integer.parseInt(recent.group(1));
            return days(recent.group(2).equals("Days") ? today.minusDays(count) : today.minusMonths(count), today);
        }
        int day = List.of("yesterday", "today", "tomorrow").indexOf(name);
        if (day >= 0) {
            return days(today.plusDays(day - 1L), today.plusDays(day - 1L));
        }
        return name.equals("yearToDate") ? days(today.withDayOfYear(1), today) : Optional.empty();
    }

    private static LocalDate start(String period, LocalDate today, int later) {
        return switch (period) {
            case "Week" -> today.with(DayOfWeek.MONDAY).plusWeeks(later);
            case "Month" -> today.withDayOfMonth(1).plusMonths(later);
            case "Quarter" -> today.with(IsoFields.DAY_OF_QUARTER, 1).plusMonths(3L * later);
            default -> today.withDayOfYear(1).plusYears(later);
        };
    }

    private static Optional<List<String>> days(LocalDate first, LocalDate last) {
        return Optional.of(List.of(first.toString(), last.toString()));
    }
}
