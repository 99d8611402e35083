package io.livegrid.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The orders again, normalised: purchases with twenty to each buyer. {@code size} ends the tables' names. */
record JoinedTables(String size, int rows) {
    /**
     * A query for Livegrid and in SQL, whose constant is at {@code %d}.
     *
     * @param lines reads Livegrid's answer as the first three cells of SQL's rows
     */
    record Join(String name, String table, String livegrid, String sql, Function<JsonNode, List<String>> lines) {}

    private static final String FILTER = "'filter': {'column': 'quantity', 'op': 'gt', 'value': %d}";

    String buyers() {
        return "buyers_" + size;
    }

    String purchases() {
        return "purchases_" + size;
    }

    void create(Rig rig) throws Exception {
        rig.connection();
        rig.execute(
                "DROP TABLE IF EXISTS " + purchases() + ", " + buyers(),
                "CREATE TABLE %s AS SELECT id::int, customer AS name, country FROM orders WHERE id <= %d"
                        .formatted(buyers(), rows / 20),
                "CREATE TABLE %s AS SELECT id, (1 + abs(hashint8(id)::int8) %% %d)::int AS buyer, status::text, quantity, price,"
                                .formatted(purchases(), rows / 20)
                        + " ordered_at FROM orders WHERE id <= " + rows + " ORDER BY id",
                "ALTER TABLE " + buyers() + " ADD PRIMARY KEY (id)",
                "ALTER TABLE " + purchases() + " ADD PRIMARY KEY (id), ADD FOREIGN KEY (buyer) REFERENCES " + buyers(),
                "CREATE INDEX ON " + purchases() + " (buyer)",
                "VACUUM ANALYZE " + buyers() + ", " + purchases(),
                "SET TimeZone = 'UTC'");
    }

    void copyTo(Connection duck, Rig rig) throws Exception {
        for (String table : List.of(buyers(), purchases())) {
            Path file = Path.of("target/" + table + ".csv").toAbsolutePath();
            try (OutputStream out = Files.newOutputStream(file);
                    Statement load = duck.createStatement()) {
                rig.copies().copyOut("COPY " + table + " TO STDOUT (FORMAT csv, HEADER)", out);
                // Timestamps without a zone spare DuckDB its slow calendar.
                String types = table.equals(buyers())
                        ? "{'id': 'INTEGER'}"
                        : "{'price': 'DECIMAL(12, 2)', 'ordered_at': 'TIMESTAMP'}";
                load.execute("CREATE TABLE %s AS FROM read_csv('%s', types = %s)".formatted(table, file, types));
            }
        }
    }

    /** Names sort in code point order, which is the one that all three systems have. */
    List<Join> joins() {
        String joined =
                " FROM " + purchases() + " p LEFT JOIN " + buyers() + " b ON b.id = p.buyer WHERE quantity > %d";
        return List.of(
                new Join(
                        "a page of orders, sorted by their customer's name",
                        purchases(),
                        "{'computed': {'who': 'buyer.name'}, 'sort': [{'id': 'who', 'mode': 'binary'}], " + FILTER
                                + "}",
                        "SELECT p.id, b.name, p.price, p.*" + joined + " ORDER BY b.name COLLATE \"C\", p.id LIMIT 100",
                        answer -> lines(answer, "/id", "/data/who", "/data/price")),
                new Join(
                        "orders grouped by their customer's country, with a sum",
                        purchases(),
                        "{'computed': {'land': 'buyer.country'}, 'groupBy': ['land'], 'aggregates': {'price': ['sum']}, "
                                + FILTER + "}",
                        "SELECT b.country, count(*), sum(price)" + joined + " GROUP BY 1 ORDER BY 1 NULLS LAST",
                        answer -> lines(answer, "/group/value", "/group/count", "/aggregates/price/sum")),
                new Join(
                        "the top customers by the sum of their orders, with the constant in its FILTER",
                        buyers(),
                        "{'computed': {'spent': 'sum(P.price) FILTER (WHERE P.quantity > %d)'}, 'sort': [{'id': 'spent', 'desc': true}]}"
                                .replace("P.", purchases() + "."),
                        "SELECT b.id, b.name, s.spent, b.country FROM " + buyers()
                                + " b JOIN (SELECT buyer, sum(price) AS spent FROM " + purchases()
                                + " WHERE quantity > %d GROUP BY 1) s ON s.buyer = b.id ORDER BY 3 DESC, 1 LIMIT 100",
                        answer -> lines(answer, "/id", "/data/name", "/data/spent")),
                new Join(
                        "the same, with the constant in a filter of the customers",
                        buyers(),
                        "{'computed': {'spent': 'sum(" + purchases()
                                + ".price)'}, 'sort': [{'id': 'spent', 'desc': true}], "
                                + FILTER.replace("quantity", "id") + "}",
                        "SELECT b.id, b.name, s.spent, b.country FROM " + buyers()
                                + " b JOIN (SELECT buyer, sum(price) AS spent FROM " + purchases()
                                + " GROUP BY 1) s ON s.buyer = b.id WHERE b.id > %d ORDER BY 3 DESC, 1 LIMIT 100",
                        answer -> lines(answer, "/id", "/data/name", "/data/spent")),
                new Join(
                        "a pivot by month",
                        purchases(),
                        "{'computed': {'month': 'date_trunc(\\u0027month\\u0027, ordered_at)'}, 'groupBy': ['status'],"
                                + " 'pivot': ['month'], 'aggregates': {'price': ['sum']}, " + FILTER + "}",
                        "SELECT status, count(*), sum(price), date_trunc('month', ordered_at) FROM " + purchases()
                                + " WHERE quantity > %d GROUP BY 1, 4 ORDER BY 1, 4",
                        JoinedTables::cells));
    }

    private static List<String> lines(JsonNode answer, String... cells) {
        return answer.get("rows")
                .valueStream()
                .map(row -> String.join(
                        " ",
                        List.of(cells).stream()
                                .map(cell -> row.at(cell).asText())
                                .toList()))
                .toList();
    }

    private static List<String> cells(JsonNode answer) {
        List<String> lines = new ArrayList<>();
        for (JsonNode row : answer.get("rows")) {
            row.get("cells")
                    .valueStream()
                    .filter(cell -> !cell.isNull())
                    .forEach(cell -> lines.add(row.at("/group/value").asText() + " " + cell.get("count") + " "
                            + cell.at("/aggregates/price/sum").asText()));
        }
        return lines;
    }
}
