package io.livegrid.transfer.read;

import static java.util.stream.Collectors.joining;

import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.export.XlsxExport;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.Streams;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook, and the sheets that continue it if an export had to cut it up. */
final class XlsxRows implements GridRows {
    private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);

    private final Path file;
    private final boolean export;
    private final List<String> sheets = new ArrayList<>();

    XlsxRows(Path file, @Nullable String wanted, long mostUnpacked, Notes notes) throws IOException {
        this.file = file;
        XlsxPackage.check(file, mostUnpacked);
        this.export = XlsxPackage.isExport(file);
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), WITH_FORMATS)) {
            List<String> names = workbook.getSheets().map(Sheet::getName).toList();
            sheets.add(wanted != null ? named(wanted, names) : firstWithATable(workbook));
            while (names.contains(XlsxExport.continuation(sheets.get(0), sheets.size() + 1))) {
                sheets.add(XlsxExport.continuation(sheets.get(0), sheets.size() + 1));
            }
            if (wanted == null && names.size() > sheets.size()) {
                notes.add("Read the sheet " + Problem.quote(sheets.get(0)) + ". For another, give sheet: "
                        + names.stream()
                                .filter(name -> !sheets.contains(name))
                                .map(Problem::quote)
                                .collect(joining(", "))
                        + ".");
            }
        } catch (IOException | RuntimeException failure) {
            throw damaged(failure, "The workbook");
        }
    }

    @Override
    public Stream<FileRow> open() throws IOException {
        ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), WITH_FORMATS);
        return Streams.of(new Cursor(workbook)::next, workbook);
    }

    @Override
    public String place(long line) {
        int sheet = (int) Math.min(sheets.size() - 1, (line - 1) / XlsxExport.SHEET_ROWS);
        return "Sheet " + Problem.quote(sheets.get(sheet)) + ", row " + (line - (long) sheet * XlsxExport.SHEET_ROWS);
    }

    @Override
    public Optional<Character> delimiter() {
        return Optional.empty();
    }

    @Override
    public boolean mayBeAnExport() {
        return export;
    }

    private static String named(String wanted, List<String> names) {
        Optional<String> byName = names.stream()
                .filter(name -> name.strip().equalsIgnoreCase(wanted.strip()))
                .findFirst();
        if (byName.isEmpty() && wanted.matches("[1-9][0-9]{0,3}") && Integer.parseInt(wanted) <= names.size()) {
            return names.get(Integer.parseInt(wanted) - 1);
        }
        return byName.orElseThrow(() -> Problem.invalid(
                Pointer.to("sheet"),
                "There is no sheet " + Problem.quote(wanted) + ". " + NameSuggestions.advice(wanted, names)));
    }

    /** A cover sheet has a few lines in one column. Failing a sheet with more, it is the first that shows anything. */
    private static String firstWithATable(ReadableWorkbook workbook) throws IOException {
        String fallBack = null;
        XlsxCells cells = new XlsxCells(workbook.isDate1904());
        for (Sheet sheet : workbook.getSheets()
                .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                .toList()) {
            try (Stream<Row> rows = sheet.openStream()) {
                List<Integer> widths = rows.limit(100)
                        .map(row -> cells.row(row, 0).width())
                        .filter(width -> width > 0)
                        .toList();
                if (widths.size() > 10
                        || widths.stream().filter(width -> width > 1).count() > 1) {
                    return sheet.getName();
                }
                fallBack = fallBack == null && !widths.isEmpty() ? sheet.getName() : fallBack;
            }
        }
        return fallBack != null ? fallBack : workbook.getFirstSheet().getName();
    }

    private static Problem damaged(Exception failure, String where) {
        return failure instanceof Problem problem
                ? problem
                : FileLimits.broken(where, "its XML cannot be read. Open the file in a spreadsheet and save it again.");
    }

    private final class Cursor {
        private final ReadableWorkbook workbook;
        private final XlsxCells cells;
        private Iterator<Row> rows = Collections.emptyIterator();
        private int sheet = -1;
        private long line;

        Cursor(ReadableWorkbook workbook) {
            this.workbook = workbook;
            this.cells = new XlsxCells(workbook.isDate1904());
        }

        @SuppressWarnings("StreamResourceLeak") // Closing the workbook closes its sheets.
        @Nullable
        FileRow next() {
            try {
                while (!rows.hasNext()) {
                    if (++sheet >= sheets.size()) {
                        return null;
                    }
                    // A continuation repeats the header.
                    rows = workbook.findSheet(sheets.get(sheet))
                            .orElseThrow()
                            .openStream()
                            .skip(sheet == 0 ? 0 : 1)
                            .iterator();
                }
                FileRow row = cells.row(rows.next(), (long) sheet * XlsxExport.SHEET_ROWS);
                line = row.line();
                return row;
            } catch (IOException | RuntimeException failure) {
                throw damaged(failure, place(line + 1));
            }
        }
    }
}
