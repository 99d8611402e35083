package io.livegrid.transfer.load;

import io.livegrid.access.Caller;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Scope;
import io.livegrid.sql.schema.Relation;
import io.livegrid.sql.schema.SchemaReader;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The caller's part of a table that exists, and what an import must know about it.
 *
 * @param imported whether an import created it, in which case a later one may recreate it with other columns
 * @param rules whether it has rules, which COPY would bypass
 * @param referrer a table with a foreign key to it
 * @param origins by column name, for the columns that an import made
 */
public record Destination(
        Scope scope,
        boolean writable,
        boolean imported,
        boolean rowSecurity,
        @Nullable String referrer,
        boolean rules,
        Set<String> generated,
        Map<String, ColumnOrigin> origins) {
    static final String MARK = "Imported by Livegrid";

    private static final String FACTS = """
            SELECT a.attname, c.relhasrules, a.attgenerated <> '',
                   obj_description(a.attrelid, 'pg_class'),
                   (SELECT min(conrelid::regclass::text) FROM pg_constraint
                    WHERE contype = 'f' AND confrelid = a.attrelid AND conrelid <> a.attrelid),
                   col_description(a.attrelid, a.attnum)
            FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid
            WHERE a.attrelid = ?::oid AND a.attnum > 0 AND NOT a.attisdropped""";

    private static final String ANCESTORS = """
            SELECT nspname, relname
            FROM pg_partition_ancestors(?::oid) JOIN pg_class c ON c.oid = relid JOIN pg_namespace n ON n.oid = relnamespace""";

    public static Optional<Destination> find(Connection connection, List<String> patterns, Caller caller, String name)
            throws SQLException {
        Relation relation = new SchemaReader(patterns, true)
                .read(connection).stream()
                        .filter(each -> each.table().name().equals(name))
                        .findFirst()
                        .orElse(null);
        Scope scope = relation == null
                ? null
                : caller.rightsOn(name).scopeIn(relation.table()).orElse(null);
        if (relation == null || scope == null || caller.isBarredFrom(name, ancestors(connection, relation))) {
            return Optional.empty();
        }
        boolean rules = false;
        Set<String> generated = new HashSet<>();
        Map<String, ColumnOrigin> origins = new HashMap<>();
        String comment = null;
        String referrer = null;
        try (PreparedStatement statement = connection.prepareStatement(FACTS)) {
            statement.setLong(1, relation.oid());
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    rules = row.getBoolean(2);
                    if (row.getBoolean(3)) {
                        generated.add(row.getString(1));
                    }
                    comment = row.getString(4);
                    referrer = row.getString(5);
                    String column = row.getString(1);
                    ColumnOrigin.parse(row.getString(6)).ifPresent(origin -> origins.put(column, origin));
                }
            }
        }
        return Optional.of(new Destination(
                scope,
                relation.writable(),
                MARK.equals(comment),
                relation.rowSecurity(),
                referrer,
                rules,
                generated,
                origins));
    }

    /** From the system catalog, which also has those that the caller's database role may not read. */
    private static Stream<String> ancestors(Connection connection, Relation relation) throws SQLException {
        List<String> names = new ArrayList<>();
        try (PreparedStatement statement = connection.prepareStatement(ANCESTORS)) {
            statement.setLong(1, relation.oid());
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    names.add(new Table(row.getString(1), row.getString(2), List.of(), List.of()).name());
                }
            }
        }
        return names.stream();
    }

    public static Problem missing(String name) {
        return new Problem(
                ErrorCode.NOT_FOUND,
                Pointer.to("table"),
                "There is no table " + Problem.quote(name) + ". Leave out mode to create it.");
    }

    static Problem unexposed(Pointer pointer, String name) {
        return new Problem(
                ErrorCode.FORBIDDEN,
                pointer,
                "--tables does not expose " + Problem.quote(name) + ". Choose a name that it covers.");
    }

    boolean isGuessed(Column column) {
        ColumnOrigin origin = origins.get(column.name());
        return imported && origin != null && origin.isGuessFor(column);
    }

    /** Whether someone chose the column's type, at the import or by altering it since. */
    boolean isChosen(Column column) {
        return origins.containsKey(column.name()) && !isGuessed(column);
    }

    String unit(Column column) {
        ColumnOrigin origin = origins.get(column.name());
        return origin == null ? "" : origin.unit();
    }

    String header(Column column) {
        ColumnOrigin origin = origins.get(column.name());
        return origin == null ? "" : origin.header();
    }

    Table table() {
        return scope.table();
    }

    boolean isGenerated(Column column) {
        return generated.contains(column.name());
    }
}
