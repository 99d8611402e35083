package io.livegrid.launch;

import io.livegrid.options.BadStart;
import io.livegrid.options.CommandLine;
import io.livegrid.options.StartOptions;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.security.Security;
import java.util.List;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The entry point. It runs before Quarkus, which starts only once there is a database to serve. */
@QuarkusMain
public final class Main {
    public static void main(String[] arguments) {
        // The JDBC driver logs before Quarkus is up. The first logger fixes the manager, which keeps all that is
        // logged until then, at any level.
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
        Logger.getLogger("org.postgresql").setLevel(Level.WARNING);
        // Browsers leave braces in a query string, which Quarkus would refuse with no explanation.
        System.setProperty("vertx.disableURIValidation", "true");
        // Java would keep an address for 30 s, and so lead to the old primary for that long after a failover.
        if (Security.getProperty("networkaddress.cache.ttl") == null
                && System.getProperty("sun.net.inetaddr.ttl") == null) {
            Security.setProperty("networkaddress.cache.ttl", "5");
        }
        int status = run(List.of(arguments));
        // A good end is a signal, which exits by itself, or a reload in dev mode, which must not.
        if (status != 0) {
            System.exit(status);
        }
    }

    private static int run(List<String> arguments) {
        if (arguments.contains("--help") || arguments.contains("-h")) {
            System.out.print(CommandLine.help());
            return 0;
        }
        if (arguments.contains("--version")) {
            String version = Main.class.getPackage().getImplementationVersion();
            System.out.println("Livegrid " + Objects.toString(version, "(not packaged)"));
            return 0;
        }
        try {
            StartOptions options = StartOptions.read(arguments, System.getenv());
            if (options.token().isPresent()) {
                System.out.println(options.token().get().sign(options.auth().orElseThrow()));
                return 0;
            }
            return new Launch(options).run();
        } catch (RuntimeException | Error failure) {
            System.err.println("livegrid: " + BadStart.of(failure).getMessage());
            return 1;
        }
    }
}
