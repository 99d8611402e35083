package io.livegrid.transfer.export;

import static java.util.Objects.requireNonNull;

import io.livegrid.query.Aggregate;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.Times;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import io.livegrid.transfer.file.ExportedValues;
import io.livegrid.transfer.file.JsonLists;
import io.livegrid.transfer.infer.ColumnProfile;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * A workbook with typed cells. A number that a spreadsheet would round, or a date outside its range, is written as
 * text.
 */
public final class XlsxExport implements ExportFormat.Sink {
    public static final String APPLICATION = "Livegrid";

    /** The header included. */
    public static final int SHEET_ROWS = 1_048_576;

    private static final int MOST_DIGITS = 15;
    /** More than a microsecond needs, so that a spreadsheet finds the nearest double. */
    private static final int DAY_DECIMALS = 17;

    private static final int ROWS_BETWEEN_FLUSHES = 200;
    private static final Pattern UNWRITABLE =
            Pattern.compile("[\\x00-\\x08\\x0b-\\x1f\\ufffe\\uffff]|_(?=x\\p{XDigit}{4}_)");
    /** Spreadsheets disagree about earlier days, since Excel takes 1900 for a leap year. */
    private static final long FIRST_DAY = Times.days(LocalDate.of(1900, 3, 1));

    private static final long LAST_DAY = Times.days(LocalDate.of(9999, 12, 31));
    private static final long SERIAL_OF_DAY_ZERO = ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), Times.date(0));

    private final String name;
    private final List<Column> columns;

    private final Workbook workbook;
    private Worksheet sheet;
    private int sheets;
    private int row;

    XlsxExport(String table, List<Column> columns, OutputStream out) {
        String allowed = table.replaceAll("[\\\\/?*\\[\\]:'\\p{Cc}\\x{10000}-\\x{10ffff}]", "_");
        this.name = allowed.substring(0, Math.min(allowed.length(), 20));
        this.columns = columns;

        this.workbook = new Workbook(out, APPLICATION, "1.0");
        workbook.setCompressionLevel(2);
        this.sheet = newSheet();
    }

    /** The name of an overflow sheet, for the rows beyond a sheet's limit. */
    public static String continuation(String first, int number) {
        return first + " (part " + number + ")";
    }

    @Override
    public void add(@Nullable String[] cells) throws IOException {
        if (row == SHEET_ROWS) {
            sheet.finish();
            sheet = newSheet();
        }
        for (int i = 0; i < cells.length; i++) {
            String text = cells[i];
            if (text != null && ExportedValues.staysText(columns.get(i), text)) {
                sheet.inlineString(row, i, escaped(text));
            } else if (text != null) {
                put(i, columns.get(i), Values.parse(columns.get(i), text));
            }
        }
        if (++row % ROWS_BETWEEN_FLUSHES == 0) {
            sheet.flush();
        }
    }

    @Override
    public void finish() throws IOException {
        sheet.finish();
        workbook.finish();
    }

    private Worksheet newSheet() {
        Worksheet added = workbook.newWorksheet(++sheets == 1 ? name : continuation(name, sheets));
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            added.inlineString(0, i, escaped(column.name()));
            added.style(0, i).bold().set();
            added.width(
                    i,
                    Math.min(
                            60,
                            Math.max(
                                    column.name().length() + 3,
                                    column.type().isTimestamp() || column.type().isText() ? 26 : 14)));
        }
        added.freezePane(0, 1);
        row = 1;
        return added;
    }

    private void put(int index, Column column, Object value) {
        if (value instanceof Boolean truth) {
            sheet.value(row, index, truth);
        } else if (!(column.type().isNumber() && putNumber(index, column, value))
                && !(column.type().isTemporal() && putMoment(index, column.type(), (Long) value))) {
            Object shown = requireNonNull(Values.display(column, value));
            sheet.inlineString(
                    row, index, escaped(shown instanceof List<?> list ? JsonLists.print(list) : shown.toString()));
            // By their formats an import tells a long number from text, and text from a date.
            if (column.type().isNumber()) {
                sheet.style(row, index).format("0.0").set();
            } else if (column.type().isText() && ColumnProfile.mayLookTyped(shown.toString())) {
                sheet.style(row, index).format("@").set();
            }
        }
    }

    private boolean putNumber(int index, Column column, Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            sheet.value(row, index, number);
            return true;
        }
        Decimal exact = Aggregate.exact(value);
        BigDecimal number = exact.number();
        if (!exact.isFinite() || number.precision() > MOST_DIGITS || number.scale() > 2 * MOST_DIGITS) {
            return false;
        }
        sheet.value(row, index, number);
        // General format would drop trailing zeros, and show a long id as 1.2E+11.
        if (number.scale() > 0 || number.precision() > 10) {
            sheet.style(row, index)
                    .format(column.type().isWhole() || number.scale() <= 0 ? "0" : "0." + "0".repeat(number.scale()))
                    .set();
        }
        return true;
    }

    private boolean putMoment(int index, Type type, long value) {
        long day = type == Type.DATE ? value : Math.floorDiv(value, Times.MICROS_PER_DAY);
        long micros = type == Type.DATE ? 0 : Math.floorMod(value, Times.MICROS_PER_DAY);
        if (type == Type.TIME ? day != 0 : day < FIRST_DAY || day > LAST_DAY) {
            return false;
        }
        BigDecimal fraction = BigDecimal.valueOf(micros)
                .divide(BigDecimal.valueOf(Times.MICROS_PER_DAY), micros == 0 ? 0 : DAY_DECIMALS, RoundingMode.HALF_UP);
        sheet.value(row, index, fraction.add(BigDecimal.valueOf(type == Type.TIME ? 0 : day + SERIAL_OF_DAY_ZERO)));
        String clock = micros % Times.MICROS_PER_SECOND == 0 ? "hh:mm:ss" : "hh:mm:ss.000";
        sheet.style(row, index)
                .format(
                        switch (type) {
                            case DATE -> "yyyy-mm-dd";
                            case TIME -> clock;
                            case TIMESTAMP -> "yyyy-mm-dd " + clock + "\\ \\U\\T\\C";
                            default -> "yyyy-mm-dd " + clock;
                        })
                .set();
        return true;
    }

    /** XML cannot hold control characters, so OOXML escapes them as {@code _xHHHH_}. */
    private static String escaped(String text) {
        return UNWRITABLE
                .matcher(text)
                .replaceAll(match -> "_x%04X_".formatted((int) match.group().charAt(0)));
    }
}
