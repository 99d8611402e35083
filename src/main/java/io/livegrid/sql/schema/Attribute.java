package io.livegrid.sql.schema;

import io.livegrid.table.Column;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * A column that the role may read, as {@code pg_attribute} has it.
 *
 * @param generation empty, {@code s} for a stored generated column or {@code v} for a virtual one
 */
record Attribute(
        long relation,
        int number,
        String name,
        long type,
        int modifier,
        int dimensions,
        boolean notNull,
        boolean settable,
        boolean hasDefault,
        String generation,
        boolean looseEquality,
        long collation) {

    // Since PostgreSQL 18 a NOT NULL can be marked NOT VALID, and old rows then still hold nulls.
    private static final String QUERY = """
            SELECT a.attrelid, a.attnum, a.attname, a.atttypid, a.atttypmod, a.attndims, a.attgenerated,
                   a.attnotnull AND NOT EXISTS (
                       SELECT FROM pg_constraint k
                       WHERE k.conrelid = a.attrelid AND k.contype = 'n' AND NOT k.convalidated
                         AND k.conkey[1] = a.attnum) AS not_null,
                   a.attgenerated = '' AND a.attidentity <> 'a'
                       AND has_column_privilege(a.attrelid, a.attnum, 'INSERT, UPDATE') AS settable,
                   a.atthasdef OR a.attidentity <> ''
                       OR (SELECT typdefaultbin IS NOT NULL FROM pg_type WHERE oid = a.atttypid) AS has_default,
                   EXISTS (SELECT FROM pg_collation o
                           WHERE o.oid = a.attcollation AND NOT o.collisdeterministic) AS loose,
                   nullif(a.attcollation, 'pg_catalog."default"'::regcollation)::int8 AS own_collation
            FROM pg_attribute a
            WHERE a.attrelid = ANY (?::int8[]::oid[]) AND a.attnum > 0 AND NOT a.attisdropped
              AND has_column_privilege(a.attrelid, a.attnum, 'SELECT')
            ORDER BY a.attrelid, a.attnum""";

    static List<Attribute> read(Connection connection, Collection<Long> relations) throws SQLException {
        List<Attribute> attributes = new ArrayList<>();
        try (PreparedStatement statement = connection.prepareStatement(QUERY)) {
            statement.setArray(1, connection.createArrayOf("int8", relations.toArray(Long[]::new)));
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    attributes.add(new Attribute(
                            row.getLong("attrelid"),
                            row.getInt("attnum"),
                            row.getString("attname"),
                            row.getLong("atttypid"),
                            row.getInt("atttypmod"),
                            row.getInt("attndims"),
                            row.getBoolean("not_null"),
                            row.getBoolean("settable"),
                            row.getBoolean("has_default"),
                            row.getString("attgenerated"),
                            row.getBoolean("loose"),
                            row.getLong("own_collation")));
                }
            }
        }
        return attributes;
    }

    Column toColumn(int index, Types types, Relation.Kind kind, boolean writable) {
        Types.Resolved resolved = types.resolve(type, modifier, dimensions, looseEquality);
        // Nothing enforces a foreign table's NOT NULL.
        boolean nullable = !notNull || kind != Relation.Kind.TABLE;
        return new Column(
                name,
                index,
                resolved.type(),
                nullable,
                writable && settable,
                resolved.options(),
                resolved.storage().withCollation(looseEquality ? 0 : collation));
    }
}
