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
    private static final String TABLE = Changes.TABLE;
    private static final int VIEWS = 400;
    private static final int SECONDS = 8;
    private static final List<String> SORTS = List.of("price", "customer", "ordered_at", "quantity");

    private record Scene(
            String name, int subscribers, int rowsPerSecond, IntFunction<String> view, Timing.Repeat beside) {}

    private LiveLoad() {}

    static void run(Rig rig, Report report) throws Exception {
        rig.stopServers();
        rig.connection();
        rig.execute(
                "DROP TABLE IF EXISTS " + TABLE,
                "CREATE TABLE " + TABLE + " AS TABLE orders",
                "ALTER TABLE " + TABLE + " ADD PRIMARY KEY (id)",
                "VACUUM ANALYZE " + TABLE,
                "CHECKPOINT");
        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
        // On a server of its own, so that compiling the clients' code takes no core from the one that is timed.
        try (Server server = rig.newServer(List.of())) {
            server.awaitEngine(TABLE, "memory");
            Scene scene = new Scene("Warming the clients", 1_000, 1_000, LiveLoad::narrow, round -> {});
            play(scene, rig, server, vertx, new Report("unused"));
        }
        try (Server server = rig.newServer(List.of())) {
            server.awaitEngine(TABLE, "memory");
            playAll(rig, server, vertx, report);
        }
        vertx.close();
        rig.execute("DROP TABLE " + TABLE);
    }

    private static void playAll(Rig rig, Server server, Vertx vertx, Report report) throws Exception {
        Timing.Repeat nothing = round -> {};
        Timing.Repeat export = round ->
                server.send(server.request("api/tables/" + TABLE + "/export"), HttpResponse.BodyHandlers.discarding());
        Timing.Repeat sort = round -> server.query(TABLE, "{'sort': [{'id': 'reference'}], 'offset': 2000}");
        String byCustomer =
                "'groupBy': ['customer'], 'sort': [{'id': 'price', 'aggregate': 'sum', 'desc': true}], 'search': 'quantity:>0'";
        List<Scene> scenes = List.of(
                new Scene("400 broad views, on a fresh server", 1_000, 5_000, LiveLoad::broad, nothing),
                new Scene("the same again", 1_000, 5_000, LiveLoad::broad, nothing),
                new Scene("and again", 1_000, 5_000, LiveLoad::broad, nothing),
                new Scene("100 narrow views", 1_000, 5_000, LiveLoad::narrow, nothing),
                new Scene("beside a first sort of a million texts", 1_000, 5_000, LiveLoad::narrow, sort),
                new Scene("beside an export", 1_000, 5_000, LiveLoad::narrow, export),
                new Scene("more subscribers", 5_000, 5_000, LiveLoad::narrow, nothing),
                new Scene("more changes", 1_000, 20_000, LiveLoad::narrow, nothing),
                new Scene("more changes", 1_000, 40_000, LiveLoad::narrow, nothing),
                new Scene("50,000 groups by their sums", 10, 1_000, number -> byCustomer, nothing));
        report.head(
                "Commit to frame, ms",
                "subscribers",
                "rows a second",
                "median",
                "99th percentile",
                "worst",
                "server's share of a core",
                "resident MB",
                "answers by SQL");
        // For tuning: the scenes to play, counted from 0, such as 0,6,6.
        String wanted = System.getenv("BENCH_SCENES");
        for (Scene scene : wanted == null
                ? scenes
                : Arrays.stream(wanted.split(","))
                        .map(number -> scenes.get(Integer.parseInt(number)))
                        .toList()) {
            Report.progress(scene.name() + ", " + scene.subscribers() + " subscribers");
            play(scene, rig, server, vertx, report);
        }
        if (wanted == null) {
            slowLink(rig, server, vertx, report);
        }
    }

    private static void slowLink(Rig rig, Server server, Vertx vertx, Report report) throws Exception {
        Changes changes = new Changes(rig.newConnection(), 20_000, 2 * SECONDS);
        try (SlowLink link = new SlowLink(server.base, 30_000)) {
            String query = "{'limit': 500, 'columns': ['quantity', 'price'], 'pinned': ['1'],"
                    + " 'aggregates': {'price': ['sum']}, 'sort': [{'id': 'price'}]}";
            TimedSubscriber subscriber = new TimedSubscriber(client(vertx), link.base(), query, changes);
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
                    "",
                    "",
                    "");
        }
    }

    /** It offers compression, as browsers do. */
    private static WebSocketClient client(Vertx vertx) {
        return vertx.createWebSocketClient(
                new WebSocketClientOptions().setMaxConnections(10_000).setTryUsePerMessageCompression(true));
    }

    /** From 60 to 100% of the rows. */
    private static String broad(int number) {
        return "'filter': {'column': 'quantity', 'op': 'between', 'value': [%d, %d]}, 'sort': [{'id': '%s'}]"
                .formatted(1 + number % 20 * 5, 500 - number / 20 * 5, SORTS.get(number % 4));
    }

    /** Under 1% of the rows. */
    private static String narrow(int number) {
        return "'search': 'country:%s status:%s', 'sort': [{'id': '%s'}]"
                .formatted(
                        Orders.COUNTRIES.get(number % 20), Orders.STATUSES.get(number / 20 % 5), SORTS.get(number % 4));
    }

    private static void play(Scene scene, Rig rig, Server server, Vertx vertx, Report report) throws Exception {
        Changes changes = new Changes(rig.newConnection(), scene.rowsPerSecond(), SECONDS);
        WebSocketClient client = client(vertx);
        IntFunction<String> query = number -> "{" + scene.view().apply(number % VIEWS)
                + ", 'limit': 50, 'pinned': ['1'], 'aggregates': {'price': ['sum']}}";
        List<TimedSubscriber> subscribers = IntStream.range(0, scene.subscribers())
                .mapToObj(number -> new TimedSubscriber(client, server.base, query.apply(number), changes))
                .toList();
        subscribers.forEach(TimedSubscriber::awaitSnapshot);
        // One more never reads, and must hold up nobody.
        new TimedSubscriber(client, server.base, "{'limit': 1000, 'sort': [{'id': 'price'}], 'pinned': ['1']}", changes)
                .stall();
        double bySql = server.metric("livegrid_sql_answers", TABLE);
        Duration cpu = server.cpu();
        FutureTask<Double> beside = new FutureTask<>(() -> Timing.millis(scene.beside(), 0));
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, work -> new Thread(work).start())
                .execute(beside);
        double seconds = Timing.millis(round -> changes.write(), 0) / 1_000;
        double share = server.cpu().minus(cpu).toMillis() / 1_000.0 / seconds;
        double megabytes = server.megabytes();
        double[] delays = subscribers.stream()
                .flatMapToDouble(subscriber -> Arrays.stream(subscriber.awaitDelays()))
                .toArray();
        beside.get();
        int sqlAnswers = (int) (server.metric("livegrid_sql_answers", TABLE) - bySql);
        Map<Integer, String> sums = new HashMap<>();
        for (int number = 0; number < subscribers.size(); number++) {
            if (number < VIEWS) {
                sums.put(
                        number,
                        server.query(TABLE, query.apply(number))
                                .at("/aggregates/price/sum")
                                .asText());
            }
            Timing.same(sums.get(number % VIEWS), subscribers.get(number).sum(), "A subscriber's sum");
        }
        Timing.same(
                rig.rows("SELECT sum(price) FROM " + TABLE).get(0),
                server.query(TABLE, "{'aggregates': {'price': ['sum']}}")
                        .at("/aggregates/price/sum")
                        .asText(),
                "The table's sum");
        client.close().toCompletionStage().toCompletableFuture().join();

        report.row(
                scene.name(),
                scene.subscribers(),
                scene.rowsPerSecond() * SECONDS / seconds,
                Timing.percentile(delays, 50),
                Timing.percentile(delays, 99),
                Timing.percentile(delays, 100),
                share,
                megabytes,
                sqlAnswers);
    }
}
