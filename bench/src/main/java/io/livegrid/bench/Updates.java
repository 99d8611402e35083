package io.livegrid.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.livegrid.database.CopyText;
import io.livegrid.mirror.Mirror;
import io.livegrid.query.result.Slice;
import io.livegrid.table.RowChange;
import io.livegrid.table.Version;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.postgresql.copy.CopyOut;

/** Applying changed rows to an open view. Perspective runs inside its caller, so the mirror does too. */
final class Updates {
    private static final int WARMING = 2_000;
    private static final int ROUNDS = 1_000;

    private Updates() {}

    static void run(Rig rig, Report report) throws Exception {
        rig.stopServers();
        List<byte[]> lines = new ArrayList<>();
        CopyOut copy = rig.copies().copyOut("COPY (TABLE orders ORDER BY id) TO STDOUT");
        for (byte[] line = copy.readFromCopy(); line != null; line = copy.readFromCopy()) {
            lines.add(line);
        }
        int width = Orders.table().width();
        LongFunction<String[]> rows =
                id -> CopyText.cells(lines.get((int) id - 1).clone(), width);
        List<List<RowChange>> batches = IntStream.range(0, WARMING + ROUNDS)
                .mapToObj(round -> batch(round, rows))
                .toList();
        Question view = Question.filtered(0);
        JsonNode theirs =
                Perspective.run(rig, batches.stream().map(Updates::json).toList());

        Mirror mirror = Orders.mirror(Orders.ROWS, rows);
        Mirror.Watch watch =
                mirror.watch(Orders.query("{" + view.livegrid() + ", 'aggregates': {'price': ['sum']}}"), () -> {});
        List<Long> counts = new ArrayList<>();
        double ours = Timing.median(WARMING, ROUNDS, round -> {
            mirror.apply(false, batches.get(counts.size()), Version.NONE);
            counts.add(watch.read().join().total().rows());
        });
        for (int i = 0; i < counts.size(); i++) {
            Timing.same(theirs.get(i).get("count").asLong(), counts.get(i), "The count after a batch");
        }
        // Spelt in another way, the same view is built anew.
        Slice fresh = mirror.read(Orders.query("{'search': 'id:>0 country:AR quantity:>100', "
                        + "'sort': [{'id': 'price', 'desc': true}, {'id': 'id', 'nulls': 'first'}]}"))
                .join();
        Timing.same(fresh.rows(), watch.read().join().rows(), "The updated view");

        report.head("100 changed rows to an open view, then its page and totals, ms", "the mirror", "Perspective");
        report.row("", ours, Perspective.median(theirs, WARMING, WARMING + ROUNDS));
    }

    /** Random rows, each with a new country, quantity and price. */
    private static List<RowChange> batch(int round, LongFunction<String[]> rows) {
        SplittableRandom random = new SplittableRandom(round);
        return Stream.generate(() -> {
                    String[] other = Orders.change(Orders.ROWS, random).after();
                    String[] row = rows.apply(Long.parseLong(other[0]));
                    IntStream.of(6, 7).forEach(column -> row[column] = other[column]);
                    // Never null: Perspective leaves a row in a filtered view when its value becomes that.
                    row[3] = Orders.COUNTRIES.get(random.nextInt(Orders.COUNTRIES.size()));
                    return new RowChange(row, row, new BitSet());
                })
                .limit(100)
                .toList();
    }

    /** Perspective is given only what changed, where the mirror gets whole rows, as from PostgreSQL. */
    private static JsonNode json(List<RowChange> batch) {
        ArrayNode rows = Server.JSON.createArrayNode();
        batch.stream()
                .map(RowChange::after)
                .forEach(row -> rows.addObject()
                        .put("id", Long.valueOf(row[0]))
                        .put("country", row[3])
                        .put("quantity", Integer.valueOf(row[6]))
                        .put("price", Double.valueOf(row[7])));
        return rows;
    }
}
