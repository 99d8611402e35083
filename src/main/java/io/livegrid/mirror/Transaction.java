package io.livegrid.mirror;

import static java.util.Objects.requireNonNull;

import io.livegrid.table.RowChange;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies the changes of one transaction to the rows and to the parts, under the write lock. */
final class Transaction {
    private final Rows rows;
    private final List<Part> parts;
    private final List<Matches> filters = new ArrayList<>();

    Transaction(Rows rows, List<Part> parts) {
        this.rows = rows;
        this.parts = parts;
        rows.beginTransaction();
        for (Part part : parts) {
            if (part instanceof Matches matches) {
                matches.forgetTouches();
                filters.add(matches);
            }
        }
    }

    void apply(RowChange change) {
        @Nullable String[] before = change.before();
        @Nullable String[] after = change.after();
        if (before == null) {
            add(rows.insert(requireNonNull(after)), null);
            return;
        }
        int slot = rows.require(before);
        if (after == null) {
            remove(slot, null);
            rows.delete(slot);
            return;
        }
        BitSet changed = rows.differences(slot, after, change.kept());
        if (!changed.isEmpty()) {
            remove(slot, changed);
            rows.update(slot, after, changed);
            add(slot, changed);
        }
    }

    /** Without {@code changed} the whole row goes. */
    private void remove(int slot, @Nullable BitSet changed) {
        filters.forEach(matches -> matches.notice(slot));
        for (int i = parts.size() - 1; i >= 0; i--) {
            if (changed == null || changed.intersects(parts.get(i).columns)) {
                parts.get(i).remove(slot);
            }
        }
    }

    private void add(int slot, @Nullable BitSet changed) {
        for (Part part : parts) {
            if (changed == null || changed.intersects(part.columns)) {
                part.add(slot);
            }
        }
        filters.forEach(matches -> matches.notice(slot));
    }
}
