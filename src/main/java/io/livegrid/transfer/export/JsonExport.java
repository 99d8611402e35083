package io.livegrid.transfer.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.livegrid.json.Document;
import io.livegrid.json.RawJson;
import io.livegrid.table.Column;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import io.livegrid.transfer.file.ExportedValues;
import io.livegrid.transfer.infer.ColumnProfile;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An array of flat objects, one on each line, with values as the API gives them. */
public final class JsonExport implements ExportFormat.Sink {
    /** By its blanks an import knows an export, in which a string such as "1.10" is a number. */
    public static final String OPENING = "[ \t\n";

    private final List<Column> columns;
    private final OutputStream out;
    private boolean started;

    JsonExport(List<Column> columns, OutputStream out) throws IOException {
        this.columns = columns;
        this.out = out;
        out.write(OPENING.getBytes(UTF_8));
    }

    @Override
    public void add(@Nullable String[] row) throws IOException {
        Document object = new Document();
        for (int i = 0; i < row.length; i++) {
            Column column = columns.get(i);
            object.put(column.name(), value(column, row[i]));
        }
        out.write((started ? ",\n" : "").getBytes(UTF_8));
        out.write(object.bytes());
        started = true;
    }

    @Override
    public void finish() throws IOException {
        out.write("\n]\n".getBytes(UTF_8));
    }

    private static @Nullable Object value(Column column, @Nullable String text) {
        if (text != null && ExportedValues.staysText(column, text)) {
            return column.type() == Type.FLOAT ? (Object) Double.valueOf(text) : text;
        }
        Object value = Values.display(column, Values.parseNullable(column, text));
        return value instanceof String string && (column.type().isText() || column.type() == Type.ENUM)
                ? asText(string)
                : value;
    }

    /** Text that looks like a number or date has its first character escaped, which only an import notices. */
    private static Object asText(String text) {
        if (!ColumnProfile.mayLookTyped(text)) {
            return text;
        }
        String rest = new String(JsonStringEncoder.getInstance().quoteAsString(text.substring(1)));
        return new RawJson("\"\\u%04x%s\"".formatted((int) text.charAt(0), rest));
    }
}
