package io.livegrid.mirror;

import io.livegrid.bench.Orders;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.group.Accumulator;
import io.livegrid.mirror.part.FilteredOrder;
import io.livegrid.mirror.part.GroupTree;
import io.livegrid.mirror.part.Matches;
import io.livegrid.mirror.part.Part;
import io.livegrid.mirror.part.SortKeyComparator;
import io.livegrid.mirror.part.SortOrder;
import io.livegrid.query.Query;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The mirror's inner loops, each over a million rows. It is in the mirror's package in order to reach them. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class Loops {
    private final ColumnStore rows = new ColumnStore(Orders.table());
    private final Query numbers = Orders.query("{'search': 'quantity:>250 price:<9000', 'sort': [{'id': 'price'}]}");
    private final Query words = Orders.query("{'search': 'reference:*-123*'}");
    private final Query groups = Orders.query("{'groupBy': ['country'], 'aggregates': {'price': ['sum']}}");
    private Matches matches;
    private SortOrder order;

    @Setup
    public void load() {
        for (long id = 1; id <= 1_000_000; id++) {
            rows.insert(Orders.row(id, 0));
        }
        matches = (Matches) compareNumbers();
        order = (SortOrder) sort();
    }

    @Benchmark
    public Object compareNumbers() {
        return built(new Matches(rows, numbers.filter()));
    }

    @Benchmark
    public Object searchDistinctTexts() {
        return built(new Matches(rows, words.filter()));
    }

    @Benchmark
    public Object sort() {
        return built(new SortOrder(
                rows,
                numbers.sort().stream()
                        .map(key -> new SortKeyComparator(key, rows.vector(key.column()), null))
                        .toList(),
                false));
    }

    @Benchmark
    public Object rankMatches() {
        return built(new FilteredOrder(matches, order)).slotAt(matches.count() - 1);
    }

    @Benchmark
    public Object groupAndSum() {
        return built(new GroupTree(
                rows,
                matches,
                groups.grouping().levels(),
                List.of(Accumulator.Kind.of(groups.aggregates().get(0)))));
    }

    private static <P extends Part> P built(P part) {
        while (!part.isReady()) {
            Optional.ofNullable(part.buildSome()).ifPresent(Runnable::run);
        }
        return part;
    }
}
