package io.livegrid.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A foreign key, seen from one of its two tables.
 *
 * @param many whether it leads to the rows that refer to this one, and not to the one row that this refers to
 * @param table the other table's name in the API
 * @param columns this table's
 * @param references the other table's
 * @param onDelete the key's action as the API names it; null for a link from settings
 */
public record Link(
        String name,
        boolean many,
        String table,
        List<String> columns,
        List<String> references,
        @Nullable String onDelete) {
    /** The many link that the other table has, if this is a one link of the table {@code from}. */
    public Link reversed(String from) {
        return new Link(from + "_by_" + name, true, from, references, columns, onDelete);
    }

    public Link named(String other) {
        return new Link(other, many, table, columns, references, onDelete);
    }
}
