package io.livegrid.access;

import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Problem;
import io.livegrid.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The access rules, by the tables' names in the API. The rule for {@code *} covers the tables that have none of their
 * own. Without it, only an admin may use those.
 */
public record Rules(Map<String, Rule> byTable) {
    public static final Rules NONE = new Rules(Map.of());

    private static final String OTHERS = "*";

    public Rules {
        byTable = Map.copyOf(byTable);
    }

    /** Whether the table has a rule of its own. */
    public boolean names(String table) {
        return byTable.containsKey(table);
    }

    Optional<Rule> ruleFor(String table) {
        return Optional.ofNullable(byTable.getOrDefault(table, byTable.get(OTHERS)));
    }

    /** The claims that rows must equal. */
    Set<String> claims() {
        return byTable.values().stream()
                .flatMap(rule -> rule.rows().values().stream())
                .collect(Collectors.toSet());
    }

    /** A sentence for each rule that does not fit these tables. */
    public List<String> mistakesFor(List<Table> tables) {
        Map<String, Table> byName = tables.stream().collect(Collectors.toMap(Table::name, table -> table));
        List<String> mistakes = new ArrayList<>();
        Set<String> names = new TreeSet<>(byTable.keySet());
        names.remove(OTHERS);
        names.addAll(byName.keySet());
        for (String name : names) {
            Table table = byName.get(name);
            if (table == null) {
                mistakes.add("The access rules name " + Problem.quote(name) + ", which is not served. "
                        + NameSuggestions.advice(name, byName.keySet()));
            } else {
                mistakeFor(table).ifPresent(mistakes::add);
            }
        }
        return mistakes;
    }

    public Optional<String> mistakeFor(Table table) {
        return ruleFor(table.name())
                .flatMap(rule -> rule.mistakeFor(table))
                .map(why -> Problem.quote(table.name())
                        + " is closed to all but admins, since its access rule does not fit: " + why);
    }
}
