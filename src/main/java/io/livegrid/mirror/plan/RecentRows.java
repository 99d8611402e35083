package io.livegrid.mirror.plan;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.query.Query;
import io.livegrid.query.result.Cells;
import io.livegrid.table.Column;
import java.util.Arrays;
import java.util.List;

/**
 * The rows of a view's last answer. Reading a row from twelve columns is twelve cache misses, and between two frames
 * nearly all of a window stays as it was.
 */
public final class RecentRows {
    private record Known(long edition, Cells cells) {}

    private final ColumnStore rows;
    private final List<Column> columns;
    private IntObjectHashMap<Known> earlier = new IntObjectHashMap<>();
    private IntObjectHashMap<Known> current = new IntObjectHashMap<>();

    public RecentRows(ColumnStore rows, Query query) {
        this.rows = rows;
        this.columns = query.fetched();
    }

    List<Cells> cells(int[] slots) {
        rows.prefetch(
                Arrays.stream(slots).filter(slot -> !earlier.containsKey(slot)).toArray(), columns);
        return Arrays.stream(slots).mapToObj(this::cells).toList();
    }

    private Cells cells(int slot) {
        Known known = earlier.get(slot);
        if (known == null || known.edition() != rows.edition(slot)) {
            known = new Known(rows.edition(slot), rows.cells(slot, columns));
        }
        current.put(slot, known);
        return known.cells();
    }

    /** Forgets the rows that the answer just made did not hold. */
    void finishAnswer() {
        earlier = current;
        current = new IntObjectHashMap<>(earlier.size());
    }
}
