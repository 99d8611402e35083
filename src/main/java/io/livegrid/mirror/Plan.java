package io.livegrid.mirror;

import static java.util.Objects.requireNonNull;

import io.livegrid.query.Cursor;
import io.livegrid.query.Facet;
import io.livegrid.query.Grouping;
import io.livegrid.query.Measure;
import io.livegrid.query.Page;
import io.livegrid.query.Query;
import io.livegrid.query.Slice;
import io.livegrid.query.Summary;
import io.livegrid.query.Window;
import io.livegrid.table.Version;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts that answer a query, and how. Making a plan is quick: its parts are built later. */
final class Plan {
    /** A window that ends within this many rows can be had by a scan, long before a sort is done. */
    private static final int NEAR_THE_TOP = 1_000;

    private final Query query;
    private final Rows rows;
    private final RecentRows recent;
    private final Matches matches;
    private final @Nullable Matches visible;
    private final @Nullable Measures measures;
    private final @Nullable GroupWindow groups;
    private final @Nullable Ranking ranking;
    private final List<Supplier<Facet.Answer>> facets;
    private final @Nullable Matches pinned;
    private final @Nullable Measures selected;

    Plan(Lease lease, Query query, RecentRows recent) {
        this.recent = recent;
        this.query = query;
        this.rows = lease.rows;
        this.matches = lease.matches(query.filter());
        this.visible =
                query.scope().hasAllRows() ? null : lease.matches(query.scope().rows());
        Grouping grouping = query.grouping();
        if (grouping == null) {
            this.measures =
                    query.aggregates().isEmpty() ? null : new Measures(lease, matches, List.of(), query.aggregates());
            this.groups = null;
        } else {
            List<Measure> wanted = Stream.concat(query.aggregates().stream(), grouping.sortMeasures().stream())
                    .toList();
            this.measures = new Measures(lease, matches, grouping.levels(), wanted);
            this.groups = new GroupWindow(lease, query, grouping, matches, measures);
        }
        this.ranking = grouping == null ? lease.ranking(matches, List.of(), query.sort()) : null;
        this.facets =
                query.facets().stream().map(facet -> FacetPlan.of(lease, facet)).toList();
        this.pinned =
                query.pinned() == null ? null : lease.matches(query.pinned().filter());
        this.selected = query.selection() == null
                ? null
                : new Measures(lease, lease.matches(query.selection()), List.of(), query.aggregates());
    }

    /** To be called until it has returned once, under the read lock, with all parts ready. */
    Slice read(Version version) {
        Page page = groups != null ? groups.page(recent) : flatPage(requireNonNull(ranking));
        Slice.Extras extras = new Slice.Extras(
                Slice.Count.exactly(visible == null ? rows.count() : visible.count()),
                measures == null ? List.of() : totals(measures),
                facets.stream().map(Supplier::get).toList(),
                pinned == null ? List.of() : recent.cells(pinned.slots.toArray()),
                selected == null ? null : new Slice.Selected(selected.groups.root().count, totals(selected)));
        recent.finishAnswer();
        return Slice.of(
                page,
                Slice.Count.exactly(matches.count()),
                groups != null ? groups.size() : matches.count(),
                extras,
                version);
    }

    /** The parts that the window needs, and the ranking that it can do without, if it can. */
    record Needs(List<Part> parts, @Nullable Ranking later) {
        /** Leaves out the ranks of texts that only the later order needs. */
        List<Part> withoutRanks() {
            return parts.stream()
                    .filter(part -> later == null
                            || !later.order.sources.contains(part)
                            || Collections.frequency(parts, part) > 1)
                    .toList();
        }
    }

    /** A window near the top does without its order, unless other parts of the answer need that. */
    Needs needs(List<Part> held) {
        Window window = query.window();
        Ranking own = ranking;
        boolean nearTheTop = window.cursor() == null && window.offset() + window.limit() <= NEAR_THE_TOP;
        if (own == null || !nearTheTop || own.order.isReady() || Collections.frequency(held, own.order) > 1) {
            return new Needs(held, null);
        }
        return new Needs(
                held.stream()
                        .filter(part -> !part.equals(own) && !part.equals(own.order))
                        .toList(),
                own);
    }

    private Page flatPage(Ranking sorted) {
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
        int[] slots = sorted.isReady()
                ? sorted.slots((int) from, count)
                : Arrays.stream(sorted.order.first((int) to, matches.slots))
                        .skip(from)
                        .toArray();
        return Page.ofRows(query, recent.cells(slots), from, to < matches.count());
    }

    private List<Summary> totals(Measures source) {
        return source.summaries(source.groups.root(), query.aggregates());
    }
}
