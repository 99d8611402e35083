package io.livegrid.bench;

import java.io.OutputStream;
import java.util.List;

/** Loading the mirror in a server that has just started, beside PostgreSQL's COPY of the same rows. */
final class Loading {
    private Loading() {}

    static void run(Rig rig, Report report) throws Exception {
        double copy = Timing.median(
                1, 3, round -> rig.copies().copyOut("COPY orders TO STDOUT", OutputStream.nullOutputStream()));
        double[] loads = new double[3];
        for (int start = 0; start < loads.length; start++) {
            try (Server server = rig.newServer(List.of("-Xmx2g"))) {
                server.awaitRest();
                loads[start] = Timing.millis(round -> server.awaitEngine("orders", "memory"), 0);
                Timing.same(Orders.ROWS, server.query("{}").get("total").asInt(), "The count");
            }
        }
        report.head("A million rows, ms", "into the mirror", "COPY TO");
        report.row("", Timing.percentile(loads, 50), copy);
    }
}
