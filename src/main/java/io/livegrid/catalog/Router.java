package io.livegrid.catalog;

import io.livegrid.access.Quota;
import io.livegrid.access.Quotas;
import io.livegrid.catalog.follow.LoadedMirror;
import io.livegrid.catalog.watch.SchemaWatcher;
import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.catalog.watch.WalProbe;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.mirror.part.CannotAnswerException;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Query;
import io.livegrid.query.expression.Dependencies;
import io.livegrid.query.result.Slice;
import io.livegrid.replication.ChangeStream;
import io.livegrid.sql.SqlEngine;
import io.livegrid.sql.connect.StaleTableException;
import io.livegrid.table.Version;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers each read from the mirror if that is new enough, or soon will be, and otherwise by SQL. */
final class Router {
    /** How long a read waits for the mirror: for whatever happened to be committed, and for a version that it names. */
    private static final Duration PATIENCE = Duration.ofMillis(100);

    private static final Duration NAMED_PATIENCE = Duration.ofMillis(200);

    /** After this long, the stream may be waiting for the log to be flushed. */
    private static final long PUSH_AFTER_MILLIS = 20;

    /** How long a read waits for a standby to replay the version that it names, and how often it looks. */
    private static final Duration REPLAY_PATIENCE = Duration.ofSeconds(5);

    private static final long REPLAY_PAUSE_MILLIS = 20;
    private static final long VISIBLE_MILLIS = 1_000;
    private static final int STALE_RETRIES = 3;

    /**
     * @param watch a live view's hold on the mirror, which is told which engine answers, before it does
     * @param links is likewise told which other tables the answer depends on
     */
    record Read(
            String table,
            QueryBinding binding,
            Version notBefore,
            boolean exactCounts,
            @Nullable MirrorWatch watch,
            @Nullable LinkWatch links) {}

    private final Tables tables;
    private final TableFinder finder;
    private final DatabaseUrl url;
    private final SchemaWatcher watcher;
    private final WalProbe probe;
    private final ChangeStream stream;
    private final Quotas quotas;
    private final Executor workers;
    private final SqlEngine sql;
    private final CallerSqlQueue turns;

    Router(
            Tables tables,
            TableFinder finder,
            DatabaseUrl url,
            SchemaWatcher watcher,
            WalProbe probe,
            ChangeStream stream,
            Quotas quotas,
            Executor workers,
            SqlEngine sql) {
        this.tables = tables;
        this.finder = finder;
        this.url = url;
        this.watcher = watcher;
        this.probe = probe;
        this.stream = stream;
        this.quotas = quotas;
        this.workers = workers;
        this.sql = sql;
        this.turns = new CallerSqlQueue(quotas.sql(), SqlEngine.CONNECTIONS, workers);
    }

    CallerSqlQueue turns() {
        return turns;
    }

    Quota viewMemory() {
        return quotas.viewMemory();
    }

    /** Takes the memory for an answer, or throws {@code busy}. */
    Quota.Permit reserve(Quota memory, String name, QueryBinding binding) {
        ServedTable table = tables.find(name);
        SourceTable source = table == null ? null : table.source();
        long bytes = Quotas.bytesFor(
                binding.request(), source == null ? 0 : source.table().columns().size());
        return memory.take(binding.caller(), bytes < Quotas.SMALL_BYTES ? 0 : bytes);
    }

    /** An answer that also holds every durable commit from before this call, DDL included. */
    CompletableFuture<Slice> readLatest(Read read) {
        return readLatest(read, System.nanoTime() + REPLAY_PATIENCE.toNanos());
    }

    /** A primary has every commit that there is, but a standby may not have the request's {@code after} yet. */
    private CompletableFuture<Slice> readLatest(Read read, long deadline) {
        return finder.catchUp(read.table, read.binding).thenCompose(flushed -> {
            if (!url.isStandby() || flushed.reaches(read.binding.request().after())) {
                return route(read, flushed, STALE_RETRIES);
            }
            if (System.nanoTime() - deadline > 0 || flushed.equals(Version.NONE)) {
                throw new Problem(
                        ErrorCode.TIMEOUT,
                        Pointer.to("after"),
                        "The database is a standby, and is not known to have this version yet. Ask again shortly.");
            }
            Executor later = CompletableFuture.delayedExecutor(REPLAY_PAUSE_MILLIS, TimeUnit.MILLISECONDS, workers);
            return CompletableFuture.completedFuture(read).thenComposeAsync(same -> readLatest(same, deadline), later);
        });
    }

    CompletableFuture<Slice> read(Read read) {
        return finder.whenReachable().thenCompose(reachable -> route(read, Version.NONE, STALE_RETRIES));
    }

    private CompletableFuture<Slice> route(Read read, Version flushed, int retries) {
        TableFinder.Found found = finder.use(read.binding.caller(), read.table);
        QueryBinding.Bound bound = read.binding.to(found);
        Query query = bound.query();
        if (read.links != null) {
            read.links.follow(bound.linked().keySet());
        }
        served(bound.linked().keySet()).forEach(ServedTable::useByLink);
        LoadedMirror loadedMirror = found.table().loadedMirror();
        Supplier<CompletableFuture<Slice>> bySql = () -> bySql(read, found.table(), query, flushed, retries);
        // Only PostgreSQL knows what a database role may see.
        if (loadedMirror == null
                || query.scope().role() != null
                || !loadedMirror.table().equals(found.source().table())) {
            return bySql.get();
        }
        if (!bound.suitsMirror()) {
            Dependencies.whyOnlySql(query.scope())
                    .ifPresent(loadedMirror.links().notes()::add);
            return bySql.get();
        }
        return whenLinked(loadedMirror, bound.linked())
                .thenCompose(linked -> linked
                        ? reach(loadedMirror, read.notBefore, flushed)
                        : CompletableFuture.completedFuture(false))
                .thenCompose(reached -> !reached
                        ? bySql.get()
                        : byMirror(read, found.table(), loadedMirror, query)
                                .exceptionallyCompose(failure -> isForSql(failure, loadedMirror, query)
                                        ? bySql.get()
                                        : CompletableFuture.failedFuture(failure)));
    }

    /** Whether the mirror has what a query reads of other tables. It starts to load what it lacks. */
    private CompletableFuture<Boolean> whenLinked(LoadedMirror loadedMirror, Map<String, Dependencies.Use> uses) {
        CompletableFuture<Boolean> all = CompletableFuture.completedFuture(true);
        for (Dependencies.Use use : uses.values()) {
            ServedTable other = tables.find(use.table().name());
            if (other == null) {
                return CompletableFuture.completedFuture(false);
            }
            all = all.thenCombine(
                    other.name().equals(loadedMirror.table().name())
                            ? CompletableFuture.completedFuture(
                                    loadedMirror.table().columns().containsAll(use.columns()))
                            : loadedMirror.links().require(other, use),
                    Boolean::logicalAnd);
        }
        return all.isDone() ? all : all.thenApplyAsync(linked -> linked, workers);
    }

    private List<ServedTable> served(Set<String> names) {
        return names.stream().map(tables::find).filter(Objects::nonNull).toList();
    }

    private static boolean isForSql(Throwable failure, LoadedMirror loadedMirror, Query query) {
        if (Problem.unwrap(failure) instanceof OutOfMemoryError) {
            loadedMirror.abandonForLackOfHeap();
            return true;
        }
        if (!(Problem.unwrap(failure) instanceof CannotAnswerException refusal)) {
            return false;
        }
        if (query.table().hasComputedColumns() && !refusal.passes()) {
            loadedMirror.links().notes().add(refusal.getMessage() + " Raise -Xmx.");
        }
        return true;
    }

    private CompletableFuture<Boolean> reach(LoadedMirror loadedMirror, Version notBefore, Version flushed) {
        Version wanted = notBefore.max(flushed);
        CompletableFuture<Boolean> reached =
                loadedMirror.whenAt(wanted, notBefore.equals(Version.NONE) ? PATIENCE : NAMED_PATIENCE);
        if (reached.isDone()) {
            return reached;
        }
        pushUntil(reached, wanted);
        return reached.thenApplyAsync(answer -> answer, workers);
    }

    /** Asks again and again, since the probe skips a push that comes too soon after the last. */
    private void pushUntil(CompletableFuture<Boolean> reached, Version wanted) {
        CompletableFuture.delayedExecutor(PUSH_AFTER_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
                .execute(() -> {
                    if (!reached.isDone() && !stream.position().reaches(wanted)) {
                        probe.push(wanted);
                        pushUntil(reached, wanted);
                    }
                });
    }

    private static CompletableFuture<Slice> byMirror(
            Read read, ServedTable table, LoadedMirror loadedMirror, Query query) {
        return CompletableFuture.completedFuture(loadedMirror.mirror())
                .thenCompose(mirror -> read.watch != null ? read.watch.readFrom(mirror, query) : mirror.read(query))
                .thenApply(table.usage()::countMirrorAnswer);
    }

    private CompletableFuture<Slice> bySql(Read read, ServedTable table, Query query, Version flushed, int retries) {
        if (read.watch != null) {
            read.watch.useSql(table.loadedMirror());
        }
        Stream<ServedTable> involved = Stream.concat(
                Stream.of(table), served(Dependencies.of(query.scope()).keySet()).stream());
        return CompletableFuture.allOf(
                        involved.map(each -> whenVisible(each, read.notBefore)).toArray(CompletableFuture[]::new))
                .thenCompose(visible -> turns.run(
                        read.binding.caller(), () -> sql.read(query, read.exactCounts, table.rowCount(probe::push))))
                .thenApply(table.usage()::countSqlAnswer)
                .exceptionallyCompose(failure -> {
                    if (!(Problem.unwrap(failure) instanceof StaleTableException stale)) {
                        return CompletableFuture.failedFuture(failure);
                    }
                    if (retries == 0) {
                        throw stale.permanent();
                    }
                    return watcher.refresh().thenComposeAsync(refreshed -> route(read, flushed, retries - 1), workers);
                });
    }

    /**
     * An earlier answer may have come from a mirror, which can have a commit a moment before SQL sees it. One that stays
     * hidden for longer is waiting for a standby, and must not hold up the commits that SQL does see.
     */
    private static CompletableFuture<Void> whenVisible(ServedTable table, Version version) {
        return table.gate().whenVisible(version).completeOnTimeout(null, VISIBLE_MILLIS, TimeUnit.MILLISECONDS);
    }
}
