package io.livegrid.catalog;

import io.livegrid.access.Caller;
import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Problem;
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

    List<Table> all() {
        return sources.values().stream().map(SourceTable::table).toList();
    }

    /** The nearest table that the caller may see and of which this is a partition. */
    Optional<String> parentOf(Caller caller, String name) {
        return ancestors.getOrDefault(name, List.of()).stream()
                .filter(table -> caller.rightsOn(table.name()).scopeIn(table).isPresent())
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
                .filter(table -> caller.rightsOn(table.name()).scopeIn(table).isPresent())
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
        synchronized (this) {
            sources = now;
            ancestors = ancestors(now.values());
            now.keySet().forEach(name -> byName.computeIfAbsent(name, create));
        }
        for (ServedTable table : byName.values()) {
            table.update(now.get(table.name()));
            forgetIfUnneeded(table);
        }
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
                && table.feeds().isEmpty()) {
            byName.remove(table.name(), table);
        }
    }

    private static Map<String, List<Table>> ancestors(Collection<SourceTable> sources) {
        Map<String, List<Table>> ancestors = new HashMap<>();
        sources.stream()
                .map(SourceTable::relation)
                .sorted(Comparator.comparingInt(
                        relation -> relation.partitions().size()))
                .forEach(relation -> relation.partitions().forEach(name -> ancestors
                        .computeIfAbsent(name, first -> new ArrayList<>())
                        .add(relation.table())));
        return ancestors;
    }
}
