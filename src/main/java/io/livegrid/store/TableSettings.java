package io.livegrid.store;

import io.livegrid.json.Input;
import io.livegrid.json.RawJson;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table's settings as they were stored, and the parts that bind the API. They may name columns that are gone.
 *
 * @param searchable the columns that a setting puts into the search for plain words, or takes out
 */
public record TableSettings(RawJson json, @Nullable String orderColumn, Map<String, Boolean> searchable) {
    public static final TableSettings NONE = new TableSettings(RawJson.EMPTY, null, Map.of());

    static TableSettings of(RawJson json) {
        Input settings = json.parse();
        Input columns = settings.get("columns");
        Map<String, Boolean> searchable = new HashMap<>();
        for (String name : columns.optional(Input::names).orElse(List.of())) {
            columns.get(name).get("searchable").optional(Input::flag).ifPresent(flag -> searchable.put(name, flag));
        }
        return new TableSettings(
                json, settings.get("orderColumn").optional(Input::text).orElse(null), Map.copyOf(searchable));
    }
}
