package io.livegrid.bench;

import java.util.Map;
import java.util.function.IntFunction;

/** The sql engine beside SQL that is written by hand, for the queries that an index fits. */
final class BySql {
    private BySql() {}

    static void run(Rig rig, Report report) throws Exception {
        rig.stopServers();
        rig.addIndexed();
        Server server = rig.server("sql");
        rig.execute("CREATE INDEX IF NOT EXISTS by_natural ON indexed (customer COLLATE livegrid.und_natural, id)");
        server.query("indexed", "{}");
        server.awaitRest();
        report.head("Query with an index, ms", "the sql engine", "by hand");
        for (Map.Entry<String, IntFunction<Question>> kind : Question.all().entrySet()) {
            if (kind.getKey().contains("search")) {
                continue;
            }
            // Only the quickest query is short enough for the server's own code to count.
            int warming = kind.getKey().contains("conditions") ? 300 : 0;
            Queries.Series byHand = Queries.Series.of(
                    kind.getValue(), warming, question -> question.ask(rig.connection(), "indexed", "COLLATE human"));
            Queries.Series engine =
                    Queries.Series.of(kind.getValue(), warming, question -> question.ask(server, "indexed"));
            report.row(kind.getKey(), engine.checked(byHand).median(), byHand.median());
        }
    }
}
