package io.livegrid.catalog;

import io.livegrid.access.Caller;
import io.livegrid.access.Quota;
import io.livegrid.access.Quotas;
import io.livegrid.access.Rules;
import io.livegrid.catalog.follow.Followers;
import io.livegrid.catalog.follow.LoadedMirror;
import io.livegrid.catalog.follow.MemoryBudget;
import io.livegrid.catalog.watch.ReconnectingConnection;
import io.livegrid.catalog.watch.SchemaWatcher;
import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.catalog.watch.StallGuard;
import io.livegrid.catalog.watch.WalHistory;
import io.livegrid.catalog.watch.WalProbe;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.limits.Limits;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.compute.ComputedColumns;
import io.livegrid.query.compute.Definitions;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.result.Slice;
import io.livegrid.replication.ChangeStream;
import io.livegrid.replication.PublicationGuard;
import io.livegrid.sql.SqlEngine;
import io.livegrid.sql.SqlWriter;
import io.livegrid.sql.schema.DatabaseRoles;
import io.livegrid.sql.schema.Installation;
import io.livegrid.sql.schema.SchemaReader;
import io.vertx.core.Vertx;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The way to the data: which tables exist, and their answers from whichever engine serves them. Only the
 * constructor and {@link #close} block. Futures fail with a {@link Problem}.
 */
public final class Catalog implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Catalog.class.getName());
    private static final long TICK_MILLIS = 500;
    private static final Duration STREAM_START = Duration.ofSeconds(2);

    private final Tables tables = new Tables(this::serve);
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().daemon().name("livegrid-tick").factory());

    private final Executor workers = CatalogThreads.workers();
    private final DatabaseUrl url;
    private final Clock clock;
    private final SchemaWatcher watcher;
    private final ChangeStream stream;
    private final WalProbe probe;
    private final WalHistory log;
    private final ReconnectingConnection publisher;
    private final MemoryBudget budget;
    private final Quotas quotas;
    private final Followers followers;
    private final SqlEngine sql;
    private final SqlWriter writer;
    private final TableFinder finder;
    private final Router router;
    private final RowAccess rows;
    private final CatalogMetrics metrics;
    private final DatabaseMonitor monitor;
    private final List<String> installWarnings;

    /**
     * Connects, and reads the tables.
     *
     * @param memoryBytes the budget for mirrors; 0 serves everything by SQL
     */
    public Catalog(
            Vertx vertx,
            DatabaseUrl url,
            List<String> tablePatterns,
            List<String> databaseRoles,
            boolean writable,
            long memoryBytes,
            Limits limits,
            Clock clock) {
        this.url = url;
        this.clock = clock;
        DatabaseRoles roles = new DatabaseRoles(databaseRoles);
        watcher =
                new SchemaWatcher(url, new SchemaReader(tablePatterns, writable), roles, tables::update, this::reached);
        stream = new ChangeStream(url, () -> tables.forEach(ServedTable::reconsider));
        probe = new WalProbe(url);
        log = new WalHistory(probe);
        publisher = new ReconnectingConnection(url);
        budget = new MemoryBudget(memoryBytes);
        quotas = Quotas.of(limits.capacity(), memoryBytes);
        followers = new Followers(url, watcher, publisher, budget, CatalogThreads.forMirrors(workers));
        sql = new SqlEngine(vertx, url, limits, workers);
        finder = new TableFinder(tables, watcher, probe, workers);
        router = new Router(tables, finder, url, watcher, probe, stream, quotas, workers, sql);
        writer = new SqlWriter(vertx, url, limits, workers);
        rows = new RowAccess(
                finder,
                clock,
                router.turns(),
                new CallerSqlQueue(quotas.sql(), SqlWriter.CONNECTIONS, workers),
                sql,
                writer);
        metrics = new CatalogMetrics(tables, stream, log, followers);
        monitor = new DatabaseMonitor(url, watcher, stream, publisher);
        installWarnings = start(roles);
        url.onMove(() -> workers.execute(this::moved));
    }

    public List<String> tableNames() {
        return tables.names();
    }

    /** What keeps the whole database from being served exactly or fast, each with its fix. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(installWarnings);
        String note = stream.state().note();
        if (note != null) {
            warnings.add("Tables are served by SQL and polled. " + note);
        }
        return warnings;
    }

    public boolean isReachable() {
        return watcher.isReachable();
    }

    /** The tables that the caller may see, as they are now. Listing one does not count as using it. */
    public CompletableFuture<List<TableInfo>> list(Caller caller) {
        return watcher.refresh().thenApplyAsync(refreshed -> infos(caller), workers);
    }

    /** Counts as a use, and waits briefly so that a small table is described as it will be served. */
    public CompletableFuture<TableInfo> describe(Caller caller, String name) {
        Set<String> linked = new HashSet<>(Set.of(name));
        tables.schema().links(name).forEach(link -> linked.add(link.table()));
        return finder.catchUp(linked)
                .thenCompose(flushed -> finder.use(caller, name).table().whenSettled())
                .thenApplyAsync(settled -> finder.use(caller, name).info().seenBy(caller), workers);
    }

    /** As {@link #describe}, for checking settings, which may name any table or unique index that was just made. */
    public CompletableFuture<TableInfo> describeAfterRefresh(Caller caller, String name) {
        return watcher.refresh().thenComposeAsync(refreshed -> describe(caller, name), workers);
    }

    /** The answer holds the request's {@code after}, and every durable commit from before this call. */
    public CompletableFuture<Slice> query(Caller caller, String table, QueryRequest request) {
        QueryBinding binding = new QueryBinding(caller, request, clock);
        Quota.Permit memory = router.reserve(quotas().answerMemory(), table, binding);
        CompletableFuture<Slice> answer = new CompletableFuture<>();
        // The memory is held until those who wait for the answer have encoded it.
        var _ = router.readLatest(new Router.Read(table, binding, request.after(), false, null, null))
                .whenComplete((slice, failure) -> {
                    try (memory) {
                        if (failure == null) {
                            answer.complete(slice);
                        } else {
                            answer.completeExceptionally(failure);
                        }
                    }
                });
        return answer;
    }

    /** For work that must not begin for a table that the caller's roles do not reach. */
    public void requireReadable(Caller caller, String table) {
        if (!caller.rightsOn(table).mayRead()) {
            throw tables.notFound(caller, table);
        }
    }

    /** The same, for work that reads no rows, and that PostgreSQL therefore never checks against a database role. */
    public void requireGranted(Caller caller, String table) {
        requireReadable(caller, table);
        if (caller.databaseRole() != null && !tables.isVisible(caller, table)) {
            throw tables.notFound(caller, table);
        }
    }

    /** The table of which this one is a partition, if the caller may see one. */
    public Optional<String> parentOf(Caller caller, String table) {
        return tables.parentOf(caller, table);
    }

    /** Another table whose settings compute a column or its title from this one. */
    public Optional<String> computingFrom(String table) {
        return tables.computingFrom(table);
    }

    /** A sentence for each rule that does not fit the tables as they are now. */
    public List<String> mistakesIn(Rules rules) {
        return rules.mistakesFor(tables.all());
    }

    public Quotas quotas() {
        return quotas;
    }

    public CatalogMetrics metrics() {
        return metrics;
    }

    public RowAccess rows() {
        return rows;
    }

    /** Opens a feed. {@code onChange} runs on any thread and must be cheap. It may run when nothing has changed. */
    public Feed follow(Caller caller, String table, QueryRequest request, Runnable onChange) {
        QueryBinding binding = new QueryBinding(caller, request, clock);
        return tables.open(table, served -> new Feed(tables, served, router, binding, onChange));
    }

    /** Sets what a table's settings add to every query of it. Open feeds follow. */
    public void define(String name, Definitions definitions) {
        tables.define(name, definitions);
    }

    /** The names of the columns that a table's settings compute for the caller. None if there is no such table. */
    public Set<String> computedColumns(Caller caller, String table) {
        return Optional.ofNullable(tables.schema().entries().get(table))
                .flatMap(entry -> tables.namespace(caller, entry.table()))
                .map(ComputedColumns::namesOf)
                .orElse(Set.of());
    }

    /** Whether the answer to a request may have computed columns, and so depend on other tables. */
    public boolean computes(String table, QueryRequest request) {
        return tables.computes(table, request);
    }

    @Override
    public void close() {
        boolean mayHavePublished = stream.hasRun() && isReachable() && !url.isStandby();
        ticker.shutdownNow();
        monitor.close();
        watcher.close();
        tables.forEach(ServedTable::close);
        stream.close();
        probe.close();
        sql.close();
        writer.close();
        try (publisher) {
            if (mayHavePublished) {
                publisher.run(this::unpublishIfAlone);
            }
        } catch (SQLException failure) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "The publication livegrid could not be emptied: {0}",
                    failure.getMessage());
        }
    }

    /** The mirror that serves a table now. Tests tell by it whether the table was loaded again. */
    @Nullable
    LoadedMirror loadedMirror(String name) {
        ServedTable table = tables.find(name);
        return table == null ? null : table.loadedMirror();
    }

    private List<String> start(DatabaseRoles roles) {
        try {
            List<String> warnings = new ArrayList<>(publisher.call(Installation::install));
            warnings.addAll(publisher.call(roles::warnings));
            probe.start();
            watcher.start();
            stream.start(STREAM_START);
            var unused = ticker.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
            StallGuard guard = new StallGuard(stream, probe);
            unused = ticker.scheduleWithFixedDelay(guard::look, 0, StallGuard.PERIOD_MILLIS, TimeUnit.MILLISECONDS);
            unused = ticker.scheduleWithFixedDelay(log::sample, 0, WalHistory.PERIOD_MILLIS, TimeUnit.MILLISECONDS);
            monitor.start();
            return warnings;
        } catch (SQLException | InterruptedException failure) {
            close();
            if (failure instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            throw new Problem(ErrorCode.DATABASE_UNAVAILABLE, "The tables could not be read: " + failure.getMessage());
        }
    }

    private ServedTable serve(String name) {
        return new ServedTable(name, stream, probe, log, followers, clock);
    }

    private List<TableInfo> infos(Caller caller) {
        List<TableInfo> infos = new ArrayList<>();
        for (String name : tables.names()) {
            ServedTable table = tables.find(name);
            SourceTable source = table == null ? null : table.source();
            if (table != null && source != null) {
                tables.namespace(caller, source.table())
                        .ifPresent(names -> infos.add(table.info(source, names).seenBy(caller)));
            }
        }
        return infos;
    }

    private void reached(boolean reachable) {
        if (reachable) {
            LOG.log(System.Logger.Level.INFO, "The database is back.");
            log.forget();
            stream.retryNow();
        } else {
            LOG.log(System.Logger.Level.WARNING, "The database is out of reach.");
            tables.forEach(table -> table.gate().reset());
        }
        tables.forEach(ServedTable::announce);
    }

    /** The other server may lack the last commits, and may have others. */
    private void moved() {
        if (!ticker.isShutdown()) {
            String address = url.currentAddress();
            LOG.log(System.Logger.Level.INFO, "Following a new or restarted database server at {0}.", address);
            log.forget();
            tables.forEach(table -> table.gate().reset());
            tables.forEach(ServedTable::announce);
        }
    }

    private void tick() {
        try {
            if (isReachable()) {
                tables.forEach(ServedTable::tick);
            }
            workers.execute(budget::enforce);
        } catch (RuntimeException | OutOfMemoryError failure) {
            LOG.log(System.Logger.Level.ERROR, "Polling failed unexpectedly", failure);
        }
    }

    /** With no server watching, a published table that lost its key would refuse its owner's writes for good. */
    private void unpublishIfAlone(Connection connection) throws SQLException {
        if (!stream.hasPeers(connection)) {
            PublicationGuard.empty(connection);
        }
    }
}
