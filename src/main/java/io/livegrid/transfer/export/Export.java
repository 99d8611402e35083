package io.livegrid.transfer.export;

import io.livegrid.database.ApplicationSettings;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.limits.Limits;
import io.livegrid.query.Query;
import io.livegrid.sql.RowStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** One export, from its query to its file. All but {@link #close} blocks. */
public final class Export implements AutoCloseable {
    private final ExportFormat format;
    private final RowStream rows;

    public Export(DatabaseUrl url, Query query, ExportFormat format, Limits limits) {
        this.format = format;
        this.rows = new RowStream(url, query, limits);
    }

    public String fileName() {
        return rows.query().table().name() + "-" + LocalDate.now(ZoneOffset.UTC) + "." + format.extension();
    }

    /** Runs the query up to its first row, so that most failures come before anything is sent. */
    public void start(ApplicationSettings settings) {
        rows.start(settings);
    }

    public void writeTo(OutputStream out) throws IOException {
        format.write(rows, out);
        out.flush();
    }

    /** Any thread may call this, to stop the export and free its connection. */
    @Override
    public void close() {
        rows.close();
    }
}
