package io.livegrid.transfer.load;

import io.livegrid.access.Caller;
import io.livegrid.database.SqlState;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.sql.schema.SchemaReader;
import io.livegrid.sql.text.Sql;
import io.livegrid.table.Table;
import io.livegrid.transfer.file.ColumnNames;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A table that an import made, locked for the rest of the transaction. No other table is renamed or dropped. */
public final class ImportedTable {
    private final Connection connection;
    private final List<String> patterns;
    private final Caller caller;
    private final Table table;

    public ImportedTable(Connection connection, List<String> patterns, Caller caller, String name) throws SQLException {
        this.connection = connection;
        this.patterns = patterns;
        this.caller = caller;
        ImportStatements.execute(connection, "LOCK TABLE " + Sql.name(require(name)) + " IN ACCESS EXCLUSIVE MODE");
        // Another table may have taken the name while the lock was awaited.
        this.table = require(name);
    }

    public static List<String> names(Connection connection, List<String> patterns) throws SQLException {
        Set<Long> marked = new HashSet<>();
        try (PreparedStatement statement = connection.prepareStatement("SELECT objoid FROM pg_description"
                + " WHERE classoid = 'pg_class'::regclass AND objsubid = 0 AND description = ?")) {
            statement.setString(1, Destination.MARK);
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    marked.add(row.getLong(1));
                }
            }
        }
        return new SchemaReader(patterns, true)
                .read(connection).stream()
                        .filter(relation -> marked.contains(relation.oid()))
                        .map(relation -> relation.table().name())
                        .toList();
    }

    /** Keeps the table in its schema, and returns its name in the API. */
    public String rename(String wanted) throws SQLException {
        String prefix = table.name()
                .substring(0, table.name().length() - table.relation().length());
        String relation = wanted.startsWith(prefix) ? wanted.substring(prefix.length()) : wanted;
        String name = prefix + relation;
        Pointer pointer = Pointer.to("name");
        if (!ColumnNames.fits(relation)
                || (relation.contains(".") && !table.relation().contains("."))) {
            throw Problem.invalid(pointer, "A table's name has 1 to 63 bytes, and no NUL or dot. Choose another.");
        }
        for (String ruled : List.of(table.name(), name)) {
            if (caller.rules().names(ruled)) {
                throw new Problem(
                        ErrorCode.CONFLICT,
                        "The access rules name " + Problem.quote(ruled)
                                + ", so the new name would change who sees the table. Change the rules first.");
            }
        }
        if (Destination.find(connection, patterns, caller, name).isPresent()) {
            throw new Problem(
                    ErrorCode.TABLE_EXISTS,
                    pointer,
                    "There is a table " + Problem.quote(name) + " already. Choose another name.");
        }
        ImportStatements.execute(connection, "ALTER TABLE " + Sql.name(table) + " RENAME TO " + Sql.name(relation));
        if (Destination.find(connection, patterns, caller, name).isEmpty()) {
            throw Destination.unexposed(pointer, name);
        }
        leaveRole();
        return name;
    }

    /** Returns how many rows it had. PostgreSQL refuses if a view or a foreign key depends on it. */
    public long drop() throws SQLException {
        long rows = Long.parseLong(ImportStatements.first(connection, "SELECT count(*) FROM " + Sql.name(table)));
        try {
            ImportStatements.execute(connection, "DROP TABLE " + Sql.name(table) + " RESTRICT");
        } catch (SQLException failure) {
            if (SqlState.DEPENDENT_OBJECTS_EXIST.equals(failure.getSQLState())) {
                throw new Problem(
                        ErrorCode.CONFLICT,
                        "A view or another table depends on " + Problem.quote(table.name())
                                + ". Drop that in the database first.");
            }
            throw failure;
        }
        leaveRole();
        return rows;
    }

    /** The table's views and settings change next, on which the caller's database role has no grant. */
    private void leaveRole() throws SQLException {
        if (caller.databaseRole() != null) {
            ImportStatements.execute(connection, "SET LOCAL role = DEFAULT");
        }
    }

    private Table require(String name) throws SQLException {
        Destination found = Destination.find(connection, patterns, caller, name)
                .orElseThrow(() -> new Problem(ErrorCode.NOT_FOUND, "There is no table " + Problem.quote(name) + "."));
        if (!found.imported()) {
            throw new Problem(
                    ErrorCode.FORBIDDEN,
                    Problem.quote(name) + " was not made by an import. Rename or drop it in the database.");
        }
        return found.table();
    }
}
