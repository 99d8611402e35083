package io.livegrid.table;

import java.util.List;
import java.util.Optional;

/**
 * The shape of a table or view.
 *
 * @param key the columns that identify a row; empty if none do
 */
public record Table(String schema, String relation, List<Column> columns, List<Column> key) {

    public Table {
        columns = List.copyOf(columns);
        key = List.copyOf(key);
    }

    /** The name in the API. */
    public String name() {
        return schema.equals("public") ? relation : schema + "." + relation;
    }

    public boolean hasKey() {
        return !key.isEmpty();
    }

    public Optional<Column> column(String name) {
        return columns.stream().filter(column -> column.name().equals(name)).findFirst();
    }

    public List<String> columnNames() {
        return columns.stream().map(Column::name).toList();
    }
}
