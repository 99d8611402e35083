package io.livegrid.replication;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A relation that stores rows: a plain table, or one partition at the bottom of a partitioned one.
 *
 * @param name qualified and quoted for SQL
 * @param logged whether its changes reach the log, unlike those of an unlogged or foreign table
 * @param identity the columns by which the log names a changed row. If there are none, PostgreSQL refuses UPDATE and
 *     DELETE while the leaf is published
 * @param membership differs for each time that it was published; null while it is not
 * @param filtered whether the publication leaves out some of its rows or columns
 * @param streamsGenerated whether the stream carries stored generated columns
 * @param definition changes with DDL that can change rows without logging them
 * @param file changes when the rows are rewritten or truncated
 */
public record LeafTable(
        long oid,
        String name,
        boolean logged,
        List<String> identity,
        boolean owned,
        @Nullable String membership,
        boolean filtered,
        boolean streamsGenerated,
        String definition,
        long file) {

    // Catalog columns that only later versions have are read through to_jsonb. From PostgreSQL 18, an identity that
    // holds an unpublished generated column is as bad as none. Moving a table to another schema gives its row
    // type a new xmin, which shows that it has left a published schema for a while.
    private static final String QUERY = """
            WITH RECURSIVE tree(root, oid, path, attached) AS (
                SELECT root, root, ARRAY[root], '' FROM unnest(?::int8[]::oid[]) AS root
                UNION ALL
                SELECT tree.root, i.inhrelid, tree.path || i.inhrelid, concat(tree.attached, '/', i.xmin)
                FROM tree
                JOIN pg_class parent ON parent.oid = tree.oid AND parent.relkind = 'p'
                JOIN pg_inherits i ON i.inhparent = tree.oid AND NOT i.inhdetachpending),
            publication AS MATERIALIZED (
                SELECT oid, puballtables, to_jsonb(p) ->> 'pubgencols' AS generated
                FROM pg_publication p
                WHERE pubname = 'livegrid'
                  AND pubinsert AND pubupdate AND pubdelete AND pubtruncate AND NOT pubviaroot)
            SELECT tree.root, c.oid, format('%I.%I', n.nspname, c.relname) AS name, c.relfilenode,
                   c.relkind = 'r' AND c.relpersistence = 'p' AS logged,
                   pg_has_role(c.relowner, 'USAGE') AS owned,
                   CASE WHEN identity.complete THEN identity.columns ELSE '{}' END AS identity,
                   CASE WHEN p.puballtables THEN p.oid::text ELSE coalesce(by_schema.oids, member.oids) END
                       AS membership,
                   member.filtered AND by_schema.oids IS NULL AS filtered,
                   p.generated = 's' AS streams_generated,
                   concat(c.oid, tree.attached, '/',
                          (SELECT sum(a.xmin::text::int8) FROM pg_attribute a WHERE a.attrelid = c.oid)) AS definition
            FROM tree
            JOIN pg_class c ON c.oid = tree.oid AND c.relkind IN ('r', 'f')
            JOIN pg_namespace n ON n.oid = c.relnamespace
            LEFT JOIN publication p ON true
            CROSS JOIN LATERAL (
                SELECT string_agg(concat(s.oid, '@', t.xmin), ',' ORDER BY s.oid, t.oid) AS oids
                FROM pg_class ancestor
                JOIN pg_type t ON t.oid = ancestor.reltype
                JOIN pg_publication_namespace s ON s.pnpubid = p.oid AND s.pnnspid = ancestor.relnamespace
                WHERE ancestor.oid = ANY (tree.path)) by_schema
            CROSS JOIN LATERAL (
                SELECT string_agg(r.oid::text, ',' ORDER BY r.oid) AS oids,
                       bool_or(coalesce(to_jsonb(r) ->> 'prqual', to_jsonb(r) ->> 'prattrs') IS NOT NULL) AS filtered
                FROM pg_publication_rel r WHERE r.prpubid = p.oid AND r.prrelid = ANY (tree.path)) member
            CROSS JOIN LATERAL (
                SELECT array_agg(a.attname::text ORDER BY a.attnum) AS columns,
                       bool_and(a.attgenerated = '' OR p.generated IS NULL
                                OR a.attgenerated = 's' AND p.generated = 's') AS complete
                FROM pg_attribute a
                WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
                  AND (c.relreplident = 'f' OR a.attnum = ANY ((
                      SELECT (x.indkey::int2[])[0:x.indnkeyatts - 1] FROM pg_index x
                      WHERE x.indrelid = c.oid AND x.indisvalid AND x.indimmediate
                        AND CASE c.relreplident WHEN 'd' THEN x.indisprimary WHEN 'i' THEN x.indisreplident END
                      LIMIT 1)::int2[]))) identity
            ORDER BY tree.root, c.oid""";

    private static final int FIRST_WITH_SCHEMAS = 15;
    private static final String QUERY_WITHOUT_SCHEMAS = QUERY.replace(
            "pg_publication_namespace", "(SELECT 0::oid AS oid, 0::oid AS pnpubid, 0::oid AS pnnspid LIMIT 0)");

    /** The leaves of each of these tables. It locks none of them. */
    public static Map<Long, List<LeafTable>> read(Connection connection, Collection<Long> tables) throws SQLException {
        Map<Long, List<LeafTable>> leaves = new HashMap<>();
        boolean schemas = connection.getMetaData().getDatabaseMajorVersion() >= FIRST_WITH_SCHEMAS;
        try (PreparedStatement statement = connection.prepareStatement(schemas ? QUERY : QUERY_WITHOUT_SCHEMAS)) {
            statement.setArray(1, connection.createArrayOf("int8", tables.toArray(Long[]::new)));
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    leaves.computeIfAbsent(row.getLong("root"), root -> new ArrayList<>())
                            .add(of(row));
                }
            }
        }
        return leaves;
    }

    private static LeafTable of(ResultSet row) throws SQLException {
        return new LeafTable(
                row.getLong("oid"),
                row.getString("name"),
                row.getBoolean("logged"),
                List.of((String[]) row.getArray("identity").getArray()),
                row.getBoolean("owned"),
                row.getString("membership"),
                row.getBoolean("filtered"),
                row.getBoolean("streams_generated"),
                row.getString("definition"),
                row.getLong("relfilenode"));
    }

    public boolean isPublished() {
        return membership != null;
    }

    public boolean hasIdentity() {
        return !identity.isEmpty();
    }
}
