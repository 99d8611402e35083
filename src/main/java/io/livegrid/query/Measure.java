package io.livegrid.query;

import io.livegrid.table.Column;
import java.util.List;

/** The aggregates that a query wants of one column. */
public record Measure(Column column, List<Aggregate> aggregates) {

    public boolean wants(Aggregate... any) {
        return List.of(any).stream().anyMatch(aggregates::contains);
    }
}
