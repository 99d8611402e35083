package io.livegrid.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;

/** Reads metrics as Prometheus would. */
public final class Scrape {
    private Scrape() {}

    /** The sum of the series with this name whose labels hold all these texts. There must be one. */
    public static double sum(Api api, String name, String... labels) {
        List<String> series = api.get("/q/metrics")
                .asString()
                .lines()
                .filter(line -> line.startsWith(name + "{") || line.startsWith(name + " "))
                .filter(line -> Stream.of(labels).allMatch(line::contains))
                .toList();
        assertThat(series).as(name).isNotEmpty();
        return series.stream()
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }
}
