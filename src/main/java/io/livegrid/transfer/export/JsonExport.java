package io.livegrid.transfer.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.json.Document;
import io.livegrid.table.Column;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import io.livegrid.transfer.file.ExportedValues;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An array of flat objects, one on each line, with values as the API gives them. */
final class JsonExport implements ExportFormat.Sink {
    private final List<Column> columns;
    private final OutputStream out;
    private boolean started;

    JsonExport(List<Column> columns, OutputStream out) throws IOException {
        this.columns = columns;
        this.out = out;
        out.write('[');
    }

    @Override
    public void add(@Nullable String[] row) throws IOException {
        Document object = new Document();
        for (int i = 0; i < row.length; i++) {
            Column column = columns.get(i);
            object.put(column.name(), value(column, row[i]));
        }
        out.write((started ? ",\n" : "\n").getBytes(UTF_8));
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
        return Values.display(column, Values.parseNullable(column, text));
    }
}
