package io.livegrid.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;

/** Runs perspective.js on the orders. */
final class Perspective {
    private Perspective() {}

    /**
     * Opens each view, and then applies each batch of rows to the first. Gives the times and counts of both, under
     * {@code queries} and {@code updates}.
     */
    static JsonNode run(Rig rig, List<Question> views, List<JsonNode> batches) throws Exception {
        Report.progress("Perspective");
        ObjectNode work = Server.JSON.createObjectNode().put("csv", rig.csv().toString());
        for (Question view : views) {
            String json = "{" + view.perspective() + ", 'offset': " + view.offset() + "}";
            work.withArray("views").add(Server.JSON.readTree(json.replace('\'', '"')));
        }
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
