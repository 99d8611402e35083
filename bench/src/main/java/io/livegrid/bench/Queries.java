package io.livegrid.bench;

import java.nio.file.Files;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The four queries on a server that has just started, beside its peers. Each system is asked nine of each kind, with
 * new constants each time. Every timed answer is checked against plain PostgreSQL's.
 */
final class Queries {
    private static final int ROUNDS = 9;
    /** The warm figure is the median of so many series, each after so many other queries. */
    private static final int WARM_SERIES = 5;

    private static final int WARMING = 180;
    private static final int DUCK_WARMING = 10;
    private static final List<String> CHARTED =
            List.of("Livegrid, early", "Livegrid, warm", "DuckDB", "PostgreSQL, indexed", "PostgreSQL");

    interface Asked {
        List<String> of(Question question) throws Exception;
    }

    record Series(double[] times, List<List<String>> answers) {
        static Series of(IntFunction<Question> questions, int warming, Asked system) throws Exception {
            for (int round = 0; round < warming; round++) {
                system.of(questions.apply(ROUNDS + round));
            }
            Series series = new Series(new double[ROUNDS], new ArrayList<>());
            for (int i = 0; i < ROUNDS; i++) {
                series.times[i] = Timing.millis(round -> series.answers.add(system.of(questions.apply(round))), i);
            }
            return series;
        }

        double first() {
            return times[0];
        }

        /** Of the last seven. */
        double median() {
            return Timing.percentile(Arrays.copyOfRange(times, 2, ROUNDS), 50);
        }

        /** Compares so many lines of each answer. */
        Series checked(Series truth, int lines) {
            for (int round = 0; round < ROUNDS; round++) {
                Timing.same(
                        truth.answers.get(round).stream().limit(lines).toList(),
                        answers.get(round).stream().limit(lines).toList(),
                        "An answer");
            }
            return this;
        }

        Series checked(Series truth) {
            return checked(truth, Integer.MAX_VALUE);
        }
    }

    private Queries() {}

    static void run(Rig rig, Report report) throws Exception {
        rig.stopServers();
        rig.addIndexed();
        // The warm server comes first, so that the benchmark's own client is warm when it times a fresh one.
        Server warmed = rig.server("memory");
        List<List<Series>> repeats = new ArrayList<>();
        for (int i = 0; i < WARM_SERIES; i++) {
            repeats.add(each("Livegrid, warm", WARMING, question -> question.ask(warmed, "orders")));
        }
        double warmMemory = warmed.megabytes();
        Thread.sleep(15_000);
        double restingMemory = warmed.megabytes();
        stop(rig, warmed);
        Server fresh = rig.server("memory");
        List<Series> early = each("Livegrid", 0, question -> question.ask(fresh, "orders"));
        double earlyMemory = fresh.megabytes();
        stop(rig, fresh);

        List<Series> duckEarly;
        List<Series> duckWarm;
        try (Connection duck = rig.duck()) {
            duckEarly = each("DuckDB", 0, question -> question.ask(duck, "orders", ""));
            duckWarm = each("DuckDB, warm", DUCK_WARMING, question -> question.ask(duck, "orders", ""));
        }
        List<Series> plain =
                each("PostgreSQL", 0, question -> question.ask(rig.connection(), "orders", "COLLATE human"));
        List<Series> indexed =
                each("PostgreSQL, indexed", 0, question -> question.ask(rig.connection(), "indexed", "COLLATE human"));

        report.head(
                "Query, ms",
                "first",
                "early",
                "warm",
                "DuckDB, first",
                "early",
                "warm",
                "PostgreSQL, indexed",
                "PostgreSQL");
        Map<String, List<Double>> charted = new LinkedHashMap<>();
        for (Map.Entry<String, IntFunction<Question>> kind : Question.all().entrySet()) {
            int i = charted.size();
            Series truth = plain.get(i);
            // DuckDB has no natural order. It sorts by bytes, which is less work, so only its totals can be checked
            // there.
            int duckLines =
                    String.valueOf(kind.getValue().apply(0).order()).contains("COLLATE") ? 1 : Integer.MAX_VALUE;
            double warm = Timing.percentile(
                    repeats.stream()
                            .mapToDouble(repeat -> repeat.get(i).checked(truth).median())
                            .toArray(),
                    50);
            report.row(
                    kind.getKey(),
                    early.get(i).checked(truth).first(),
                    early.get(i).median(),
                    warm,
                    duckEarly.get(i).checked(truth, duckLines).first(),
                    duckEarly.get(i).median(),
                    duckWarm.get(i).checked(truth, duckLines).median(),
                    indexed.get(i).checked(truth).median(),
                    truth.median());
            charted.put(
                    kind.getKey(),
                    List.of(
                            early.get(i).median(),
                            warm,
                            duckEarly.get(i).median(),
                            indexed.get(i).median(),
                            truth.median()));
        }
        report.head("Resident memory, MB", "after the early queries", "after the warm ones", "15 s later");
        report.row("", earlyMemory, warmMemory, restingMemory);
        Chart.save(CHARTED, charted, Files.createDirectories(Report.FOLDER).resolve("queries.svg"));
    }

    private static void stop(Rig rig, Server server) throws Exception {
        Timing.same(0.0, server.metric("livegrid_sql_answers", "orders"), "The number of answers by SQL");
        rig.stopServers();
    }

    private static List<Series> each(String name, int warming, Asked system) throws Exception {
        Report.progress(name);
        List<Series> kinds = new ArrayList<>();
        for (IntFunction<Question> questions : Question.all().values()) {
            kinds.add(Series.of(questions, warming, system));
        }
        return kinds;
    }
}
