package io.livegrid.oracle;

import static java.util.stream.Collectors.joining;

import io.livegrid.sql.text.Sql;
import io.livegrid.table.RowChange;
import io.livegrid.table.Table;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds what changed in a table by reading all of it, which feeds a mirror without replication. */
final class TableDiff {
    private final Connection connection;
    private final Table table;
    private Map<List<String>, String[]> known = Map.of();

    TableDiff(Connection connection, Table table) {
        this.connection = connection;
        this.table = table;
    }

    List<RowChange> changes() throws SQLException {
        Map<List<String>, String[]> now = read();
        List<RowChange> changes = new ArrayList<>();
        known.forEach((key, row) -> {
            if (!Arrays.equals(row, now.get(key))) {
                changes.add(new RowChange(row, now.get(key), new BitSet()));
            }
        });
        now.forEach((key, row) -> {
            if (!known.containsKey(key)) {
                changes.add(new RowChange(null, row, new BitSet()));
            }
        });
        known = now;
        return changes;
    }

    private Map<List<String>, String[]> read() throws SQLException {
        // format() prints a value as the log does, whatever the driver would make of it.
        String cells = table.columns().stream()
                .map(column -> Sql.name(column.name()))
                .map(name -> "CASE WHEN num_nulls(" + name + ") = 0 THEN format('%s', " + name + ") END")
                .collect(joining(", "));
        Map<List<String>, String[]> rows = new LinkedHashMap<>();
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery("SELECT " + cells + " FROM " + Sql.name(table))) {
            while (result.next()) {
                String[] row = new String[table.width()];
                for (int i = 0; i < table.columns().size(); i++) {
                    row[table.columns().get(i).index()] = result.getString(i + 1);
                }
                rows.put(table.key().stream().map(column -> row[column.index()]).toList(), row);
            }
        }
        return rows;
    }
}
