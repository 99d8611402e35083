package io.livegrid.mirror.plan;

import static java.util.Objects.requireNonNull;

import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.mirror.part.Accumulator;
import io.livegrid.mirror.part.FilteredOrder;
import io.livegrid.mirror.part.Group;
import io.livegrid.mirror.part.GroupTree;
import io.livegrid.mirror.part.Matches;
import io.livegrid.mirror.part.SortOrder;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Grouping;
import io.livegrid.query.Measure;
import io.livegrid.query.Statistics;
import io.livegrid.query.result.Summary;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The statistics of groups. Counts and sums come from their accumulators. For the rest, a group's values are one run of
 * an order by its path and then by value, in which the minimum, median and maximum are seeks.
 */
final class GroupStatistics {
    private record Level(Column column, int depth) {}

    final GroupTree groups;

    private final ColumnStore rows;
    private final Map<Level, FilteredOrder> rankings = new HashMap<>();

    GroupStatistics(PartLease lease, Matches matches, List<Grouping.Level> levels, List<Measure> measures) {
        this.rows = lease.rows;
        this.groups = lease.groups(matches, levels, measures);
        List<Column> columns = levels.stream().map(Grouping.Level::column).toList();
        for (Measure measure : measures) {
            if (measure.wants(Aggregate.MIN, Aggregate.MAX, Aggregate.EXTENT, Aggregate.MEDIAN, Aggregate.UNIQUE)) {
                for (int depth = 0; depth <= levels.size(); depth++) {
                    rankings.put(
                            new Level(measure.column(), depth),
                            lease.byValue(matches, columns.subList(0, depth), measure.column()));
                }
            }
        }
    }

    Statistics of(Group group, Measure measure) {
        return new OfGroup(group, measure);
    }

    List<Summary> summaries(Group group, List<Measure> measures) {
        return Summary.of(measures, measure -> of(group, measure));
    }

    private final class OfGroup implements Statistics {
        private final Group group;
        private final ColumnVector vector;
        private final Accumulator accumulator;
        private int start = -1;

        OfGroup(Group group, Measure measure) {
            this.group = group;
            this.vector = rows.vector(measure.column());
            this.accumulator = groups.accumulator(group, measure);
        }

        @Override
        public long count() {
            return accumulator.count();
        }

        @Override
        public Decimal sum() {
            return accumulator.sum();
        }

        @Override
        public Object min() {
            return valueAt(0);
        }

        @Override
        public Object max() {
            return valueAt(accumulator.count() - 1);
        }

        @Override
        public List<Object> middles() {
            return List.of(valueAt((accumulator.count() - 1) / 2), valueAt(accumulator.count() / 2));
        }

        @Override
        public long uniqueCount() {
            return accumulator.distinct();
        }

        @Override
        public List<Object> unique() {
            SortOrder order = filteredOrder().order;
            List<Object> values = new ArrayList<>();
            for (int at = start(); at < start() + count() && values.size() < Aggregate.MOST_UNIQUE; ) {
                int first = filteredOrder().slotAt(at);
                values.add(requireNonNull(vector.value(first)));
                at = filteredOrder().countBefore(slot -> {
                    int byGroup = order.compareToGroup(slot, group);
                    return byGroup != 0
                            ? byGroup < 0
                            : order.steps.get(group.depth).compareSlots(slot, first) <= 0;
                });
            }
            return values;
        }

        private Object valueAt(int index) {
            return requireNonNull(vector.value(filteredOrder().slotAt(start() + index)));
        }

        private int start() {
            if (start < 0) {
                start = filteredOrder().startOf(group);
            }
            return start;
        }

        private FilteredOrder filteredOrder() {
            return requireNonNull(rankings.get(new Level(vector.column, group.depth)));
        }
    }
}
