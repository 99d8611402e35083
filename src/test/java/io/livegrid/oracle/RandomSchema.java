package io.livegrid.oracle;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.livegrid.query.compute.Definitions;
import io.livegrid.query.compute.Schema;
import io.livegrid.sql.schema.SchemaReader;
import io.livegrid.sql.text.Sql;
import io.livegrid.table.Link;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * Random tables with links between them: foreign keys that cascade or set null, to a key or another unique column, and
 * links from settings, whose values may lead nowhere. Some lead to their own table, and some tables are partitioned.
 */
final class RandomSchema {
    /** @param action the foreign key's, or null for a link from settings */
    private record Reference(RandomTable from, Link link, RandomTable to, String action) {}

    private static final int TABLES = 3;
    private static final int LINKS = 5;

    final List<RandomTable> tables = new ArrayList<>();

    private final Random random;
    private final List<Reference> references = new ArrayList<>();
    private final List<String> creation = new ArrayList<>();
    private final Set<RandomTable> coded = new HashSet<>();

    RandomSchema(String prefix, Random random) {
        this.random = random;
        for (int i = 0; i < TABLES; i++) {
            addTable(prefix + "_" + i, List.of(3, 15, 60, 200).get(random.nextInt(4)));
        }
        for (int i = 0; i < LINKS; i++) {
            // The first links make a chain, so that every table has one.
            boolean chain = i < TABLES - 1;
            addLink("ref" + i, chain ? tables.get(i) : pick(tables), chain ? tables.get(i + 1) : pick(tables));
        }
    }

    String[] create() {
        return creation.toArray(String[]::new);
    }

    String drop() {
        return "DROP TABLE " + Sql.list(tables, table -> table.name) + " CASCADE";
    }

    /** For the message of a failure. */
    String story() {
        return creation.stream()
                .filter(sql -> sql.startsWith("CREATE") || sql.startsWith("ALTER"))
                .collect(joining(";\n"));
    }

    /** The links that a table's settings must declare. */
    List<Link> linksInSettings(RandomTable table) {
        return references.stream()
                .filter(each -> each.from == table && each.action == null)
                .map(Reference::link)
                .toList();
    }

    Schema read(Connection connection) throws SQLException {
        Map<String, Schema.Entry> entries = new HashMap<>();
        new SchemaReader(tables.stream().map(table -> "public." + table.name).toList(), false)
                .read(connection)
                .forEach(relation -> entries.put(relation.table().name(), relation.entry(false)));
        return new Schema(
                entries,
                tables.stream()
                        .collect(toMap(
                                table -> table.name,
                                table -> new Definitions(Map.of(), linksInSettings(table), null, Map.of()))));
    }

    /** A write to any of the tables. One that a constraint refuses does nothing. */
    String write() {
        RandomTable table = pick(tables);
        String some = " WHERE t.id::numeric BETWEEN %d AND %1$d + %d"
                .formatted(random.nextInt(table.mostId), random.nextInt(8));
        String sql = switch (random.nextInt(6)) {
            case 0, 1 -> relink(pick(references)) + some;
            case 2 -> coded.contains(table) ? recode(table) + some : table.insert(5);
            default -> table.write();
        };
        return "DO " + Sql.literal("BEGIN " + sql + "; EXCEPTION WHEN integrity_constraint_violation THEN NULL; END");
    }

    String truncate() {
        return "TRUNCATE " + pick(tables).name + " CASCADE; "
                + tables.stream().map(table -> table.insert(20)).collect(joining("; ")) + "; "
                + references.stream().map(this::relink).collect(joining("; "));
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private void addTable(String name, int rows) {
        RandomTable table = new RandomTable(name, random, rows);
        tables.add(table);
        boolean partitioned = random.nextInt(4) == 0;
        creation.add(table.create() + (partitioned ? " PARTITION BY HASH (id)" : ""));
        for (int i = 0; partitioned && i < 2; i++) {
            creation.add("CREATE TABLE %s_p%d PARTITION OF %1$s FOR VALUES WITH (MODULUS 2, REMAINDER %2$d)"
                    .formatted(name, i));
        }
        creation.add(table.insert(rows));
        if (!partitioned) {
            coded.add(table);
            creation.add("ALTER TABLE " + name + " ADD code text UNIQUE");
            creation.add(recode(table));
        }
    }

    private void addLink(String name, RandomTable from, RandomTable to) {
        List<RandomTable.Field> key = coded.contains(to) && random.nextInt(3) == 0
                ? List.of(new RandomTable.Field("code", Kind.TEXT, true))
                : to.fields.subList(0, to.keyColumns);
        String action = pick(Arrays.asList("CASCADE", "SET NULL", "SET NULL", null));
        List<String> columns = new ArrayList<>();
        for (RandomTable.Field far : key) {
            columns.add(columns.isEmpty() ? name : name + "_" + far.name());
            boolean otherNumber = action == null && far.kind().type.isNumber();
            Kind kind = otherNumber ? pick(List.of(Kind.BIGINT, Kind.NUMERIC)) : far.kind();
            creation.add("ALTER TABLE %s ADD %s %s".formatted(from.name, columns.get(columns.size() - 1), kind.sql));
        }
        Link link = new Link(
                name,
                false,
                to.name,
                columns,
                key.stream().map(RandomTable.Field::name).toList(),
                null);
        Reference reference = new Reference(from, link, to, action);
        references.add(reference);
        creation.add(relink(reference));
        if (action != null) {
            creation.add(
                    "ALTER TABLE %s ADD CONSTRAINT %s FOREIGN KEY (%s) REFERENCES %s (%s) ON UPDATE CASCADE ON DELETE %s"
                            .formatted(
                                    from.name,
                                    name,
                                    String.join(", ", columns),
                                    to.name,
                                    String.join(", ", link.references()),
                                    action));
        }
    }

    /** Points rows at others, and at none where there is none that far on. */
    private String relink(Reference reference) {
        Link link = reference.link;
        return ("UPDATE %s t SET (%s) = (SELECT %s FROM %s x WHERE x.id::numeric >= (t.id::numeric * %d + %d) %% %d"
                        + " ORDER BY x.id::numeric, x::text LIMIT 1)")
                .formatted(
                        reference.from.name,
                        String.join(", ", link.columns()),
                        Sql.list(link.references(), column -> "x." + column),
                        reference.to.name,
                        random.nextInt(7),
                        random.nextInt(1_000),
                        reference.to.mostId);
    }

    private String recode(RandomTable table) {
        return "UPDATE %s t SET code = concat('c', %d, '-', id, %s)"
                .formatted(table.name, random.nextInt(3), table.keyColumns == 2 ? "part" : "''");
    }
}
