package io.livegrid.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the sections that are named, or all, and writes their tables to target/results. */
public final class Bench {
    private interface Section {
        void run(Rig rig, Report report) throws Exception;
    }

    private Bench() {}

    public static void main(String[] arguments) throws Exception {
        // The servers and clients of a section that fails would keep the JVM alive.
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            System.exit(1);
        });
        Map<String, Section> sections = new LinkedHashMap<>();
        sections.put("load", Loading::run);
        sections.put("queries", Queries::run);
        sections.put("sql", BySql::run);
        sections.put("updates", Updates::run);
        sections.put("features", Features::run);
        sections.put("joins", Joins::run);
        sections.put("sorts", ColdSorts::run);
        sections.put("live", LiveLoad::run);
        sections.put("files", FileSpeed::run);
        sections.put("scale", (rig, report) -> Scale.run(report));
        sections.put("heap", (rig, report) -> Heap.run(report));
        sections.put("loops", (rig, report) -> org.openjdk.jmh.Main.main(new String[0]));
        List<String> wanted = arguments.length == 0 ? List.copyOf(sections.keySet()) : List.of(arguments);
        if (!sections.keySet().containsAll(wanted)) {
            System.err.println("The sections are " + String.join(", ", sections.keySet()) + ".");
            System.exit(2);
        }
        try (Rig rig = new Rig()) {
            for (String name : wanted) {
                Report.progress("Section " + name);
                Report report = new Report(name);
                sections.get(name).run(rig, report);
                report.save();
            }
        }
        System.exit(0);
    }
}
