package io.livegrid.catalog;

import io.livegrid.access.Caller;
import io.livegrid.access.Rights;
import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Problem;
import io.livegrid.query.Scope;
import io.livegrid.query.compute.ComputedColumns;
import io.livegrid.query.compute.Definitions;
import io.livegrid.query.compute.Namespace;
import io.livegrid.query.compute.Schema;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.table.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tables by name: those that exist, and those that a feed is waiting for. */
final class Tables {
    private final Map<String, ServedTable> byName = new ConcurrentHashMap<>();
    private final Function<String, ServedTable> create;
    private volatile Map<String, SourceTable> sources = Map.of();

    /** For the name of each partition, the exposed tables above it, nearest first. */
    private volatile Map<String, List<Table>> ancestors = Map.of();

    /** Changed under this object's lock. It stays the same object for as long as it holds. */
    private volatile Schema schema = Schema.EMPTY;

    Tables(Function<String, ServedTable> create) {
        this.create = create;
    }

    List<String> names() {
        return List.copyOf(sources.keySet());
    }

    @Nullable
    ServedTable find(String name) {
        return byName.get(name);
    }

    Schema schema() {
        return schema;
    }

    /** What the caller can name from a table, unless that must seem not to exist. */
    Optional<Namespace> namespace(Caller caller, Table table) {
        return scope(caller, table).map(scope -> new Namespace(scope, schema, each -> scope(caller, each)));
    }

    /** The caller's part of a table: what its role is granted in PostgreSQL, within the access rules. */
    private Optional<Scope> scope(Caller caller, Table table) {
        List<Table> above = ancestors.getOrDefault(table.name(), List.of());
        if (caller.isBarredFrom(table.name(), above.stream().map(Table::name))) {
            return Optional.empty();
        }
        Rights rights = caller.rightsOn(table.name());
        Optional<SourceTable> source = Optional.ofNullable(sources.get(table.name()));
        if (rights.role() == null) {
            return source.filter(SourceTable::onlyForRoles).isPresent() ? Optional.empty() : rights.scopeIn(table);
        }
        return source.flatMap(known -> known.seenBy(rights.role()))
                .flatMap(granted -> rights.scopeIn(granted.table()))
                .map(scope -> scope.within(table));
    }

    boolean isVisible(Caller caller, String name) {
        return Optional.ofNullable(sources.get(name))
                .flatMap(source -> scope(caller, source.table()))
                .isPresent();
    }

    List<Table> all() {
        return sources.values().stream().map(SourceTable::table).toList();
    }

    /** The nearest table that the caller may see and of which this is a partition. */
    Optional<String> parentOf(Caller caller, String name) {
        return ancestors.getOrDefault(name, List.of()).stream()
                .filter(table -> scope(caller, table).isPresent())
                .map(Table::name)
                .findFirst();
    }

    /** The same for a table that is hidden from the caller as for one that does not exist, unless its parent shows. */
    Problem notFound(Caller caller, String name) {
        Optional<String> parent = parentOf(caller, name);
        if (parent.isPresent()) {
            return new Problem(
                    ErrorCode.NOT_FOUND,
                    Problem.quote(name) + " is a partition of " + Problem.quote(parent.get())
                            + ", and is not served by itself. Ask for that table.");
        }
        List<String> visible = all().stream()
                .filter(table -> scope(caller, table).isPresent())
                .map(Table::name)
                .toList();
        return new Problem(
                ErrorCode.NOT_FOUND,
                "There is no table " + Problem.quote(name) + ". " + NameSuggestions.advice(name, visible));
    }

    void forEach(Consumer<ServedTable> action) {
        byName.values().forEach(action);
    }

    void update(Map<String, SourceTable> now) {
        boolean altered;
        boolean regranted;
        synchronized (this) {
            regranted = !grants(now).equals(grants(sources));
            // First, so that no caller finds a new partition without the tables whose rules close it.
            ancestors = ancestors(now.values());
            sources = now;
            Map<String, Schema.Entry> entries = new HashMap<>();
            now.forEach((name, source) -> entries.put(name, source.relation().entry(ancestors.containsKey(name))));
            altered = !entries.equals(schema.entries());
            schema = altered || regranted ? schema.with(entries) : schema;
            now.keySet().forEach(name -> byName.computeIfAbsent(name, create));
        }
        for (ServedTable table : byName.values()) {
            table.update(now.get(table.name()));
            forgetIfUnneeded(table);
        }
        if (regranted) {
            forEach(ServedTable::announce);
        } else if (altered) {
            announceToComputing();
        }
    }

    /** What each database role sees of each table. */
    private static Map<List<String>, Table> grants(Map<String, SourceTable> sources) {
        Map<List<String>, Table> grants = new HashMap<>();
        sources.forEach((name, source) ->
                source.byRole().forEach((role, relation) -> grants.put(List.of(name, role), relation.table())));
        return grants;
    }

    void define(String name, Definitions definitions) {
        synchronized (this) {
            if (definitions.equals(schema.definitions(name))) {
                return;
            }
            schema = schema.with(name, definitions);
        }
        Optional.ofNullable(find(name)).ifPresent(ServedTable::announce);
        announceToComputing();
    }

    /** Another table whose settings compute a column or its title from this one. */
    Optional<String> computingFrom(String name) {
        return all().stream()
                .filter(table -> !table.name().equals(name))
                .filter(table -> ComputedColumns.tablesInSettings(
                                new Namespace(Scope.whole(table), schema, any -> Optional.of(Scope.whole(any))))
                        .contains(name))
                .map(Table::name)
                .findFirst();
    }

    /** Whether the answer to a request may have computed columns, and so depend on other tables. */
    boolean computes(String name, QueryRequest request) {
        return !request.computed().isEmpty()
                || !schema.definitions(name).computed().isEmpty();
    }

    /** Any table may decide what a name in an expression means, even one that it does not lead to. */
    private void announceToComputing() {
        forEach(table -> table.feeds().stream()
                .filter(feed -> computes(table.name(), feed.request()))
                .forEach(Feed::changed));
    }

    synchronized ServedTable link(String name, Feed feed) {
        ServedTable table = byName.computeIfAbsent(name, create);
        table.linkedFeeds().add(feed);
        return table;
    }

    void unlink(ServedTable table, Feed feed) {
        table.usage().touchByLink();
        table.linkedFeeds().remove(feed);
        forgetIfUnneeded(table);
    }

    synchronized Feed open(String name, Function<ServedTable, Feed> feedOf) {
        ServedTable table = byName.computeIfAbsent(name, create);
        Feed feed = feedOf.apply(table);
        table.feeds().add(feed);
        return feed;
    }

    void close(ServedTable table, Feed feed) {
        table.usage().touch();
        table.feeds().remove(feed);
        forgetIfUnneeded(table);
    }

    private synchronized void forgetIfUnneeded(ServedTable table) {
        if (table.source() == null
                && !sources.containsKey(table.name())
                && table.feeds().isEmpty()
                && table.linkedFeeds().isEmpty()) {
            byName.remove(table.name(), table);
        }
    }

    private static Map<String, List<Table>> ancestors(Collection<SourceTable> sources) {
        Map<String, List<Table>> ancestors = new HashMap<>();
        sources.stream()
                .map(SourceTable::relation)
                .sorted(Comparator.comparingInt(
                        relation -> relation.partitions().size()))
                .forEach(relation -> relation.partitions()
                        .forEach(name -> ancestors
                                .computeIfAbsent(name, first -> new ArrayList<>())
                                .add(relation.table())));
        return ancestors;
    }
}
