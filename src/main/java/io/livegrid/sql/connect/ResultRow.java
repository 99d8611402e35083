package io.livegrid.sql.connect;

import static java.util.Objects.requireNonNull;

import io.livegrid.query.result.Cells;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Values;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of a result. Statements give every cell as text, which carries all values exactly. */
public record ResultRow(List<@Nullable String> cells) {
    public String text(int index) {
        return requireNonNull(cells.get(index));
    }

    public long number(int index) {
        return Long.parseLong(text(index));
    }

    public boolean truth(int index) {
        return text(index).equals("true");
    }

    @Nullable
    public Object value(int index, Column column) {
        return Values.parseNullable(column, cells.get(index));
    }

    /** Parses the leading cells as these columns. */
    public Cells cells(Table table, List<Column> columns) {
        Iterator<@Nullable String> next = cells.iterator();
        return new Cells(table, columns, column -> Values.parseNullable(column, next.next()));
    }
}
