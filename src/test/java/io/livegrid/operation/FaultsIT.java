package io.livegrid.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.oracle.Seeds;
import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.Ports;
import io.livegrid.testing.Proxy;
import io.livegrid.testing.Scrape;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Writers and subscribers on two servers, in front of a primary and its synchronous standby, while things break. Each
 * kind of fault comes once in a round, in seeded order. {@code -Doracle.faults=100} makes it a long run.
 */
class FaultsIT {
    private enum Fault {
        KILL_SERVER,
        KILL_DATABASE,
        CUT_CONNECTIONS,
        STALL_CONNECTIONS,
        END_REPLICATION,
        STALL_CLIENT,
        FAIL_OVER,
        HANG_UP
    }

    private static final Duration TO_CATCH_UP = Duration.ofSeconds(10);
    private static final int LONGEST_FAULT_MILLIS = 2_500;

    private final Random random = new Random(Seeds.seed("FaultsIT"));
    private final List<URI> addresses = Stream.generate(Ports::free)
            .limit(2)
            .map(port -> URI.create("http://127.0.0.1:" + port))
            .toList();
    private final List<ServerProcess> servers = new ArrayList<>();
    /** For each server, one in front of each of the database's two hosts. */
    private final List<List<Proxy>> proxies = new ArrayList<>();

    private final List<Subscriber> subscribers = new ArrayList<>();

    @TempDir
    Path folder;

    private TestCluster cluster;
    private TestCluster standby;
    private TestDatabase database;

    @AfterEach
    void stopAll() throws IOException {
        subscribers.forEach(Subscriber::close);
        servers.forEach(ServerProcess::kill);
        for (Proxy proxy : proxies.stream().flatMap(List::stream).toList()) {
            proxy.close();
        }
        cluster.close();
        standby.close();
    }

    @Test
    void nothingIsLostTornOrLeftBehind() throws Exception {
        cluster = TestCluster.start(Map.of("fsync", "on", "wal_keep_size", "256MB"));
        database = cluster.createDatabase();
        standby = cluster.addStandby();
        database.requireStandbys("standby");
        await().until(() -> database.on(standby)
                        .column("SELECT 1 FROM pg_stat_wal_receiver")
                        .size()
                == 1);
        try (Ledger ledger = new Ledger(database)) {
            for (int i = 0; i < addresses.size(); i++) {
                proxies.add(List.of(new Proxy(cluster.port()), new Proxy(standby.port())));
                servers.add(launch(i));
            }
            servers.forEach(ServerProcess::awaitReady);
            addresses.forEach(server -> subscribers.addAll(List.of(new Subscriber(server), new Subscriber(server))));
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> subscribers.stream().allMatch(each -> each.socket() != null));
            ledger.start(addresses, random.nextLong());

            Map<Fault, Long> slowest = new EnumMap<>(Fault.class);
            List<Fault> order = Arrays.asList(Fault.values());
            int faults = Seeds.size("faults", order.size());
            for (int i = 0; i < faults; i++) {
                if (i % order.size() == 0) {
                    Collections.shuffle(order, random);
                }
                Fault fault = order.get(i % order.size());
                int before = ledger.acknowledged();
                ledger.pause(false);
                await().atMost(Duration.ofSeconds(30)).until(() -> ledger.acknowledged() > before + 10);
                inflict(fault, random.nextInt(servers.size()), ledger);
                slowest.merge(fault, millisToCatchUp(ledger, fault + ", number " + i), Math::max);
                subscribers.forEach(subscriber -> subscriber.socket().allowRewind(false));
                ledger.assertNothingIsLost();
            }
            System.out.printf(
                    "%d faults, %d acknowledged writes, %d frames; slowest catching up in ms: %s%n",
                    faults,
                    ledger.acknowledged(),
                    subscribers.stream().mapToInt(each -> each.frames.get()).sum(),
                    slowest);
            assertThat(ledger.failures)
                    .as("only unanswered, or told to try again")
                    .allMatch(failure -> failure.matches("(?s)(0|503) .*"));
        }
        for (URI server : addresses) {
            await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> {
                JsonNode table = new Api(server).describe("ledger");
                assertThat(table.get("engine").asText())
                        .as("the engine of %s, with the note %s", server, table.get("note"))
                        .isEqualTo("memory");
            });
        }
        subscribers.forEach(Subscriber::close);
        for (URI server : addresses) {
            await().atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> assertThat(Scrape.sum(new Api(server), "livegrid_quota_used"))
                            .isZero());
            assertThat(Scrape.sum(new Api(server), "livegrid_mirror_failures_total"))
                    .isZero();
        }
        await().untilAsserted(() -> assertThat(slots()).hasSize(servers.size()));
        servers.get(0).kill();
        servers.get(1).close();
        await().untilAsserted(() -> assertThat(slots()).isEmpty());
    }

    /** Returns once the cause is gone. */
    private void inflict(Fault fault, int victim, Ledger ledger) throws IOException, InterruptedException {
        long millis = random.nextInt(LONGEST_FAULT_MILLIS);
        switch (fault) {
            case KILL_SERVER -> {
                servers.get(victim).kill();
                servers.set(victim, launch(victim));
                servers.get(victim).awaitReady();
            }
            case KILL_DATABASE -> {
                cluster.kill();
                Thread.sleep(millis);
                assertThat(new Api(addresses.get(victim)).get("/q/health/live").statusCode())
                        .isEqualTo(200);
                // A start fails until the killed processes have been reaped.
                await().atMost(Duration.ofMinutes(2)).ignoreExceptions().until(() -> {
                    cluster.restart();
                    return true;
                });
            }
            case CUT_CONNECTIONS -> disturb(proxies.get(victim), Proxy::cut, millis);
            case STALL_CONNECTIONS -> disturb(proxies.get(victim), Proxy::stall, 2 * millis);
            case FAIL_OVER -> failOver(ledger);
            case HANG_UP -> new Quitters(addresses.get(victim), "ledger", () -> null).run(60, random.nextLong());
            case END_REPLICATION -> {
                await().atMost(Duration.ofSeconds(30))
                        .until(() -> !database.column(
                                        "SELECT pg_terminate_backend(active_pid) FROM pg_replication_slots")
                                .isEmpty());
                Thread.sleep(millis / 10);
            }
            case STALL_CLIENT -> {
                LiveClient client =
                        subscribers.get(random.nextInt(subscribers.size())).socket();
                hold(client::pause, millis, client::resume);
            }
        }
    }

    /** The old primary comes back as the standby, so a server that stays with it can read but not write. */
    private void failOver(Ledger ledger) throws IOException {
        // An answer by SQL may have the version of a write that was under way, and that the standby lacks.
        subscribers.forEach(subscriber -> subscriber.socket().allowRewind(true));
        TestCluster demoted = cluster;
        demoted.kill();
        cluster = standby;
        standby = demoted;
        standby.becomeStandbyOf(cluster);
        database = database.on(cluster);
        // The first standby was copied before this was set, and would take writes with no standby of its own.
        database.requireStandbys("standby");
        database.execute("SELECT pg_promote()");
        ledger.moveTo(database);
    }

    private static void disturb(List<Proxy> all, Consumer<Proxy> fault, long millis) throws InterruptedException {
        hold(() -> all.forEach(fault), millis, () -> all.forEach(Proxy::heal));
    }

    private static void hold(Runnable begin, long millis, Runnable end) throws InterruptedException {
        begin.run();
        Thread.sleep(millis);
        end.run();
    }

    private long millisToCatchUp(Ledger ledger, String after) {
        long start = System.nanoTime();
        ledger.pause(true);
        await("catching up after " + after).atMost(TO_CATCH_UP).untilAsserted(() -> {
            assertThat(ledger.isAtRest()).as("writes have been answered").isTrue();
            assertThat(subscribers.stream().map(Subscriber::shown)).containsOnly(ledger.truth());
        });
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    }

    private ServerProcess launch(int server) {
        String url = "postgres://postgres@127.0.0.1:%d,127.0.0.1:%d/%s?target_session_attrs=read-write"
                .formatted(
                        proxies.get(server).get(0).port(),
                        proxies.get(server).get(1).port(),
                        database.name());
        return ServerProcess.launch(
                folder,
                Map.of(),
                "--database",
                url,
                "--writable",
                "--port",
                "" + addresses.get(server).getPort());
    }

    private List<String> slots() {
        return database.column("SELECT slot_name FROM pg_replication_slots");
    }
}
