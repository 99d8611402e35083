package io.livegrid.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.mirror.Mirror;
import io.livegrid.query.Query;
import io.livegrid.query.Slice;
import io.livegrid.table.RowChange;
import io.livegrid.table.Version;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Livegrid through HTTP beside its peers. Every answer is checked against plain PostgreSQL's. */
final class Queries {
    private static final int ROUNDS = 5;

    private static final int CHANGE_ROUNDS = 7;

    private interface Asked {
        List<String> of(Question question) throws Exception;
    }

    private Queries() {}

    static void run(Rig rig, Report report) throws Exception {
        Server memory = rig.server("memory");
        Server sql = rig.server("sql");
        Path csv = rig.csv();
        Report.progress("Perspective");
        JsonNode perspective = perspective(csv);
        for (IntFunction<Question> questions : Question.all().values()) {
            for (int round = ROUNDS; round < 1_000; round++) {
                questions.apply(round).ask(memory);
            }
        }
        memory.awaitRest();
        Map<String, List<Double>> results = new LinkedHashMap<>();
        List<String> systems =
                List.of("Livegrid", "DuckDB", "PostgreSQL, indexed", "PostgreSQL", "Livegrid by SQL", "Perspective");
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                Statement load = duck.createStatement()) {
            load.execute("CREATE TABLE orders AS FROM read_csv('" + csv + "', types = {'price': 'DECIMAL(12, 2)'})");
            for (Map.Entry<String, IntFunction<Question>> entry : Question.all().entrySet()) {
                Report.progress(entry.getKey());
                results.put(
                        entry.getKey(),
                        compare(
                                entry.getValue(),
                                rig,
                                memory,
                                sql,
                                duck,
                                perspective.get("queries"),
                                results.size() * ROUNDS));
            }
        }
        report.head(Stream.concat(Stream.of("Query, ms"), systems.stream()).toArray(String[]::new));
        results.forEach((name, times) ->
                report.row(Stream.concat(Stream.of(name), times.stream()).toArray()));
        Chart.save(systems, results, Files.createDirectories(Report.FOLDER).resolve("queries.svg"));
        report.head(
                "100 changed rows to an open view, then its page and totals, ms", "Livegrid's mirror", "Perspective");
        report.row("", changes(), median(perspective.get("updates"), 2, CHANGE_ROUNDS));
    }

    private static List<Double> compare(
            IntFunction<Question> questions,
            Rig rig,
            Server memory,
            Server sql,
            Connection duck,
            JsonNode perspective,
            int first)
            throws Exception {
        Map<Integer, List<String>> truth = new HashMap<>();
        double plain = Timing.median(
                1,
                ROUNDS,
                round -> truth.put(round, questions.apply(round).ask(rig.connection(), "orders", "COLLATE human")));
        // DuckDB has no natural order. It sorts by bytes, which is less work, so only its totals can be checked there.
        int duckLines = String.valueOf(questions.apply(0).order()).contains("COLLATE") ? 1 : Integer.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            Timing.same(
                    truth.get(round).get(0).split(" ")[0],
                    perspective.get(first + round).get("count").asText(),
                    "Perspective's count");
        }
        return List.of(
                checked(questions, truth, 200, Integer.MAX_VALUE, question -> question.ask(memory)),
                checked(questions, truth, 3, duckLines, question -> question.ask(duck, "orders", "")),
                checked(
                        questions,
                        truth,
                        1,
                        Integer.MAX_VALUE,
                        question -> question.ask(rig.connection(), "indexed", "COLLATE human")),
                plain,
                checked(questions, truth, 1, Integer.MAX_VALUE, question -> question.ask(sql)),
                median(perspective, first, first + ROUNDS));
    }

    private static double checked(
            IntFunction<Question> questions, Map<Integer, List<String>> truth, int warming, int lines, Asked system)
            throws Exception {
        Map<Integer, List<String>> answers = new HashMap<>();
        double median = Timing.median(warming, ROUNDS, round -> answers.put(round, system.of(questions.apply(round))));
        for (int round = 0; round < ROUNDS; round++) {
            Timing.same(
                    truth.get(round).stream().limit(lines).toList(),
                    answers.get(round).stream().limit(lines).toList(),
                    "An answer");
        }
        return median;
    }

    /** Perspective runs inside its caller, so the mirror does too. */
    private static double changes() throws Exception {
        Mirror mirror = Orders.mirror(Orders.ROWS);
        Query query = Orders.query("{" + Question.filtered(0).livegrid() + ", 'aggregates': {'price': ['sum']}}");
        mirror.watch(query, () -> {});
        List<List<RowChange>> rounds = IntStream.range(0, 1_101)
                .mapToObj(round -> changedRows(round).stream()
                        .map(row -> new RowChange(row, row, new BitSet()))
                        .toList())
                .toList();
        double median = Timing.median(1_000, 101, round -> {
            mirror.apply(false, rounds.get(round), Version.NONE);
            mirror.read(query).join();
        });
        Slice updated = mirror.read(query).join();
        Timing.same(
                updated.rows(),
                mirror.read(
                                Orders.query(
                                        "{'search': 'id:>0 country:AT quantity:>100', 'sort': [{'id': 'price', 'desc': true}, {'id': 'id', 'nulls': 'first'}]}"))
                        .join()
                        .rows(),
                "The updated view");
        return median;
    }

    /** Random rows, each with a new country, quantity and price. */
    private static List<String[]> changedRows(int round) {
        SplittableRandom random = new SplittableRandom(round);
        return Stream.generate(() -> {
                    String[] other = Orders.change(Orders.ROWS, random).after();
                    String[] row = Orders.row(Long.parseLong(other[0]), 0);
                    IntStream.of(3, 6, 7).forEach(column -> row[column] = other[column]);
                    return row;
                })
                .limit(100)
                .toList();
    }

    private static JsonNode perspective(Path csv) throws Exception {
        ObjectNode work = Server.JSON.createObjectNode().put("csv", csv.toString());
        for (IntFunction<Question> questions : Question.all().values()) {
            for (int round = 0; round < ROUNDS; round++) {
                Question question = questions.apply(round);
                work.withArray("views")
                        .add(Server.JSON.readTree(
                                ("{" + question.perspective() + ", 'offset': " + question.offset() + "}")
                                        .replace('\'', '"')));
            }
        }
        for (int round = 0; round < CHANGE_ROUNDS; round++) {
            ArrayNode rows = work.withArray("changes").addArray();
            changedRows(round).forEach(row -> rows.addObject()
                    .put("id", Long.valueOf(row[0]))
                    .put("country", row[3])
                    .put("quantity", Integer.valueOf(row[6]))
                    .put("price", Double.valueOf(row[7])));
        }
        Process node = new ProcessBuilder("node", "perspective.js")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream input = node.getOutputStream()) {
            Server.JSON.writeValue(input, work);
        }
        return Server.JSON.readTree(node.getInputStream().readAllBytes());
    }

    private static double median(JsonNode timings, int from, int to) {
        return Timing.percentile(
                IntStream.range(from, to)
                        .mapToDouble(i -> timings.get(i).get("millis").asDouble())
                        .toArray(),
                50);
    }
}
