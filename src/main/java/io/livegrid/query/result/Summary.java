package io.livegrid.query.result;

import io.livegrid.query.Measure;
import io.livegrid.query.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The aggregates of one column, as clients see them.
 *
 * @param values one for each aggregate of the measure
 */
public record Summary(Measure measure, List<@Nullable Object> values) {

    public static List<Summary> of(List<Measure> measures, Function<Measure, Statistics> source) {
        List<Summary> summaries = new ArrayList<>();
        for (Measure measure : measures) {
            Statistics statistics = source.apply(measure);
            List<@Nullable Object> values = new ArrayList<>();
            measure.aggregates().forEach(aggregate -> values.add(aggregate.of(measure.column(), statistics)));
            summaries.add(new Summary(measure, values));
        }
        return summaries;
    }
}
