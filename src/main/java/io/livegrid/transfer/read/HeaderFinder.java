package io.livegrid.transfer.read;

import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.infer.Guess;
import io.livegrid.transfer.infer.ImportOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a grid's column names in its first rows, beneath any titles, account details and comments. */
final class HeaderFinder {
    private static final Pattern UNIT = Pattern.compile("(?i)[(\\[].{1,20}[)\\]]|(?:in )?(?:[%‰°#-]|\\p{Sc}|°[CFK]"
            + "|deg ?[CF]|[kmcµμunMGh]?(?:m|g|s|l|Hz|Pa|Wh?|V|A|J|N|K|B|mol|bar)[²³23]?(?:/\\p{L}{1,4}[²³23]?)?|t|h|min|sec"
            + "|ft|in|lbs?|oz|mi|mph|rpm|ppm|psi|dB|pcs|kcal|years?|days?|hours?|USD|EUR|GBP|CHF|JPY|UTC"
            + "|[dmyh]{1,4}[-/.:][-/.: dmyhs]+)");

    /**
     * @param lastLine the data starts after it; 0 if the file has neither a header nor anything above the data
     * @param comments whether comments stand above it, so that more may stand among the data
     */
    record Header(List<String> names, long lastLine, boolean bare, boolean comments) {}

    private final GridRows grid;
    private final GridSample sample;
    private final ImportOptions options;
    private final Notes notes;

    HeaderFinder(GridRows grid, GridSample sample, ImportOptions options, Notes notes) {
        this.grid = grid;
        this.sample = sample;
        this.options = options;
        this.notes = notes;
    }

    Header find() {
        Long given = options.header();
        if (given != null && given == 0) {
            return new Header(List.of(), 0, false, false);
        }
        boolean guessing = given == null && !grid.isAnExport();
        int top = guessing ? firstOfTable() : 0;
        int rows = options.headerRows() != null ? options.headerRows().intValue() : 1;
        boolean open = options.headerRows() == null && !grid.isAnExport();
        if (open && top > 0 && isUpperRow(top - 1)) {
            top--;
            rows = 2;
        } else if (open && isLowerRow(top + 1)) {
            rows = 2;
        }
        FileRow row = sample.row(top);
        boolean comments = options.allows(Guess.COMMENTS) && top > 0 && sample.isComment(0);
        if (guessing && rows == 1 && sample.looksLikeData(top)) {
            note(
                    top,
                    "looks like data, so the columns are numbered" + (top > 0 ? ", and the text above was skipped" : "")
                            + ". If it is the header, give header=" + row.line());
            return new Header(List.of(), row.line() - 1, false, comments);
        }
        if (top > 0) {
            note(top, "is the header; the text above it was skipped. If that is wrong, give header");
        } else if (guessing && !sample.looksLikeNames(top)) {
            note(top, "is the header, though it looks like data. If the file has none, give header=false");
        }
        int last = Math.min(top + rows, sample.size()) - 1;
        if (open && rows == 2 && namesTheIndex(top, last + 1)) {
            last++;
        }
        if (open && isUnits(last + 1)) {
            note(
                    last + 1,
                    "holds units, such as " + Problem.quote(firstUnit(last + 1))
                            + ", and was skipped. If that is wrong, give headerRows=1");
            return new Header(names(top, last), sample.row(last + 1).line(), isBare(row), comments);
        }
        if (open && rows == 2) {
            note(top, "and the next are both the header, and were joined. If that is wrong, give headerRows=1");
        }
        return new Header(names(top, last), sample.row(last).line(), isBare(row), comments);
    }

    private int firstOfTable() {
        if (hasRowNames(0)) {
            return 0;
        }
        int belowTitles = belowTitles();
        for (int i = belowTitles + 1; i < sample.size(); i++) {
            if (startsATable(i, belowTitles)) {
                return i;
            }
        }
        return belowTitles;
    }

    /** A title fills few of the columns, and is followed by a blank line or by a row of names. */
    private int belowTitles() {
        int width = sample.from(0).mapToInt(FileRow::filled).max().orElse(0);
        for (int i = 0; i < sample.size(); i++) {
            FileRow row = sample.row(i);
            boolean sparse = width > 1 && (row.filled() * 2 < width || (row.filled() == 1 && row.width() < width));
            if (!sparse) {
                boolean setApart = i > 0 && row.line() > sample.row(i - 1).line() + 1;
                return setApart || sample.looksLikeNames(i) ? i : 0;
            }
        }
        return 0;
    }

    /** Whether a row names the columns below it, and the rows from {@code from} up to it are no part of that table. */
    private boolean startsATable(int at, int from) {
        FileRow row = sample.row(at);
        if (!sample.looksLikeNames(at) || (isComment(at) && (row.filled() == 1 || !sample.namesTypedColumns(at)))) {
            return false;
        }
        if (IntStream.range(from, at).allMatch(this::isComment)) {
            // A header may itself start with #.
            return sample.namesTypedColumns(at)
                    || differsInWidth(at - 1, at)
                    || (sample.row(at - 1).text(0).startsWith("# ") && at - from > 1);
        }
        if (isUnits(at) || isMainTable(from, at) || sample.from(at).anyMatch(below -> below.width() > row.width())) {
            return false;
        }
        boolean smaller = IntStream.range(from, at)
                .allMatch(i -> isComment(i) || sample.row(i).filled() < row.filled());
        boolean apart = row.isApartFrom(sample.row(at - 1));
        if (!sample.namesTypedColumns(at)) {
            // Rows that are wider than their header would be an error anyway.
            return smaller && apart && sample.row(from).cells().size() < row.width();
        }
        // A header may lack a name, and a row of data may have text among numbers.
        FileRow first = sample.row(from);
        boolean mayBeHeader = sample.looksLikeNames(from)
                && first.cells().size() >= row.width()
                && first.filled() >= row.width() - 1
                && IntStream.range(from + 1, at).allMatch(i -> sample.fitsBelow(i, at + 1));
        return (smaller && (apart || !mayBeHeader)) || (apart && at - from > 1 && !sample.fitsBelow(at - 1, at + 1));
    }

    /** A sheet's row ends at its last value, so a first row of data may be shorter than its header. */
    private boolean differsInWidth(int above, int at) {
        int width = sample.row(above).cells().size();
        int own = sample.row(at).cells().size();
        return width < own || (width > own && sample.from(at).noneMatch(row -> row.width() == width));
    }

    /** Whether these rows are a table that is no smaller than the one below them, which is then its summary. */
    private boolean isMainTable(int from, int to) {
        return to - from >= Math.max(3, sample.size() - to)
                && sample.looksLikeNames(from)
                && sample.row(from).filled() >= Math.max(3, sample.row(to).filled());
    }

    private boolean isComment(int at) {
        return options.allows(Guess.COMMENTS) && sample.isComment(at);
    }

    /** Whether a row that was taken for a title holds the groups of names that repeat, or names that are missing. */
    private boolean isUpperRow(int at) {
        FileRow upper = sample.row(at);
        FileRow lower = sample.row(at + 1);
        return upper.filled() > 1
                && !isComment(at)
                && !lower.isApartFrom(upper)
                && upper.width() <= lower.width()
                && sample.looksLikeNames(at)
                && (repeats(lower)
                        || IntStream.range(0, upper.width()).anyMatch(i -> upper.isFilled(i) && !lower.isFilled(i)));
    }

    /** Whether a row names typed columns, beneath names that span several. */
    private boolean isLowerRow(int at) {
        if (at >= sample.size() || isUnits(at) || !sample.looksLikeNames(at) || !sample.namesTypedColumns(at)) {
            return false;
        }
        FileRow upper = sample.row(at - 1);
        FileRow lower = sample.row(at);
        return sample.looksLikeNames(at - 1)
                && (repeats(upper)
                        || IntStream.range(1, lower.width())
                                .anyMatch(i -> upper.isFilled(i - 1) && !upper.isFilled(i) && lower.isFilled(i)));
    }

    /** Below two rows of names, pandas gives the first column's name a row of its own. */
    private boolean namesTheIndex(int top, int at) {
        return at < sample.size()
                && sample.row(at).width() == 1
                && IntStream.range(top, at).noneMatch(i -> sample.row(i).isFilled(0));
    }

    private static boolean repeats(FileRow row) {
        return IntStream.range(0, row.width())
                        .filter(row::isFilled)
                        .mapToObj(row::text)
                        .distinct()
                        .count()
                < row.filled();
    }

    /** A row of nothing but single letters is more likely sizes or grades. */
    private boolean isUnits(int at) {
        if (at >= sample.size() || firstUnit(at).isEmpty()) {
            return false;
        }
        List<String> texts = IntStream.range(0, sample.row(at).width())
                .mapToObj(sample.row(at)::text)
                .toList();
        return texts.stream()
                        .allMatch(text -> text.isEmpty() || UNIT.matcher(text).matches())
                && !texts.stream().allMatch(text -> text.matches("[A-Z]"));
    }

    /** The first text of a row that stands over numbers or dates. */
    private String firstUnit(int at) {
        return IntStream.range(0, sample.row(at).width())
                .filter(column -> sample.namesTypedColumn(at, column))
                .mapToObj(sample.row(at)::text)
                .findFirst()
                .orElse("");
    }

    /**
     * R writes no name for its first column. With commas the header must be in quotes, as R writes it, since a decimal
     * comma also makes rows one longer.
     */
    private boolean hasRowNames(int at) {
        FileRow header = sample.row(at);
        int fields = header.cells().size() + 1;
        return options.allows(Guess.ROW_NAMES)
                && grid.delimiter()
                        .filter(mark -> mark != ',' || !isBare(header))
                        .isPresent()
                && header.filled() == fields - 1
                && sample.looksLikeNames(at)
                && at + 1 < sample.size()
                && !sample.row(at + 1).isApartFrom(header)
                && !sample.namesTypedColumns(at + 1)
                && (fields > 2 || !isBare(header))
                && sample.from(at + 1).allMatch(row -> row.cells().size() == fields && row.isFilled(0))
                && sample.from(at + 1).anyMatch(row -> row.width() == fields)
                && sample.from(at + 1).map(row -> row.text(0)).distinct().count() == sample.size() - at - 1;
    }

    private List<String> names(int top, int last) {
        List<String> names = new ArrayList<>();
        if (top == last) {
            if (hasRowNames(top)) {
                note(
                        top,
                        "has one name fewer than the rows have values, so their first is taken for a row's name."
                                + " If that is wrong, give without=" + Guess.ROW_NAMES.label());
                names.add("");
            }
            sample.row(top).cells().forEach(cell -> names.add(cell == null ? "" : cell.text()));
            return names;
        }
        for (int at = top; at <= last; at++) {
            String spanning = "";
            int width = Math.max(sample.row(at).width(), sample.row(top + 1).width());
            for (int i = 0; i < width; i++) {
                // A merged cell has its text only in its first column.
                boolean merged = at < last
                        && !sample.row(at).isFilled(i)
                        && sample.row(at + 1).isFilled(i);
                spanning = merged ? spanning : sample.row(at).text(i);
                if (i == names.size()) {
                    names.add("");
                }
                names.set(i, (names.get(i) + " " + spanning).strip());
            }
        }
        return names;
    }

    private static boolean isBare(FileRow row) {
        return row.cells().stream().anyMatch(cell -> cell != null && cell.kind() == Cell.Kind.BARE);
    }

    private void note(int at, String text) {
        notes.add(grid.place(sample.row(at).line()) + " " + text + ".");
    }
}
