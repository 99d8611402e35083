package io.livegrid.transfer.read;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.FileSource;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.infer.ColumnProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A grid as a header and rows: it finds the header beneath any titles, and skips empty rows. */
final class GridSource implements FileSource {
    private static final int SAMPLE_ROWS = 30;
    private static final Pattern YEAR = Pattern.compile("(19|20)[0-9]{2}");

    private final GridRows rows;
    private final Notes notes;
    private final List<String> headers = new ArrayList<>();
    private final long headerLine;
    private final boolean bareHeader;
    private boolean bareValues;

    /** {@code header} is the header's line, 0 for none, or null to look for it. */
    GridSource(GridRows rows, @Nullable Long header, Notes notes) throws IOException {
        this.rows = rows;
        this.notes = notes;
        List<FileRow> sample;
        try (Stream<FileRow> all = rows.open()) {
            sample = all.filter(row -> row.width() > 0 && (header == null || row.line() >= header))
                    .limit(SAMPLE_ROWS)
                    .map(GridSource::shortened)
                    .toList();
        }
        if (sample.isEmpty()) {
            throw new Problem(
                    ErrorCode.INVALID_FILE,
                    header == null || header <= 1
                            ? "The file is empty. It needs at least a header."
                            : "The file ends before the header's line. Give a smaller header.");
        }
        FileRow found = header == null ? findHeader(sample) : header == 0 ? new FileRow(0, List.of()) : sample.get(0);
        this.headerLine = found.line();
        found.cells().forEach(cell -> headers.add(cell == null ? "" : cell.text()));
        this.bareHeader = found.cells().stream().anyMatch(cell -> cell != null && cell.kind() == Cell.Kind.BARE);
        if (header == null && headerLine > sample.get(0).line()) {
            notes.add(place(headerLine)
                    + " is the header; the text above it was skipped. If that is wrong, give header.");
        } else if (header == null && !looksLikeNames(found)) {
            notes.add(place(headerLine)
                    + " is the header, though it looks like data. If the file has none, give header=false.");
        }
    }

    @Override
    public List<String> headers() {
        return headers;
    }

    @Override
    public void read(Consumer<FileRow> sink) throws IOException {
        // Empty rows at the end are not worth a note.
        long[] empty = new long[2];
        try (Stream<FileRow> all = rows.open()) {
            all.filter(row -> row.line() > headerLine).forEach(row -> {
                if (isEmpty(row)) {
                    empty[0]++;
                } else {
                    empty[1] = empty[0];
                    sink.accept(admitted(row));
                }
            });
        }
        if (empty[1] > 0) {
            notes.add("Skipped " + empty[1] + (empty[1] == 1 ? " empty row." : " empty rows."));
        }
    }

    @Override
    public String place(long line) {
        return rows.place(line);
    }

    @Override
    public boolean quotesMarkText() {
        return rows.delimiter().isEmpty() || bareValues || (bareHeader && rows.mayBeAnExport());
    }

    @Override
    public boolean suggestsDecimalComma() {
        return rows.delimiter().equals(Optional.of(';'));
    }

    /** In an export, blank text is a value. In CSV it has quotes then, and a sheet has no cell for null. */
    private boolean isEmpty(FileRow row) {
        boolean sheet = rows.delimiter().isEmpty();
        return row.width() == 0
                && !(rows.mayBeAnExport()
                        && row.cells().stream()
                                .anyMatch(cell ->
                                        cell != null && (sheet || (bareHeader && cell.kind() != Cell.Kind.BARE))));
    }

    private FileRow admitted(FileRow row) {
        int width = row.cells().size() > headers.size() ? row.width() : 0;
        if (width > headers.size() && headerLine > 0 && rows.delimiter().isPresent()) {
            throw FileLimits.broken(
                    place(row.line()) + ", column " + width,
                    "the row has " + width + " values, and the header only " + headers.size()
                            + ". Put a value that holds the delimiter in quotes, or give delimiter or header.");
        }
        while (headers.size() < width) {
            headers.add("");
        }
        for (int i = 0; !bareValues && i < row.cells().size(); i++) {
            Cell cell = row.get(i);
            bareValues = cell != null
                    && cell.kind() == Cell.Kind.BARE
                    && cell.text().chars().noneMatch(next -> ",;|\t\"".indexOf(next) >= 0);
        }
        return row;
    }

    /** A title fills few of the columns, and is followed by a blank line or by a row of names. */
    private static FileRow findHeader(List<FileRow> sample) {
        int width = sample.stream().mapToInt(GridSource::filled).max().orElse(0);
        for (int i = 0; i < sample.size(); i++) {
            FileRow row = sample.get(i);
            boolean sparse =
                    width > 1 && (filled(row) * 2 < width || (filled(row) == 1 && row.width() < Math.max(2, width)));
            if (!sparse) {
                boolean setApart = i > 0 && row.line() > sample.get(i - 1).line() + 1;
                return setApart || looksLikeNames(row) ? row : sample.get(0);
            }
        }
        return sample.get(0);
    }

    private static int filled(FileRow row) {
        return (int)
                IntStream.range(0, row.cells().size()).filter(row::isFilled).count();
    }

    private static boolean looksLikeNames(FileRow row) {
        return row.cells().stream()
                .filter(Objects::nonNull)
                .map(Cell::trimmed)
                .noneMatch(text -> !YEAR.matcher(text).matches() && ColumnProfile.looksTyped(text));
    }

    /** The sample is kept in memory, and no name is this long. */
    private static FileRow shortened(FileRow row) {
        List<@Nullable Cell> cells = new ArrayList<>();
        row.cells()
                .forEach(cell -> cells.add(
                        cell == null || cell.text().length() <= 1000
                                ? cell
                                : new Cell(cell.text().substring(0, 1000), cell.kind())));
        return new FileRow(row.line(), cells);
    }
}
