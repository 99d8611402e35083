package io.livegrid.transfer.read;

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
import io.livegrid.transfer.file.Streams;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Splits delimited text into cells. */
final class CsvParser {
    /** The parser's buffer holds a cell and the next block that it reads, which must not count toward the limit. */
    private static final int READ_AHEAD = 64 << 10;

    private CsvParser() {}

    /** Closing the stream closes the text. */
    static Stream<FileRow> rows(Reader text, CsvDialect dialect) {
        Reader reader = dialect.backslash() ? new BackslashReader(text, dialect.delimiter(), dialect.quote()) : text;
        Fields fields = new Fields(dialect.delimiter());
        Iterator<FileRow> rows = CsvReader.builder()
                .fieldSeparator(dialect.delimiter())
                .quoteCharacter(dialect.quote())
                // Comments are off, but their character must differ from the delimiter.
                .commentCharacter(dialect.delimiter() == '#' ? '!' : '#')
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(dialect.padded())
                .maxBufferSize(FileLimits.ROW_CHARACTERS + READ_AHEAD)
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
                            : "text follows a closing quote. Write a quote inside a quoted value as two quotes,"
                                    + " and close every quote. If a backslash escapes it, give escape=backslash.");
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
