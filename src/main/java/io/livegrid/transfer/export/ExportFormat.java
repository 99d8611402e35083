package io.livegrid.transfer.export;

import io.livegrid.query.Query;
import io.livegrid.sql.RowStream;
import io.livegrid.table.Column;
import io.livegrid.transfer.file.ExportedValues;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kinds of file that an export can be. */
public enum ExportFormat {
    CSV("text/csv; charset=utf-8"),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    JSON("application/json");

    /** Writes one file. Until {@link #finish}, an XLSX or JSON file is invalid, so a reader notices a truncated one. */
    interface Sink {
        /** Takes a row as PostgreSQL prints it. */
        void add(@Nullable String[] row) throws IOException;

        void finish() throws IOException;
    }

    private final String contentType;

    ExportFormat(String contentType) {
        this.contentType = contentType;
    }

    public String contentType() {
        return contentType;
    }

    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    void write(RowStream rows, OutputStream out) throws IOException {
        Query query = rows.query();
        List<Column> columns =
                rows.columns().stream().map(ExportedValues::keepingBlanks).toList();
        Sink sink = switch (this) {
            case CSV -> new CsvExport(columns, out);
            case XLSX -> new XlsxExport(query.table().relation(), columns, out);
            case JSON -> new JsonExport(columns, out);
        };
        for (@Nullable String[] row = rows.next(); row != null; row = rows.next()) {
            sink.add(row);
        }
        sink.finish();
    }
}
