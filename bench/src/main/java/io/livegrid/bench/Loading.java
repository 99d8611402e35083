package io.livegrid.bench;

import java.io.OutputStream;
import java.util.List;

/** Loading the mirror in a server that has just started, beside PostgreSQL's COPY of the same rows. */
final class Loading {
    private Loading() {}

    static void run(Rig rig, Report report) throws Exception {
        double copy = Timing.median(
                1, 3, round -> rig.copies().copyOut("COPY orders TO STDOUT", OutputStream.nullOutputStream()));
        try (Server server = rig.newServer(List.of("-Xmx2g"))) {
            report.head("A million rows, ms", "into the mirror", "COPY TO");
            report.row("", Timing.millis(round -> server.awaitEngine("orders", "memory"), 0), copy);
            Timing.same(Orders.ROWS, server.query("{}").get("total").asInt(), "The count");
        }
    }
}
