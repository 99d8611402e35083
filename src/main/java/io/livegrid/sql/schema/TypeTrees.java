package io.livegrid.sql.schema;

import static java.util.Objects.requireNonNull;

import io.livegrid.sql.text.Sql;
import io.livegrid.table.PgType;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads what types are made of: the bases of domains, and the parts of arrays, ranges and composites. */
final class TypeTrees {
    /** The component types of the type {@code t} in order, each with its type modifier. */
    private static final String PARTS = """
            (SELECT 0 AS place, t.typbasetype AS part, t.typtypmod AS modifier WHERE t.typtype = 'd'
             UNION ALL SELECT 0, t.typelem, -1 WHERE t.typinput = 'array_in'::regproc
             UNION ALL SELECT 0, rngsubtype, -1 FROM pg_range WHERE t.typtype = 'r' AND rngtypid = t.oid
             UNION ALL SELECT 0, rngtypid, -1 FROM pg_range WHERE t.typtype = 'm' AND rngmultitypid = t.oid
             UNION ALL SELECT attnum, atttypid, atttypmod FROM pg_attribute
                       WHERE attrelid = t.typrelid AND attnum > 0 AND NOT attisdropped) p""";

    private static final String QUERY = """
            WITH RECURSIVE used(oid) AS (
                SELECT unnest(?::int8[])::oid
                UNION
                SELECT p.part FROM used JOIN pg_type t USING (oid), LATERAL %1$s)
            SELECT t.oid, t.typname, n.nspname, t.typtype,
                   ARRAY(SELECT part::int8 FROM %1$s ORDER BY place) AS parts,
                   ARRAY(SELECT modifier FROM %1$s ORDER BY place) AS modifiers,
                   scale(1::money::numeric) AS money_places,
                   coalesce(substring(1.5::money::text FROM '1([^0-9])5'), '.') AS money_point
            FROM used JOIN pg_type t USING (oid) JOIN pg_namespace n ON n.oid = t.typnamespace""".formatted(PARTS);

    private record Entry(String name, String sql, String kind, List<Long> parts, List<Integer> modifiers) {}

    private final Map<Long, Entry> entries = new HashMap<>();
    private int moneyPlaces;
    private char moneyPoint;

    private TypeTrees() {}

    static TypeTrees read(Connection connection, Collection<Long> oids) throws SQLException {
        TypeTrees trees = new TypeTrees();
        try (PreparedStatement statement = connection.prepareStatement(QUERY)) {
            statement.setArray(1, connection.createArrayOf("int8", oids.toArray(Long[]::new)));
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    trees.add(row);
                }
            }
        }
        return trees;
    }

    PgType of(long oid, int modifier) {
        Entry entry = requireNonNull(entries.get(oid));
        if (entry.kind.equals("b") && entry.parts.isEmpty()) {
            boolean money = entry.name.equals("money");
            return new PgType(
                    PgType.Form.SCALAR,
                    entry.name,
                    entry.sql,
                    money ? moneyPlaces : modifier,
                    money ? moneyPoint : '.',
                    List.of());
        }
        // An array's type modifier applies to its elements.
        List<PgType> parts = IntStream.range(0, entry.parts.size())
                .mapToObj(i -> of(entry.parts.get(i), entry.kind.equals("b") ? modifier : entry.modifiers.get(i)))
                .toList();
        if (entry.kind.equals("d")) {
            return parts.getFirst();
        }
        PgType.Form form = switch (entry.kind) {
            case "b" -> PgType.Form.ARRAY;
            case "r" -> PgType.Form.RANGE;
            case "m" -> PgType.Form.MULTIRANGE;
            case "c" -> PgType.Form.COMPOSITE;
            default -> PgType.Form.SCALAR;
        };
        return new PgType(form, "", entry.sql, -1, '.', parts);
    }

    private void add(ResultSet row) throws SQLException {
        String name = row.getString("typname");
        entries.put(
                row.getLong("oid"),
                new Entry(
                        name,
                        Sql.name(row.getString("nspname")) + "." + Sql.name(name),
                        row.getString("typtype"),
                        List.of((Long[]) row.getArray("parts").getArray()),
                        List.of((Integer[]) row.getArray("modifiers").getArray())));
        moneyPlaces = row.getInt("money_places");
        moneyPoint = row.getString("money_point").charAt(0);
    }
}
