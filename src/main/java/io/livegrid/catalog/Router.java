package io.livegrid.catalog;

import io.livegrid.access.Caller;
import io.livegrid.access.Quota;
import io.livegrid.access.Quotas;
import io.livegrid.catalog.follow.LoadedMirror;
import io.livegrid.catalog.watch.ReconnectingConnection;
import io.livegrid.catalog.watch.SchemaWatcher;
import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.catalog.watch.WalProbe;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.mirror.Mirror;
import io.livegrid.mirror.part.CannotAnswerException;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Query;
import io.livegrid.query.Scope;
import io.livegrid.query.result.Slice;
import io.livegrid.replication.ChangeStream;
import io.livegrid.sql.SqlEngine;
import io.livegrid.sql.connect.StaleTableException;
import io.livegrid.table.Version;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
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

    /** @param watch a live view's hold on the mirror, which is told which engine answers, before it does */
    record Read(
            String table,
            QueryBinding binding,
            Version notBefore,
            boolean exactCounts,
            @Nullable MirrorWatch watch) {}

    /** A table that exists, and the caller's part of it. */
    record Found(ServedTable table, SourceTable source, Scope scope) {
        TableInfo info() {
            return table.info(source);
        }
    }

    private final Tables tables;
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
            DatabaseUrl url,
            SchemaWatcher watcher,
            WalProbe probe,
            ChangeStream stream,
            Quotas quotas,
            Executor workers,
            SqlEngine sql) {
        this.tables = tables;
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
        return catchUp(read.table).thenCompose(flushed -> {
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
        return whenReachable().thenCompose(reachable -> route(read, Version.NONE, STALE_RETRIES));
    }

    /** Brings the description of a table up to date, and gives how far the log was flushed. */
    CompletableFuture<Version> catchUp(String name) {
        return whenReachable().thenCompose(reachable -> {
            ServedTable table = tables.find(name);
            SourceTable known = table == null ? null : table.source();
            List<Long> relations = known == null
                    ? List.of()
                    : List.copyOf(known.relation().signatures().keySet());
            // The hop keeps callers' work off the threads that talk to the database.
            return probe.state(relations)
                    .thenCompose(state -> known != null && state.confirms(known.relation())
                            ? CompletableFuture.completedFuture(state)
                            : watcher.refresh().thenApply(refreshed -> state))
                    .thenApplyAsync(WalProbe.State::flushed, workers);
        });
    }

    /** Finds a table that the caller may see, and counts that as a use of it. No data is reached any other way. */
    Found use(Caller caller, String name) {
        ServedTable table = tables.find(name);
        SourceTable source = table == null ? null : table.source();
        if (table == null || source == null) {
            throw tables.notFound(caller, name);
        }
        Scope scope = caller.rightsOn(name).scopeIn(source.table()).orElseThrow(() -> tables.notFound(caller, name));
        table.use();
        return new Found(table, source, scope);
    }

    private CompletableFuture<Void> whenReachable() {
        return watcher.isReachable()
                ? CompletableFuture.completedFuture(null)
                : CompletableFuture.failedFuture(ReconnectingConnection.unavailable());
    }

    private CompletableFuture<Slice> route(Read read, Version flushed, int retries) {
        Found found = use(read.binding.caller(), read.table);
        Query query = read.binding.to(found);
        LoadedMirror loadedMirror = found.table.loadedMirror();
        if (loadedMirror == null || !loadedMirror.table().equals(found.source.table()) || !Mirror.serves(query)) {
            return bySql(read, found.table, query, flushed, retries);
        }
        return reach(loadedMirror, read.notBefore, flushed)
                .thenCompose(reached -> reached
                        ? byMirror(read, loadedMirror, query)
                                .exceptionallyCompose(failure -> isForSql(failure, loadedMirror)
                                        ? bySql(read, found.table, query, flushed, retries)
                                        : CompletableFuture.failedFuture(failure))
                        : bySql(read, found.table, query, flushed, retries));
    }

    private static boolean isForSql(Throwable failure, LoadedMirror loadedMirror) {
        if (Problem.unwrap(failure) instanceof OutOfMemoryError) {
            loadedMirror.abandonForLackOfHeap();
            return true;
        }
        return Problem.unwrap(failure) instanceof CannotAnswerException;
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

    private static CompletableFuture<Slice> byMirror(Read read, LoadedMirror loadedMirror, Query query) {
        return read.watch != null
                ? read.watch.readFrom(loadedMirror.mirror(), query)
                : loadedMirror.mirror().read(query);
    }

    private CompletableFuture<Slice> bySql(Read read, ServedTable table, Query query, Version flushed, int retries) {
        if (read.watch != null) {
            read.watch.useSql(table.loadedMirror());
        }
        return whenVisible(table, read.notBefore)
                .thenCompose(visible -> turns.run(
                        read.binding.caller(), () -> read.exactCounts ? sql.readExactly(query) : sql.read(query)))
                .exceptionallyCompose(failure -> {
                    if (!(Problem.unwrap(failure) instanceof StaleTableException stale)) {
                        return CompletableFuture.failedFuture(failure);
                    }
                    if (retries == 0) {
                        throw stale.lasting();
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
