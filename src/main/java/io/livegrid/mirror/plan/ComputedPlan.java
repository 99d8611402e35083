package io.livegrid.mirror.plan;

import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.mirror.group.Group;
import io.livegrid.mirror.part.ComputedVector;
import io.livegrid.mirror.part.GroupCells;
import io.livegrid.mirror.part.Matches;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Filter;
import io.livegrid.query.Measure;
import io.livegrid.query.Statistics;
import io.livegrid.query.expression.Conditions;
import io.livegrid.query.expression.Evaluator;
import io.livegrid.query.expression.Expression;
import io.livegrid.query.expression.Join;
import io.livegrid.query.expression.RollUps;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to compute an expression for one row, from parts that making the plan has leased. Each look-up and roll-up is a
 * vector of its own, which the expressions around it read.
 *
 * @param inputs the columns of that row which it reads
 */
record ComputedPlan(List<Column> inputs, Evaluator evaluator, ComputedVector.@Nullable Link link) {
    static ComputedPlan of(PartLease lease, Expression expression) {
        if (expression instanceof Expression.Linked linked) {
            return linked(lease, linked);
        }
        List<Column> inputs =
                expression.inputs().distinct().map(Expression::column).toList();
        inputs.forEach(lease::compute);
        return new ComputedPlan(
                inputs, Evaluator.of(expression, input -> lease.rows.vector(input.column())::value), null);
    }

    private static ComputedPlan linked(PartLease lease, Expression.Linked linked) {
        Join join = linked.join();
        PartLease across = lease.across(join.table(), linked.farColumns().toList());
        Filter counted = join.target()
                .narrow(linked instanceof Expression.RollUp rollUp ? Conditions.asFilter(rollUp.where()) : Filter.ALL);
        boolean countsRows = linked instanceof Expression.RollUp rollUp && rollUp.countsRows();
        List<Column> values = countsRows ? List.of() : List.of(linked.value().column());
        Stream.concat(counted.columns(), values.stream()).forEach(across::compute);
        Matches matches = across.matches(counted);
        LinkEnd near = new LinkEnd(lease, join.columns());
        LinkEnd far = new LinkEnd(across, join.references());
        Function<List<@Nullable Object>, int[]> nearRows = near.finder();
        return new ComputedPlan(
                join.columns(),
                linked instanceof Expression.RollUp rollUp
                        ? rollUp(rollUp, near, far, across, matches)
                        : lookUp(near, far, matches, across.rows.vector(values.get(0))),
                new ComputedVector.Link(
                        matches,
                        Stream.concat(join.references().stream(), values.stream())
                                .toList(),
                        slot -> nearRows.apply(far.keyFor(near, slot))));
    }

    private static Evaluator lookUp(LinkEnd near, LinkEnd far, Matches visible, ColumnVector values) {
        Function<List<@Nullable Object>, int[]> farRows = far.finder();
        return slot -> {
            int[] found = farRows.apply(near.keyFor(far, slot));
            return found.length > 0 && visible.slots.get(found[0]) ? values.value(found[0]) : null;
        };
    }

    /** The linked rows are grouped by their foreign key, as any query's would be, and a row reads its group's figure. */
    private static Evaluator rollUp(
            Expression.RollUp rollUp, LinkEnd near, LinkEnd far, PartLease across, Matches counted) {
        Measure measure = new Measure(rollUp.value().column(), List.of(rollUp.aggregate()));
        boolean countsRows = rollUp.countsRows();
        GroupStatistics statistics = GroupStatistics.ofInnermost(
                across,
                counted,
                GroupStatistics.unordered(rollUp.join().references()),
                countsRows ? List.of() : List.of(measure));
        Function<Group, Statistics> reader = countsRows ? null : statistics.reader(measure);
        Evaluator byGroup = slot -> {
            List<@Nullable Object> key = near.keyFor(far, slot);
            Group group = key.contains(null) ? null : statistics.groups.find(key);
            if (group == null) {
                return RollUps.ofNoRows(rollUp);
            }
            return reader == null
                    ? (Object) (long) group.count
                    : RollUps.of(rollUp, measure.column(), reader.apply(group));
        };
        ColumnVector key = near.codesSharedWith(far);
        if (key == null || !(countsRows || rollUp.aggregate() == Aggregate.SUM)) {
            return byGroup;
        }
        // The usual roll-ups read the scan's arrays, and make no group for each row.
        int places = countsRows ? 0 : across.rows.vector(measure.column()).places();
        int scale = Math.max(0, measure.column().storage().scale());
        return slot -> {
            GroupCells.Cell cell = key.isNull(slot) ? null : statistics.groups.findCell(key.code(slot));
            if (cell == null || (!countsRows && cell.values() == 0)) {
                return byGroup.at(slot);
            }
            return countsRows
                    ? (Object) (long) cell.rows()
                    : RollUps.inType(
                            rollUp.type(),
                            Decimal.of(BigDecimal.valueOf(cell.codes(), places).setScale(scale)));
        };
    }
}
