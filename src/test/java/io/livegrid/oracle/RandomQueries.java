package io.livegrid.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Operator;
import io.livegrid.query.request.FacetRequest;
import io.livegrid.table.TextList;
import io.livegrid.table.Type;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random valid queries of a random table, as a client would send them. */
final class RandomQueries {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    private static final List<String> FRAGMENTS = List.of(
            "",
            "a",
            "E",
            "é",
            "mil",
            "ITEM",
            "1",
            "ss",
            "σ",
            "fi",
            "_",
            "%",
            "*",
            "\\",
            "'",
            " l",
            "labs",
            "aple",
            "garcai",
            "istanbul",
            "zebrra",
            "i*1*",
            "*e",
            "a\\*b");

    private final RandomTable table;
    private final Random random;
    private final boolean trees;

    /** The computed columns of the query that is being made. Half of all picks are among them. */
    private List<RandomTable.Field> computed = List.of();

    RandomQueries(RandomTable table, Random random, boolean trees) {
        this.table = table;
        this.random = random;
        this.trees = trees && table.keyColumns == 1;
    }

    ObjectNode query() {
        ObjectNode query = JSON.objectNode();
        query.put("offset", chance(2) ? 0 : random.nextInt(chance(5) ? 3000 : 40))
                .put("limit", random.nextInt(30));
        maybe(0.6, () -> query.set("filter", filter(0)));
        maybe(0.15, () -> query.put("search", search()));
        maybe(
                0.3,
                () -> query.put(
                        "timeZone", table.pick(List.of("Europe/Berlin", "America/St_Johns", "Pacific/Kiritimati"))));
        maybe(0.3, () -> query.set("columns", some(3, () -> JSON.textNode(field().name()))));
        maybe(0.6, () -> query.set("aggregates", aggregates()));
        maybe(0.2, () -> query.set("pageAggregates", aggregates()));
        maybe(0.3, () -> query.set("facets", some(3, () -> JSON.textNode(field().name()))));
        maybe(0.15, () -> query.set("pinned", ids()));
        maybe(0.2, () -> query.set("selection", selection()));
        if (chance(3)) {
            group(query);
        } else if (trees && chance(8)) {
            query.put("tree", "parent").set("expanded", chance(2) ? JSON.booleanNode(true) : ids());
        }
        query.set("sort", some(3, () -> sortItem(query.has("groupBy"))));
        return query;
    }

    /** A query that also names these computed columns, and may pivot. */
    ObjectNode query(List<RandomTable.Field> computedFields) {
        computed = computedFields;
        ObjectNode query = query();
        if (chance(3)) {
            Stream.generate(this::field)
                    .limit(1 + random.nextInt(3))
                    .distinct()
                    .forEach(field -> query.withArray("pivot").add(field.name()));
        }
        return query;
    }

    ObjectNode selection() {
        return chance(2)
                ? JSON.objectNode().set("ids", ids())
                : JSON.objectNode().put("all", true).set("except", ids());
    }

    FacetRequest values() {
        return new FacetRequest(field().name(), chance(2) ? "" : table.pick(FRAGMENTS), true);
    }

    private void group(ObjectNode query) {
        List<RandomTable.Field> fields = Stream.generate(this::field)
                .limit(1 + random.nextInt(3))
                .distinct()
                .toList();
        fields.forEach(field -> query.withArray("groupBy").add(field.name()));
        query.put("groupFooters", chance(3));
        if (chance(3)) {
            query.put("expanded", true);
            return;
        }
        for (int paths = random.nextInt(12); paths > 0; paths--) {
            ArrayNode path = JSON.arrayNode();
            for (RandomTable.Field field : fields) {
                path.add(valueOrNull(field));
                maybe(0.9, () -> query.withArray("expanded").add(path.deepCopy()));
            }
        }
    }

    private String search() {
        RandomTable.Field field = field();
        String word = table.pick(List.of("a", "EMILE", "\"garcia l\"", "10", "-z", "item OR calm", "NOT (1 b)"));
        boolean worded = field.kind().type.isText() || field.kind().type == Type.LIST || field.kind().type == Type.ENUM;
        return word + " " + quoted(field.name()) + ":"
                + (worded ? table.pick(List.of("a*", "*e*", "APPLE", "null", "zany")) : "*");
    }

    private static String quoted(String text) {
        return '"' + text.replace("\"", "\\\"") + '"';
    }

    private JsonNode filter(int depth) {
        if (depth < 3 && chance(2 + depth)) {
            return chance(4)
                    ? JSON.objectNode().set("not", filter(depth + 1))
                    : JSON.objectNode().set(chance(2) ? "and" : "or", some(3, () -> filter(depth + 1)));
        }
        RandomTable.Field field = field();
        Operator operator = table.pick(Arrays.stream(Operator.values())
                .filter(each -> each.appliesTo(field.kind().type))
                .toList());
        ObjectNode test = JSON.objectNode()
                .put("column", field.name())
                .put("op", operator.label())
                .put("caseSensitive", chance(4));
        return test.set(
                "value",
                switch (operator) {
                    case EQ, NE -> chance(8) ? JSON.nullNode() : operand(field);
                    case IN, NOT_IN -> some(6, () -> chance(8) ? JSON.nullNode() : operand(field));
                    case IS_EMPTY, IS_NOT_EMPTY -> JSON.nullNode();
                    case LT, LTE, GT, GTE -> operand(field);
                    case BETWEEN ->
                        JSON.arrayNode()
                                .add(chance(5) ? JSON.nullNode() : operand(field))
                                .add(chance(5) ? JSON.nullNode() : operand(field));
                    case TIME_BETWEEN -> JSON.arrayNode().add(timeOfDay()).add(timeOfDay());
                    case HAS_ANY, HAS_ALL, HAS_NONE ->
                        some(3, () -> JSON.textNode(table.pick(List.of("a", "b", "c", "", "NULL", "zany", "calm"))));
                    default -> JSON.textNode(chance(4) ? table.plainValue(field) : table.pick(FRAGMENTS));
                });
    }

    private JsonNode timeOfDay() {
        return chance(5)
                ? JSON.nullNode()
                : JSON.textNode(table.pick(List.of("00:00", "01:30", "12:00", "22:00", "23:59:59.999999", "24:00")));
    }

    /** Also what no row can hold: a day for a moment, a fraction for a whole number, any text for a uuid. */
    private JsonNode operand(RandomTable.Field field) {
        Type type = field.kind().type;
        if (chance(5) && type.isNumber()) {
            return JSON.numberNode(new BigDecimal(table.pick(List.of("1.5", "-0.005", "1e40", "-1e40", "1e-20"))));
        }
        if (chance(3) && type.isTimestamp()) {
            return JSON.textNode(table.pick(List.of("2025-06-20", "2025-06-19", "today-1m")));
        }
        return chance(8) && type.isText() ? JSON.textNode(table.pick(FRAGMENTS)) : value(field);
    }

    private JsonNode valueOrNull(RandomTable.Field field) {
        return chance(6) ? JSON.nullNode() : value(field);
    }

    private JsonNode value(RandomTable.Field field) {
        if (field.kind().type != Type.LIST) {
            return JSON.textNode(table.plainValue(field));
        }
        ArrayNode elements = JSON.arrayNode();
        TextList.parse(table.plainValue(field)).elements().forEach(elements::add);
        return elements;
    }

    private JsonNode sortItem(boolean grouped) {
        RandomTable.Field field = field();
        ObjectNode item = JSON.objectNode().put("id", field.name()).put("desc", chance(2));
        maybe(0.3, () -> item.put("nulls", "first"));
        maybe(0.2, () -> item.put("mode", "binary"));
        Aggregate aggregate = aggregate(field);
        if (grouped && chance(2) && aggregate != Aggregate.EXTENT && aggregate != Aggregate.UNIQUE) {
            item.put("aggregate", aggregate.label()).put("withNulls", aggregate == Aggregate.COUNT && chance(2));
        } else if (chance(6)) {
            item.set("order", some(4, () -> valueOrNull(field)));
        }
        return item;
    }

    private ObjectNode aggregates() {
        ObjectNode wanted = JSON.objectNode();
        Stream.generate(this::field)
                .limit(2)
                .forEach(field -> wanted.set(
                        field.name(),
                        some(4, () -> JSON.textNode(aggregate(field).label()))));
        return wanted;
    }

    private Aggregate aggregate(RandomTable.Field field) {
        return table.pick(Arrays.stream(Aggregate.values())
                .filter(each -> each.appliesTo(field.kind().type))
                .toList());
    }

    private ArrayNode ids() {
        return some(25, () -> JSON.textNode(table.id()));
    }

    private RandomTable.Field field() {
        return table.pick(!computed.isEmpty() && chance(2) ? computed : table.fields);
    }

    private ArrayNode some(int most, Supplier<JsonNode> item) {
        ArrayNode items = JSON.arrayNode();
        Stream.generate(item).limit(random.nextInt(most + 1)).forEach(items::add);
        return items;
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    private void maybe(double probability, Runnable action) {
        if (random.nextDouble() < probability) {
            action.run();
        }
    }
}
