package io.livegrid.query.request;

import io.livegrid.problem.Pointer;
import io.livegrid.query.Filter;
import io.livegrid.table.Table;
import java.util.List;

/** The rows with these ids, or with {@code all} every row but those. */
public record Selection(boolean all, List<String> ids) {
    public static final Selection NONE = new Selection(false, List.of());

    /** A malformed id selects nothing, like the id of a deleted row. */
    public Filter bind(Table table, Pointer pointer) {
        Filter listed = Filter.ids(table, ids, pointer);
        return all ? Filter.not(listed) : listed;
    }
}
