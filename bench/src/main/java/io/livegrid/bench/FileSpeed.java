package io.livegrid.bench;

import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Import and export of CSV under a small heap, beside psql's own copy. It needs psql on the path. */
final class FileSpeed {
    private static final Path IN = Path.of("target/copies.csv").toAbsolutePath();
    private static final Path OUT = Path.of("target/exported.csv").toAbsolutePath();

    private FileSpeed() {}

    static void run(Rig rig, Report report) throws Exception {
        rig.stopServers();
        report.head("CSV, ms", "Livegrid, -Xmx256m", "psql");
        try (Server server = rig.newServer(List.of("-Xmx256m"), "--memory", "0", "--writable")) {
            for (int millions : List.of(1, 10)) {
                Report.progress(millions + " million rows");
                measure(millions, rig, server, report);
            }
        } finally {
            Files.deleteIfExists(IN);
            Files.deleteIfExists(OUT);
        }
    }

    private static void measure(int millions, Rig rig, Server server, Report report) throws Exception {
        rig.execute("DROP TABLE IF EXISTS copied, imported", "CREATE TABLE copied (LIKE orders INCLUDING ALL)");
        String others = String.join(
                ", ",
                Orders.table().columnNames().subList(1, Orders.table().columns().size()));
        psql(
                rig,
                "(SELECT id + n * %d AS id, %s FROM generate_series(0, %d) n, orders) TO '%s' csv header"
                        .formatted(Orders.ROWS, others, millions - 1, IN));
        HttpRequest.Builder upload =
                server.request("api/imports?table=imported&key=id").POST(HttpRequest.BodyPublishers.ofFile(IN));
        report.row(
                "import " + millions + " million rows",
                Timing.millis(round -> server.send(upload, HttpResponse.BodyHandlers.discarding()), 0),
                Timing.millis(round -> psql(rig, "copied FROM '" + IN + "' csv header"), 0));
        // This also sets the new rows' hint bits, which would slow whichever export came first.
        String totals = "SELECT count(*), sum(price), max(ordered_at), count(discount) FROM ";
        Timing.same(rig.rows(totals + "copied"), rig.rows(totals + "imported"), "The imported table");

        double copy = Timing.millis(round -> psql(rig, "(TABLE imported ORDER BY id) TO '" + OUT + "' csv header"), 0);
        Files.delete(OUT);
        HttpRequest.Builder export = server.request("api/tables/imported/export");
        report.row(
                "export " + millions + " million rows",
                Timing.millis(round -> server.send(export, HttpResponse.BodyHandlers.ofFile(OUT)), 0),
                copy);
        try (Stream<String> lines = Files.lines(OUT)) {
            Timing.same(millions * Orders.ROWS + 1L, lines.count(), "The exported lines");
        }
        rig.execute("DROP TABLE copied, imported");
    }

    private static void psql(Rig rig, String copy) throws Exception {
        Process psql = new ProcessBuilder("sh", "-c", rig.psql() + " -Xq -c \"$0\"", "\\copy " + copy)
                .inheritIO()
                .start();
        Timing.same(0, psql.waitFor(), "The status of psql");
    }
}
