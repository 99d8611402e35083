package io.livegrid.access;

import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Problem;
import io.livegrid.table.Table;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Who may do what with one table.
 *
 * @param write these roles also read, since a write answers with rows
 * @param rows for a column, the claim that it must equal
 * @param columns for a column, the only roles that know it exists
 */
public record Rule(Set<String> read, Set<String> write, Map<String, String> rows, Map<String, Set<String>> columns) {
    /** Why the rule cannot be applied to the table as it is now. A column that it misses may be one that it should hide. */
    public Optional<String> mistakeFor(Table table) {
        return Stream.concat(rows.keySet().stream(), columns.keySet().stream())
                .filter(name -> table.column(name).isEmpty())
                .map(name -> "it has no column " + Problem.quote(name) + ". "
                        + NameSuggestions.advice(name, table.columnNames()))
                .findFirst()
                .or(() -> table.key().stream()
                        .filter(column -> columns.containsKey(column.name()))
                        .map(column ->
                                Problem.quote(column.name()) + " is in the key, and so in every id. Do not hide it.")
                        .findFirst());
    }
}
