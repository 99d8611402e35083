package io.livegrid.transfer.read;

import io.livegrid.table.Floats;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.FileRow;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** Reads a sheet's cells. A spreadsheet has only numbers; their formats say which are dates, and how long a code is. */
final class XlsxCells {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]");
    private static final long MILLIS_PER_DAY = 86_400_000;

    /**
     * What a number format shows.
     *
     * @param digits how many it pads a whole number to
     * @param places how many it shows after the point
     */
    private record Format(boolean date, boolean time, boolean utc, int digits, int places) {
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
                    codes.matches("0+") ? codes.length() : 0,
                    places.find() ? places.group(1).length() : 0);
        }
    }

    private final boolean from1904;
    private final Map<Integer, Format> formats = new HashMap<>();

    XlsxCells(boolean from1904) {
        this.from1904 = from1904;
    }

    FileRow row(Row row, long linesBefore) {
        if (row.getCellCount() > FileLimits.FIELDS) {
            throw FileLimits.tooManyColumns("Row " + row.getRowNum());
        }
        List<@Nullable Cell> cells = new ArrayList<>(row.getCellCount());
        row.forEach(cell -> cells.add(cell == null ? null : cell(cell)));
        return new FileRow(linesBefore + row.getRowNum(), cells);
    }

    private @Nullable Cell cell(org.dhatim.fastexcel.reader.Cell cell) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
            return number(
                    number,
                    formats.computeIfAbsent(
                            id, key -> Format.of(id, Objects.toString(cell.getDataFormatString(), ""))));
        }
        if (value instanceof Boolean truth) {
            return new Cell(truth.toString(), Cell.Kind.BOOLEAN);
        }
        String text = value == null ? cell.getRawValue() : value.toString();
        if (cell.getType() == CellType.FORMULA && text == null) {
            throw FileLimits.broken(
                    "Cell " + cell.getAddress(),
                    "its formula has no saved result. Open the file in a spreadsheet and save it again.");
        }
        // A formula gives "" to look empty.
        if (text == null || (text.isEmpty() && cell.getType() != CellType.STRING)) {
            return null;
        }
        return new Cell(
                text.contains("_x") ? unescape(text) : text, text.isBlank() ? Cell.Kind.BARE : Cell.Kind.QUOTED);
    }

    private Cell number(BigDecimal number, Format format) {
        double value = number.doubleValue();
        if ((format.date() || format.time()) && value >= 0 && value < 2_958_466 - (from1904 ? 1_462 : 0)) {
            return new Cell(moment(Math.round(value * MILLIS_PER_DAY), format), Cell.Kind.STRING);
        }
        // Writers print a double with 17 digits, of which the last are noise. More than that is meant.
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

    private String moment(long millis, Format format) {
        long days = millis / MILLIS_PER_DAY;
        LocalTime time = LocalTime.ofNanoOfDay(millis % MILLIS_PER_DAY * 1_000_000);
        if (!format.date()) {
            return days == 0
                    ? time.toString()
                    : "%d:%02d:%02d".formatted(days * 24 + time.getHour(), time.getMinute(), time.getSecond());
        }
        // The 1900 system counts a 29 February that never was.
        LocalDate day = from1904
                ? LocalDate.of(1904, 1, 1).plusDays(days)
                : LocalDate.of(1899, 12, 30).plusDays(days < 61 ? days + 1 : days);
        return format.time() || millis % MILLIS_PER_DAY != 0
                ? day + " " + time + (format.utc() ? "Z" : "")
                : day.toString();
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(match.group(1), 16))));
    }
}
