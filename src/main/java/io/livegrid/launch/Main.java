package io.livegrid.launch;

import io.livegrid.options.BadStart;
import io.livegrid.options.CommandLine;
import io.livegrid.options.StartOptions;
import io.quarkus.runtime.annotations.QuarkusMain;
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
        System.exit(run(List.of(arguments)));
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
            return new Launch(StartOptions.read(arguments, System.getenv())).run();
        } catch (BadStart e) {
            System.err.println("livegrid: " + e.getMessage());
            return 1;
        }
    }
}
