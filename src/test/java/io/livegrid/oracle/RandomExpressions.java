package io.livegrid.oracle;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.problem.Problem;
import io.livegrid.query.Days;
import io.livegrid.query.compute.ComputedColumns;
import io.livegrid.query.compute.Namespace;
import io.livegrid.query.compute.Schema;
import io.livegrid.query.expression.TimeFunctions;
import io.livegrid.sql.text.Sql;
import io.livegrid.table.Column;
import io.livegrid.table.Link;
import io.livegrid.table.Type;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Random expressions over a table and its links, with constants at the edges of each type. */
final class RandomExpressions {
    private enum Sort {
        NUMBER(Type::isNumber),
        WHOLE(Type::isWhole),
        TEXT(type -> type == Type.TEXT),
        BOOLEAN(type -> type == Type.BOOLEAN),
        DATE(type -> type == Type.DATE),
        MOMENT(type -> type.isTemporal() && type != Type.TIME),
        JSON(type -> type == Type.OTHER),
        ANY(type -> true);

        final Predicate<Type> takes;

        Sort(Predicate<Type> takes) {
            this.takes = takes;
        }
    }

    /** A sort's name in braces stands for an expression of it, and {@code {SAME}} for more of one sort. */
    private static final Map<Sort, String> FORMS = Map.of(
            Sort.NUMBER,
            """
            {NUMBER} + {NUMBER};{NUMBER} - {NUMBER};{NUMBER} * {NUMBER};{NUMBER} / {NUMBER};{NUMBER} % {NUMBER};-{NUMBER};\
            abs({NUMBER});round({NUMBER});round({NUMBER}, {WHOLE});round({NUMBER}, 1);floor({NUMBER});ceil({NUMBER});{WHOLE};\
            {NUMBER}::float8;{NUMBER}::numeric;{TEXT}::numeric;{TEXT}::float8;{NUMBER}::text::numeric;\
            extract(epoch FROM {MOMENT});greatest({NUMBER}, {NUMBER});least({NUMBER}, {NUMBER}, {NUMBER})""",
            Sort.WHOLE,
            """
            {WHOLE} + {WHOLE};{WHOLE} * {WHOLE};{WHOLE} % {WHOLE};abs({WHOLE});length({TEXT});{DATE} - {DATE};\
            extract({FIELD} FROM {MOMENT});extract({FIELD} FROM {MOMENT})""",
            Sort.TEXT,
            """
            {TEXT} || {ANY};{ANY}::text;{ANY}::text;concat_ws({TEXT}, {ANY}, {ANY});lower({TEXT});upper({TEXT});trim({TEXT});\
            left({TEXT}, {WHOLE});right({TEXT}, {WHOLE});replace({TEXT}, {TEXT}, {TEXT});split_part({TEXT}, {TEXT}, {WHOLE});\
            {JSON} ->> 'a';{JSON} ->> {WHOLE};greatest({TEXT}, {TEXT})""",
            Sort.BOOLEAN,
            """
            {SAME} = {SAME};{SAME} <> {SAME};{SAME} < {SAME};{SAME} >= {SAME};{SAME} IN ({SAME}, {SAME});\
            {SAME} NOT IN ({SAME});{SAME} BETWEEN {SAME} AND {SAME};{BOOLEAN} AND {BOOLEAN};{BOOLEAN} OR {BOOLEAN};\
            NOT {BOOLEAN};{ANY} IS NULL;{ANY} IS NOT NULL;{TEXT}::boolean;{WHOLE}::boolean;{NUMBER} > 1;{NUMBER} <= 1.5""",
            Sort.DATE,
            "{DATE} + {WHOLE};{DATE} - {WHOLE};{MOMENT}::date;{TEXT}::date;{MOMENT}::text::date;date_trunc('{UNIT}', {DATE})",
            Sort.MOMENT,
            "date_trunc('{UNIT}', {MOMENT});date_trunc('{UNIT}', {MOMENT});{DATE};least({MOMENT}, {MOMENT})",
            Sort.JSON,
            "{JSON} -> 'a';{JSON} -> {WHOLE}");

    private static final String CHOICES =
            "coalesce({OWN}, {OWN});nullif({OWN}, {OWN});CASE WHEN {BOOLEAN} THEN {OWN} ELSE {OWN} END;CASE {SAME} WHEN {SAME} THEN {OWN} END";

    private static final Map<Sort, String> CONSTANTS = Map.of(
            Sort.NUMBER, "0;1.5;0.10;3;1e30;1e-30;1e308::float8;1e-320::float8;0.1::float8;null",
            Sort.WHOLE, "0;1;2;-1;-3;7;400;3000000000;9223372036854775807",
            Sort.TEXT, "'';' ';'a';'e';'É';' 12.50 ';'2025-02-29';'2024-2-29';'yes';'it''s';'\\';'$1';null",
            Sort.BOOLEAN, "true;false",
            Sort.DATE, "date '2025-06-20';date '0001-01-01';current_date",
            Sort.MOMENT, "date '2025-03-30'",
            Sort.JSON, "null",
            Sort.ANY, "1.50;'x'");

    private static final Pattern PLACE = Pattern.compile("\\{([A-Z]+)}");

    private final Schema schema;
    private final Random random;

    RandomExpressions(Schema schema, Random random) {
        this.schema = schema;
        this.random = random;
    }

    /** A random query with computed columns. */
    ObjectNode query(Namespace names, RandomQueries queries) {
        Map<String, String> computed = computed(names);
        ObjectNode query = queries.query(fields(names, computed));
        computed.forEach(query.putObject("computed")::put);
        return query;
    }

    /** Up to four that bind, of which later ones may use earlier ones. */
    private Map<String, String> computed(Namespace names) {
        Map<String, String> computed = new LinkedHashMap<>();
        for (int wanted = 1 + random.nextInt(4); computed.size() < wanted; ) {
            String name = "c" + computed.size();
            String expression = of(Sort.ANY, random.nextInt(4), names.table().name(), "");
            computed.put(name, name.equals("c0") || random.nextInt(6) > 0 ? expression : "c0::text || " + expression);
            try {
                fields(names, computed);
            } catch (Problem illTyped) {
                computed.remove(name);
            }
        }
        return computed;
    }

    private static List<RandomTable.Field> fields(Namespace names, Map<String, String> computed) {
        return new ComputedColumns(names, new Days(ZoneOffset.UTC, LocalDate.EPOCH))
                .scopeWith(computed).table().columns().stream()
                        .filter(Column::isComputed)
                        .map(column -> new RandomTable.Field(column.name(), Kind.of(column.type()), true))
                        .toList();
    }

    /** @param path the many link that columns start with inside a roll-up, and empty outside */
    private String of(Sort wanted, int depth, String table, String path) {
        if (depth == 0) {
            return leaf(wanted, table, path);
        }
        Sort sort = wanted == Sort.ANY ? pick(List.of(Sort.values())) : wanted;
        Sort same = pick(List.of(Sort.NUMBER, Sort.TEXT, Sort.MOMENT, Sort.BOOLEAN));
        String form = pick(sort == Sort.ANY || random.nextInt(6) == 0 ? CHOICES : FORMS.get(sort));
        return "("
                + PLACE.matcher(form)
                        .replaceAll(place -> Matcher.quoteReplacement(
                                switch (place.group(1)) {
                                    case "UNIT" -> pick(TimeFunctions.UNITS);
                                    case "FIELD" -> pick(TimeFunctions.FIELDS);
                                    case "OWN" -> of(sort, random.nextInt(depth), table, path);
                                    case "SAME" -> of(same, random.nextInt(depth), table, path);
                                    default -> of(Sort.valueOf(place.group(1)), random.nextInt(depth), table, path);
                                }))
                + ")";
    }

    private String leaf(Sort sort, String table, String path) {
        int choice = random.nextInt(10);
        List<Link> many = schema.links(table).stream().filter(Link::many).toList();
        if (choice < 3 && path.isEmpty() && !many.isEmpty()) {
            return rollUp(sort, pick(many));
        }
        String reached = table;
        StringBuilder steps = new StringBuilder(path);
        for (int links = random.nextInt(5) - 1; links > 0; links--) {
            List<Link> ones =
                    schema.links(reached).stream().filter(link -> !link.many()).toList();
            if (!ones.isEmpty()) {
                Link link = pick(ones);
                steps.append(link.name()).append('.');
                reached = link.table();
            }
        }
        if (choice == 3 && !steps.isEmpty() && sort.takes.test(Type.TEXT)) {
            return "title(" + steps.substring(0, steps.length() - 1) + ")";
        }
        List<Column> fitting = schema.entries().get(reached).table().columns().stream()
                .filter(column -> sort.takes.test(column.type()))
                .toList();
        return choice > 7 || fitting.isEmpty()
                ? "(" + pick(CONSTANTS.get(sort)) + ")"
                : steps + Sql.name(pick(fitting).name());
    }

    private String rollUp(Sort sort, Link link) {
        String path = link.name() + ".";
        String function = pick(
                switch (sort) {
                    case ANY -> "count;uniqueCount;sum;mean;min;max;unique;unique";
                    case NUMBER -> "count;uniqueCount;sum;sum;avg;min;max";
                    case WHOLE -> "count;uniqueCount;sum;max";
                    default -> "min;max";
                });
        Sort operand = function.matches("sum|mean|avg") && sort == Sort.ANY
                ? Sort.NUMBER
                : function.endsWith("ount") ? Sort.ANY : sort;
        String value = function.equals("count") && random.nextBoolean()
                ? link.name()
                : of(operand, random.nextInt(2), link.table(), path);
        String filter = random.nextInt(3) == 0
                ? " FILTER (WHERE " + of(Sort.BOOLEAN, 1 + random.nextInt(2), link.table(), path) + ")"
                : "";
        return function + "(" + value + ")" + filter;
    }

    private String pick(String choices) {
        return pick(List.of(choices.split(";")));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
