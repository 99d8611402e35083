package io.livegrid.mirror.part;

import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.table.RowChange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Applies one transaction to a mirror's rows, those of its linked tables, and then its computed columns. */
public final class CommitApplier {
    /** Past this many changes, and this share of the rows, building the parts again is cheaper than updating them. */
    private static final int MANY_CHANGES = 5_000;

    private static final int ROWS_FOR_EACH_CHANGE = 50;

    /** A computed column that takes longer is left to its readers, who build it in steps. */
    private static final long LONGEST_REFRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** What a transaction did to one table. If it is {@code truncated}, it was emptied before the changes. */
    public record Changes(ColumnStore rows, boolean truncated, List<RowChange> changes) {}

    private final List<Part> parts;
    private final Set<Part> reset = new HashSet<>();
    private final Map<ColumnStore, ChangeApplier> appliers = new HashMap<>();

    /** @param parts each after those that it is built on */
    public CommitApplier(List<Part> parts) {
        this.parts = parts;
    }

    /** Returns whether any part was reset. */
    public boolean apply(List<Changes> tables) {
        tables.forEach(table -> table.rows.beginTransaction());
        for (Changes table : tables) {
            if (table.truncated || areMany(table.changes.size(), table.rows)) {
                reset(part -> part.isOn(table.rows));
            }
        }
        for (Changes table : tables) {
            if (table.truncated) {
                table.rows.clear();
            }
            applier(table.rows).apply(table.changes);
        }
        for (Part part : parts) {
            if (part instanceof ComputedVector computed && !refresh(computed)) {
                reset(part::equals);
            }
        }
        return !reset.isEmpty();
    }

    private static boolean areMany(int changes, ColumnStore rows) {
        return changes > Math.max(MANY_CHANGES, rows.count() / ROWS_FOR_EACH_CHANGE);
    }

    /** False if it gave up. A parent with very many children counts as a very large change. */
    private boolean refresh(ComputedVector computed) {
        int[] stale = computed.takeStale();
        return stale.length == 0
                || (!areMany(stale.length, computed.rows)
                        && applier(computed.rows).refresh(computed, stale, System.nanoTime() + LONGEST_REFRESH_NANOS));
    }

    private void reset(Predicate<Part> chosen) {
        Set<Part> some = parts.stream().filter(chosen).collect(Collectors.toCollection(HashSet::new));
        Part.addDependents(some, parts);
        some.forEach(Part::reset);
        reset.addAll(some);
    }

    private ChangeApplier applier(ColumnStore rows) {
        return appliers.computeIfAbsent(rows, first -> {
            List<Part> listening = new ArrayList<>(parts.size());
            for (Part part : parts) {
                if (!reset.contains(part)) {
                    if (part.isOn(rows)) {
                        listening.add(part);
                    }
                    if (part instanceof ComputedVector computed
                            && computed.tracker != null
                            && computed.tracker.isOn(rows)) {
                        listening.add(computed.tracker);
                    }
                }
            }
            return new ChangeApplier(rows, listening);
        });
    }
}
