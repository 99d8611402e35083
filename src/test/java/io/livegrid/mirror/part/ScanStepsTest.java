package io.livegrid.mirror.part;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.group.Accumulator;
import io.livegrid.mirror.group.Group;
import io.livegrid.oracle.Seeds;
import io.livegrid.query.Filter;
import io.livegrid.query.Grouping;
import io.livegrid.query.SortKey;
import io.livegrid.table.Column;
import io.livegrid.table.RowChange;
import io.livegrid.table.Storage;
import io.livegrid.table.Table;
import io.livegrid.table.TextOrder;
import io.livegrid.table.TextRows;
import io.livegrid.table.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scans keep their work from step to step, and must hand it over before a write. */
class ScanStepsTest {
    private static final Storage PLAIN = new Storage("", false, 0, 0, false);
    private static final Column ID = new Column("id", 0, Type.INTEGER, false, true, List.of(), PLAIN);
    private static final Column PARENT = new Column("parent", 1, Type.INTEGER, true, true, List.of(), PLAIN);
    private static final Table TABLE = new Table("public", "items", List.of(ID, PARENT), List.of(ID));
    private static final int ROWS = 40_000;

    private final Random random = new Random(Seeds.seed("ScanStepsTest"));
    private final ColumnStore rows = new ColumnStore(TABLE);
    private final Map<Integer, Integer> parents = new HashMap<>();

    @BeforeEach
    void load() {
        IntStream.range(0, ROWS).forEach(id -> parents.put(id, 1_000 + 10 * random.nextInt(300)));
        rows.load(
                TextRows.of(TABLE, IntStream.range(0, ROWS).mapToObj(this::row).toList()));
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "true, 3", "true, 100", "false, 1", "false, 3"})
    void groupsAreRightWhateverIsWrittenBetweenSteps(boolean ofARollUp, int stepsForEachWrite) {
        Matches all = new Matches(rows, Filter.ALL);
        Grouping.Step byValue = new Grouping.Step(SortKey.ascending(PARENT, TextOrder.NATURAL), null, false);
        GroupTree groups = new GroupTree(
                rows,
                all,
                List.of(new Grouping.Level(PARENT, ofARollUp ? List.of() : List.of(byValue))),
                List.of(new Accumulator.Kind(ID, true, false)));

        int steps = 0;
        for (ScannedPart part : List.of(all, groups)) {
            while (!part.isReady()) {
                part.scanFor(0);
                if (++steps % stepsForEachWrite == 0) {
                    write(List.of(all, groups));
                }
            }
        }
        write(List.of(all, groups));

        assertThat(steps).isGreaterThan(10);
        assertHoldsEveryRow(all, groups);
    }

    @Test
    void groupsAreSummedFromFinerOnesInOneStepAndThenFollowWrites() {
        Matches all = new Matches(rows, Filter.ALL);
        Grouping.Level level = new Grouping.Level(PARENT, List.of());
        List<Accumulator.Kind> kinds = List.of(new Accumulator.Kind(ID, true, false));
        GroupTree finer = new GroupTree(rows, all, List.of(level, level), kinds);
        GroupTree groups = new GroupTree(rows, all, List.of(level), kinds).summedFromAnyOf(List.of(all, finer));
        for (ScannedPart part : List.of(all, finer)) {
            while (!part.isReady()) {
                part.scanFor(0);
            }
        }

        groups.scanFor(0);

        assertThat(groups.isReady()).isTrue();
        write(List.of(all, groups));
        assertHoldsEveryRow(all, groups);
    }

    private void assertHoldsEveryRow(Matches all, GroupTree groups) {
        assertThat(all.count()).isEqualTo(parents.size()).isEqualTo(groups.root().count);
        Map<Integer, Long> sums = new HashMap<>();
        parents.forEach((id, parent) -> sums.merge(parent, (long) id, Long::sum));
        for (int parent = 0; parent < 5_000; parent++) {
            Group group = groups.find(List.of((long) parent));
            assertThat(
                            group == null
                                    ? null
                                    : group.accumulators[0].sum().number().longValueExact())
                    .isEqualTo(sums.get(parent));
        }
    }

    /** New rows come first, and some have parents that change the start and the step of the column's range. */
    private void write(List<Part> parts) {
        List<RowChange> changes = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            int id = i == 0 ? ROWS + random.nextInt(ROWS) : random.nextInt(ROWS);
            String[] before = parents.containsKey(id) ? row(id) : null;
            if (before != null && random.nextInt(4) == 0) {
                parents.remove(id);
            } else {
                parents.put(id, random.nextBoolean() ? random.nextInt(5_000) : 1_000 + 10 * random.nextInt(300));
            }
            changes.add(new RowChange(before, parents.containsKey(id) ? row(id) : null, new BitSet()));
        }
        new CommitApplier(parts).apply(List.of(new CommitApplier.Changes(rows, false, changes)));
    }

    private String[] row(int id) {
        return new String[] {"" + id, "" + parents.get(id)};
    }
}
