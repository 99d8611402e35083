package io.livegrid.mirror.plan;

import static java.util.Objects.requireNonNull;

import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.mirror.group.Accumulator;
import io.livegrid.mirror.group.Group;
import io.livegrid.mirror.part.FilteredOrder;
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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of groups. Counts and sums come from their accumulators. For the rest, a group's values are one run of
 * an order by its path and then by value, in which the minimum, median and maximum are seeks.
 */
final class GroupStatistics {

    final GroupTree groups;

    private final Map<Measure, Function<Group, Statistics>> readers = new HashMap<>();

    GroupStatistics(PartLease lease, Matches matches, List<Grouping.Level> levels, List<Measure> measures) {
        this(lease, matches, levels, measures, 0);
    }

    /** For the groups of the last level alone, which spares the sorts for the others. */
    static GroupStatistics ofInnermost(
            PartLease lease, Matches matches, List<Grouping.Level> levels, List<Measure> measures) {
        return new GroupStatistics(lease, matches, levels, measures, levels.size());
    }

    /** Levels whose groups are only looked up, and never listed. */
    static List<Grouping.Level> unordered(List<Column> columns) {
        return columns.stream()
                .map(column -> new Grouping.Level(column, List.of()))
                .toList();
    }

    private GroupStatistics(
            PartLease lease, Matches matches, List<Grouping.Level> levels, List<Measure> measures, int fromDepth) {
        this.groups = lease.groups(matches, levels, measures);
        List<Column> columns = levels.stream().map(Grouping.Level::column).toList();
        for (Measure measure : measures) {
            ColumnVector vector = lease.rows.vector(measure.column());
            int place = groups.placeOf(measure);
            @Nullable FilteredOrder[] orders = new FilteredOrder[levels.size() + 1];
            if (measure.wants(Aggregate.MIN, Aggregate.MAX, Aggregate.EXTENT, Aggregate.MEDIAN, Aggregate.UNIQUE)) {
                for (int depth = fromDepth; depth <= levels.size(); depth++) {
                    orders[depth] = lease.byValue(matches, columns.subList(0, depth), measure.column());
                }
            }
            readers.put(measure, group -> new OfGroup(group, vector, group.accumulators[place], orders[group.depth]));
        }
    }

    /** For one of the measures that it was made with. */
    Function<Group, Statistics> reader(Measure measure) {
        return requireNonNull(readers.get(measure));
    }

    Statistics of(Group group, Measure measure) {
        return reader(measure).apply(group);
    }

    List<Summary> summaries(Group group, List<Measure> measures) {
        return Summary.of(measures, measure -> of(group, measure));
    }

    private static final class OfGroup implements Statistics {
        private final Group group;
        private final ColumnVector vector;
        private final Accumulator accumulator;
        private final @Nullable FilteredOrder byValue;
        private int start = -1;

        OfGroup(Group group, ColumnVector vector, Accumulator accumulator, @Nullable FilteredOrder byValue) {
            this.group = group;
            this.vector = vector;
            this.accumulator = accumulator;
            this.byValue = byValue;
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
                values.add(valueOf(first));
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
            return valueOf(filteredOrder().slotAt(start() + index));
        }

        private Object valueOf(int slot) {
            return requireNonNull(vector.value(slot));
        }

        private int start() {
            if (start < 0) {
                start = filteredOrder().startOf(group);
            }
            return start;
        }

        private FilteredOrder filteredOrder() {
            return requireNonNull(byValue);
        }
    }
}
