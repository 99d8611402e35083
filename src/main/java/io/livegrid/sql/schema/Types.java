package io.livegrid.sql.schema;

import io.livegrid.table.PgType;
import io.livegrid.table.Storage;
import io.livegrid.table.Type;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Maps PostgreSQL's types to ours, looking through domains and into arrays. */
final class Types {
    private static final String QUERY = """
            WITH RECURSIVE used(oid) AS (
                SELECT unnest(?::int8[])::oid
                UNION
                SELECT CASE WHEN t.typtype = 'd' THEN t.typbasetype ELSE t.typelem END
                FROM used JOIN pg_type t USING (oid))
            SELECT t.oid, t.typname, t.typtype, t.typbasetype, t.typndims,
                   CASE WHEN t.typinput = 'array_in'::regproc THEN t.typelem ELSE 0 END AS element,
                   ARRAY(SELECT enumlabel::text FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder) AS labels
            FROM used JOIN pg_type t USING (oid)""";

    record Resolved(Type type, List<String> options, Storage storage) {}

    private record Entry(String name, String kind, long base, int dimensions, long element, List<String> labels) {}

    private final Map<Long, Entry> entries = new HashMap<>();

    private final TypeTrees trees;

    private Types(TypeTrees trees) {
        this.trees = trees;
    }

    static Types read(Connection connection, Collection<Long> oids) throws SQLException {
        Types types = new Types(TypeTrees.read(connection, oids));
        try (PreparedStatement statement = connection.prepareStatement(QUERY)) {
            statement.setArray(1, connection.createArrayOf("int8", oids.toArray(Long[]::new)));
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    types.entries.put(
                            row.getLong("oid"),
                            new Entry(
                                    row.getString("typname"),
                                    row.getString("typtype"),
                                    row.getLong("typbasetype"),
                                    row.getInt("typndims"),
                                    row.getLong("element"),
                                    List.of((String[]) row.getArray("labels").getArray())));
                }
            }
        }
        return types;
    }

    Resolved resolve(long oid, int modifier, int dimensions, boolean looseEquality) {
        return resolve(oid, trees.of(oid, modifier), dimensions, looseEquality, false);
    }

    private Resolved resolve(long oid, PgType whole, int dimensions, boolean looseEquality, boolean domain) {
        Entry entry = Objects.requireNonNull(entries.get(oid));
        if (entry.kind.equals("d")) {
            return resolve(entry.base, whole, entry.dimensions, looseEquality, true);
        }
        if (entry.element != 0 && dimensions <= 1) {
            Resolved element = resolve(entry.element, whole, 0, looseEquality, domain);
            if (element.type == Type.TEXT || element.type == Type.ENUM) {
                return new Resolved(Type.LIST, element.options, element.storage);
            }
        }
        return new Resolved(
                typeOf(entry),
                entry.labels,
                new Storage(entry.name, domain, whole.precision(), whole.scale(), looseEquality, whole));
    }

    private static Type typeOf(Entry entry) {
        if (!entry.kind.equals("b")) {
            return entry.kind.equals("e") ? Type.ENUM : Type.OTHER;
        }
        return switch (entry.name) {
            case "text", "varchar", "bpchar", "citext", "uuid" -> Type.TEXT;
            case "int2", "int4" -> Type.INTEGER;
            case "int8" -> Type.BIGINT;
            case "numeric" -> Type.DECIMAL;
            case "float4", "float8" -> Type.FLOAT;
            case "bool" -> Type.BOOLEAN;
            case "date" -> Type.DATE;
            case "time" -> Type.TIME;
            case "timestamptz" -> Type.TIMESTAMP;
            case "timestamp" -> Type.LOCAL_TIMESTAMP;
            default -> Type.OTHER;
        };
    }
}
