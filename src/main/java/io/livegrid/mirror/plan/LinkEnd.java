package io.livegrid.mirror.plan;

import io.livegrid.mirror.collect.HashIndex;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.query.expression.Join;
import io.livegrid.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The columns at one end of a link. */
final class LinkEnd {
    private static final int[] NONE = {};

    private final PartLease lease;
    private final List<Column> columns;
    private final ColumnVector[] vectors;

    LinkEnd(PartLease lease, List<Column> columns) {
        this.lease = lease;
        this.columns = columns;
        this.vectors = columns.stream().map(lease.rows::vector).toArray(ColumnVector[]::new);
    }

    /** A row's values in the other end's types. One is null if it matches nothing there. */
    List<@Nullable Object> keyFor(LinkEnd other, int slot) {
        List<@Nullable Object> key = new ArrayList<>(vectors.length);
        for (int i = 0; i < vectors.length; i++) {
            key.add(Join.asValueOf(other.columns.get(i), vectors[i].value(slot)));
        }
        return key;
    }

    /** This end's only column, if both ends are whole numbers, whose codes are their values. */
    @Nullable
    ColumnVector codesSharedWith(LinkEnd other) {
        return columns.size() == 1
                        && columns.get(0).type().isWhole()
                        && other.columns.get(0).type().isWhole()
                ? vectors[0]
                : null;
    }

    /** Gives the slots with a key. It leases an index, unless the columns are the table's key, which has one. */
    Function<List<@Nullable Object>, int[]> finder() {
        ColumnStore rows = lease.rows;
        if (!columns.equals(rows.table.key())) {
            return lease.keyIndex(columns)::find;
        }
        return key -> {
            int slot = rows.find(key);
            return slot == HashIndex.ABSENT ? NONE : new int[] {slot};
        };
    }
}
