package io.livegrid.transfer.read;

import static java.util.stream.Collectors.joining;

import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.export.XlsxExport;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.Scratch;
import io.livegrid.transfer.file.Streams;
import io.livegrid.transfer.read.XlsxWorkbook.Sheet;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook, and its overflow sheets if an export split it. */
final class XlsxRows implements GridRows {
    private static final int SAMPLE_ROWS = 100;

    private final XlsxWorkbook workbook;
    private final Notes notes;
    private final List<Sheet> sheets = new ArrayList<>();
    /** The visible sheets that are neither empty nor overflow, and whether each looks like a table or a cover. */
    private final Map<Sheet, Boolean> choices = new LinkedHashMap<>();

    XlsxRows(XlsxPackage parts, @Nullable String wanted, Scratch scratch, Notes notes) {
        this.notes = notes;
        try {
            this.workbook = new XlsxWorkbook(parts, scratch);
            List<Sheet> overflow = new ArrayList<>();
            for (Sheet sheet : workbook.sheets) {
                if (sheet.visible() && !overflow.contains(sheet)) {
                    overflow.addAll(withOverflow(sheet));
                    survey(sheet);
                }
            }
            sheets.addAll(withOverflow(wanted != null ? named(wanted) : firstWithATable()));
        } catch (IOException | XMLStreamException | RuntimeException failure) {
            throw damaged(failure, "The workbook");
        }
        if (wanted == null && workbook.sheets.size() > sheets.size()) {
            notes.add("Read the sheet " + Problem.quote(sheets.getFirst().name()) + ". For another, give sheet: "
                    + workbook.sheets.stream()
                            .filter(sheet -> !sheets.contains(sheet))
                            .map(sheet -> Problem.quote(sheet.name()))
                            .collect(joining(", "))
                    + ".");
        }
    }

    @Override
    public Stream<FileRow> open() {
        Cursor cursor = new Cursor();
        return Streams.of(cursor::next, cursor);
    }

    @Override
    public String place(long line) {
        int sheet = (int) Math.min(sheets.size() - 1, (line - 1) / XlsxExport.SHEET_ROWS);
        return "Sheet " + Problem.quote(sheets.get(sheet).name()) + ", row "
                + (line - (long) sheet * XlsxExport.SHEET_ROWS);
    }

    @Override
    public Optional<Character> delimiter() {
        return Optional.empty();
    }

    @Override
    public boolean mayBeAnExport() {
        return isAnExport();
    }

    @Override
    public boolean isAnExport() {
        return workbook.parts.isExport();
    }

    @Override
    public List<String> sheets() {
        return choices.keySet().stream().map(Sheet::name).toList();
    }

    private List<Sheet> withOverflow(Sheet first) {
        List<Sheet> all = new ArrayList<>(List.of(first));
        for (Sheet sheet : workbook.sheets) {
            if (sheet.name().equals(XlsxExport.continuation(first.name(), all.size() + 1))) {
                all.add(sheet);
            }
        }
        return all;
    }

    private Sheet named(String wanted) {
        List<Sheet> all = workbook.sheets;
        Optional<Sheet> byName = all.stream()
                .filter(sheet -> sheet.name().strip().equalsIgnoreCase(wanted.strip()))
                .findFirst();
        if (byName.isEmpty() && wanted.matches("[1-9][0-9]{0,3}") && Integer.parseInt(wanted) <= all.size()) {
            return all.get(Integer.parseInt(wanted) - 1);
        }
        return byName.orElseThrow(() -> Problem.invalid(
                Pointer.to("sheet"),
                "There is no sheet " + Problem.quote(wanted) + ". "
                        + NameSuggestions.advice(
                                wanted, all.stream().map(Sheet::name).toList())));
    }

    private void survey(Sheet sheet) {
        int filled = 0;
        int wide = 0;
        try (XlsxSheet rows = new XlsxSheet(workbook, sheet, new Notes())) {
            for (int i = 0; i < SAMPLE_ROWS && filled <= 10 && wide <= 1; i++) {
                FileRow row = rows.next();
                if (row == null) {
                    break;
                }
                filled += row.width() > 0 ? 1 : 0;
                wide += row.width() > 1 ? 1 : 0;
            }
            if (filled > 0) {
                choices.put(sheet, filled > 10 || wide > 1);
            }
        } catch (IOException | XMLStreamException | RuntimeException faulty) {
            // Its fault is told if it is read, and must not keep other sheets from being read.
            choices.put(sheet, true);
        }
    }

    /** Failing that, the first sheet that is not empty. */
    private Sheet firstWithATable() {
        return choices.keySet().stream()
                .filter(sheet -> choices.getOrDefault(sheet, false))
                .findFirst()
                .or(() -> choices.keySet().stream().findFirst())
                .orElse(workbook.sheets.getFirst());
    }

    private static Problem damaged(Exception failure, String where) {
        return failure instanceof Problem problem
                ? problem
                : FileLimits.broken(where, "its XML cannot be read. Open the file in a spreadsheet and save it again.");
    }

    private final class Cursor implements Closeable {
        private @Nullable XlsxSheet rows;
        private int sheet;
        private long line;

        @Nullable
        FileRow next() {
            try {
                for (; sheet < sheets.size(); sheet++) {
                    if (rows == null) {
                        rows = new XlsxSheet(workbook, sheets.get(sheet), notes);
                        if (sheet > 0) {
                            // An overflow sheet repeats the header.
                            rows.next();
                        }
                    }
                    FileRow row = rows.next();
                    if (row != null) {
                        line = row.line() + (long) sheet * XlsxExport.SHEET_ROWS;
                        return new FileRow(line, row.cells());
                    }
                    close();
                }
                return null;
            } catch (IOException | XMLStreamException | RuntimeException failure) {
                throw damaged(failure, place(line + 1));
            }
        }

        @Override
        public void close() throws IOException {
            if (rows != null) {
                rows.close();
                rows = null;
            }
        }
    }
}
