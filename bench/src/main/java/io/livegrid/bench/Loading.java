package io.livegrid.bench;

import java.io.OutputStream;
import java.util.List;

/** Loading the mirror in a server that has just started, beside PostgreSQL's COPY of the same rows. */
final class Loading {
    private Loading() {}

    static void run(Rig rig, Report report) throws Exception {
        double copy = Timing.median(
                1, 3, round -> rig.copies().copyOut("COPY orders TO STDOUT", OutputStream.nullOutputStream()));
        report.head(
                "A million rows into the mirror, ms",
                "as soon as the server is ready",
                "once it has come to rest",
                "COPY TO");
        report.row("", load(rig, false), load(rig, true), copy);
    }

    private static double load(Rig rig, boolean rested) throws Exception {
        try (Server server = rig.newServer(List.of())) {
            if (rested) {
                server.awaitRest();
            }
            double millis = Timing.millis(round -> server.awaitEngine("orders", "memory"), 0);
            Timing.same(Orders.ROWS, server.query("{}").get("total").asInt(), "The count");
            return millis;
        }
    }
}
