package io.livegrid.store;

import io.livegrid.access.Caller;
import io.livegrid.json.Input;
import io.livegrid.json.RawJson;
import io.livegrid.json.SettingsJson;
import io.livegrid.limits.Limits;
import io.livegrid.options.ServerOptions;
import io.livegrid.query.compute.Namespace;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/** Every table's settings. The server caches them, and polls for changes by other servers. */
@Singleton
public final class SettingsStore {
    private static final Duration POLL = Duration.ofMillis(500);
    private static final long TIMEOUT_SECONDS = 5;
    private static final int MOST_BYTES = 1 << 20;

    private record Changes(Set<String> tables, List<SettingsRow> changed) {}

    private final Store store;
    private final Limits limits;
    private final CoalescingTask reloads = new CoalescingTask(this::reload);
    private final Map<String, String> revisions = new ConcurrentHashMap<>();
    private final Map<String, TableSettings> cached = new ConcurrentHashMap<>();
    private final List<BiConsumer<String, TableSettings>> listeners = new CopyOnWriteArrayList<>();

    SettingsStore(Store store, ServerOptions options) {
        this.store = store;
        this.limits = options.limits();
        store.repeat(POLL, reloads::next);
    }

    /** Includes all changes that any server committed before this call. Never fails: see {@link #catchUp}. */
    public CompletableFuture<TableSettings> of(String table) {
        return catchUp().thenApply(done -> cached.getOrDefault(table, TableSettings.NONE));
    }

    /** Refreshes the cache. If the store does not answer, the stale cache is kept, so that tables are still served. */
    public CompletableFuture<Void> catchUp() {
        return reloads.next().orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS).exceptionally(failure -> null);
    }

    /** A table's cached settings, without the parts that are no longer valid for its columns. */
    public SettingsJson.Trimmed shown(Namespace names) {
        RawJson stored =
                cached.getOrDefault(names.table().name(), TableSettings.NONE).json();
        return SettingsJson.trim(stored, names, limits);
    }

    /** Replaces a table's settings, and completes once they are in effect on this server. */
    public CompletableFuture<RawJson> put(Caller caller, Namespace names, Input settings) {
        caller.requireAdmin("changes a table's settings");
        RawJson json = settings.verbatim().within(MOST_BYTES, "A table's settings");
        SettingsJson.check(settings, names, limits);
        return store.transaction(() -> SettingsRow.put(names.table().name(), json))
                .thenCompose(written -> written
                        ? catchUp()
                        : CompletableFuture.failedFuture(Store.newerFormat("this table's settings")))
                .thenApply(done -> json);
    }

    /** Tells the listener each table's settings, now and whenever they change. */
    public synchronized void follow(BiConsumer<String, TableSettings> listener) {
        listeners.add(listener);
        cached.forEach(listener);
    }

    private CompletableFuture<Void> reload() {
        return store.transaction(() -> SettingsRow.revisions().chain(this::changesTo))
                .thenAccept(this::apply);
    }

    private Uni<Changes> changesTo(Map<String, String> stored) {
        List<String> changed = stored.entrySet().stream()
                .filter(row -> !row.getValue().equals(revisions.get(row.getKey())))
                .map(Map.Entry::getKey)
                .toList();
        return SettingsRow.of(changed).map(rows -> new Changes(stored.keySet(), rows));
    }

    private synchronized void apply(Changes changes) {
        for (String table : Set.copyOf(cached.keySet())) {
            if (!changes.tables.contains(table)) {
                revisions.remove(table);
                cached.remove(table);
                listeners.forEach(listener -> listener.accept(table, TableSettings.NONE));
            }
        }
        for (SettingsRow row : changes.changed) {
            TableSettings settings = row.settings();
            revisions.put(row.tableName(), row.revision());
            cached.put(row.tableName(), settings);
            listeners.forEach(listener -> listener.accept(row.tableName(), settings));
        }
    }
}
