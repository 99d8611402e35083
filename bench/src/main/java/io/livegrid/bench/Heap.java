package io.livegrid.bench;

import io.livegrid.mirror.Mirror;
import io.livegrid.query.Query;
import io.livegrid.table.Version;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The heap that a mirror with four open sorts holds, before and after its rows have changed ten times over. */
final class Heap {
    private static final int UPDATES = 10_000_000;

    private Heap() {}

    static void run(Report report) {
        long before = used();
        Mirror mirror = Orders.mirror(Orders.ROWS);
        List<Query> sorts = Stream.of("price", "customer", "ordered_at", "quantity")
                .map(column -> Orders.query("{'sort': [{'id': '" + column + "'}]}"))
                .toList();
        sorts.forEach(sort -> mirror.watch(sort, () -> {}));
        SplittableRandom random = new SplittableRandom(1);
        report.head("Updates", "heap, MB");
        for (int done = 0; done <= UPDATES; done += 100) {
            if (done % (UPDATES / 2) == 0) {
                Report.progress(done + " updates");
                sorts.forEach(sort -> Timing.same(
                        (long) Orders.ROWS, mirror.read(sort).join().total().rows(), "The count"));
                report.row(String.format(Locale.ROOT, "%,d", done), (used() - before) / 1e6);
            }
            mirror.apply(
                    false,
                    Stream.generate(() -> Orders.change(Orders.ROWS, random))
                            .limit(100)
                            .toList(),
                    Version.NONE);
        }
    }

    private static long used() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
