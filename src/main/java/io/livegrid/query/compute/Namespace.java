package io.livegrid.query.compute;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Scope;
import io.livegrid.query.expression.Join;
import io.livegrid.table.Column;
import io.livegrid.table.Link;
import io.livegrid.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What one caller can name from one table. Expressions are bound to this, so hidden tables and columns, and the links
 * through them, do not exist for them.
 *
 * @param scope the caller's part of the table, with its stored columns
 * @param rights gives the caller's part of any table
 */
public record Namespace(Scope scope, Schema schema, Function<Table, Optional<Scope>> rights) {
    /** A table with no links and no settings. */
    public static Namespace of(Table table) {
        return new Namespace(Scope.whole(table), Schema.EMPTY, other -> Optional.empty());
    }

    public static Problem unknownColumn(Table table, String name) {
        return new Problem(
                ErrorCode.UNKNOWN_COLUMN,
                "The table " + Problem.quote(table.name()) + " has no column " + Problem.quote(name) + ". "
                        + NameSuggestions.advice(name, table.columnNames()));
    }

    public Table table() {
        return scope.table();
    }

    public Definitions definitions() {
        return schema.definitions(table().name());
    }

    /** As it would be with other settings for this table. */
    public Namespace with(Definitions others) {
        return others.equals(definitions()) ? this : new Namespace(scope, schema.with(table().name(), others), rights);
    }

    public List<Link> links() {
        return schema.links(table().name()).stream()
                .filter(link -> table().columnNames().containsAll(link.columns())
                        && visible(link.table())
                                .filter(far -> far.table().columnNames().containsAll(link.references()))
                                .isPresent())
                .toList();
    }

    /** Refuses a link that settings cannot declare. The problem points into the link. */
    public void check(Link link) {
        Scope far = visible(link.table()).orElseThrow(() -> {
            List<String> names = schema.entries().keySet().stream()
                    .filter(name -> visible(name).isPresent())
                    .toList();
            return Problem.invalid(
                    Pointer.to("table"),
                    "There is no table " + Problem.quote(link.table()) + ". "
                            + NameSuggestions.advice(link.table(), names));
        });
        schema.misfit(table(), link, far.table()).ifPresent(problem -> {
            throw problem;
        });
    }

    /** Whether nothing of any table is hidden but rows. */
    public boolean hidesNoNames() {
        return scope.hidden().isEmpty()
                && schema.entries().keySet().stream()
                        .allMatch(name -> visible(name)
                                .filter(far -> far.hidden().isEmpty())
                                .isPresent());
    }

    /** At the other end of one of {@link #links}. */
    Namespace across(Link link) {
        return new Namespace(visible(link.table()).orElseThrow(), schema, rights);
    }

    Join join(Link link) {
        Scope far = across(link).scope();
        return new Join(columns(table(), link.columns()), far, columns(far.table(), link.references()));
    }

    private Optional<Scope> visible(String name) {
        return schema.table(name).flatMap(rights);
    }

    private static List<Column> columns(Table table, List<String> names) {
        return names.stream().map(name -> table.column(name).orElseThrow()).toList();
    }
}
