package io.livegrid.store;

import io.livegrid.json.DefinitionsJson;
import io.livegrid.json.Input;
import io.livegrid.json.RawJson;
import io.livegrid.query.compute.Definitions;
import org.jspecify.annotations.Nullable;

/** A table's settings as they were stored, and the parts that bind the API. They may name columns that are gone. */
public record TableSettings(RawJson json, @Nullable String orderColumn, Definitions definitions) {
    public static final TableSettings NONE = new TableSettings(RawJson.EMPTY, null, Definitions.NONE);

    static TableSettings of(RawJson json) {
        Input settings = json.parse();
        return new TableSettings(
                json,
                settings.get("orderColumn").optional(Input::text).orElse(null),
                DefinitionsJson.ofSettings(settings));
    }
}
