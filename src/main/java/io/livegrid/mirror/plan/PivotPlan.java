package io.livegrid.mirror.plan;

import static java.util.Objects.requireNonNull;

import io.livegrid.mirror.group.Group;
import io.livegrid.mirror.part.Matches;
import io.livegrid.mirror.part.SortKeyComparator;
import io.livegrid.query.Grouping;
import io.livegrid.query.Pivot;
import io.livegrid.query.Query;
import io.livegrid.query.result.CrossTable;
import io.livegrid.query.result.Page;
import io.livegrid.query.result.Slice;
import io.livegrid.table.Column;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pivot from trees of groups. One by the pivot's columns gives those and their totals. For each level of lines that can
 * show, one by that level's path and then the pivot's columns gives the cells.
 */
final class PivotPlan {
    private final Query query;
    private final GroupStatistics totals;
    private final List<List<SortKeyComparator>> orders;
    private final List<GroupStatistics> cells = new ArrayList<>();

    PivotPlan(PartLease lease, Query query, Pivot pivot, Matches matches) {
        this.query = query;
        this.orders = pivot.levels().stream()
                .map(level -> level.order().stream()
                        .map(step -> lease.step(step.key()))
                        .toList())
                .toList();
        Grouping grouping = query.grouping();
        if (grouping != null) {
            // The finest first, since the others are summed from it.
            for (int depth = grouping.shownLevels(); depth > 0; depth--) {
                List<Column> columns = pivot.after(grouping.columns().subList(0, depth));
                cells.add(
                        0,
                        GroupStatistics.ofInnermost(
                                lease, matches, GroupStatistics.unordered(columns), query.aggregates()));
            }
        }
        this.totals = GroupStatistics.ofInnermost(lease, matches, pivot.levels(), query.aggregates());
    }

    Page addTo(Page page) {
        List<Group> found = new ArrayList<>();
        collect(totals.groups.root(), found);
        List<Group> shown = found.subList(0, Math.min(found.size(), Pivot.MOST_COLUMNS));
        CrossTable table = new CrossTable(
                page,
                shown.stream().map(totals.groups::path).toList(),
                found.size() > shown.size(),
                shown.stream().map(group -> cell(totals, group)).toList());
        table.pathsByLevel().stream().flatMap(List::stream).forEach(path -> {
            GroupStatistics level = cells.get(path.size() - 1);
            Group line = requireNonNull(level.groups.find(path));
            for (int i = 0; i < shown.size(); i++) {
                Group common = beneath(line, shown.get(i));
                if (common != null) {
                    table.set(path, table.columns().get(i), cell(level, common));
                }
            }
        });
        return page.with(table);
    }

    /** Lists the innermost groups in order, up to one more than fit. */
    private void collect(Group group, List<Group> found) {
        if (group.children == null) {
            found.add(group);
            return;
        }
        for (Group child : group.children.sorted(moved -> {}, this::compare)) {
            if (found.size() > Pivot.MOST_COLUMNS) {
                return;
            }
            collect(child, found);
        }
    }

    private int compare(Group left, Group right) {
        int result = 0;
        for (SortKeyComparator step : orders.get(left.depth - 1)) {
            result = result != 0 ? result : step.compare(left.isNull, left.code, right.isNull, right.code);
        }
        return result;
    }

    /** The group under a line that has a column's path. Both trees hold the codes of the same vectors. */
    private static @Nullable Group beneath(Group line, Group column) {
        if (column.parent == null) {
            return line;
        }
        Group above = beneath(line, column.parent);
        return above == null ? null : requireNonNull(above.children).find(column.isNull, column.code);
    }

    private Slice.PivotCell cell(GroupStatistics statistics, Group group) {
        return new Slice.PivotCell(group.count, statistics.summaries(group, query.aggregates()));
    }
}
