package io.livegrid.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** What only Livegrid's two engines can be compared on. */
final class Features {
    private static final int ROUNDS = 5;

    private Features() {}

    static void run(Rig rig, Report report) throws Exception {
        Map<String, String> queries = new LinkedHashMap<>();
        queries.put("a new search", "'search': 'labs -emile %d', 'aggregates': {'price': ['sum']}");
        queries.put(
                "six facets",
                "'search': 'quantity:>%d', 'facets': ['country', 'status', 'tags', 'paid', 'price', 'customer']");
        queries.put(
                "groups by country and status",
                "'search': 'quantity:>%d', 'groupBy': ['country', 'status'], 'expanded': [['DE']], 'aggregates': {'price': ['sum']}");
        queries.put(
                "50,000 groups by customer",
                "'search': 'quantity:>%d', 'groupBy': ['customer'], 'aggregates': {'price': ['sum']}");
        report.head("Query, ms", "mirror", "by SQL");
        for (Map.Entry<String, String> query : queries.entrySet()) {
            Report.progress(query.getKey());
            Map<Integer, JsonNode> fast = new HashMap<>();
            Map<Integer, JsonNode> slow = new HashMap<>();
            Server memory = rig.server("memory");
            Server sql = rig.server("sql");
            report.row(
                    query.getKey(),
                    Timing.median(150, ROUNDS, round -> fast.put(round, ask(memory, query.getValue(), round))),
                    Timing.median(1, ROUNDS, round -> slow.put(round, ask(sql, query.getValue(), round))));
            slow.forEach((round, answer) -> Timing.same(answer, fast.get(round), query.getKey()));
        }
    }

    private static JsonNode ask(Server server, String query, int round) throws Exception {
        return ((ObjectNode) server.query("{" + query.formatted(10 + round) + "}")).without("version");
    }
}
