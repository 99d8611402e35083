package io.livegrid.transfer.read;

import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.infer.ColumnProfile;
import io.livegrid.transfer.infer.DateOrder;
import io.livegrid.transfer.infer.NullMarks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first rows of a grid that are not empty, and what their cells look like. */
final class GridSample {
    private static final int ROWS = 50;
    private static final int LONGEST_CELL = 1_000;
    private static final Pattern YEAR_DIGITS = Pattern.compile("(19|20)[0-9]{2}");
    private static final Pattern CODE_TEXT = Pattern.compile("[-+ 0-9]{3,}|[^@\\s]+@[^@\\s]+\\.\\w+|https?://\\S+");

    private enum Look {
        /** Blank, or a mark for null. */
        NOTHING,
        TEXT,
        /** As likely a name as a number. */
        YEAR,
        NUMBER,
        MOMENT,
        TIME,
        BOOLEAN,
        /** Text that is no name: digits, an email address or a URL. */
        CODE;

        boolean isTyped() {
            return this != NOTHING && this != TEXT;
        }

        boolean goesWith(Look other) {
            return this == other || (this == NUMBER && other == YEAR) || (this == YEAR && other == NUMBER);
        }
    }

    private final List<FileRow> rows;
    private final List<List<Look>> looks;

    GridSample(GridRows grid, long fromLine) throws IOException {
        try (Stream<FileRow> all = grid.open()) {
            this.rows = all.filter(row -> row.width() > 0 && row.line() >= fromLine)
                    .limit(ROWS)
                    .map(GridSample::shortened)
                    .toList();
        }
        boolean quotesMarkText = grid.mayBeAnExport()
                && from(0).limit(1).flatMap(row -> row.cells().stream()).anyMatch(GridSample::isBare);
        this.looks = rows.stream()
                .map(row -> row.cells().stream()
                        .map(cell -> look(cell, quotesMarkText))
                        .toList())
                .toList();
    }

    int size() {
        return rows.size();
    }

    FileRow row(int at) {
        return rows.get(at);
    }

    Stream<FileRow> from(int at) {
        return rows.stream().skip(at);
    }

    boolean isComment(int at) {
        String first = row(at).text(0);
        boolean namesAColumn = first.equals("#") && row(at).filled() > 1;
        return first.startsWith("#") && !namesAColumn && !NullMarks.has(first);
    }

    boolean looksLikeNames(int at) {
        return looks.get(at).stream()
                .noneMatch(look ->
                        look == Look.NUMBER || look == Look.MOMENT || look == Look.TIME || look == Look.BOOLEAN);
    }

    /** Whether a row has text over some column of numbers or dates. */
    boolean namesTypedColumns(int at) {
        return IntStream.range(0, row(at).width()).anyMatch(column -> namesTypedColumn(at, column));
    }

    boolean namesTypedColumn(int at, int column) {
        return look(at, column) == Look.TEXT && below(at + 1, column).isTyped();
    }

    /** Whether a row could be one of those that start at {@code start}. */
    boolean fitsBelow(int at, int start) {
        return IntStream.range(0, row(at).width())
                .noneMatch(column ->
                        look(at, column) == Look.TEXT && below(start, column).isTyped());
    }

    /** Whether a row has typed values, each of its column's kind. Numbers that rise evenly, as 36, 38, 40, are names. */
    boolean looksLikeData(int at) {
        boolean typed = false;
        for (int column = 0; column < row(at).width(); column++) {
            Look own = look(at, column);
            Look below = below(at + 1, column);
            boolean differs = below.isTyped() ? !own.goesWith(below) : below == Look.TEXT && own.isTyped();
            if (own != Look.NOTHING && (differs || (own == Look.YEAR && below == Look.NUMBER && looksLikeNames(at)))) {
                return false;
            }
            typed |= own.isTyped() && (own != Look.YEAR || below == Look.YEAR);
        }
        return typed && !countsUp(at);
    }

    private boolean countsUp(int at) {
        List<String> numbers = IntStream.range(0, row(at).width())
                .filter(column -> look(at, column).isTyped())
                .mapToObj(row(at)::text)
                .toList();
        if (!numbers.stream().allMatch(text -> text.matches("[0-9]{1,9}"))) {
            return false;
        }
        long first = Long.parseLong(numbers.getFirst());
        long step = numbers.size() > 2 ? Long.parseLong(numbers.get(1)) - first : 1;
        // Fewer than three are names only as pandas numbers its columns.
        boolean enough = numbers.size() > 2 || (first == 0 && (numbers.size() > 1 || row(at).filled() == 1));
        return enough
                && step > 0
                && IntStream.range(0, numbers.size()).allMatch(i -> Long.parseLong(numbers.get(i)) == first + i * step);
    }

    /** What a column holds from a row on. Text in the last rows is ignored, as they may be a footer. */
    private Look below(int start, int column) {
        Look found = Look.NOTHING;
        for (int at = start; at < size(); at++) {
            Look look = look(at, column);
            boolean footer = at > start
                    && at >= size() - 3
                    && row(at).filled() < row(start).filled();
            if (look == Look.NOTHING || (isComment(at) && row(at).filled() == 1) || (footer && look == Look.TEXT)) {
                continue;
            }
            if (look == Look.TEXT) {
                return Look.TEXT;
            }
            found = found == Look.NOTHING || found == Look.YEAR ? look : found;
        }
        return found;
    }

    private Look look(int at, int column) {
        return column < looks.get(at).size() ? looks.get(at).get(column) : Look.NOTHING;
    }

    private static Look look(@Nullable Cell cell, boolean quotesMarkText) {
        String text = cell == null ? "" : cell.trimmed();
        if (cell == null || text.isEmpty() || NullMarks.has(text)) {
            return Look.NOTHING;
        }
        if (quotesMarkText && cell.kind() == Cell.Kind.QUOTED) {
            return Look.TEXT;
        }
        if (YEAR_DIGITS.matcher(text).matches()) {
            return Look.YEAR;
        }
        if (DateOrder.time(text) != null) {
            return Look.TIME;
        }
        if (DateOrder.DMY.read(text) != null || DateOrder.MDY.read(text) != null) {
            return Look.MOMENT;
        }
        if (ColumnProfile.looksTyped(text) || (ColumnProfile.isAmount(text) && !text.equalsIgnoreCase("inf"))) {
            return text.matches("(?i)true|false") ? Look.BOOLEAN : Look.NUMBER;
        }
        return CODE_TEXT.matcher(text).matches() ? Look.CODE : Look.TEXT;
    }

    private static boolean isBare(@Nullable Cell cell) {
        return cell != null && cell.kind() == Cell.Kind.BARE;
    }

    /** Truncates long cells, since the sample is kept in memory. */
    private static FileRow shortened(FileRow row) {
        List<@Nullable Cell> cells = new ArrayList<>();
        row.cells()
                .forEach(cell -> cells.add(
                        cell == null || cell.text().length() <= LONGEST_CELL
                                ? cell
                                : new Cell(cell.text().substring(0, LONGEST_CELL), cell.kind())));
        return new FileRow(row.line(), cells);
    }
}
