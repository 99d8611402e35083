package io.livegrid.query.compute;

import io.livegrid.table.Link;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a table's settings add to it for every query. Any of it may have stopped fitting the table.
 *
 * @param computed expressions by name, in their order
 * @param links one links that the database lacks
 * @param searchable the columns that are put into the search for plain words, or taken out
 */
public record Definitions(
        Map<String, String> computed,
        List<Link> links,
        @Nullable String title,
        Map<String, Boolean> searchable) {
    public static final Definitions NONE = new Definitions(Map.of(), List.of(), null, Map.of());
}
