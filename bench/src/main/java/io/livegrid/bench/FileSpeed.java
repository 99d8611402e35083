package io.livegrid.bench;

import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Import and export of CSV under a small heap, beside psql's own copy. It needs psql on the path. */
final class FileSpeed {
    private FileSpeed() {}

    static void run(Rig rig, Report report) throws Exception {
        Path csv = rig.csv();
        Path out = Path.of("target/exported.csv").toAbsolutePath();
        rig.execute("DROP TABLE IF EXISTS copied, imported", "CREATE TABLE copied (LIKE orders INCLUDING ALL)");
        report.head("A million rows of CSV, ms", "Livegrid, -Xmx256m", "psql");
        try (Server server = rig.newServer(List.of("-Xmx256m"), "--memory", "0")) {
            HttpRequest.Builder upload =
                    server.request("api/imports?table=imported&key=id").POST(HttpRequest.BodyPublishers.ofFile(csv));
            report.row(
                    "import",
                    Timing.millis(round -> server.send(upload, HttpResponse.BodyHandlers.discarding()), 0),
                    Timing.millis(round -> psql(rig, "copied FROM '" + csv + "' csv header"), 0));
            String totals = "SELECT count(*), sum(price), max(ordered_at), count(discount) FROM ";
            Timing.same(rig.rows(totals + "orders"), rig.rows(totals + "imported"), "The imported table");
            double copy =
                    Timing.median(0, 3, round -> psql(rig, "(TABLE orders ORDER BY id) TO '" + out + "' csv header"));
            report.row(
                    "export",
                    Timing.median(0, 3, round -> {
                        Files.delete(out);
                        server.send(server.request("api/tables/orders/export"), HttpResponse.BodyHandlers.ofFile(out));
                    }),
                    copy);
            try (Stream<String> lines = Files.lines(out)) {
                Timing.same(Orders.ROWS + 1L, lines.count(), "The exported lines");
            }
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
