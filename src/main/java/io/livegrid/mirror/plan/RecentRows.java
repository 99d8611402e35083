package io.livegrid.mirror.plan;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.query.Query;
import io.livegrid.query.result.Cells;
import io.livegrid.query.result.Page;
import io.livegrid.table.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a view's last answer. Reading a row from twelve columns is twelve cache misses, and between two frames
 * nearly all of a window stays as it was.
 */
public final class RecentRows {
    private record Known(long edition, Cells cells) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record KnownPage(int[] slots, long[] editions, Page page) {}

    private final ColumnStore rows;
    private final Query query;
    private final List<Column> columns;
    private IntObjectHashMap<Known> earlier = new IntObjectHashMap<>();
    private IntObjectHashMap<Known> current = new IntObjectHashMap<>();
    private @Nullable KnownPage lastPage;
    private Page.@Nullable Formatted formatted;

    public RecentRows(ColumnStore rows, Query query) {
        this.rows = rows;
        this.query = query;
        this.columns = query.fetched();
    }

    /** The same object as before, if nothing on the page has changed. */
    Page page(int[] slots, long offset, boolean more) {
        long[] editions = rows.editions(slots);
        KnownPage last = lastPage;
        if (last != null
                && last.page.offset() == offset
                && last.page.more() == more
                && Arrays.equals(last.slots, slots)
                && Arrays.equals(last.editions, editions)) {
            current = earlier;
            return last.page;
        }
        Page page = Page.ofRows(query, cells(slots), offset, more);
        lastPage = new KnownPage(slots, editions, page);
        return page;
    }

    @SuppressWarnings("ReferenceEquality") // See page.
    Page.Formatted format(Page page) {
        if (formatted == null || formatted.page() != page) {
            formatted = page.format();
        }
        return formatted;
    }

    List<Cells> cells(int[] slots) {
        ColumnVector[] vectors = new ColumnVector[columns.size()];
        for (int i = 0; i < vectors.length; i++) {
            vectors[i] = rows.vector(columns.get(i));
        }
        IntArrayList unknown = new IntArrayList();
        for (int slot : slots) {
            if (!earlier.containsKey(slot)) {
                unknown.add(slot);
            }
        }
        rows.prefetch(unknown.toArray(), vectors);
        current.ensureCapacity(slots.length);
        List<Cells> found = new ArrayList<>(slots.length);
        for (int slot : slots) {
            found.add(cells(slot, vectors));
        }
        return found;
    }

    private Cells cells(int slot, ColumnVector[] vectors) {
        Known known = earlier.get(slot);
        if (known == null || known.edition() != rows.edition(slot)) {
            Iterator<ColumnVector> next = Arrays.asList(vectors).iterator();
            known = new Known(
                    rows.edition(slot),
                    new Cells(query.table(), columns, column -> next.next().value(slot)));
        }
        current.put(slot, known);
        return known.cells();
    }

    /** Forgets the rows that the answer just made did not hold. */
    void finishAnswer() {
        earlier = current;
        current = new IntObjectHashMap<>();
    }
}
