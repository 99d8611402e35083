package io.livegrid.bench;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/**
 * One query, for each system.
 *
 * @param order SQL in which COLLATE stands for the system's way to order text; null for a grouping by country
 */
record Question(String livegrid, String where, String order, int offset) {
    private static final List<String> WORDED =
            List.of("reference", "customer", "country", "status::text", "tags::text");

    /** By name. Each round has other constants. */
    static Map<String, IntFunction<Question>> all() {
        Map<String, IntFunction<Question>> all = new LinkedHashMap<>();
        all.put("two conditions, sorted by price", Question::filtered);
        all.put(
                "row 500,000, sorted by customer",
                round -> new Question(
                        "'sort': [{'id': 'customer'}]", "true", "customer COLLATE, id", 500_000 + 101 * round));
        all.put("substring search in all text columns", Question::searched);
        all.put(
                "filter, then group by country",
                round -> new Question(
                        "'search': 'quantity:>%d', 'groupBy': ['country']".formatted(200 + step(round)),
                        "quantity > " + (200 + step(round)),
                        null,
                        0));
        return all;
    }

    /** The rounds that warm are many. They stay within the column's values, and clear of the timed rounds' constants. */
    private static int step(int round) {
        return round < 50 ? round : 50 + round % 199;
    }

    static Question filtered(int round) {
        String country = Orders.COUNTRIES.get(round % 20);
        return new Question(
                ("'filter': {'and': [{'column': 'country', 'op': 'eq', 'value': '%s'},"
                                + " {'column': 'quantity', 'op': 'gt', 'value': %d}]}, 'sort': [{'id': 'price', 'desc': true}]")
                        .formatted(country, 100 + step(round)),
                "country = '%s' AND quantity > %d".formatted(country, 100 + step(round)),
                "price DESC, id",
                0);
    }

    private static Question searched(int round) {
        String term = Orders.TRADES.get(round % 5).toLowerCase(Locale.ROOT) + " " + (10 + step(round) / 5);

        return new Question(
                "'search': '\\\"" + term + "\\\"'",
                WORDED.stream()
                        .map(column -> column + " ILIKE '%" + term + "%'")
                        .collect(joining(" OR ")),
                "id",
                0);
    }

    /** The count and sum, then the page's ids or the groups with their counts and sums. */
    List<String> ask(Server server, String table) throws Exception {
        JsonNode answer =
                server.query(table, "{" + livegrid + ", 'offset': " + offset + ", 'aggregates': {'price': ['sum']}}");
        List<String> lines = new ArrayList<>(List.of(
                answer.get("total") + " " + answer.at("/aggregates/price/sum").asText()));
        for (JsonNode row : answer.get("rows")) {
            lines.add(
                    order != null
                            ? row.get("id").asText()
                            : row.at("/group/value").asText() + " " + row.at("/group/count") + " "
                                    + row.at("/aggregates/price/sum").asText());
        }
        return lines;
    }

    List<String> ask(Connection connection, String table, String collation) throws SQLException {
        String from = " FROM " + table + " WHERE " + where;
        if (order == null) {
            List<String> lines = Rig.rows(
                    connection,
                    "SELECT country, count(*), sum(price)" + from + " GROUP BY country ORDER BY country NULLS LAST",
                    3);
            BinaryOperator<BigDecimal> plus = BigDecimal::add;
            IntFunction<BigDecimal> total = cell -> lines.stream()
                    .map(line -> new BigDecimal(line.split(" ")[cell]))
                    .reduce(plus)
                    .orElseThrow();
            lines.add(0, total.apply(1) + " " + total.apply(2));
            return lines;
        }
        List<String> lines = Rig.rows(connection, "SELECT count(*), sum(price)" + from, 2);
        String sorted = " ORDER BY " + order.replace("COLLATE", collation);
        String page = sorted + " LIMIT 100 OFFSET " + offset;
        // An expert would skip rows by their ids alone.
        lines.addAll(Rig.rows(
                connection,
                offset == 0
                        ? "SELECT *" + from + page
                        : "SELECT * FROM " + table + " WHERE id IN (SELECT id" + from + page + ")" + sorted,
                1));
        return lines;
    }
}
