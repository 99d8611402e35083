package io.livegrid.options;

import io.livegrid.access.Auth;
import io.livegrid.access.Rules;
import io.livegrid.access.TokenRequest;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.limits.Capacity;
import io.livegrid.limits.Limits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The options, checked and with their defaults, before there is a database to serve.
 *
 * @param files to import, each as a table
 * @param importing how to import them
 * @param database empty for the embedded one
 * @param token to print, in place of serving
 */
public record StartOptions(
        List<Path> files,
        ImportFlags importing,
        boolean demo,
        Optional<DatabaseUrl> database,
        Path dataDir,
        List<String> tables,
        boolean writable,
        String host,
        int port,
        long memoryBytes,
        List<String> allowOrigin,
        boolean allowAnonymous,
        Optional<Auth> auth,
        Optional<TokenRequest> token,
        RuntimeOptions operation,
        Limits limits) {

    /**
     * Reads flags, then variables, then the file that either names; the first to set an option wins.
     *
     * @throws BadStart if any of them is wrong
     */
    public static StartOptions read(List<String> arguments, Map<String, String> environment) {
        Setting.requireDecoded(System.getProperty("user.dir"), "The working folder");
        List<Path> files = new ArrayList<>();
        Map<Option, Setting> given = CommandLine.read(arguments, files);
        Environment.read(environment).forEach(given::putIfAbsent);
        Setting file = given.get(Option.CONFIG);
        if (file == null) {
            return of(given, files, Optional.empty());
        }
        ConfigFile config = ConfigFile.read(file.asPath());
        config.given().forEach(given::putIfAbsent);
        return of(given, files, config.rules());
    }

    static StartOptions of(Map<Option, Setting> given, List<Path> files, Optional<Rules> rules) {
        GivenOptions settings = new GivenOptions(given);
        return new StartOptions(
                List.copyOf(files),
                ImportFlags.read(settings),
                settings.isOn(Option.DEMO),
                settings.find(Option.DATABASE).map(StartOptions::database),
                settings.read(
                        Option.DATA_DIR,
                        Setting::asPath,
                        Path.of("livegrid-data").toAbsolutePath()),
                settings.read(Option.TABLES, StartOptions::tables, List.of("public.*")),
                settings.isOn(Option.WRITABLE),
                settings.read(Option.HOST, StartOptions::host, "127.0.0.1"),
                settings.read(Option.PORT, port -> port.asNumber(0, 65_535), 8080),
                settings.read(
                        Option.MEMORY,
                        StartOptions::memory,
                        Runtime.getRuntime().maxMemory() / 2),
                settings.read(Option.ALLOW_ORIGIN, Setting::asOrigins, List.of()),
                settings.isOn(Option.ALLOW_ANONYMOUS),
                AuthOptions.read(settings, rules),
                AuthOptions.tokenRequest(settings),
                RuntimeOptions.read(settings),
                limits(settings));
    }

    /** The options for serving {@code served}, which is {@link #database} or else the embedded database. */
    public ServerOptions serving(DatabaseUrl served) {
        return new ServerOptions(
                served,
                tables,
                writable || database.isEmpty(),
                host,
                memoryBytes,
                allowOrigin,
                allowAnonymous,
                auth,
                operation,
                limits);
    }

    private static Limits limits(GivenOptions settings) {
        Limits usual = Limits.DEFAULTS;
        return new Limits(
                settings.count(Option.LIMITS_ROWS, usual.rows()),
                settings.count(Option.LIMITS_LIVE_ROWS, usual.liveRows()),
                settings.count(Option.LIMITS_FILTER_NODES, usual.filterNodes()),
                // Filters are walked by recursion, so their depth must fit on the stack.
                settings.read(Option.LIMITS_FILTER_DEPTH, depth -> depth.asNumber(1, 200), usual.filterDepth()),
                settings.count(Option.LIMITS_LIST_VALUES, usual.listValues()),
                settings.count(Option.LIMITS_SEARCH_LENGTH, usual.searchLength()),
                settings.count(Option.LIMITS_SORT_COLUMNS, usual.sortColumns()),
                settings.count(Option.LIMITS_GROUP_COLUMNS, usual.groupColumns()),
                settings.count(Option.LIMITS_SELECTED_IDS, usual.selectedIds()),
                settings.count(Option.LIMITS_SUBSCRIPTIONS, usual.subscriptions()),
                settings.read(Option.LIMITS_JSON_SIZE, StartOptions::bufferSize, usual.jsonBytes()),
                settings.read(Option.LIMITS_URL_SIZE, StartOptions::bufferSize, usual.urlBytes()),
                settings.read(Option.LIMITS_UPLOAD_SIZE, Setting::asSize, usual.uploadBytes()),
                settings.read(Option.LIMITS_SQL_TIME, Setting::asTime, usual.sqlTime()),
                settings.read(Option.LIMITS_COUNT_TIME, Setting::asTime, usual.countTime()),
                capacity(settings));
    }

    private static Capacity capacity(GivenOptions settings) {
        Capacity usual = Capacity.DEFAULTS;
        return new Capacity(
                settings.count(Option.LIMITS_SOCKETS, usual.sockets()),
                settings.count(Option.LIMITS_VIEWS, usual.views()),
                settings.count(Option.LIMITS_REQUESTS, usual.requests()),
                settings.count(Option.LIMITS_SQL_QUERIES, usual.sqlQueries()),
                settings.count(Option.LIMITS_TRANSFERS, usual.transfers()),
                settings.read(Option.LIMITS_CALLER_SHARE, share -> share.asNumber(1, 100), usual.callerShare()));
    }

    private static DatabaseUrl database(Setting setting) {
        try {
            return DatabaseUrl.parse(setting.text());
        } catch (IllegalArgumentException e) {
            throw new BadStart(setting.origin() + ": " + e.getMessage(), e);
        }
    }

    private static List<String> tables(Setting setting) {
        List<String> tables = setting.asList();
        if (tables.isEmpty()) {
            throw setting.mustBe("a list such as public.*,sales.orders");
        }
        return tables;
    }

    private static String host(Setting setting) {
        return setting.text().replaceFirst("^\\[(.*)]$", "$1");
    }

    private static long memory(Setting setting) {
        long bytes = setting.asSize();
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes >= heap) {
            throw new BadStart(setting.origin() + " is " + setting.text() + ", but Java's whole heap is " + (heap >> 20)
                    + "m. Lower it, or raise the heap with -Xmx in JDK_JAVA_OPTIONS.");
        }
        return bytes;
    }

    /** A size that is held in memory whole, and that the HTTP server doubles. */
    private static int bufferSize(Setting setting) {
        long bytes = setting.asSize();
        if (bytes < 1 << 10 || bytes > 512 << 20) {
            throw setting.mustBe("from 1k to 512m");
        }
        return (int) bytes;
    }
}
