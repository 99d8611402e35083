package io.livegrid.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.DoubleStream;

/** The first page of a sort that nobody has used, on a server whose code is warm. */
final class ColdSorts {
    private ColdSorts() {}

    static void run(Rig rig, Report report) throws Exception {
        rig.stopServers();
        Server server = rig.server("memory");
        for (String column : List.of("quantity", "discount", "ship_date", "tags", "country")) {
            for (int round = 0; round < 3; round++) {
                server.query("{'sort': [{'id': '%s', 'desc': %s, 'nulls': '%s'}], 'aggregates': {'price': ['sum']}}"
                        .formatted(column, round > 0, round > 1 ? "first" : "last"));
            }
        }
        report.head("First query on a sort, ms", "Livegrid", "PostgreSQL");
        for (String column : List.of("price", "ordered_at", "customer", "reference")) {
            String order = column + (column.matches("customer|reference") ? " COLLATE" : "") + ", id";
            Question question = new Question("'sort': [{'id': '" + column + "'}]", "true", order, 0);
            List<List<String>> answers = new ArrayList<>();
            server.awaitRest();
            double first = Timing.millis(round -> answers.add(question.ask(server, "orders")), 0);
            server.awaitRest();
            report.row(
                    column,
                    first,
                    Timing.median(
                            1, 3, round -> answers.add(question.ask(rig.connection(), "orders", "COLLATE human"))));
            Timing.same(answers.get(1), answers.get(0), "The sort by " + column);
        }
        report.head("Another caller beside 16 first sorts, ms", "median", "worst", "until all 16 are answered");
        for (int offset : List.of(0, 5_000)) {
            rig.stopServers();
            besideSixteen(rig.server("memory"), offset, report);
        }
    }

    /** One caller repeats a query with new constants while sixteen others each wait for a sort of their own. */
    private static void besideSixteen(Server server, int offset, Report report) throws Exception {
        Timing.Repeat other = round ->
                server.query("{'search': 'quantity:>%d', 'sort': [{'id': 'id'}], 'aggregates': {'price': ['sum']}}"
                        .formatted(round % 500));
        Timing.median(200, 1, other);
        server.awaitRest();
        List<FutureTask<JsonNode>> sorts = new ArrayList<>();
        for (String column : List.of("reference", "customer", "price", "ordered_at")) {
            for (String next : List.of("quantity", "discount", "ship_date", "country")) {
                String sort = "{'sort': [{'id': '%s', 'desc': true}, {'id': '%s'}], 'offset': %d}"
                        .formatted(column, next, offset);
                sorts.add(new FutureTask<>(() -> server.query(sort)));
            }
        }
        long start = System.nanoTime();
        sorts.forEach(sort -> new Thread(sort).start());
        DoubleStream.Builder times = DoubleStream.builder();
        double answered = 0;
        // First pages leave their sorts running behind them.
        for (int round = 0; answered == 0 || System.nanoTime() - start < 6e9; round++) {
            times.add(Timing.millis(other, round));
            Thread.sleep(20);
            if (answered == 0 && sorts.stream().allMatch(FutureTask::isDone)) {
                answered = (System.nanoTime() - start) / 1e6;
            }
        }
        for (FutureTask<JsonNode> sort : sorts) {
            Timing.same(100, sort.get().get("rows").size(), "A page's size");
        }
        double[] all = times.build().toArray();
        report.row("at row " + offset, Timing.percentile(all, 50), Timing.percentile(all, 100), answered);
    }
}
