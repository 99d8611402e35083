package io.livegrid.bench;

import io.livegrid.mirror.Mirror;
import io.livegrid.query.Query;
import io.livegrid.table.RowChange;
import io.livegrid.table.Version;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The cost of a change and of a scroll as the table grows, in a mirror without a database or a socket. */
final class Scale {
    private static final int BATCH = 100;

    private Scale() {}

    static void run(Report report) throws Exception {
        report.head("Rows", "one change, µs", "one scroll, µs");
        for (int rows : List.of(100_000, 1_000_000, 10_000_000)) {
            Report.progress(rows + " rows");
            Mirror mirror = Orders.mirror(rows);
            String view =
                    "{'search': 'quantity:>100', 'sort': [{'id': 'price'}], 'aggregates': {'price': ['sum']}, 'offset': %d}";
            mirror.watch(Orders.query(view.formatted(0)), () -> {});
            mirror.read(Orders.query(view.formatted(0))).join();
            SplittableRandom random = new SplittableRandom(1);
            List<List<RowChange>> batches = Stream.generate(() -> Stream.generate(() -> Orders.change(rows, random))
                            .limit(BATCH)
                            .toList())
                    .limit(1_500)
                    .toList();
            double change = Timing.median(1_000, 500, round -> mirror.apply(false, batches.get(round), Version.NONE));
            List<Query> places = Stream.generate(() -> Orders.query(view.formatted(random.nextInt(rows / 2))))
                    .limit(6_000)
                    .toList();
            double scroll = Timing.median(
                    5_000,
                    1_000,
                    round -> Timing.same(
                            100, mirror.read(places.get(round)).join().rows().size(), "A page's length"));
            report.row(String.format(Locale.ROOT, "%,d", rows), 1_000 * change / BATCH, 1_000 * scroll);
        }
    }
}
