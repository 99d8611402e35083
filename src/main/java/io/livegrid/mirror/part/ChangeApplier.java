package io.livegrid.mirror.part;

import static java.util.Objects.requireNonNull;

import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.table.RowChange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Applies the changes of one transaction to the rows and to the parts, under the write lock. */
public final class ChangeApplier {
    /** A batch of this many rows fits the CPU's L1 and L2 caches. */
    private static final int BATCH = 25;

    private final ColumnStore rows;
    private final Part[] parts;
    /** By the columns that an update changes, the parts that depend on them. Most updates change the same few. */
    private final Map<BitSet, Part[]> dependents = new HashMap<>();

    private final List<Matches> filters = new ArrayList<>();

    public ChangeApplier(ColumnStore rows, List<Part> parts) {
        this.rows = rows;
        this.parts = parts.toArray(Part[]::new);
        rows.beginTransaction();
        for (Part part : parts) {
            if (part instanceof Matches matches) {
                matches.forgetTouches();
                filters.add(matches);
            }
        }
    }

    public void apply(List<RowChange> changes) {
        for (int from = 0; from < changes.size(); from += BATCH) {
            List<RowChange> batch = changes.subList(from, Math.min(changes.size(), from + BATCH));
            rows.prefetch(batch.stream()
                    .map(RowChange::before)
                    .filter(Objects::nonNull)
                    .toList());
            batch.forEach(this::apply);
            for (Part part : parts) {
                part.settle();
            }
        }
    }

    private void apply(RowChange change) {
        @Nullable String[] before = change.before();
        @Nullable String[] after = change.after();
        if (before == null) {
            add(rows.insert(requireNonNull(after)), parts);
            return;
        }
        int slot = rows.require(before);
        if (after == null) {
            remove(slot, parts);
            rows.delete(slot);
            return;
        }
        BitSet changed = rows.differences(slot, after, change.kept());
        if (!changed.isEmpty()) {
            Part[] affected = dependents.computeIfAbsent(changed, this::dependingOn);
            remove(slot, affected);
            rows.update(slot, after, changed);
            add(slot, affected);
        }
    }

    private Part[] dependingOn(BitSet columns) {
        return Arrays.stream(parts)
                .filter(part -> columns.intersects(part.columns))
                .toArray(Part[]::new);
    }

    private void remove(int slot, Part[] affected) {
        filters.forEach(matches -> matches.notice(slot));
        for (int i = affected.length - 1; i >= 0; i--) {
            affected[i].remove(slot);
        }
    }

    private void add(int slot, Part[] affected) {
        for (Part part : affected) {
            part.add(slot);
        }
        filters.forEach(matches -> matches.notice(slot));
    }
}
