package io.livegrid.table;

import java.util.List;
import java.util.Optional;

/**
 * The shape of a table or view.
 *
 * @param columns in the order of their indexes, which puts any computed ones last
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

    /** The same table with only these of its columns, or with computed ones too. */
    public Table with(List<Column> others) {
        return new Table(schema, relation, others, key);
    }

    public List<Column> storedColumns() {
        return columns.stream().filter(column -> !column.isComputed()).toList();
    }

    public boolean hasComputedColumns() {
        return !columns.isEmpty() && columns.getLast().isComputed();
    }

    /** No column's index is this high. Columns that are left out leave gaps below it. */
    public int width() {
        return columns.isEmpty() ? 0 : columns.getLast().index() + 1;
    }

    public List<String> columnNames() {
        return columns.stream().map(Column::name).toList();
    }
}
