package io.livegrid.sql.schema;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the exposed relations from the system catalog. It locks none, so it never waits for DDL or delays it. */
public final class SchemaReader {
    private static final String RELATIONS = """
            SELECT c.oid, n.nspname, c.relname, c.relkind, c.relrowsecurity, greatest(c.reltuples, 0)::int8 AS estimate,
                   c.relkind = 'r' AND EXISTS (SELECT FROM pg_inherits WHERE inhparent = c.oid) AS inherited,
                   ARRAY(WITH RECURSIVE below(oid) AS (
                             SELECT c.oid WHERE c.relkind = 'p'
                             UNION ALL SELECT inhrelid FROM pg_inherits JOIN below ON inhparent = below.oid)
                         SELECT concat(nullif(s.nspname, 'public') || '.', p.relname)
                         FROM below JOIN pg_class p USING (oid) JOIN pg_namespace s ON s.oid = p.relnamespace
                         WHERE p.oid <> c.oid ORDER BY 1) AS partitions,
                   (has_any_column_privilege(c.oid, 'INSERT, UPDATE') OR has_table_privilege(c.oid, 'DELETE'))
                       AND NOT pg_is_in_recovery()
                       AND NOT current_setting('default_transaction_read_only')::boolean AS may_write
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f')
              AND n.nspname NOT IN ('livegrid', 'information_schema') AND NOT starts_with(n.nspname, 'pg_')
              AND EXISTS (SELECT FROM unnest(?::text[], ?::text[]) AS wanted(schema, name)
                          WHERE n.nspname LIKE wanted.schema AND c.relname LIKE wanted.name)
              AND has_schema_privilege(n.oid, 'USAGE')
            ORDER BY n.nspname <> 'public', n.nspname, c.relname""";

    private record Header(
            long oid,
            String schema,
            String name,
            Relation.Kind kind,
            boolean inherited,
            boolean rowSecurity,
            boolean mayWrite,
            List<String> partitions,
            long estimatedRows) {}

    private final TablePatterns patterns;
    private final boolean writable;

    public SchemaReader(List<String> tablePatterns, boolean writable) {
        this.patterns = TablePatterns.parse(tablePatterns);
        this.writable = writable;
    }

    /** The relations with a column that the role may read. The caller provides a repeatable-read transaction. */
    public List<Relation> read(Connection connection) throws SQLException {
        List<Header> headers = headers(connection);
        List<Long> oids = headers.stream().map(Header::oid).toList();
        List<Attribute> attributes = Attribute.read(connection, oids);
        Types types =
                Types.read(connection, attributes.stream().map(Attribute::type).collect(toSet()));
        Map<Long, List<Attribute>> attributesOf = attributes.stream().collect(groupingBy(Attribute::relation));
        Map<Long, List<UniqueIndex>> indexesOf =
                UniqueIndex.read(connection, oids).stream().collect(groupingBy(UniqueIndex::relation));
        Map<Long, List<ForeignKey>> keysOf =
                ForeignKey.read(connection, oids).stream().collect(groupingBy(ForeignKey::relation));
        Map<Long, Map<Long, String>> signatures = Signatures.withTypes(connection, oids);
        List<Relation> relations = new ArrayList<>();
        for (Header header : headers) {
            List<Attribute> readable = attributesOf.get(header.oid);
            if (readable != null) {
                relations.add(relation(
                        header,
                        readable,
                        indexesOf.getOrDefault(header.oid, List.of()),
                        keysOf.getOrDefault(header.oid, List.of()),
                        types,
                        signatures.getOrDefault(header.oid, Map.of())));
            }
        }
        return relations;
    }

    private List<Header> headers(Connection connection) throws SQLException {
        List<Header> headers = new ArrayList<>();
        try (PreparedStatement statement = connection.prepareStatement(RELATIONS)) {
            statement.setArray(
                    1, connection.createArrayOf("text", patterns.schemas().toArray()));
            statement.setArray(
                    2, connection.createArrayOf("text", patterns.names().toArray()));
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    headers.add(new Header(
                            row.getLong("oid"),
                            row.getString("nspname"),
                            row.getString("relname"),
                            Relation.Kind.of(row.getString("relkind")),
                            row.getBoolean("inherited"),
                            row.getBoolean("relrowsecurity"),
                            row.getBoolean("may_write"),
                            List.of((String[]) row.getArray("partitions").getArray()),
                            row.getLong("estimate")));
                }
            }
        }
        return headers;
    }

    private Relation relation(
            Header header,
            List<Attribute> attributes,
            List<UniqueIndex> indexes,
            List<ForeignKey> foreignKeys,
            Types types,
            Map<Long, String> signatures) {
        Optional<UniqueIndex> key = key(header, attributes, indexes);
        boolean writes = writable && header.mayWrite && key.isPresent();
        Map<Integer, Column> columns = new LinkedHashMap<>();
        List<Relation.Generated> generated = new ArrayList<>();
        for (Attribute attribute : attributes) {
            columns.put(attribute.number(), attribute.toColumn(columns.size(), types, header.kind, writes));
            if (!attribute.generation().isEmpty()) {
                generated.add(new Relation.Generated(
                        attribute.name(), attribute.generation().equals("s")));
            }
        }
        List<Column> keyColumns = key.map(UniqueIndex::attributes).orElse(List.of()).stream()
                .map(columns::get)
                .toList();
        return new Relation(
                header.oid,
                new Table(header.schema, header.name, List.copyOf(columns.values()), keyColumns),
                header.kind,
                header.inherited,
                header.rowSecurity,
                key.map(UniqueIndex::deferrable).orElse(false),
                writes,
                List.copyOf(generated),
                new Relation.Constraints(
                        header.inherited ? List.of() : uniqueKeys(indexes, columns),
                        foreignKeys.stream().map(ForeignKey::link).toList(),
                        attributes.stream()
                                .filter(each -> each.notNull() && !each.hasDefault())
                                .map(Attribute::name)
                                .collect(toSet())),
                header.partitions,
                header.estimatedRows,
                signatures);
    }

    private static List<List<String>> uniqueKeys(List<UniqueIndex> indexes, Map<Integer, Column> readable) {
        return indexes.stream()
                .map(UniqueIndex::attributes)
                .filter(readable.keySet()::containsAll)
                .map(numbers ->
                        numbers.stream().map(readable::get).map(Column::name).toList())
                .toList();
    }

    private static Optional<UniqueIndex> key(Header header, List<Attribute> attributes, List<UniqueIndex> indexes) {
        // A parent's index says nothing about the rows of the tables that inherit from it.
        if (header.inherited || header.kind != Relation.Kind.TABLE) {
            return Optional.empty();
        }
        Set<Integer> notNull = attributes.stream()
                .filter(Attribute::notNull)
                .map(Attribute::number)
                .collect(toSet());
        return indexes.stream()
                .filter(index -> notNull.containsAll(index.attributes()))
                .findFirst();
    }
}
