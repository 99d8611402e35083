package io.livegrid.bench;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Many subscribers under a steady stream of changes. Each transaction also writes its number into a row that every view
 * pins, so every subscriber must get a frame for it, and the time from commit to that frame is known.
 */
final class LiveLoad {
    private static final int VIEWS = 100;
    private static final int SECONDS = 8;
    private static final List<String> SORTS = List.of("price", "customer", "ordered_at", "quantity");

    private record Scene(
            String name, int subscribers, int rowsPerSecond, IntFunction<String> view, Timing.Repeat beside) {}

    private LiveLoad() {}

    static void run(Rig rig, Report report) throws Exception {
        rig.stopServers();
        Server server = rig.server("memory");
        Timing.Repeat nothing = round -> {};
        Timing.Repeat export = round ->
                server.send(server.request("api/tables/orders/export"), HttpResponse.BodyHandlers.discarding());
        // Nobody should wait for the compiler.
        export.run(0);
        server.query("{'sort': [{'id': 'reference', 'mode': 'binary'}], 'offset': 2000}");
        server.query("{'sort': [{'id': 'customer', 'desc': true}]}");
        String byCustomer =
                "'groupBy': ['customer'], 'sort': [{'id': 'price', 'aggregate': 'sum', 'desc': true}], 'search': 'quantity:>0'";
        List<Scene> scenes = List.of(
                new Scene("warming", 1_000, 5_000, LiveLoad::view, nothing),
                new Scene("warming", 1_000, 5_000, LiveLoad::view, nothing),
                new Scene("100 views", 1_000, 5_000, LiveLoad::view, nothing),
                new Scene(
                        "beside a cold sort",
                        1_000,
                        5_000,
                        LiveLoad::view,
                        round -> server.query("{'sort': [{'id': 'reference'}]}")),
                new Scene("beside an export", 1_000, 5_000, LiveLoad::view, export),
                new Scene("100 views", 2_000, 5_000, LiveLoad::view, nothing),
                new Scene("100 views", 3_000, 5_000, LiveLoad::view, nothing),
                new Scene("100 views", 4_000, 5_000, LiveLoad::view, nothing),
                new Scene("100 views", 1_000, 20_000, LiveLoad::view, nothing),
                new Scene("100 views", 1_000, 40_000, LiveLoad::view, nothing),
                new Scene("50,000 groups by their sums", 10, 1_000, number -> byCustomer, nothing));
        report.head(
                "Commit to frame, ms",
                "subscribers",
                "rows a second",
                "median",
                "99th percentile",
                "worst",
                "server's share of a core");
        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
        for (Scene scene : scenes.subList(
                0, Math.min(scenes.size(), Integer.parseInt(Objects.toString(System.getenv("BENCH_SCENES"), "99"))))) {
            Report.progress(scene.name() + ", " + scene.subscribers() + " subscribers");
            play(scene, rig, server, vertx, report);
        }
        slowLink(rig, server, vertx, report);
        vertx.close();
        rig.stopServers();
        rig.execute(
                "UPDATE orders o SET price = i.price, quantity = i.quantity FROM indexed i WHERE i.id = o.id AND (o.price, o.quantity) <> (i.price, i.quantity)",
                "VACUUM FULL ANALYZE orders",
                "VACUUM orders");
    }

    private static void slowLink(Rig rig, Server server, Vertx vertx, Report report) throws Exception {
        Changes changes = new Changes(rig.newConnection(), 20_000, 2 * SECONDS);
        try (SlowLink link = new SlowLink(server.base, 30_000)) {
            String query = "{'limit': 500, 'columns': ['quantity', 'price'], 'pinned': ['1'],"
                    + " 'aggregates': {'price': ['sum']}, 'sort': [{'id': 'price'}]}";
            Subscriber subscriber = new Subscriber(client(vertx), link.base(), query, changes);
            subscriber.awaitSnapshot();
            changes.write();
            double[] delays = subscriber.awaitDelays();
            report.row(
                    "a link of 30 kB a second",
                    1,
                    20_000,
                    Timing.percentile(delays, 50),
                    Timing.percentile(delays, 99),
                    Timing.percentile(delays, 100),
                    "");
        }
    }

    /** It offers compression, as browsers do. */
    private static WebSocketClient client(Vertx vertx) {
        return vertx.createWebSocketClient(
                new WebSocketClientOptions().setMaxConnections(10_000).setTryUsePerMessageCompression(true));
    }

    private static String view(int number) {
        return "'search': 'country:%s status:%s', 'sort': [{'id': '%s'}]"
                .formatted(Orders.COUNTRIES.get(number % 20), Orders.STATUSES.get(number / 20), SORTS.get(number % 4));
    }

    private static void play(Scene scene, Rig rig, Server server, Vertx vertx, Report report) throws Exception {
        Changes changes = new Changes(rig.newConnection(), scene.rowsPerSecond(), SECONDS);
        WebSocketClient client = client(vertx);
        IntFunction<String> query = number -> "{" + scene.view().apply(number % VIEWS)
                + ", 'limit': 50, 'pinned': ['1'], 'aggregates': {'price': ['sum']}}";
        List<Subscriber> subscribers = IntStream.range(0, scene.subscribers())
                .mapToObj(number -> new Subscriber(client, server.base, query.apply(number), changes))
                .toList();
        subscribers.forEach(Subscriber::awaitSnapshot);
        // One more never reads, and must hold up nobody.
        new Subscriber(client, server.base, "{'limit': 1000, 'sort': [{'id': 'price'}], 'pinned': ['1']}", changes)
                .stall();
        Duration cpu = server.cpu();
        FutureTask<Double> beside = new FutureTask<>(() -> Timing.millis(scene.beside(), 0));
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, work -> new Thread(work).start())
                .execute(beside);
        double seconds = Timing.millis(round -> changes.write(), 0) / 1_000;
        double share = server.cpu().minus(cpu).toMillis() / 1_000.0 / seconds;
        double[] delays = subscribers.stream()
                .flatMapToDouble(subscriber -> Arrays.stream(subscriber.awaitDelays()))
                .toArray();
        beside.get();
        Map<Integer, String> sums = new HashMap<>();
        for (int number = 0; number < subscribers.size(); number++) {
            if (number < VIEWS) {
                sums.put(
                        number,
                        server.query(query.apply(number))
                                .at("/aggregates/price/sum")
                                .asText());
            }
            Timing.same(sums.get(number % VIEWS), subscribers.get(number).sum(), "A subscriber's sum");
        }
        Timing.same(
                rig.rows("SELECT sum(price) FROM orders").get(0),
                server.query("{'aggregates': {'price': ['sum']}}")
                        .at("/aggregates/price/sum")
                        .asText(),
                "The table's sum");
        client.close().toCompletionStage().toCompletableFuture().join();
        if (!scene.name().equals("warming")) {
            report.row(
                    scene.name(),
                    scene.subscribers(),
                    scene.rowsPerSecond() * SECONDS / seconds,
                    Timing.percentile(delays, 50),
                    Timing.percentile(delays, 99),
                    Timing.percentile(delays, 100),
                    share);
        }
    }
}
