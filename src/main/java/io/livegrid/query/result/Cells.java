package io.livegrid.query.result;

import io.livegrid.table.Column;
import io.livegrid.table.RowIds;
import io.livegrid.table.Table;
import io.livegrid.table.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The values that an engine read from one row. */
public final class Cells {
    private final Table table;
    private final @Nullable Object[] values;
    /** Caches the formatted row, which a live view asks for repeatedly. A race is harmless: it formats twice. */
    private @Nullable Formatted formatted;

    private record Formatted(List<Column> columns, Slice.Row row) {}

    /** Asks {@code source} for each of the columns, in their order. */
    public Cells(Table table, List<Column> columns, Function<Column, @Nullable Object> source) {
        this.table = table;
        this.values = new Object[table.width()];
        for (Column column : columns) {
            values[column.index()] = source.apply(column);
        }
    }

    public @Nullable Object get(Column column) {
        return values[column.index()];
    }

    /** The row's id, in a table that has a key. */
    public String id() {
        List<Object> key = new ArrayList<>();
        table.key().forEach(column -> key.add(Objects.requireNonNull(get(column))));
        return RowIds.print(table, key);
    }

    /** The row as clients see it, in a table that has a key. */
    public Slice.Row row(List<Column> columns) {
        Formatted last = formatted;
        if (last == null || !last.columns().equals(columns)) {
            last = new Formatted(columns, new Slice.Row(id(), display(columns), null, null));
            formatted = last;
        }
        return last.row();
    }

    public List<@Nullable Object> display(List<Column> columns) {
        List<@Nullable Object> shown = new ArrayList<>(columns.size());
        columns.forEach(column -> shown.add(Values.display(column, get(column))));
        return shown;
    }
}
