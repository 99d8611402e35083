package io.livegrid.mirror.plan;

import static java.util.Objects.requireNonNull;

import io.livegrid.mirror.collect.HashIndex;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.part.FilteredOrder;
import io.livegrid.mirror.part.Matches;
import io.livegrid.mirror.part.Part;
import io.livegrid.mirror.part.TopRows;
import io.livegrid.query.Cursor;
import io.livegrid.query.Facet;
import io.livegrid.query.Filter;
import io.livegrid.query.Grouping;
import io.livegrid.query.Measure;
import io.livegrid.query.Query;
import io.livegrid.query.Window;
import io.livegrid.query.result.Page;
import io.livegrid.query.result.Slice;
import io.livegrid.query.result.Summary;
import io.livegrid.table.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts that answer a query, and how. Making a plan is quick: its parts are built later. */
public final class QueryPlan {
    /** A window that ends within this many rows can be had by a scan, long before a sort is done. */
    private static final int NEAR_THE_TOP = 1_000;

    private final Query query;
    private final ColumnStore rows;
    private final RecentRows recent;
    private final Matches matches;
    private final @Nullable Matches visible;
    private final @Nullable GroupStatistics measures;
    private final @Nullable GroupWindow groups;
    private final @Nullable PivotPlan pivot;
    private final @Nullable FilteredOrder filteredOrder;
    private final List<Supplier<Facet.Answer>> facets;
    private final @Nullable Matches pinned;
    private final @Nullable GroupStatistics selected;
    private @Nullable TopRows topRows;

    QueryPlan(PartLease lease, Query query, RecentRows recent) {
        this.recent = recent;
        this.query = query;
        this.rows = lease.rows;
        this.matches = lease.matches(query.filter());
        this.visible =
                query.scope().hasAllRows() ? null : lease.matches(query.scope().rows());
        // Before the groups of the lines, which are summed from its cells.
        this.pivot = query.pivot() == null ? null : new PivotPlan(lease, query, query.pivot(), matches);
        Grouping grouping = query.grouping();
        if (grouping == null) {
            this.measures = query.aggregates().isEmpty()
                    ? null
                    : new GroupStatistics(lease, matches, List.of(), query.aggregates());
            this.groups = null;
        } else {
            List<Measure> wanted = Stream.concat(query.aggregates().stream(), grouping.sortMeasures().stream())
                    .toList();
            this.measures = new GroupStatistics(lease, matches, grouping.levels(), wanted);
            this.groups = new GroupWindow(lease, query, grouping, matches, measures);
        }
        this.filteredOrder = grouping == null ? lease.filteredOrder(matches, List.of(), query.sort()) : null;
        this.facets =
                query.facets().stream().map(facet -> FacetPlan.of(lease, facet)).toList();
        this.pinned =
                query.pinned() == null ? null : lease.matches(query.pinned().filter());
        this.selected = query.selection() == null
                ? null
                : new GroupStatistics(lease, lease.matches(query.selection()), List.of(), query.aggregates());
    }

    /** To be called by one thread at a time, under the read lock, with all parts ready. */
    public Slice read(Version version) {
        Page page = groups != null ? groups.page(recent) : flatPage(requireNonNull(filteredOrder));
        Slice.Extras extras = new Slice.Extras(
                Slice.Count.exactly(visible == null ? rows.count() : visible.count()),
                measures == null ? List.of() : totals(measures),
                facets.stream().map(Supplier::get).toList(),
                pinned == null ? List.of() : recent.cells(pinnedSlots(pinned)),
                selected == null ? null : new Slice.Selected(selected.groups.root().count, totals(selected)));
        recent.finishAnswer();
        return Slice.of(
                recent.format(pivot == null ? page : pivot.addTo(page)),
                Slice.Count.exactly(matches.count()),
                groups != null ? groups.size() : matches.count(),
                extras,
                version);
    }

    /**
     * What must be ready for the answer.
     *
     * @param later the order that the answer does without, though a scroll will want it
     */
    public record Needs(List<Part> parts, @Nullable FilteredOrder later) {}

    /** A window near the top does without its order, unless other parts of the answer need that. */
    public Needs needs(PartLease lease) {
        Window window = query.window();
        List<Part> held = lease.parts();
        FilteredOrder own = filteredOrder;
        long end = window.offset() + window.limit();
        if (own == null
                || window.cursor() != null
                || end > NEAR_THE_TOP
                || own.order.isReady()
                || Collections.frequency(held, own.order) > 1) {
            return new Needs(held, null);
        }
        topRows = window.limit() == 0 ? null : lease.topRows(matches, own.order, (int) end);
        List<Part> needed = new ArrayList<>(lease.parts());
        needed.removeAll(List.of(own, own.order));
        // Once each, since other parts may hold the same ranks of texts.
        own.order.sources.forEach(ranks -> needed.remove(needed.lastIndexOf(ranks)));
        return new Needs(needed, topRows == null ? null : own);
    }

    /** Whether the parts of {@link #needs}, once ready, turn out to be enough. If not, it takes all that are held. */
    public boolean canDoWithoutOrder() {
        return topRows == null || !topRows.fallsShort();
    }

    /** By their keys, since listing a bitmap takes as long as the table is large. */
    private int[] pinnedSlots(Matches visiblePinned) {
        return requireNonNull(query.pinned()).ids() instanceof Filter.Tuples keys
                ? keys.tuples().stream()
                        .mapToInt(rows::find)
                        .filter(slot -> slot != HashIndex.ABSENT && visiblePinned.slots.get(slot))
                        .toArray()
                : new int[0];
    }

    private Page flatPage(FilteredOrder sorted) {
        Window window = query.window();
        Cursor cursor = window.cursor();
        long from = window.offset();
        long to = from + window.limit();
        if (cursor != null && cursor.backward()) {
            to = sorted.countBefore(slot -> sorted.order.compareToValues(slot, cursor.values()) < 0);
            from = Math.max(0, to - window.limit());
        } else if (cursor != null) {
            from = sorted.countBefore(slot -> sorted.order.compareToValues(slot, cursor.values()) <= 0);
            to = from + window.limit();
        }
        int count = (int) Math.max(0, Math.min(to, matches.count()) - from);
        return recent.page(slots(sorted, (int) from, count), from, to < matches.count());
    }

    private int[] slots(FilteredOrder sorted, int from, int count) {
        if (count == 0) {
            return new int[0];
        }
        return topRows == null || sorted.isReady()
                ? sorted.slots(from, count)
                : Arrays.copyOfRange(topRows.first(), from, from + count);
    }

    private List<Summary> totals(GroupStatistics source) {
        return source.summaries(source.groups.root(), query.aggregates());
    }
}
