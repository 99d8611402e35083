package io.livegrid.transfer.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.FormulaGuard;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.Streams;
import io.livegrid.transfer.file.TextFile;
import io.livegrid.transfer.infer.NumberNotation;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Delimited text. */
final class CsvRows implements GridRows {
    /** Where several fit, the earlier wins: a comma turns up inside values far more often than the others do. */
    private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

    private static final Pattern DECLARED =
            Pattern.compile("\"?sep=([^\r\n])\"?[,;\t]*(\r\n|\r|\n)", Pattern.CASE_INSENSITIVE);
    private static final int SAMPLE_ROWS = 200;

    private final TextFile file;
    private final char delimiter;
    private final boolean declared;
    private final boolean padded;
    /** Whether a space follows every delimiter of the first line, and so is part of it. */
    private final boolean spaced;

    private final boolean marked;

    private CsvRows(TextFile file, char delimiter, boolean declared, String head) throws IOException {
        this.file = file;
        this.delimiter = delimiter;
        this.declared = declared;
        this.padded = isPadded(head, delimiter);
        List<String> names =
                List.of(head.lines().findFirst().orElse("").split(Pattern.quote(String.valueOf(delimiter)), -1));
        this.spaced = names.size() > 1 && names.stream().skip(1).allMatch(name -> name.startsWith(" "));
        this.marked = file.hasByteOrderMark() && file.charset().equals(UTF_8);
    }

    static CsvRows open(TextFile file, String head, @Nullable Character given, Notes notes) throws IOException {
        Matcher declaration = DECLARED.matcher(head);
        boolean declared = declaration.lookingAt();
        char delimiter = given != null ? given : declared ? declaration.group(1).charAt(0) : detect(head);
        if (delimiter == '"') {
            throw FileLimits.broken("Line 1", "a quote cannot be the delimiter. Remove the sep= line.");
        }
        if (given == null && delimiter != ',') {
            notes.add("The delimiter is " + (delimiter == '\t' ? "a tab" : Problem.quote(String.valueOf(delimiter)))
                    + ".");
        }
        return new CsvRows(file, delimiter, declared, head);
    }

    @Override
    public Stream<FileRow> open() throws IOException {
        return rows(file.open(), delimiter, padded)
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
        return Optional.of(delimiter);
    }

    @Override
    public boolean mayBeAnExport() {
        return marked && delimiter == ',';
    }

    private static char detect(String head) {
        char best = ',';
        double bestFit = 0;
        for (char delimiter : DELIMITERS) {
            double fit = fit(head, delimiter);
            if (fit > bestFit) {
                best = delimiter;
                bestFit = fit;
            }
        }
        // One column of numbers with decimal commas is the only kind whose commas need no quotes.
        boolean onlyNumbers = head.lines()
                .skip(1)
                .limit(SAMPLE_ROWS)
                .allMatch(line -> line.isBlank() || NumberNotation.COMMA.read(line.strip()) != null);
        return onlyNumbers && !head.lines().findFirst().orElse("").matches("(?s).*[,;|\t].*") && head.indexOf(',') >= 0
                ? ';'
                : best;
    }

    /** The share of rows that have the commonest number of fields, if that is more than one. Short rows count half. */
    private static double fit(String head, char delimiter) {
        List<Integer> widths = new ArrayList<>();
        try (Stream<FileRow> rows = rows(new StringReader(head), delimiter, isPadded(head, delimiter))) {
            rows.filter(row -> row.width() > 0)
                    .limit(SAMPLE_ROWS)
                    .forEach(row -> widths.add(row.cells().size()));
        } catch (Problem cutOrMisread) {
            widths.add(0);
        }
        int header = widths.stream().filter(width -> width > 1).findFirst().orElse(0);
        int commonest = widths.stream()
                .filter(width -> width > 1)
                .max(Comparator.comparing(width -> Collections.frequency(widths, width)))
                .orElse(0);
        if (commonest == 0 || (widths.get(0) == 1 && Collections.frequency(widths, 1) * 2 > widths.size() + 2)) {
            return 0;
        }
        double fit = widths.stream()
                .mapToDouble(width -> width == commonest || width == header ? 1 : width > 1 && width < header ? 0.5 : 0)
                .average()
                .orElse(0);
        return widths.get(0) > 1 || Collections.frequency(widths, commonest) > 1 ? fit : 0;
    }

    /** Whether blanks stand between delimiters and quotes, as in {@code a, "b"}. That takes a slower parser. */
    private static boolean isPadded(String head, char delimiter) {
        return delimiter != ' '
                && Pattern.compile(Pattern.quote(String.valueOf(delimiter)) + " +\"[^\"]*\" *("
                                + Pattern.quote(String.valueOf(delimiter)) + "|\r|\n|$)")
                        .matcher(head)
                        .find();
    }

    private static Stream<FileRow> rows(Reader reader, char delimiter, boolean padded) {
        Fields fields = new Fields(delimiter);
        Iterator<FileRow> rows = CsvReader.builder()
                .fieldSeparator(delimiter)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize(FileLimits.ROW_CHARACTERS)
                .build(fields, reader)
                .iterator();
        return Streams.of(
                () -> {
                    try {
                        return rows.hasNext() ? rows.next() : null;
                    } catch (CsvParseException failure) {
                        throw fields.explain(failure);
                    }
                },
                reader);
    }

    private static final class Fields extends CsvCallbackHandler<FileRow> {
        private final char delimiter;
        private List<@Nullable Cell> cells = new ArrayList<>();
        private long line;
        private long characters;

        Fields(char delimiter) {
            this.delimiter = delimiter;
        }

        Problem explain(Throwable failure) {
            if (failure instanceof Problem problem) {
                return problem;
            }
            if (failure.getCause() != null) {
                return explain(failure.getCause());
            }
            String where = "Line " + line + ", column " + (cells.size() + 1);
            String message = String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT);
            if (message.contains("buffer")) {
                return FileLimits.tooLong(where);
            }
            return FileLimits.broken(
                    where,
                    message.contains("unclosed")
                            ? "a quote is never closed. Close it; if the file was cut off, save it again."
                            : "text follows a closing quote. Write a quote inside a quoted value as two quotes, and close every quote.");
        }

        @Override
        protected void beginRecord(long startingLine) {
            cells = new ArrayList<>(cells.size());
            line = startingLine;
            characters = 0;
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean quoted) {
            characters += length;
            if (cells.size() == FileLimits.FIELDS || characters > FileLimits.ROW_CHARACTERS) {
                throw characters > FileLimits.ROW_CHARACTERS
                        ? FileLimits.tooLong("Line " + line)
                        : FileLimits.tooManyColumns("Line " + line);
            }
            if (length == 0 && !quoted) {
                cells.add(null);
                return;
            }
            String text = new String(buffer, offset, length);
            String unguarded = FormulaGuard.remove(text);
            if (unguarded.length() != length) {
                cells.add(new Cell(unguarded, Cell.Kind.STRING));
            } else {
                cells.add(new Cell(
                        text,
                        quoted && text.indexOf(delimiter) < 0 && text.indexOf('"') < 0
                                ? Cell.Kind.QUOTED
                                : Cell.Kind.BARE));
            }
        }

        @Override
        protected FileRow buildRecord() {
            return new FileRow(line, cells);
        }

        @Override
        protected RecordType getRecordType() {
            return RecordType.DATA;
        }

        @Override
        protected int getFieldCount() {
            return cells.size();
        }

        @Override
        protected void setComment(char[] buffer, int offset, int length) {
            throw new IllegalStateException("Comments are not enabled");
        }

        @Override
        protected void setEmpty() {
            cells.clear();
        }
    }
}
