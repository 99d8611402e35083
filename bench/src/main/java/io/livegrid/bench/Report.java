package io.livegrid.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.Locale;
import java.util.stream.Stream;

/** A section's results as Markdown, printed and saved. */
final class Report {
    static final Path FOLDER = Path.of("target/results");

    private final String name;
    private final StringBuilder text = new StringBuilder();

    Report(String name) {
        this.name = name;
    }

    static void progress(String step) {
        System.err.printf("%tT %s%n", LocalTime.now(), step);
    }

    void head(String... titles) {
        text.append('\n');
        row((Object[]) titles);
        text.append("|---".repeat(titles.length)).append("|\n");
    }

    void row(Object... cells) {
        text.append(Stream.of(cells).map(Report::cell).collect(joining(" | ", "| ", " |\n")));
    }

    void save() throws IOException {
        System.out.println(text);
        Files.writeString(Files.createDirectories(FOLDER).resolve(name + ".md"), text);
    }

    static String cell(Object value) {
        return value instanceof Double number
                ? String.format(Locale.ROOT, number < 1 ? "%.2f" : number < 20 ? "%.1f" : "%,.0f", number)
                : String.valueOf(value);
    }
}
