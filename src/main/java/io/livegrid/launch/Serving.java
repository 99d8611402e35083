package io.livegrid.launch;

import io.livegrid.options.ServerOptions;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.vertx.http.HttpServer;
import java.util.ArrayList;
import java.util.List;

/** Runs once Quarkus is serving: tells the user where and what, then waits for a signal. */
public class Serving implements QuarkusApplication {
    private final ServerOptions options;
    private final HttpServer http;

    Serving(ServerOptions options, HttpServer http) {
        this.options = options;
        this.http = http;
    }

    /** @param startLines what {@link Launch} has to add, each made by {@link #line} */
    @Override
    public int run(String... startLines) {
        List<String> lines = new ArrayList<>();
        lines.add("Livegrid is ready at " + pageUrl(options.host(), http.getPort()));
        lines.addAll(List.of(startLines));
        System.out.println(String.join(System.lineSeparator(), lines));
        Quarkus.waitForExit();
        return 0;
    }

    static String line(String label, String text) {
        return "  %-10s%s".formatted(label + ":", text);
    }

    static String pageUrl(String host, int port) {
        // A browser cannot open the address that means "every interface".
        String reachable = host.matches("0\\.0\\.0\\.0|::") ? "localhost" : host;
        return "http://" + (reachable.contains(":") ? "[" + reachable + "]" : reachable) + ":" + port + "/";
    }
}
