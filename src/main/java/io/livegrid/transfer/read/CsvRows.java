package io.livegrid.transfer.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.TextFile;
import io.livegrid.transfer.infer.ImportOptions;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Delimited text. */
final class CsvRows implements GridRows {
    private static final Pattern DECLARED =
            Pattern.compile("\"?sep=([^\r\n])\"?[,;\t]*(\r\n|\r|\n)", Pattern.CASE_INSENSITIVE);

    private final TextFile file;
    private final CsvDialect dialect;
    private final boolean declared;
    /** Whether a space follows every delimiter of the first line, and so is part of it. */
    private final boolean spaced;

    private final boolean marked;

    private CsvRows(TextFile file, CsvDialect dialect, boolean declared, String head) throws IOException {
        this.file = file;
        this.dialect = dialect;
        this.declared = declared;
        char delimiter = dialect.delimiter();
        List<String> names =
                List.of(head.lines().findFirst().orElse("").split(Pattern.quote(String.valueOf(delimiter)), -1));
        this.spaced = names.size() > 1 && names.stream().skip(1).allMatch(name -> name.startsWith(" "));
        this.marked = file.hasByteOrderMark() && file.charset().equals(UTF_8);
    }

    static CsvRows open(TextFile file, String head, ImportOptions options, Notes notes) throws IOException {
        Matcher declaration = DECLARED.matcher(head);
        boolean declared = declaration.lookingAt();
        Character given = options.delimiter() == null && declared
                ? Character.valueOf(declaration.group(1).charAt(0))
                : options.delimiter();
        if (given != null && given == (options.quote() == ImportOptions.Quote.SINGLE ? '\'' : '"')) {
            throw FileLimits.broken(
                    "Line 1", "a quote cannot be the delimiter. Remove the sep= line, or give another.");
        }
        CsvDialect dialect = CsvDialect.detect(declared ? head.substring(declaration.end()) : head, given, options);
        char delimiter = dialect.delimiter();
        if (options.delimiter() == null && delimiter != ',') {
            notes.add("The delimiter is " + (delimiter == '\t' ? "a tab" : Problem.quote(String.valueOf(delimiter)))
                    + ".");
        }
        if (options.quote() == null && dialect.quote() != '"') {
            notes.add("Values are in single quotes. If that is wrong, give quote=double.");
        }
        if (options.escape() == null && dialect.backslash()) {
            notes.add("A backslash escapes quotes and delimiters. If that is wrong, give escape=doubled.");
        }
        return new CsvRows(file, dialect, declared, head);
    }

    @Override
    public Stream<FileRow> open() throws IOException {
        return CsvParser.rows(file.open(), dialect)
                .filter(row -> !declared || row.line() > 1)
                .map(row -> spaced ? withoutSpaces(row) : row);
    }

    private static FileRow withoutSpaces(FileRow row) {
        for (int i = 1; i < row.cells().size(); i++) {
            Cell cell = row.get(i);
            if (cell != null && cell.kind() == Cell.Kind.BARE && cell.text().startsWith(" ")) {
                row.cells()
                        .set(
                                i,
                                cell.text().length() == 1
                                        ? null
                                        : new Cell(cell.text().substring(1), cell.kind()));
            }
        }
        return row;
    }

    @Override
    public String place(long line) {
        return "Line " + line;
    }

    @Override
    public Optional<Character> delimiter() {
        return Optional.of(dialect.delimiter());
    }

    @Override
    public boolean mayBeAnExport() {
        return marked && dialect.delimiter() == ',' && dialect.quote() == '"';
    }
}
