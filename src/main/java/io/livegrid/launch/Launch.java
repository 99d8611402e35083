package io.livegrid.launch;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.launch.demo.DemoTable;
import io.livegrid.launch.demo.DemoWriter;
import io.livegrid.launch.embedded.EmbeddedDatabase;
import io.livegrid.options.BadStart;
import io.livegrid.options.CurrentOptions;
import io.livegrid.options.HttpLimits;
import io.livegrid.options.StartOptions;
import io.quarkus.runtime.ImageMode;
import io.quarkus.runtime.Quarkus;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** One run of the server: starts the database, the demo and Quarkus, and stops them in the opposite order. */
final class Launch {
    private final StartOptions options;
    private final ListenAddress address;
    private final List<String> startLines = new ArrayList<>();
    private final CompletableFuture<Void> finished = new CompletableFuture<>();
    private volatile boolean signalled;

    Launch(StartOptions options) {
        this.options = options;
        this.address = ListenAddress.resolve(
                options.host(),
                options.port(),
                options.allowAnonymous() || options.auth().isPresent());
    }

    /** Blocks until all has stopped, and returns the exit status. */
    int run() {
        // Dev mode keeps the port through a reload.
        if (!Boolean.getBoolean("livegrid.dev")) {
            address.requireFree();
        }
        options.operation().metricsPort().ifPresent(port -> new ListenAddress(address.address(), port).requireFree());
        FileImports.check(options);
        // On a signal, Quarkus's own hook stops Quarkus. This one keeps the JVM alive while this thread stops the rest.
        Runtime.getRuntime().addShutdownHook(new Thread(this::awaitFinish, "livegrid-stop"));
        try {
            return options.database().map(this::serveExternal).orElseGet(this::serveEmbedded);
        } finally {
            finished.complete(null);
        }
    }

    private void awaitFinish() {
        signalled = true;
        finished.join();
    }

    private int serveExternal(DatabaseUrl database) {
        startLines.add(Serving.line("Database", database + (options.writable() ? "" : " (read-only; see --writable)")));
        return serve(database);
    }

    private int serveEmbedded() {
        if (ImageMode.current().isNativeImage()) {
            throw new BadStart("The native binary has no embedded database. Give --database URL, or run the jar.");
        }
        try (EmbeddedDatabase embedded = EmbeddedDatabase.start(options.dataDir())) {
            startLines.add(Serving.line("Data", options.dataDir().toString()));
            startLines.add(Serving.line("SQL", embedded.psqlCommand()));
            return serve(embedded.url());
        }
    }

    private int serve(DatabaseUrl database) {
        DatabaseCheck.require(database);
        startLines.addAll(FileImports.run(options, database, () -> signalled));
        if (!options.demo() || signalled) {
            return runQuarkus(database);
        }
        boolean added = DemoTable.addIfAbsent(database);
        startLines.add(Serving.line(
                "Demo",
                (added ? "added" : "kept") + " the orders table with its customers and products, which keep changing"));
        startLines.add(Serving.DEMO);
        try (DemoWriter writer = new DemoWriter(database)) {
            writer.start();
            return runQuarkus(database);
        }
    }

    private int runQuarkus(DatabaseUrl database) {
        if (signalled) {
            return 0;
        }
        CurrentOptions.set(options.serving(database));
        System.setProperty("quarkus.http.host", address.address().getHostAddress());
        System.setProperty("quarkus.http.port", Integer.toString(address.port()));
        HttpLimits.properties(options.limits()).forEach(System::setProperty);
        options.operation().properties().forEach(System::setProperty);
        AtomicInteger status = new AtomicInteger();
        AtomicReference<Throwable> cause = new AtomicReference<>();
        // Given a handler, Quarkus prints nothing of a failure.
        Quarkus.run(
                Serving.class,
                (code, failure) -> {
                    status.set(code);
                    cause.set(failure);
                },
                startLines.toArray(String[]::new));
        Throwable failure = cause.get();
        if (failure != null && !signalled) {
            throw BadStart.of(failure);
        }
        return status.get();
    }
}
