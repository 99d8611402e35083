package io.livegrid.bench;

import java.util.ArrayList;
import java.util.List;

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
            Question question = new Question("'sort': [{'id': '" + column + "'}]", "true", order, 0, "");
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
    }
}
