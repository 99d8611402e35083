package io.livegrid.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@link Fit} for intervals. It adds up months, days and seconds exactly, and looks at what the column would drop. */
final class IntervalFit {
    private static final Pattern FIELD = Pattern.compile("""
            (?<sign>[-+]?+) \\s*+
            (?: (?<first>[0-9]++) : (?<second>[0-9.]++) (?: : (?<third>[0-9.]++) )?
              | (?<years>[0-9]++) - (?<months>[0-9]++) (?: - (?<days>[0-9]++) )?
              | (?<number>[0-9.]++) \\s*+ (?<unit>[a-z]*+) )
            """, Pattern.COMMENTS);

    /** The first that matches names a unit. */
    private enum Unit {
        MICROSECOND("us.*|micro.*", "0.000001"),
        MILLISECOND("ms.*|millis.*", "0.001"),
        SECOND("s.*", "1"),
        MINUTE("m|min.*", "60"),
        HOUR("h.*", "3600"),
        DAY("d|day.*", "1"),
        WEEK("w.*", "7"),
        MONTH("mon.*", "1"),
        YEAR("y.*", "12"),
        DECADE("dec.*", "120"),
        CENTURY("c.*", "1200"),
        MILLENNIUM("mil.*", "12000");

        private final Pattern names;

        /** In seconds, days or months. */
        private final BigDecimal size;

        Unit(String names, String size) {
            this.names = Pattern.compile(names);
            this.size = new BigDecimal(size);
        }
    }

    /** By their bits in the high half of a type modifier, the finest first. */
    private static final List<Map.Entry<Integer, Unit>> LAST_FIELDS = List.of(
            Map.entry(12, Unit.SECOND),
            Map.entry(11, Unit.MINUTE),
            Map.entry(10, Unit.HOUR),
            Map.entry(3, Unit.DAY),
            Map.entry(1, Unit.MONTH));

    private final Unit last;
    private BigDecimal months = BigDecimal.ZERO;
    private BigDecimal days = BigDecimal.ZERO;
    private BigDecimal seconds = BigDecimal.ZERO;

    private IntervalFit(Unit last) {
        this.last = last;
    }

    static void require(int modifier, String text) {
        Unit last = LAST_FIELDS.stream()
                .filter(field -> (modifier >> 16 & 1 << field.getKey()) != 0)
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Unit.YEAR);
        int digits = Math.min(6, modifier & 0xffff);
        IntervalFit sum = new IntervalFit(last);
        sum.read(text.strip().toLowerCase(Locale.ROOT));
        if (!isMultiple(sum.months, last == Unit.YEAR ? last.size : BigDecimal.ONE)) {
            throw new InvalidValueException("an interval of whole " + (last == Unit.YEAR ? "years" : "months"));
        }
        if (!sum.keepsDaysAndSeconds(digits)) {
            throw new InvalidValueException(
                    last == Unit.SECOND
                            ? "an interval with at most " + digits + " digits after the second"
                            : "an interval with no smaller unit than "
                                    + last.name().toLowerCase(Locale.ROOT) + "s");
        }
    }

    private boolean keepsDaysAndSeconds(int digits) {
        return switch (last) {
            case SECOND -> isMultiple(seconds, BigDecimal.ONE.movePointLeft(digits));
            case MINUTE, HOUR -> isMultiple(seconds, last.size);
            default -> seconds.signum() == 0 && (last == Unit.DAY || days.signum() == 0);
        };
    }

    private void read(String text) {
        if (!text.startsWith("p")) {
            readFields(text);
            return;
        }
        // In ISO 8601, M is a month before the T and a minute after it.
        String[] halves = text.substring(1).split("t", 2);
        readFields(halves[0].replace("m", "mon") + (halves.length == 1 ? "" : " " + halves[1]));
    }

    private void readFields(String text) {
        for (Matcher field = FIELD.matcher(text); field.find(); ) {
            if (field.group("first") != null) {
                boolean fromHours =
                        field.group("third") != null || !field.group("second").contains(".");
                add(field, "first", fromHours ? Unit.HOUR : Unit.MINUTE);
                add(field, "second", fromHours ? Unit.MINUTE : Unit.SECOND);
                add(field, "third", Unit.SECOND);
            } else if (field.group("years") != null) {
                add(field, "years", Unit.YEAR);
                add(field, "months", Unit.MONTH);
                add(field, "days", Unit.DAY);
            } else {
                String name = field.group("unit");
                Unit unnamed = name.isEmpty() && field.end() < text.length() ? Unit.DAY : last;
                add(
                        field,
                        "number",
                        Stream.of(Unit.values())
                                .filter(unit -> unit.names.matcher(name).matches())
                                .findFirst()
                                .orElse(unnamed));
            }
        }
    }

    /** As in PostgreSQL, a fraction of a month becomes days, and one of a day seconds. */
    private void add(Matcher field, String group, Unit unit) {
        if (field.group(group) == null) {
            return;
        }
        BigDecimal amount =
                Decimal.parse(field.group("sign") + field.group(group)).number().multiply(unit.size);
        if (unit.compareTo(Unit.MONTH) > 0) {
            months = months.add(amount);
            return;
        }
        if (unit == Unit.MONTH) {
            months = months.add(whole(amount));
            amount = amount.subtract(whole(amount)).multiply(BigDecimal.valueOf(30));
        }
        if (unit.compareTo(Unit.DAY) >= 0) {
            days = days.add(whole(amount));
            amount = amount.subtract(whole(amount)).multiply(BigDecimal.valueOf(86_400));
        }
        seconds = seconds.add(amount);
    }

    private static BigDecimal whole(BigDecimal amount) {
        return amount.setScale(0, RoundingMode.DOWN);
    }

    private static boolean isMultiple(BigDecimal amount, BigDecimal step) {
        return amount.remainder(step).signum() == 0;
    }
}
