package io.livegrid.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Bars on a logarithmic scale, since the times span three orders of magnitude. */
final class Chart {
    private static final int LEFT = 170;
    private static final int DECADE = 120;
    private static final int LINE = 18;

    private Chart() {}

    static void save(List<String> systems, Map<String, List<Double>> results, Path file) throws IOException {
        StringBuilder body = new StringBuilder();
        int y = LINE;
        for (Map.Entry<String, List<Double>> result : results.entrySet()) {
            body.append("<text x='10' y='%d' font-weight='bold'>%s</text>%n".formatted(y += LINE, result.getKey()));
            for (int i = 0; i < systems.size(); i++) {
                double millis = result.getValue().get(i);
                int width = (int) Math.max(2, DECADE * Math.log10(millis / 0.5));
                body.append(
                        "<text x='10' y='%d'>%s</text><rect x='%d' y='%d' width='%d' height='12' fill='%s'/><text x='%d' y='%1$d'>%s ms</text>%n"
                                .formatted(
                                        y += LINE,
                                        systems.get(i),
                                        LEFT,
                                        y - 11,
                                        width,
                                        i == 0 ? "#2563eb" : "#a1a1aa",
                                        LEFT + width + 6,
                                        Report.cell(millis)));
            }
            y += LINE / 2;
        }
        Files.writeString(file, """
                <svg xmlns='http://www.w3.org/2000/svg' width='740' height='%d' font-family='sans-serif' font-size='12'>
                <title>Query times</title><rect width='100%%' height='100%%' fill='white'/>
                <text x='10' y='16' fill='#52525b'>A million rows. Shorter is faster; the scale is logarithmic.</text>
                %s</svg>
                """.formatted(y + LINE / 2, body));
    }
}
