package io.livegrid.sql.schema;

import io.livegrid.table.Link;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A foreign key, as one link of a relation. A partitioned table also gets the keys that its partitions alone hold, which
 * is how schemas from before PostgreSQL 11 have them.
 */
record ForeignKey(long relation, Link link) {
    // A key that leads to a partitioned table has a copy for each partition there, whose parent is on the same table.
    private static final String QUERY = """
            WITH RECURSIVE below(root, oid) AS (
                SELECT o, o FROM unnest(?::int8[]::oid[]) o
                UNION ALL
                SELECT root, inhrelid FROM below JOIN pg_inherits ON inhparent = below.oid
                JOIN pg_class p ON p.oid = inhparent AND p.relkind = 'p')
            SELECT root, k.conname, k.confdeltype, concat(nullif(n.nspname, 'public') || '.', f.relname) AS target,
                   ARRAY(SELECT attname::text FROM unnest(k.conkey) WITH ORDINALITY u(number, place)
                         JOIN pg_attribute ON attrelid = k.conrelid AND attnum = number ORDER BY place) AS near,
                   ARRAY(SELECT attname::text FROM unnest(k.confkey) WITH ORDINALITY u(number, place)
                         JOIN pg_attribute ON attrelid = k.confrelid AND attnum = number ORDER BY place) AS far
            FROM below JOIN pg_constraint k ON k.conrelid = below.oid AND k.contype = 'f'
            JOIN pg_class f ON f.oid = k.confrelid JOIN pg_namespace n ON n.oid = f.relnamespace
            WHERE NOT EXISTS (SELECT FROM pg_constraint up WHERE up.oid = k.conparentid AND up.conrelid = k.conrelid)
              AND NOT (f.relkind = 'r' AND EXISTS (SELECT FROM pg_inherits WHERE inhparent = f.oid))
            ORDER BY root, below.oid <> root, k.conkey, k.oid""";

    /** Without repeats, and without those to a table that others inherit from, where no key holds across the rows. */
    static List<ForeignKey> read(Connection connection, Collection<Long> relations) throws SQLException {
        Map<List<Object>, ForeignKey> keys = new LinkedHashMap<>();
        try (PreparedStatement statement = connection.prepareStatement(QUERY)) {
            statement.setArray(1, connection.createArrayOf("int8", relations.toArray(Long[]::new)));
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    long relation = row.getLong("root");
                    Link link = new Link(
                            row.getString("conname"),
                            false,
                            row.getString("target"),
                            List.of((String[]) row.getArray("near").getArray()),
                            List.of((String[]) row.getArray("far").getArray()),
                            action(row.getString("confdeltype")));
                    keys.putIfAbsent(
                            List.of(relation, link.table(), link.columns(), link.references()),
                            new ForeignKey(relation, link));
                }
            }
        }
        return List.copyOf(keys.values());
    }

    private static String action(String code) {
        return switch (code) {
            case "r" -> "restrict";
            case "c" -> "cascade";
            case "n" -> "setNull";
            case "d" -> "setDefault";
            default -> "noAction";
        };
    }
}
