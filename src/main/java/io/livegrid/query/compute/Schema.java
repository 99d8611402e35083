package io.livegrid.query.compute;

import static java.util.Objects.requireNonNull;

import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.expression.Join;
import io.livegrid.table.Column;
import io.livegrid.table.Link;
import io.livegrid.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The served tables, with their links and what their settings define. It is replaced when any of that changes. */
public final class Schema {
    /**
     * A table as the database describes it.
     *
     * @param uniqueKeys the sets of columns that no two rows share
     * @param foreignKeys as one links, also to tables that are not served
     * @param partition whether a table above it is served, which then stands for it at the other end of its links
     */
    public record Entry(Table table, List<List<String>> uniqueKeys, List<Link> foreignKeys, boolean partition) {}

    public static final Schema EMPTY = new Schema(Map.of(), Map.of());

    private final Map<String, Entry> entries;
    private final Map<String, Definitions> definitions;
    private final Map<String, List<Link>> links = new HashMap<>();

    public Schema(Map<String, Entry> entries, Map<String, Definitions> definitions) {
        this.entries = entries;
        this.definitions = definitions;
        Map<String, List<Link>> ones = new TreeMap<>();
        entries.forEach((name, entry) -> ones.put(name, oneLinks(entry)));
        ones.forEach((name, own) -> links.put(name, new ArrayList<>(own)));
        ones.forEach((name, own) -> own.stream()
                .filter(link -> !requireNonNull(entries.get(name)).partition())
                .forEach(link -> requireNonNull(links.get(link.table())).add(link.reversed(name))));
    }

    public Map<String, Entry> entries() {
        return entries;
    }

    public Schema with(Map<String, Entry> others) {
        return new Schema(others, definitions);
    }

    public Schema with(String table, Definitions now) {
        Map<String, Definitions> all = new HashMap<>(definitions);
        all.put(table, now);
        return new Schema(entries, all);
    }

    public Definitions definitions(String table) {
        return definitions.getOrDefault(table, Definitions.NONE);
    }

    /** One links first. */
    public List<Link> links(String table) {
        return links.getOrDefault(table, List.of());
    }

    Optional<Table> table(String name) {
        return Optional.ofNullable(entries.get(name)).map(Entry::table);
    }

    /**
     * Why a table cannot have this link from its settings, with a pointer into the link.
     *
     * @param far the other table, as the caller sees it
     */
    Optional<Problem> misfit(Table near, Link link, Table far) {
        if (link.columns().isEmpty()
                || link.columns().size() != link.references().size()) {
            return refusal("references", "Give one or more columns, and as many references.");
        }
        for (int i = 0; i < link.columns().size(); i++) {
            Optional<Column> own = near.column(link.columns().get(i));
            Optional<Column> other = far.column(link.references().get(i));
            if (own.isEmpty() || other.isEmpty()) {
                return Optional.of(
                        own.isEmpty()
                                ? Namespace.unknownColumn(near, link.columns().get(i))
                                        .at(Pointer.to("columns").child(i))
                                : Namespace.unknownColumn(far, link.references().get(i))
                                        .at(Pointer.to("references").child(i)));
            }
            if (!Join.areComparable(own.get(), other.get())) {
                return refusal(
                        "references",
                        "The " + describe(own.get()) + " cannot be compared with the " + describe(other.get())
                                + ". Link columns of one type.");
            }
        }
        Entry entry = entries.get(far.name());
        if (entry == null || entry.uniqueKeys().stream().noneMatch(link.references()::containsAll)) {
            return refusal(
                    "references",
                    "Nothing keeps these columns of " + Problem.quote(far.name())
                            + " unique. Give them a unique index, or import the file with them as its key.");
        }
        return Optional.empty();
    }

    /** Those from settings take the place of a foreign key with their name. */
    private List<Link> oneLinks(Entry entry) {
        Table near = entry.table();
        Map<String, Link> byName = new LinkedHashMap<>();
        for (Link key : entry.foreignKeys()) {
            if (near.columnNames().containsAll(key.columns())
                    && table(key.table())
                            .filter(far -> far.columnNames().containsAll(key.references()))
                            .isPresent()) {
                // A column's second foreign key goes by its constraint's name.
                String column = key.columns().getFirst();
                String name = key.columns().size() == 1 && !byName.containsKey(column) ? column : key.name();
                byName.putIfAbsent(name, key.named(name));
            }
        }
        for (Link link : definitions(near.name()).links()) {
            if (table(link.table())
                    .filter(far -> misfit(near, link, far).isEmpty())
                    .isPresent()) {
                byName.put(link.name(), link);
            }
        }
        return List.copyOf(byName.values());
    }

    private static Optional<Problem> refusal(String field, String detail) {
        return Optional.of(Problem.invalid(Pointer.to(field), detail));
    }

    private static String describe(Column column) {
        return column.type().label() + " column " + Problem.quote(column.name());
    }
}
