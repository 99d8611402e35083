package io.livegrid.catalog;

import io.livegrid.access.Caller;
import io.livegrid.catalog.watch.ReconnectingConnection;
import io.livegrid.catalog.watch.SchemaWatcher;
import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.catalog.watch.WalProbe;
import io.livegrid.problem.Problem;
import io.livegrid.query.compute.Namespace;
import io.livegrid.sql.schema.Relation;
import io.livegrid.table.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Finds the tables that a caller may see, as they are described after any DDL that came before the request. */
final class TableFinder {
    /** A table that exists, and what the caller can name from it. */
    record Found(ServedTable table, SourceTable source, Namespace names) {
        TableInfo info() {
            return table.info(source, names);
        }
    }

    private final Tables tables;
    private final SchemaWatcher watcher;
    private final WalProbe probe;
    private final Executor workers;

    TableFinder(Tables tables, SchemaWatcher watcher, WalProbe probe, Executor workers) {
        this.tables = tables;
        this.watcher = watcher;
        this.probe = probe;
        this.workers = workers;
    }

    /** As {@link #catchUp(Collection)}, for all the tables that a request reads. */
    CompletableFuture<Version> catchUp(String name, QueryBinding binding) {
        Set<String> names = new HashSet<>(Set.of(name));
        if (tables.computes(name, binding.request())) {
            try {
                names.addAll(binding.to(find(binding.caller(), name)).linked().keySet());
            } catch (Problem perhapsOutdated) {
                return whenReachable()
                        .thenCompose(reachable -> watcher.refresh())
                        .thenCompose(refreshed -> catchUp(names));
            }
        }
        return catchUp(names);
    }

    /** Brings the descriptions of tables up to date, and gives how far the log was flushed. */
    CompletableFuture<Version> catchUp(Collection<String> names) {
        return whenReachable().thenCompose(reachable -> {
            List<Relation> known = new ArrayList<>();
            List<Long> ids = new ArrayList<>();
            for (String name : names) {
                ServedTable table = tables.find(name);
                SourceTable source = table == null ? null : table.source();
                if (source != null) {
                    known.add(source.relation());
                    ids.addAll(source.relation().signatures().keySet());
                }
            }
            // The hop keeps callers' work off the threads that talk to the database.
            return probe.state(ids)
                    .thenCompose(state ->
                            known.size() == names.size() && known.stream().allMatch(state::confirms)
                                    ? CompletableFuture.completedFuture(state)
                                    : watcher.refresh().thenApply(refreshed -> state))
                    .thenApplyAsync(WalProbe.State::flushed, workers);
        });
    }

    /** Finds a table that the caller may see, and counts that as a use of it. No data is reached any other way. */
    Found use(Caller caller, String name) {
        Found found = find(caller, name);
        found.table.use();
        return found;
    }

    private Found find(Caller caller, String name) {
        ServedTable table = tables.find(name);
        SourceTable source = table == null ? null : table.source();
        if (table == null || source == null) {
            throw tables.notFound(caller, name);
        }
        return new Found(
                table,
                source,
                tables.namespace(caller, source.table()).orElseThrow(() -> tables.notFound(caller, name)));
    }

    CompletableFuture<Void> whenReachable() {
        return watcher.isReachable()
                ? CompletableFuture.completedFuture(null)
                : CompletableFuture.failedFuture(ReconnectingConnection.unavailable());
    }
}
