package io.livegrid.mirror.plan;

import static java.util.Objects.requireNonNull;

import io.livegrid.mirror.group.Group;
import io.livegrid.mirror.part.FilteredOrder;
import io.livegrid.mirror.part.Matches;
import io.livegrid.mirror.part.SortKeyComparator;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Grouping;
import io.livegrid.query.Measure;
import io.livegrid.query.Query;
import io.livegrid.query.Window;
import io.livegrid.query.result.Line;
import io.livegrid.query.result.Page;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cuts a window from the flat list of a grouping. It steps over whole groups, since each knows how many lines it has. */
final class GroupWindow {
    private final Query query;
    private final Grouping grouping;
    private final GroupStatistics measures;

    /** For each level and each step of its order, how to compare values; null where the step is an aggregate. */
    private final @Nullable SortKeyComparator[][] steps;

    private final @Nullable FilteredOrder leaves;

    /** The expanded groups that can be seen, each with the number of lines beneath it. */
    private final Map<Group, Long> open = new HashMap<>();

    private final List<Line> lines = new ArrayList<>();
    private long position;

    GroupWindow(PartLease lease, Query query, Grouping grouping, Matches matches, GroupStatistics measures) {
        this.query = query;
        this.grouping = grouping;
        this.measures = measures;

        this.steps = new SortKeyComparator[grouping.levels().size()][];
        for (int level = 0; level < steps.length; level++) {
            List<Grouping.Step> order = grouping.levels().get(level).order();
            steps[level] = new SortKeyComparator[order.size()];
            for (int i = 0; i < order.size(); i++) {
                steps[level][i] = order.get(i).aggregate() == null
                        ? lease.step(order.get(i).key())
                        : null;
            }
        }
        this.leaves = grouping.showsRows() ? lease.filteredOrder(matches, grouping.columns(), query.sort()) : null;
    }

    /** To be called once. */
    Page page(RecentRows rows) {
        open.clear();
        lines.clear();
        position = 0;
        Group root = measures.groups.root();
        for (int depth = 1; depth <= steps.length; depth++) {
            grouping.expandedAt(depth).forEach(this::expand);
        }
        addChildren(root, rows);
        long offset = query.window().offset();
        return new Page(query, List.copyOf(lines), offset, offset + lines.size() < size());
    }

    /** The length of the flat list, once {@link #page} has been called. */
    long size() {
        return linesBeneath(measures.groups.root());
    }

    private void expand(List<@Nullable Object> path) {
        Group group = measures.groups.find(path);
        if (group == null || grouping.allExpanded()) {
            return;
        }
        Group root = measures.groups.root();
        open.computeIfAbsent(root, this::ownLines);
        if (open.containsKey(group.parent)) {
            long added = ownLines(group);
            for (Group above = group; above != null; above = above.parent) {
                open.merge(above, added, Long::sum);
            }
        }
    }

    /** The lines beneath a group while all its children are collapsed. */
    private long ownLines(Group group) {
        return group.children == null ? group.count : (long) group.children.size() * linesOfAGroup();
    }

    private long linesBeneath(Group group) {
        if (grouping.allExpanded()) {
            return (long) group.descendants * linesOfAGroup() + group.count;
        }
        return open.getOrDefault(group, group.parent == null ? ownLines(group) : 0);
    }

    private int linesOfAGroup() {
        return grouping.footers() ? 2 : 1;
    }

    private void addChildren(Group parent, RecentRows rows) {
        Window window = query.window();
        for (Group group : requireNonNull(parent.children).sorted(this::prepare, this::compare)) {
            if (lines.size() == window.limit()) {
                return;
            }
            long beneath = linesBeneath(group);
            if (position + linesOfAGroup() + beneath <= window.offset()) {
                position += linesOfAGroup() + beneath;
                continue;
            }
            addLine(group, beneath > 0, false);
            if (beneath > 0 && group.children != null) {
                addChildren(group, rows);
            } else if (beneath > 0) {
                addRows(group, rows);
            }
            if (grouping.footers()) {
                addLine(group, beneath > 0, true);
            }
        }
    }

    private void addLine(Group group, boolean expanded, boolean footer) {
        if (position++ >= query.window().offset()
                && lines.size() < query.window().limit()) {
            lines.add(new Line.Group(
                    measures.groups.path(group),
                    group.count,
                    expanded,
                    footer,
                    measures.summaries(group, query.aggregates())));
        }
    }

    private void addRows(Group group, RecentRows rows) {
        int skip = (int) Math.max(0, query.window().offset() - position);
        int count = Math.min(group.count - skip, query.window().limit() - lines.size());
        FilteredOrder filteredOrder = requireNonNull(leaves);

        rows.cells(filteredOrder.slots(filteredOrder.startOf(group) + skip, count))
                .forEach(row -> lines.add(Line.Data.of(row)));
        position += group.count;
    }

    private void prepare(Group group) {
        List<Grouping.Step> order = grouping.levels().get(group.depth - 1).order();
        @Nullable Object[] values = new Object[order.size()];
        for (int i = 0; i < values.length; i++) {
            Aggregate aggregate = order.get(i).aggregate();
            if (order.get(i).bySize()) {
                values[i] = Decimal.of(BigDecimal.valueOf(group.count));
            } else if (aggregate != null) {
                Column column = order.get(i).key().column();
                values[i] = aggregate.sortValue(column, measures.of(group, new Measure(column, List.of(aggregate))));
            }
        }
        group.sortValues = values;
    }

    private int compare(Group left, Group right) {
        List<Grouping.Step> order = grouping.levels().get(left.depth - 1).order();
        int result = 0;
        for (int i = 0; i < order.size() && result == 0; i++) {
            SortKeyComparator step = steps[left.depth - 1][i];
            result = step != null
                    ? step.compare(left.isNull, left.code, right.isNull, right.code)
                    : order.get(i).compare(requireNonNull(left.sortValues)[i], requireNonNull(right.sortValues)[i]);
        }
        return result;
    }
}
