package io.livegrid.oracle;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.livegrid.sql.text.Sql;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A table of random columns, and random statements that write to it. */
public final class RandomTable {
    record Field(String name, Kind kind, boolean nullable) {}

    private static final List<String> NAMES =
            List.of("t", "place", "Order", "a b", "q\"uote", "select", "v", "n", "s0", "größe", "key", "word");

    final String name;
    final List<Field> fields = new ArrayList<>();
    /** The key's columns are the first of the fields. */
    final int keyColumns;

    private final Random random;
    final int mostId;

    RandomTable(String name, Random random, int rows) {
        this.name = name;
        this.random = random;
        this.mostId = rows * 3 / 2 + 5;
        this.keyColumns = 1 + random.nextInt(3) / 2;
        fields.add(new Field("id", pick(List.of(Kind.INTEGER, Kind.BIGINT, Kind.TEXT, Kind.MONEY)), false));
        if (keyColumns == 2) {
            fields.add(
                    new Field("part", pick(List.of(Kind.ENUM, Kind.DATE, Kind.UUID, Kind.TEXT, Kind.BOOLEAN)), false));
        }
        fields.add(new Field("parent", fields.get(0).kind(), true));
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        names.subList(0, 7)
                .forEach(column -> fields.add(new Field(column, pick(List.of(Kind.values())), random.nextInt(4) > 0)));
    }

    String create() {
        String columns = fields.stream()
                .map(field -> Sql.name(field.name()) + " " + field.kind().sql + (field.nullable() ? "" : " NOT NULL"))
                .collect(joining(", "));
        return "CREATE TABLE " + name + " (" + columns + ", PRIMARY KEY (id" + (keyColumns == 2 ? ", part" : "") + "))";
    }

    String insert(int rows) {
        String values = IntStream.range(0, rows)
                .mapToObj(i -> fields.stream().map(this::value).collect(joining(", ", "(", ")")))
                .collect(joining(", "));
        return "INSERT INTO " + name + " (" + Sql.list(fields, field -> Sql.name(field.name())) + ") VALUES " + values
                + " ON CONFLICT DO NOTHING";
    }

    /** An insert, update or delete. Most touch a row or two, and a few touch many. */
    String write() {
        int number = random.nextInt(mostId);
        int reach = random.nextInt(12) == 0 ? mostId / 3 : 2;
        String where = " WHERE id::numeric BETWEEN " + number + " AND " + (number + random.nextInt(reach));
        Field field = fields.get(keyColumns + random.nextInt(fields.size() - keyColumns));
        return switch (random.nextInt(10)) {
            case 0, 1, 2 -> insert(1 + random.nextInt(reach * 2));
            case 3, 4 -> "DELETE FROM " + name + where;
            case 5 ->
                "UPDATE %1$s SET id = '%2$d' WHERE id = '%3$d' AND NOT EXISTS (SELECT FROM %1$s WHERE id = '%2$d')"
                        .formatted(name, random.nextInt(mostId), number);
            default -> "UPDATE " + name + " SET " + Sql.name(field.name()) + " = " + value(field) + where;
        };
    }

    /** The id of a row that may well exist. */
    String id() {
        String number = random.nextInt(mostId) + (fields.get(0).kind() == Kind.MONEY ? ".00" : "");
        return keyColumns == 1
                ? number
                : new ObjectMapper()
                        .createArrayNode()
                        .add(number)
                        .add(pick(fields.get(1).kind().values))
                        .toString();
    }

    String plainValue(Field field) {
        return field.name().equals("id") || field.name().equals("parent")
                ? Integer.toString(random.nextInt(mostId))
                : field.kind().any(random);
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String value(Field field) {
        return field.nullable() && random.nextInt(5) == 0 ? "NULL" : Sql.literal(plainValue(field));
    }
}
