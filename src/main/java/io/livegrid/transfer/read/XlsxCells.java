package io.livegrid.transfer.read;

import io.livegrid.table.Floats;
import io.livegrid.table.Times;
import io.livegrid.transfer.file.Cell;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a sheet's cells. A spreadsheet has only numbers; their formats say which are dates, and how long a code is. */
final class XlsxCells {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]");
    private static final BigDecimal MICROS_PER_DAY = BigDecimal.valueOf(Times.MICROS_PER_DAY);
    private static final long MILLIS_PER_DAY = 86_400_000;
    private static final Format GENERAL = Format.of(0, "");

    /**
     * What a number format shows.
     *
     * @param digits how many it pads a whole number to
     * @param places how many it shows after the point
     */
    private record Format(boolean date, boolean time, boolean utc, boolean text, int digits, int places) {
        static Format of(int id, String pattern) {
            String codes = LITERALS.matcher(pattern.toLowerCase(Locale.ROOT))
                    .replaceAll("")
                    .replace("general", "")
                    .split(";", -1)[0];
            boolean time = codes.matches(".*[hs].*") || (id >= 32 && id <= 33);
            // The built-in formats of East Asian editions have no pattern.
            boolean date = codes.matches(".*[yd].*")
                    || (!time && (codes.contains("m") || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)));
            Matcher places = Pattern.compile("\\.(0+)[^%e]*$").matcher(codes);
            return new Format(
                    date,
                    time,
                    pattern.replace("\\", "").contains("UTC"),
                    pattern.equals("@"),
                    codes.matches("0+") ? codes.length() : 0,
                    places.find() ? places.group(1).length() : 0);
        }
    }

    private final boolean from1904;
    private final boolean export;
    private final List<Format> styles = new ArrayList<>();

    XlsxCells(boolean from1904, boolean export) {
        this.from1904 = from1904;
        this.export = export;
    }

    /** {@code pattern} is null for a built-in format. */
    void addStyle(int format, @Nullable String pattern) {
        styles.add(Format.of(format, pattern != null ? pattern : builtIn(format)));
    }

    /** As much of a built-in format as matters here. */
    private static String builtIn(int format) {
        return switch (format) {
            case 2, 4, 39, 40 -> "0.00";
            case 14, 15, 16, 17 -> "yyyy-mm-dd";
            case 18, 19, 20, 21, 45, 46, 47 -> "h:mm:ss";
            case 22 -> "yyyy-mm-dd h:mm";
            case 49 -> "@";
            default -> "";
        };
    }

    private Format format(int style) {
        return style >= 0 && style < styles.size() ? styles.get(style) : GENERAL;
    }

    /** An export's formats tell a number that a spreadsheet cannot hold, and text that only looks like a date. */
    Cell text(String text, int style) {
        Format format = export ? format(style) : GENERAL;
        Cell.Kind kind = format.text()
                ? Cell.Kind.TEXT
                : text.isBlank() || format.places() > 0 ? Cell.Kind.BARE : Cell.Kind.QUOTED;
        return new Cell(text.contains("_x") ? unescape(text) : text, kind);
    }

    /** A cell of the type "d", whose format says whether it is a day, a time or both. */
    Cell isoDate(String text, int style) {
        Format format = format(style);
        String local = text.replaceFirst("Z$", "");
        boolean onlyTime = format.time() && !format.date();
        return new Cell(
                onlyTime || local.startsWith("T")
                        ? local.substring(local.indexOf('T') + 1)
                        : format.time() ? local : local.replaceFirst("T00:00(:00(\\.0+)?)?$", ""),
                Cell.Kind.STRING);
    }

    Cell number(BigDecimal number, int style) {
        Format format = format(style);
        double value = number.doubleValue();
        if ((format.date() || format.time()) && value >= 0 && value < 2_958_466 - (from1904 ? 1_462 : 0)) {
            // A spreadsheet keeps milliseconds, and its further digits are noise. An export's are exact.
            long micros = export && value > 1e-12
                    ? number.multiply(MICROS_PER_DAY).add(new BigDecimal("0.5")).longValue()
                    : Math.round(value * MILLIS_PER_DAY) * 1_000;
            return new Cell(moment(micros, format), Cell.Kind.STRING);
        }
        // Writers print a double with 17 digits, of which the last are noise. Long integers are kept exactly.
        BigDecimal exact = number.precision() <= 15 || number.scale() <= 0 || !Double.isFinite(value)
                ? number.stripTrailingZeros()
                : Floats.shortest(value).number();
        if (Math.abs(exact.scale()) > 40) {
            return new Cell(exact.toString(), Cell.Kind.NUMBER);
        }
        String text = exact.setScale(Math.max(exact.scale(), format.places())).toPlainString();
        if (text.length() < format.digits() && text.matches("[0-9]+")) {
            return new Cell("0".repeat(format.digits() - text.length()) + text, Cell.Kind.STRING);
        }
        return new Cell(text, Cell.Kind.NUMBER);
    }

    private String moment(long micros, Format format) {
        long days = micros / Times.MICROS_PER_DAY;
        LocalTime time = LocalTime.ofNanoOfDay(micros % Times.MICROS_PER_DAY * 1_000);
        if (!format.date()) {
            return days == 0
                    ? time.toString()
                    : "%d:%02d:%02d".formatted(days * 24 + time.getHour(), time.getMinute(), time.getSecond());
        }
        // Excel's 1900 date system wrongly includes 29 February 1900.
        LocalDate day = from1904
                ? LocalDate.of(1904, 1, 1).plusDays(days)
                : LocalDate.of(1899, 12, 30).plusDays(days < 61 ? days + 1 : days);
        return format.time() || micros % Times.MICROS_PER_DAY != 0
                ? day + " " + time + (format.utc() ? "Z" : "")
                : day.toString();
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(match.group(1), 16))));
    }
}
