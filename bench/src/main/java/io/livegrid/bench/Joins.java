package io.livegrid.bench;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** Look-ups, roll-ups and pivots, on a server with default flags, beside PostgreSQL and DuckDB running the join. */
final class Joins {
    private static final int ROUNDS = 7;
    private static final int WARMING = 200;
    private static final int CHANGES = 100;

    private interface Asked {
        List<String> with(int constant) throws Exception;
    }

    private Joins() {}

    static void run(Rig rig, Report report) throws Exception {
        rig.stopServers();
        JoinedTables large = new JoinedTables("large", Orders.ROWS);
        JoinedTables small = new JoinedTables("small", Orders.ROWS / 10);
        large.create(rig);
        small.create(rig);
        try (Server server = rig.newServer(List.of());
                Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
            large.copyTo(duck, rig);
            server.awaitEngine(large.purchases(), "memory");
            server.awaitEngine(large.buyers(), "memory");
            queries(rig, server, duck, large, report);
            report.head("Commit to frame, ms", "orders", "median", "worst");
            for (JoinedTables tables : List.of(small, large)) {
                changes(rig, server, tables, report);
            }
        }
        try (Server server = rig.newServer(List.of())) {
            memory(server, large, report);
        }
    }

    private static void queries(Rig rig, Server server, Connection duck, JoinedTables tables, Report report)
            throws Exception {
        report.head(
                "Query, ms", "first use", "first from the mirror", "the next seven", "warm", "DuckDB", "PostgreSQL");
        for (JoinedTables.Join join : tables.joins()) {
            Report.progress(join.name());
            Map<Integer, List<String>> truth = new HashMap<>();
            server.awaitRest();
            double postgres = Timing.median(
                    1,
                    ROUNDS,
                    round -> truth.put(
                            round, Rig.rows(rig.connection(), join.sql().formatted(100 + round), 3)));
            double ducks =
                    checked(ROUNDS, truth, constant -> Rig.rows(duck, join.sql().formatted(constant), 3));
            Asked livegrid = constant -> join.lines()
                    .apply(server.query(join.table(), join.livegrid().formatted(constant)));

            double firstUse = Timing.millis(livegrid::with, 98);
            server.awaitRest();
            double bySql = server.metric("livegrid_sql_answers", join.table());
            double firstInMemory = Timing.millis(livegrid::with, 99);
            server.awaitRest();
            double early = checked(0, truth, livegrid);
            double warm = checked(WARMING, truth, livegrid);
            Timing.same(bySql, server.metric("livegrid_sql_answers", join.table()), "The number of answers by SQL");
            report.row(join.name(), firstUse, firstInMemory, early, warm, ducks, postgres);
        }
    }

    /** The warming rounds push the timed rounds' constants out of every cache. */
    private static double checked(int warming, Map<Integer, List<String>> truth, Asked system) throws Exception {
        Map<Integer, List<String>> answers = new HashMap<>();
        double median = Timing.median(warming, ROUNDS, round -> answers.put(round, system.with(100 + round)));
        for (int round = 0; round < ROUNDS; round++) {
            Timing.same(truth.get(round), answers.get(round), "An answer");
        }
        return median;
    }

    private static void changes(Rig rig, Server server, JoinedTables tables, Report report) throws Exception {
        JoinedTables.Join byName = tables.joins().get(0);
        JoinedTables.Join bySum = tables.joins().get(2);
        double[] renamed = follow(
                rig,
                server,
                byName,
                round -> "!" + (9_000 - round),
                (round, mark) -> "UPDATE %s SET name = '%s' WHERE id = %d".formatted(tables.buyers(), mark, 1 + round));
        double[] changed = follow(
                rig,
                server,
                bySum,
                round -> "\"id\":\"" + (1_000 + round) + "\"",
                (round, mark) -> "UPDATE %s SET buyer = %d, quantity = 500, price = %d WHERE id = %d"
                        .formatted(tables.purchases(), 1_000 + round, 1_000_000 * (1 + round), 1 + round));
        report.row(
                "a renamed customer", tables.rows(), Timing.percentile(renamed, 50), Timing.percentile(renamed, 100));
        report.row(
                "an order that moves to another customer",
                tables.rows(),
                Timing.percentile(changed, 50),
                Timing.percentile(changed, 100));
    }

    /** Times each write, from before it is sent until a frame holds its mark. Each brings a row to the top of the view. */
    private static double[] follow(
            Rig rig,
            Server server,
            JoinedTables.Join view,
            IntFunction<String> marks,
            BiFunction<Integer, String, String> writes)
            throws Exception {
        String query = view.livegrid().formatted(100);
        server.awaitEngine(view.table(), "memory");
        server.query(view.table(), query);
        server.awaitRest();
        BlockingQueue<String> frames = new LinkedBlockingQueue<>();
        WebSocket socket = subscribe(server, view.table(), query, frames);
        frames.take();
        server.awaitRest();
        double bySql = server.metric("livegrid_sql_answers", view.table());
        double[] times = new double[CHANGES];
        for (int i = 0; i < CHANGES; i++) {
            String mark = marks.apply(i);
            times[i] = Timing.millis(
                    round -> {
                        rig.execute(writes.apply(round, mark));
                        while (!Objects.requireNonNull(frames.poll(1, TimeUnit.MINUTES))
                                .contains(mark)) {
                            // A status frame, or the rest of an earlier change.
                        }
                    },
                    i);
            // Longer than the pause that a view keeps between its frames.
            Thread.sleep(60);
        }
        Timing.same(bySql, server.metric("livegrid_sql_answers", view.table()), "The number of answers by SQL");
        socket.abort();
        return times;
    }

    private static WebSocket subscribe(Server server, String table, String query, BlockingQueue<String> frames) {
        StringBuilder parts = new StringBuilder();
        WebSocket.Listener listener = new WebSocket.Listener() {
            @Override
            public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
                parts.append(part);
                if (last) {
                    frames.add(parts.toString());
                    parts.setLength(0);
                }
                return WebSocket.Listener.super.onText(socket, part, last);
            }
        };
        URI live = URI.create(server.base.toString().replace("http", "ws") + "api/live");
        String message =
                "{'type': 'subscribe', 'id': 'a', 'seq': 1, 'table': '%s', 'query': %s}".formatted(table, query);
        return HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(live, listener)
                .thenCompose(socket -> socket.sendText(message.replace('\'', '"'), true))
                .join();
    }

    /** The first look-up along a link also brings the copy of the other table, and the index of the foreign key. */
    private static void memory(Server server, JoinedTables tables, Report report) throws Exception {
        server.awaitEngine(tables.purchases(), "memory");
        List<Double> bytes = new ArrayList<>();
        for (String expression : List.of("id", "buyer.name", "title(buyer)")) {
            for (int use = 0; use < 2; use++) {
                server.query(tables.purchases(), "{'computed': {'x': '" + expression + "'}}");
                server.awaitRest();
            }
            bytes.add(server.metric("livegrid_mirror_bytes", tables.purchases()) / tables.rows());
        }
        report.head("A look-up of 50,000 names", "bytes a row");
        report.row("the first along its link", bytes.get(1) - bytes.get(0));
        report.row("a further one", bytes.get(2) - bytes.get(1));
    }
}
