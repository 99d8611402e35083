package io.livegrid.sql.text;

import static java.util.stream.Collectors.joining;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.table.Table;
import io.livegrid.table.Values;
import java.util.Collection;
import java.util.function.Function;

/**
 * The only way for a name or a value to enter a statement.
 *
 * <p>Values are quoted and not bound. The reactive client binds in binary, which cannot carry every value, and a
 * parameter that is cast from text is parsed again for each row. A literal is exact, the planner sees it, and it passes
 * any connection pooler.
 */
public final class Sql {
    private Sql() {}

    public static String name(String name) {
        return '"' + storable(name).replace("\"", "\"\"") + '"';
    }

    public static String name(Table table) {
        return name(table.schema()) + "." + name(table.relation());
    }

    /** An escape string, which means the same whatever {@code standard_conforming_strings} says. */
    public static String literal(String text) {
        return "E'" + storable(text).replace("\\", "\\\\").replace("'", "''") + "'";
    }

    public static <T> String list(Collection<T> items, Function<T, String> sql) {
        return items.stream().map(sql).collect(joining(", "));
    }

    private static String storable(String text) {
        if (!Values.isStorable(text)) {
            throw new Problem(
                    ErrorCode.INVALID_VALUE, "PostgreSQL holds no NUL characters or unpaired surrogates. Remove them.");
        }
        return text;
    }
}
