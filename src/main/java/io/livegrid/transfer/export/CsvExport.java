package io.livegrid.transfer.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.livegrid.table.Column;
import io.livegrid.table.TextList;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.ExportedValues;
import io.livegrid.transfer.file.FormulaGuard;
import io.livegrid.transfer.file.JsonLists;
import io.livegrid.transfer.infer.ColumnProfile;
import io.livegrid.transfer.infer.Footer;
import io.livegrid.transfer.infer.NullMarks;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CSV as Excel writes it: UTF-8 with a byte-order mark, without which Excel garbles non-ASCII text. */
final class CsvExport implements ExportFormat.Sink, QuoteStrategy {
    private final List<Column> columns;
    private final CsvWriter csv;

    CsvExport(List<Column> columns, OutputStream out) throws IOException {
        this.columns = columns;
        out.write("\ufeff".getBytes(UTF_8));
        this.csv = CsvWriter.builder().quoteStrategy(this).build(out);
        csv.writeRecord(
                columns.stream().map(column -> FormulaGuard.add(column.name())).toList());
    }

    @Override
    public void add(@Nullable String[] row) {
        for (int i = 0; i < row.length; i++) {
            String text = row[i];
            row[i] =
                    text == null || ExportedValues.staysText(columns.get(i), text) ? text : field(columns.get(i), text);
        }
        csv.writeRecord(row);
    }

    @Override
    public void finish() throws IOException {
        csv.flush();
    }

    @Override
    public boolean quoteEmpty(int line, int field) {
        return true;
    }

    /** Quotes tell an import that 42 or true was text, and keep a reader with another delimiter from splitting it. */
    @Override
    public boolean quoteValue(int line, int field, String value) {
        Type type = columns.get(field).type();
        if (line == 1 || type.isText() || type == Type.ENUM) {
            return value.indexOf(';') >= 0
                    || value.indexOf('\t') >= 0
                    || value.indexOf('|') >= 0
                    || value.isBlank()
                    || mayBeMisread(Cell.trim(value), field);
        }
        return false;
    }

    private static boolean mayBeMisread(String text, int field) {
        return text.isEmpty()
                || ColumnProfile.mayLookTyped(text)
                || NullMarks.has(text)
                || ColumnProfile.isAmount(text)
                || (field == 0 && Footer.isLabel(text));
    }

    private static String field(Column column, String text) {
        return switch (column.type()) {
            case INTEGER, BIGINT, DECIMAL, FLOAT, DATE -> text;
            case TEXT, ENUM, OTHER -> FormulaGuard.add((String) Values.parse(column, text));
            case LIST -> JsonLists.print(((TextList) Values.parse(column, text)).elements());
            default -> String.valueOf(Values.display(column, Values.parse(column, text)));
        };
    }
}
