package io.livegrid.replication;

import static java.util.stream.Collectors.joining;

import io.livegrid.database.CopyText;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.table.Table;
import io.livegrid.table.TextRows;
import io.livegrid.table.Version;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.postgresql.copy.CopyOut;

/**
 * A table's rows as of an exact place in the log. The snapshot comes from a slot of its own, because only creating a
 * slot ties a snapshot to such a place.
 */
public final class TableCopy implements AutoCloseable {
    private final ReplicationConnection replication;
    private final Table table;
    private final int[] bounds;
    private @Nullable CopyOut rows;

    public TableCopy(DatabaseUrl url, Table table) throws SQLException, ReplicationException {
        this.replication = ReplicationConnection.open(url, "livegrid_copy_");
        this.table = table;
        this.bounds = new int[2 * table.columns().size()];
    }

    /** Starts the copy, which holds the commits up to the returned version. Later attempts wait longer to start. */
    public Version start(int attempt) throws SQLException, ReplicationException {
        Version version = replication.createSlot(attempt, true);
        // A policy that was just added makes the copy fail instead of leaving rows out.
        replication.execute("SET LOCAL row_security = off");
        String columns = table.columnNames().stream().map(TableCopy::quoted).collect(joining(", "));
        rows = replication
                .copying()
                .copyOut("COPY (SELECT " + columns + " FROM " + quoted(table.schema()) + "." + quoted(table.relation())
                        + ") TO STDOUT");
        return version;
    }

    /** Adds the next row to a batch, or gives false after the last. */
    public boolean readInto(TextRows batch) throws SQLException {
        byte[] line = rows == null ? null : rows.readFromCopy();
        if (line == null) {
            return false;
        }
        CopyText.split(line, bounds);
        batch.add(line, bounds);
        return true;
    }

    /** Ends the copy from another thread. */
    public void abort() {
        replication.abort();
    }

    @Override
    public void close() throws SQLException {
        replication.close();
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
