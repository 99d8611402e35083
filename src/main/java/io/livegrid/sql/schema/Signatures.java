package io.livegrid.sql.schema;

import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A cheap way to learn whether relations or types were altered since they were read. DDL rewrites the catalog rows that
 * it concerns, which gives them a new xmin. Vacuum and analyze do not. A foreign key shows in the triggers
 * that it puts on both of its tables.
 */
public final class Signatures {
    /**
     * An expression for the signatures of some OIDs, in their order. It runs for each request. The subquery hides the
     * array's length, so that PostgreSQL reuses a generic plan.
     */
    public static final String SQL = """
            ARRAY(SELECT concat((SELECT c.xmin FROM pg_class c WHERE c.oid = o),
                           '/', (SELECT sum(a.xmin::text::int8) FROM pg_attribute a WHERE a.attrelid = o),
                           '/', (SELECT sum(i.xmin::text::int8) FROM pg_inherits i WHERE i.inhparent = o),
                           '/', (SELECT sum(g.xmin::text::int8) FROM pg_trigger g WHERE g.tgrelid = o),
                           '/', (SELECT sum(e.xmin::text::int8) FROM pg_enum e WHERE e.enumtypid = o))
                  FROM unnest((SELECT ?::int8[])::oid[]) AS o)""";

    // Built-in types, whose ids are below 16384, never change.
    private static final String ALTERABLE_TYPES = """
            WITH RECURSIVE used(relation, type) AS (
                SELECT attrelid, atttypid FROM pg_attribute
                WHERE attrelid = ANY (?::int8[]::oid[]) AND atttypid >= 16384
                UNION
                SELECT used.relation, part.type
                FROM used
                JOIN pg_type t ON t.oid = used.type
                CROSS JOIN LATERAL (
                    VALUES (t.typbasetype), (t.typelem)
                    UNION ALL SELECT atttypid FROM pg_attribute WHERE attrelid = t.typrelid
                    UNION ALL SELECT rngsubtype FROM pg_range WHERE t.oid IN (rngtypid, rngmultitypid)) AS part(type)
                WHERE part.type >= 16384)
            SELECT used.relation, CASE t.typtype WHEN 'c' THEN t.typrelid ELSE t.oid END
            FROM used JOIN pg_type t ON t.oid = used.type
            WHERE t.typtype IN ('c', 'e')""";

    private Signatures() {}

    /** Binds the parameter of {@link #SQL}. Each OID is a relation's or an enum's; for a composite type, its relation's. */
    public static void bind(PreparedStatement statement, int index, List<Long> oids) throws SQLException {
        statement.setArray(index, statement.getConnection().createArrayOf("int8", oids.toArray(Long[]::new)));
    }

    /** Pairs the value of {@link #SQL} with the OIDs that were bound. */
    public static Map<Long, String> byOid(List<Long> oids, Array value) throws SQLException {
        String[] read = (String[]) value.getArray();
        Map<Long, String> signatures = new HashMap<>();
        for (int i = 0; i < read.length; i++) {
            signatures.put(oids.get(i), read[i]);
        }
        return signatures;
    }

    private static Map<Long, String> read(Connection connection, List<Long> oids) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement("SELECT " + SQL)) {
            bind(statement, 1, oids);
            try (ResultSet row = statement.executeQuery()) {
                row.next();
                return byOid(oids, row.getArray(1));
            }
        }
    }

    /**
     * For each relation, its own signature and those of the enums and composite types in its columns, however deep in
     * domains, arrays, ranges and each other. Altering such a type changes values without writing a row.
     */
    static Map<Long, Map<Long, String>> withTypes(Connection connection, List<Long> relations) throws SQLException {
        Map<Long, Set<Long>> parts = new HashMap<>();
        relations.forEach(relation -> parts.put(relation, new HashSet<>(Set.of(relation))));
        try (PreparedStatement statement = connection.prepareStatement(ALTERABLE_TYPES)) {
            bind(statement, 1, relations);
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    Objects.requireNonNull(parts.get(row.getLong(1))).add(row.getLong(2));
                }
            }
        }
        Map<Long, String> all = read(
                connection,
                parts.values().stream().flatMap(Set::stream).distinct().toList());
        Map<Long, Map<Long, String>> signatures = new HashMap<>();
        parts.forEach((relation, oids) ->
                signatures.put(relation, oids.stream().collect(Collectors.toUnmodifiableMap(oid -> oid, all::get))));
        return signatures;
    }
}
