package io.livegrid.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;

/** Runs perspective.js on the orders. */
final class Perspective {
    private Perspective() {}

    /** Opens the view of the first query, and applies each batch of rows. Gives the time and the count after each. */
    static JsonNode run(Rig rig, List<JsonNode> batches) throws Exception {
        Report.progress("Perspective");
        ObjectNode work = Server.JSON.createObjectNode().put("csv", rig.csv().toString());
        work.withArray("changes").addAll(batches);
        Process node = new ProcessBuilder("node", "perspective.js")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream input = node.getOutputStream()) {
            Server.JSON.writeValue(input, work);
        }
        return Server.JSON.readTree(node.getInputStream().readAllBytes());
    }

    static double median(JsonNode timings, int from, int to) {
        return Timing.percentile(
                IntStream.range(from, to)
                        .mapToDouble(i -> timings.get(i).get("millis").asDouble())
                        .toArray(),
                50);
    }
}
