package io.livegrid.launch;

import io.livegrid.catalog.Catalog;
import io.livegrid.jvm.JvmTuning;
import io.livegrid.launch.demo.DemoLook;
import io.livegrid.options.ServerOptions;
import io.livegrid.store.Store;
import io.quarkus.runtime.ImageMode;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.annotations.CommandLineArguments;
import io.quarkus.vertx.http.HttpServer;
import jakarta.enterprise.event.Observes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs once Quarkus is serving: tells the user where and what, then waits for a signal. */
public class Serving implements QuarkusApplication {
    /** An argument that asks for the demo's settings and views. */
    static final String DEMO = "--demo";

    private static final System.Logger LOG = System.getLogger(Serving.class.getName());
    private static final int MOST_TABLES_LISTED = 12;

    private final ServerOptions options;
    private final Catalog catalog;
    private final Store store;
    private final HttpServer http;
    private final DemoLook demoLook;
    private Optional<String> demoNote = Optional.empty();

    Serving(ServerOptions options, Catalog catalog, Store store, HttpServer http, DemoLook demoLook) {
        this.demoLook = demoLook;
        this.store = store;
        this.catalog = catalog;
        this.options = options;
        this.http = http;
    }

    /** Before requests are served, so that the first page has the demo's views. A signal also waits for the start. */
    void prepare(@Observes StartupEvent start, @CommandLineArguments String[] startLines) {
        if (List.of(startLines).contains(DEMO) && store.note().isEmpty()) {
            demoNote = demoLook.install();
        }
    }

    /** @param startLines what {@link Launch} has to add, each made by {@link #line}, and perhaps {@link #DEMO} */
    @Override
    public int run(String... startLines) {
        List<String> lines = new ArrayList<>();
        lines.add("Livegrid is ready at " + pageUrl(options.host(), http.getPort()));
        lines.add(line("Tables", tables(catalog.tableNames(), options.tables())));
        lines.addAll(List.of(startLines));
        lines.remove(DEMO);
        demoNote.ifPresent(note -> lines.add(line("Note", note)));
        catalog.warnings().forEach(warning -> lines.add(line("Note", warning)));
        options.auth().ifPresent(auth -> {
            catalog.mistakesIn(auth.rules()).forEach(mistake -> lines.add(line("Note", mistake)));
            if (auth.hasSecret()) {
                lines.add(line("Sign-in", "for a token, run this again with --issue-token NAME --roles admin"));
            } else if (auth.issuer() == null || auth.audience() == null) {
                lines.add(line(
                        "Note",
                        "Tokens that the key signed for other services may pass. Set auth.issuer and auth.audience."));
            }
        });
        store.note().ifPresent(note -> lines.add(line("Note", note)));
        if (options.operation().logJson()) {
            lines.forEach(line -> LOG.log(System.Logger.Level.INFO, line.strip()));
        } else {
            System.out.println(String.join(System.lineSeparator(), lines));
        }
        if (!ImageMode.current().isNativeImage()) {
            JvmTuning.start(() -> catalog.quotas().requests().used() > 0);
        }
        Quarkus.waitForExit();
        return 0;
    }

    /** Control characters are blanked, since a table's name must not steer the terminal. */
    static String line(String label, String text) {
        return "  %-10s%s".formatted(label + ":", text.replaceAll("\\p{Cc}", " "));
    }

    static String tables(List<String> names, List<String> patterns) {
        if (names.isEmpty()) {
            return "none yet in " + String.join(",", patterns) + " (create one, or see --tables and --demo)";
        }
        int unlisted = Math.max(0, names.size() - MOST_TABLES_LISTED);
        String listed = String.join(", ", names.subList(0, names.size() - unlisted));
        return unlisted == 0 ? listed : listed + " and " + unlisted + " more";
    }

    static String pageUrl(String host, int port) {
        // A browser cannot open the address that means "every interface".
        String reachable = host.matches("0\\.0\\.0\\.0|::") ? "localhost" : host;
        return "http://" + (reachable.contains(":") ? "[" + reachable + "]" : reachable) + ":" + port + "/";
    }
}
