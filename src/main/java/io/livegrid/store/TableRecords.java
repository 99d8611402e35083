package io.livegrid.store;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.json.Document;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;

/** Changes a table's saved views and settings by JDBC, so that they commit together with its DDL. It blocks. */
public final class TableRecords {
    private final Connection connection;
    private final String table;
    private final boolean stored;

    public TableRecords(Connection connection, String table) throws SQLException {
        this.connection = connection;
        this.table = table;
        this.stored = first("SELECT to_regclass('livegrid.saved_view')::text").isPresent();
        Optional<String> tooNew = stored
                ? first(StoreSchema.VERSION).flatMap(version -> StoreSchema.tooNew(Integer.parseInt(version)))
                : Optional.empty();
        if (tooNew.isPresent()) {
            throw new Problem(ErrorCode.CONFLICT, tooNew.get());
        }
    }

    /** Gives a table its first settings. Returns why it could not, if so. */
    public static Optional<String> addSettings(DatabaseUrl url, String table, Document settings) {
        return StoreSchema.prepare(url).or(() -> {
            try (Connection connection = url.connect()) {
                int added = new TableRecords(connection, table)
                        .update(
                                "INSERT INTO livegrid.table_settings (table_name, revision, format, content)"
                                        + " VALUES (?, ?, " + Store.FORMAT + ", ?) ON CONFLICT DO NOTHING",
                                table,
                                UUID.randomUUID().toString(),
                                settings.toString());
                return added > 0 ? Optional.empty() : Optional.of("The table has settings already. Check them.");
            } catch (SQLException failure) {
                return Optional.of(String.valueOf(failure.getMessage()));
            }
        });
    }

    /** Returns how many saved views there were. */
    public int moveTo(String name) throws SQLException {
        if (!stored) {
            return 0;
        }
        requireNoLinks(true);
        if (first(
                        "SELECT table_name FROM livegrid.table_settings WHERE table_name = ?"
                                + " UNION SELECT table_name FROM livegrid.saved_view WHERE table_name = ?",
                        name,
                        name)
                .isPresent()) {
            throw new Problem(
                    ErrorCode.CONFLICT,
                    "Views or settings of an earlier table " + Problem.quote(name)
                            + " are still stored. Choose another name.");
        }
        update("UPDATE livegrid.table_settings SET table_name = ? WHERE table_name = ?", name, table);
        return update("UPDATE livegrid.saved_view SET table_name = ? WHERE table_name = ?", name, table);
    }

    /** Returns how many saved views there were. */
    public int delete() throws SQLException {
        if (!stored) {
            return 0;
        }
        requireNoLinks(false);
        update("DELETE FROM livegrid.table_settings WHERE table_name = ?", table);
        return update("DELETE FROM livegrid.saved_view WHERE table_name = ?", table);
    }

    /** A declared link names its table, and would silently stop working. */
    private void requireNoLinks(boolean fromItself) throws SQLException {
        String object = new Document().put("table", table).toString();
        Optional<String> linking = first(
                "SELECT table_name FROM livegrid.table_settings WHERE strpos(content, ?) > 0 AND table_name <> ?",
                object.substring(1, object.length() - 1),
                fromItself ? "" : table);
        if (linking.isPresent()) {
            throw new Problem(
                    ErrorCode.CONFLICT,
                    "The settings of " + Problem.quote(linking.get()) + " link to " + Problem.quote(table)
                            + ". Remove that link first.");
        }
    }

    private int update(String sql, String... values) throws SQLException {
        try (PreparedStatement statement = prepare(sql, values)) {
            return statement.executeUpdate();
        }
    }

    private Optional<String> first(String sql, String... values) throws SQLException {
        try (PreparedStatement statement = prepare(sql, values);
                ResultSet row = statement.executeQuery()) {
            return row.next() ? Optional.ofNullable(row.getString(1)) : Optional.empty();
        }
    }

    private PreparedStatement prepare(String sql, String... values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < values.length; i++) {
            statement.setString(i + 1, values[i]);
        }
        return statement;
    }
}
