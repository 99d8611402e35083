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
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The caller's part of a table that exists, and what an import must know about it.
 *
 * @param imported whether an import made it, so that another may give it a new shape
 * @param rules whether it has rules, which COPY would pass by
 * @param referrer a table with a foreign key to it
 */
public record Destination(
        Scope scope,
        boolean writable,
        boolean imported,
        boolean rowSecurity,
        @Nullable String referrer,
        boolean rules,
        Set<String> generated) {
    static final String MARK = "Imported by Livegrid";

    private static final String FACTS = """
            SELECT a.attname, c.relhasrules, a.attgenerated <> '',
                   obj_description(a.attrelid, 'pg_class'),
                   (SELECT min(conrelid::regclass::text) FROM pg_constraint
                    WHERE contype = 'f' AND confrelid = a.attrelid AND conrelid <> a.attrelid)
            FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid
            WHERE a.attrelid = ?::oid AND a.attnum > 0 AND NOT a.attisdropped""";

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
        if (relation == null || scope == null) {
            return Optional.empty();
        }
        boolean rules = false;
        Set<String> generated = new HashSet<>();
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
                }
            }
        }
        return Optional.of(new Destination(
                scope, relation.writable(), MARK.equals(comment), relation.rowSecurity(), referrer, rules, generated));
    }

    public static Problem missing(String name) {
        return new Problem(
                ErrorCode.NOT_FOUND,
                Pointer.to("table"),
                "There is no table " + Problem.quote(name) + ". Leave out mode to create it.");
    }

    Table table() {
        return scope.table();
    }

    boolean isGenerated(Column column) {
        return generated.contains(column.name());
    }
}
