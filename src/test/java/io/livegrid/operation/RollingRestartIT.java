package io.livegrid.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livegrid.testing.Ports;
import io.livegrid.testing.ServerProcess;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two servers behind a real nginx, with the configuration that the docs give, are restarted in turn under load. */
class RollingRestartIT {
    /** A reload closes idle connections even as a client sends on one, whatever is behind nginx. So none is kept. */
    private static final String AROUND = """
            daemon off;
            pid nginx.pid;
            error_log nginx.log notice;
            events {}
            http {
                access_log off;
                keepalive_timeout 0;
                client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
                %s
            }""";

    private final int[] ports = IntStream.generate(Ports::free).limit(3).toArray();
    private final URI front = URI.create("http://127.0.0.1:" + ports[0]);
    private final Map<Integer, ServerProcess> servers = new HashMap<>();

    @TempDir
    Path folder;

    private String program;

    @Test
    void noRequestFailsAndSubscribersRecover() throws Exception {
        program = Programs.find("nginx");
        try (TestDatabase database = TestCluster.shared().createDatabase();
                Ledger ledger = new Ledger(database)) {
            configure(0);
            Process nginx = nginx();
            try {
                List.of(1, 2).forEach(server -> launch(server, database));
                servers.values().forEach(ServerProcess::awaitReady);
                restartUnderLoad(database, ledger);
            } finally {
                nginx.destroy();
                servers.values().forEach(ServerProcess::kill);
            }
        }
    }

    private void restartUnderLoad(TestDatabase database, Ledger ledger) throws Exception {
        try (Subscriber subscriber = new Subscriber(front)) {
            ledger.start(List.of(front, front, front), 0);
            for (int server : List.of(1, 2)) {
                awaitTraffic(ledger, subscriber);
                reloadWithout(server);
                servers.get(server).close();
                launch(server, database).awaitReady();
                reloadWithout(0);
            }
            awaitTraffic(ledger, subscriber);
            ledger.pause(true);
            await().until(() -> ledger.isAtRest() && subscriber.shown().equals(ledger.truth()));

            System.out.println(ledger.requests + " requests through nginx, " + ledger.failures.size() + " failed");
            assertThat(ledger.failures).isEmpty();
            assertThat(subscriber.closeStatuses).containsOnly(1012);
            ledger.assertNothingIsLost();
        }
    }

    private static void awaitTraffic(Ledger ledger, Subscriber subscriber) {
        int writes = ledger.acknowledged();
        int frames = subscriber.frames.get();
        await().atMost(Duration.ofSeconds(30))
                .until(() -> ledger.acknowledged() > writes + 20 && subscriber.frames.get() > frames + 2);
    }

    private ServerProcess launch(int server, TestDatabase database) {
        servers.put(
                server,
                ServerProcess.launch(
                        folder,
                        Map.of(),
                        "--database",
                        database.url().toString(),
                        "--writable",
                        "--drain-time",
                        "1s",
                        "--port",
                        "" + ports[server]));
        return servers.get(server);
    }

    /** nginx does not read readiness, so it is told, as Kubernetes would tell it. Server 0 is none. */
    private void reloadWithout(int server) throws Exception {
        configure(server);
        long retired = retiredWorkers();
        assertThat(nginx("-s", "reload").waitFor()).isZero();
        // Until then the old worker takes requests, and knows nothing of the change.
        await().until(() -> retiredWorkers() > retired);
    }

    private long retiredWorkers() throws IOException {
        return Files.readAllLines(folder.resolve("nginx.log")).stream()
                .filter(line -> line.contains("gracefully shutting down"))
                .count();
    }

    private void configure(int down) throws IOException {
        String site = Files.readString(Path.of("deploy/nginx.conf"))
                .replace(":808" + down + " max_fails=0", ":808" + down + " down");
        for (int i = 0; i < ports.length; i++) {
            site = site.replace(":808" + i, ":" + ports[i]);
        }
        Files.writeString(folder.resolve("nginx.conf"), AROUND.formatted(site));
    }

    private Process nginx(String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(program, "-p", folder.toString(), "-c", "nginx.conf", "-e", "nginx.log"));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("nginx.out").toFile())
                .start();
    }
}
