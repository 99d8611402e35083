package io.livegrid.transfer.read;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.FileSource;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.infer.Guess;
import io.livegrid.transfer.infer.ImportOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A grid as a header and rows: it finds the header beneath any titles, and skips empty rows. */
final class GridSource implements FileSource {
    private final GridRows rows;
    private final Notes notes;
    private final List<String> headers = new ArrayList<>();
    private final long headerLine;
    private final boolean bareHeader;
    private final boolean named;
    private final boolean comments;
    private boolean bareValues;

    GridSource(GridRows rows, ImportOptions options, Notes notes) throws IOException {
        this.rows = rows;
        this.notes = notes;
        long fromLine = Objects.requireNonNullElse(options.header(), 0L);
        GridSample sample = new GridSample(rows, fromLine);
        if (sample.size() == 0) {
            throw new Problem(
                    ErrorCode.INVALID_FILE,
                    fromLine <= 1
                            ? "The file is empty. It needs at least a header."
                            : "The file ends before the header's line. Give a smaller header.");
        }
        HeaderFinder.Header header = new HeaderFinder(rows, sample, options, notes).find();
        headers.addAll(header.names());
        this.named = !headers.isEmpty();
        this.headerLine = header.lastLine();
        this.bareHeader = header.bare();
        this.comments = header.comments() && sample.from(0).anyMatch(row -> row.line() > headerLine && row.width() > 1);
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
                } else if (comments && isComment(row)) {
                    notes.add("Skipped the comments among the rows." + Guess.COMMENTS.advice());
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

    @Override
    public boolean isDelimited() {
        return rows.delimiter().isPresent();
    }

    @Override
    public boolean hasHeader() {
        return named;
    }

    @Override
    public boolean mayBeAnExport() {
        return rows.isAnExport() || (bareHeader && rows.mayBeAnExport());
    }

    @Override
    public boolean mayHaveFooter() {
        return !rows.isAnExport();
    }

    @Override
    public List<String> sheets() {
        return rows.sheets();
    }

    /** A colour or an issue's number also starts with #, but has other values beside it. */
    private boolean isComment(FileRow row) {
        return row.text(0).startsWith("#")
                && (row.filled() == 1
                        || (row.text(0).startsWith("# ") && row.cells().size() != headers.size()));
    }

    /**
     * In Livegrid's exports a row of blank text is data. It is told from nulls by its quotes, or by having cells at
     * all.
     */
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
        if (width > headers.size() && named && rows.delimiter().isPresent()) {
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
}
