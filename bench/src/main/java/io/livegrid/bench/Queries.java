package io.livegrid.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Livegrid through HTTP beside its peers. Every answer is checked against plain PostgreSQL's. */
final class Queries {
    private static final List<String> SYSTEMS = List.of(
            "Livegrid",
            "DuckDB",
            "PostgreSQL, indexed",
            "PostgreSQL",
            "Livegrid by SQL, indexed",
            "Livegrid by SQL",
            "Perspective");

    /** What takes milliseconds needs more rounds for a steady median than what takes seconds. */
    private static final int MANY_ROUNDS = 21;

    private static final int FEW_ROUNDS = 5;
    private static final int SERVER_WARMING = 2_500;

    private interface Asked {
        List<String> of(Question question) throws Exception;
    }

    private final Rig rig;
    private final Connection duck;
    private final IntFunction<Question> questions;
    private final Map<Integer, List<String>> truth = new HashMap<>();

    private Queries(Rig rig, Connection duck, IntFunction<Question> questions) {
        this.rig = rig;
        this.duck = duck;
        this.questions = questions;
    }

    static void run(Rig rig, Report report) throws Exception {
        // The first of each kind only warms.
        List<Question> views = Question.all().values().stream()
                .flatMap(questions -> IntStream.concat(IntStream.of(MANY_ROUNDS), IntStream.range(0, FEW_ROUNDS))
                        .mapToObj(questions))
                .toList();
        JsonNode perspective = Perspective.run(rig, views, List.of()).get("queries");
        Server memory = rig.server("memory");
        rig.execute("CREATE INDEX IF NOT EXISTS by_natural ON indexed (customer COLLATE livegrid.und_natural, id)");
        Report.progress("Warming");
        for (int round = MANY_ROUNDS; round < SERVER_WARMING; round++) {
            for (IntFunction<Question> questions : Question.all().values()) {
                questions.apply(round).ask(memory, "orders");
            }
        }
        Map<String, List<Double>> results = new LinkedHashMap<>();
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                Statement load = duck.createStatement()) {
            load.execute(
                    "CREATE TABLE orders AS FROM read_csv('" + rig.csv() + "', types = {'price': 'DECIMAL(12, 2)'})");
            for (Map.Entry<String, IntFunction<Question>> entry : Question.all().entrySet()) {
                Report.progress(entry.getKey());
                Queries queries = new Queries(rig, duck, entry.getValue());
                results.put(entry.getKey(), queries.compare(perspective, results.size() * (1 + FEW_ROUNDS) + 1));
            }
        }
        report.head(Stream.concat(Stream.of("Query, ms"), SYSTEMS.stream()).toArray(String[]::new));
        results.forEach((name, times) ->
                report.row(Stream.concat(Stream.of(name), times.stream()).toArray()));
        Chart.save(SYSTEMS, results, Files.createDirectories(Report.FOLDER).resolve("queries.svg"));
    }

    /** The times of {@link #SYSTEMS}. Perspective's have been taken, and begin at {@code first}. */
    private List<Double> compare(JsonNode perspective, int first) throws Exception {
        Server memory = rig.server("memory");
        Server sql = rig.server("sql");
        Timing.Repeat plainly =
                round -> truth.put(round, questions.apply(round).ask(rig.connection(), "orders", "COLLATE human"));
        int rounds = Timing.millis(plainly, MANY_ROUNDS + 1) < 1_000 ? MANY_ROUNDS : FEW_ROUNDS;
        double plain = Timing.median(1, rounds, plainly);
        for (int round = 0; round < FEW_ROUNDS; round++) {
            String count = perspective.get(first + round).get("count").asText();
            Timing.same(truth.get(round).get(0).split(" ")[0], count, "Perspective's count");
        }
        // DuckDB has no natural order. It sorts by bytes, which is less work, so only its totals can be checked there.
        int duckLines = String.valueOf(questions.apply(0).order()).contains("COLLATE") ? 1 : Integer.MAX_VALUE;
        int all = Integer.MAX_VALUE;
        memory.awaitRest();
        return List.of(
                checked(200, rounds, all, question -> question.ask(memory, "orders")),
                checked(rounds, rounds, duckLines, question -> question.ask(duck, "orders", "")),
                checked(rounds, rounds, all, question -> question.ask(rig.connection(), "indexed", "COLLATE human")),
                plain,
                checked(1, FEW_ROUNDS, all, question -> question.ask(sql, "indexed")),
                checked(1, FEW_ROUNDS, all, question -> question.ask(sql, "orders")),
                Perspective.median(perspective, first, first + FEW_ROUNDS));
    }

    private double checked(int warming, int rounds, int lines, Asked system) throws Exception {
        Map<Integer, List<String>> answers = new HashMap<>();
        double median = Timing.median(warming, rounds, round -> answers.put(round, system.of(questions.apply(round))));
        for (int round = 0; round < rounds; round++) {
            Timing.same(
                    truth.get(round).stream().limit(lines).toList(),
                    answers.get(round).stream().limit(lines).toList(),
                    "An answer");
        }
        return median;
    }
}
